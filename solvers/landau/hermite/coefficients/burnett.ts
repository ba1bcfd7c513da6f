/**
 * Hermite polynomials in terms of Burnett polynomials B_(l,m,n), a solid harmonic of degree l and order m times a
 * Laguerre polynomial of degree n in |v|^2 / 2. Both families are orthonormal here.
 */
import { range } from "../../../../core/numerics/arrays.ts";
import { AXES, countOf, indicesOf, placeInDegree, shifted } from "../indices.ts";

export type Harmonic = readonly [l: number, m: number];

/** One term of an expansion in spherical harmonics. */
export interface HarmonicTerm {
  readonly l: number;
  readonly m: number;
  readonly weight: number;
}

/** (l, m) of the Burnett polynomials of the degree l + 2n, in the order of `placeOfHarmonic`. */
export function harmonicsOf(degree: number): Harmonic[] {
  const orbitals = range(degree + 1).filter((l) => (degree - l) % 2 === 0);
  return orbitals.flatMap((l) => range(2 * l + 1).map((i): Harmonic => [l, i - l]));
}

export function placeOfHarmonic(l: number, m: number): number {
  return (l * (l + 1)) / 2 + m;
}

/** (3.18) */
function eta(mu: number, l: number, m: number): number {
  const first = mu === 1 ? l + m + 1 : l - m;
  const second = mu === -1 ? l - m + 1 : l + m;
  return Math.sqrt((first * second) / (2 ** Math.abs(mu) * (2 * l - 1) * (2 * l + 1)));
}

/** Y_l^m times (n_1 - i n_2) / sqrt 2, n_3 or -(n_1 + i n_2) / sqrt 2, for mu = -1, 0 or 1: (A.7). */
export function timesDirection(mu: number, l: number, m: number): HarmonicTerm[] {
  const terms = [
    { l: l + 1, m: m + mu, weight: eta(mu, l + 1, m) },
    { l: l - 1, m: m + mu, weight: (-1) ** mu * eta(mu, -l, m) },
  ];
  return terms.filter((term) => Math.abs(term.m) <= term.l);
}

/**
 * C of (3.13), by degree and then by the place of alpha in its degree. Entry `placeOfHarmonic(l, m)` is the real number
 * c in int B h_alpha M dv = i^alpha_2 c. The coefficient of B in h_alpha is the conjugate of that integral.
 */
export function burnettCoefficients(highestDegree: number): Float64Array[][] {
  const table: Float64Array[][] = [[Float64Array.of(1)]];
  for (let degree = 1; degree <= highestDegree; degree++) {
    table.push(nextDegree(table[degree - 1], degree));
  }
  return table;
}

/**
 * Solves (A.13), which has three equations for each Burnett polynomial of the degree below. With v_mu scaled as in
 * `timesDirection`, the columns of that system are orthogonal and have the squared norm `degree`, so its transpose
 * solves it, and round-off does not grow.
 */
function nextDegree(below: readonly Float64Array[], degree: number): Float64Array[] {
  const entries = systemEntries(degree);
  return indicesOf(degree).map((alpha) => {
    const [x, y, z] = AXES.map((axis) => {
      const [, second, third] = shifted(alpha, axis, -1);
      return alpha[axis] === 0 ? below[0] : below[placeInDegree(second, third)];
    });
    const [wx, wy, wz] = [alpha[0] / 2, alpha[1] / 2, alpha[2]].map(Math.sqrt);
    const solution = new Float64Array(countOf(degree));
    for (const { mu, row, column, value } of entries) {
      const rightSide = mu === 0 ? wz * z[row] : -mu * wx * x[row] - wy * y[row];
      solution[column] += (value * rightSide) / degree;
    }
    return solution;
  });
}

/** a and b of (A.14), in which the second index of eta must be the order m. */
function systemEntries(degree: number): { mu: number; row: number; column: number; value: number }[] {
  return harmonicsOf(degree - 1).flatMap(([l, m], row) => {
    const n = (degree - 1 - l) / 2;
    return [-1, 0, 1].flatMap((mu) =>
      timesDirection(mu, l, m).map((term) => ({
        mu,
        row,
        column: placeOfHarmonic(term.l, term.m),
        value: term.weight * (term.l > l ? Math.sqrt(2 * (l + n) + 3) : -Math.sqrt(2 * (n + 1))),
      })),
    );
  });
}
