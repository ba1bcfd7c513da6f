/**
 * G_st(p, q) = int |g|^gamma g_s g_t h_p(g) h_q(g) M(g) dg, which is (3.9) for orthonormal polynomials, in closed form
 * for gamma > -5. Between Burnett polynomials it is a radial integral times an angular one: Proposition 3.
 */

import { lazyModule, remember } from "../../../../core/lazy.ts";
import { range, sum } from "../../../../core/numerics/arrays.ts";
import { byParity, countOf, indicesOf, type MultiIndex, parityOf, placeInDegree } from "../indices.ts";
import { binomial } from "./binomial.ts";
import { type Harmonic, type HarmonicTerm, harmonicsOf, placeOfHarmonic, timesDirection } from "./burnett.ts";

const gammaFunction = lazyModule<(x: number) => number>("@stdlib/math-base-special-gamma");

/** G_st between the polynomials of two degrees. Axes count from 0. */
export class SingularIntegrals {
  /** G_33 and G_13. Entry i countOf(qDegree) + j belongs to the places i of p and j of q in their degrees. */
  private readonly diagonal: Float64Array;
  private readonly offDiagonal: Float64Array;
  private readonly width: number;

  /** `burnett` is `burnettCoefficients` up to the higher degree. The work is least if that is `pDegree`. */
  constructor(gamma: number, burnett: readonly Float64Array[][], pDegree: number, qDegree: number) {
    [this.offDiagonal, this.diagonal] = [0, 2].map((s) => hermiteBlock(gamma, burnett, s, pDegree, qDegree));
    this.width = countOf(qDegree);
  }

  /** By Lemma 2: the axes are permuted so that t is the third, and s, if it is another, the first. */
  at(s: number, t: number, p: MultiIndex, q: MultiIndex): number {
    const second = s === t ? (t + 1) % 3 : 3 - s - t;
    const entry = placeInDegree(p[second], p[t]) * this.width + placeInDegree(q[second], q[t]);
    return s === t ? this.diagonal[entry] : this.offDiagonal[entry];
  }

  /** B of (3.8): the same integral with the Landau kernel |g|^gamma (|g|^2 delta_st - g_s g_t). */
  kernelAt(s: number, t: number, p: MultiIndex, q: MultiIndex): number {
    if (s !== t) {
      return -this.at(s, t, p, q);
    }
    const [next, last] = [(s + 1) % 3, (s + 2) % 3];
    return this.at(next, next, p, q) + this.at(last, last, p, q);
  }
}

/**
 * (3.14) for G_s3, as two products: with C of p, and then with C of q. It vanishes unless p + q + e_s + e_3 is even.
 * C of q has only the orders m with the parity of q_1 + q_2, and those below 0 add as much as those above.
 */
function hermiteBlock(
  gamma: number,
  burnett: readonly Float64Array[][],
  s: number,
  pDegree: number,
  qDegree: number,
): Float64Array {
  const width = countOf(qDegree);
  const block = new Float64Array(countOf(pDegree) * width);
  const [pClasses, qClasses] = [pDegree, qDegree].map((degree) => byParity(indicesOf(degree)));
  for (const qs of qClasses.filter((members) => members.length > 0)) {
    const harmonics = harmonicsOf(qDegree).filter(([, m]) => m >= 0 && (m + qs[0][0] + qs[0][1]) % 2 === 0);
    const places = Int32Array.from(harmonics, ([l, m]) => placeOfHarmonic(l, m));
    const entries = burnettBlock(gamma, s, pDegree, qDegree, harmonics);
    const image = new Float64Array(harmonics.length);
    for (const p of pClasses[parityOf(qs[0]) ^ (1 << s) ^ (1 << 2)]) {
      const i = placeInDegree(p[1], p[2]);
      const coefficients = burnett[pDegree][i];
      image.fill(0);
      for (const { row, column, value } of entries) {
        image[column] += (harmonics[column][1] === 0 ? 1 : 2) * value * coefficients[row];
      }
      for (const q of qs) {
        const j = placeInDegree(q[1], q[2]);
        // The two conjugated powers of i.
        const phase = (p[1] + q[1]) % 4 === 0 ? 1 : -1;
        block[i * width + j] = phase * dotAt(image, burnett[qDegree][j], places);
      }
    }
  }
  return block;
}

function dotAt(packed: Float64Array, spread: Float64Array, places: Int32Array): number {
  let total = 0;
  for (let i = 0; i < places.length; i++) {
    total += packed[i] * spread[places[i]];
  }
  return total;
}

/** The entries of G_s3 between Burnett polynomials. F of (3.19) is n_s Y times n_3 Y', integrated by (A.9). */
function burnettBlock(
  gamma: number,
  s: number,
  pDegree: number,
  qDegree: number,
  columns: readonly Harmonic[],
): { row: number; column: number; value: number }[] {
  const known = new Map<number, number>();
  const radial = (l1: number, l2: number): number =>
    remember(known, l1 * (qDegree + 1) + l2, () =>
      radialIntegral(gamma, l1, (pDegree - l1) / 2, l2, (qDegree - l2) / 2),
    );
  return columns.flatMap(([l2, m2], column) =>
    timesDirection(0, l2, m2)
      .flatMap(({ l, weight }) => timesComponent(s, { l, m: -m2, weight: (-1) ** m2 * weight }))
      .filter(({ l }) => l <= pDegree && (pDegree - l) % 2 === 0)
      .map(({ l, m, weight }) => ({ row: placeOfHarmonic(l, m), column, value: weight * radial(l, l2) })),
  );
}

/** The product with n_3, or with n_1 = (n_(mu = -1) - n_(mu = 1)) / sqrt 2. Both are symmetric matrices. */
function timesComponent(s: number, { l, m, weight }: HarmonicTerm): HarmonicTerm[] {
  return (s === 2 ? [0] : [-1, 1]).flatMap((mu) => {
    const share = mu === 0 ? 1 : -mu * Math.SQRT1_2;
    return timesDirection(mu, l, m).map((term) => ({ ...term, weight: weight * share * term.weight }));
  });
}

/** 2^((gamma + 2)/2) D K of (3.14), with K from (3.16). */
function radialIntegral(gamma: number, l1: number, n1: number, l2: number, n2: number): number {
  const Gamma = gammaFunction();
  const mu = (gamma + l1 + l2 + 3) / 2;
  const terms = range(Math.min(n1, n2) + 1).map(
    (i) => binomial(mu - l1 - 0.5, n1 - i) * binomial(mu - l2 - 0.5, n2 - i) * binomial(i + mu, i),
  );
  const norm = (l: number, n: number): number => Math.sqrt(Gamma(n + 1) / Gamma(n + l + 1.5));
  return 2 ** (gamma / 2 + 1) * norm(l1, n1) * norm(l2, n2) * (-1) ** (n1 + n2) * Gamma(mu + 1) * sum(terms);
}
