/**
 * The part of Theorem 1 that is symmetric in lambda and kappa, which is all that a quadratic form sees. In it the sums
 * over s and t involve the relative velocity alone, and are done once:
 *
 *   (A_alpha^(lambda,kappa) + A_alpha^(kappa,lambda)) / 2 = sum over p of a^(alpha,0)_p a^(kappa,lambda)_p L(m, n),
 *   L(m, n) = 2^(gamma/2 + 2) sum over s, t of sqrt(m_s (n_t + 1)) B_st(n + e_t, m - e_s),
 *
 * with m = alpha - p and n = lambda + kappa - p, both of even degree.
 */
import { range } from "../../../../core/numerics/arrays.ts";
import {
  AXES,
  byParity,
  countUpTo,
  indicesOf,
  indicesUpTo,
  type MultiIndex,
  parityOf,
  positionOf,
  shifted,
} from "../indices.ts";
import { burnettCoefficients } from "./burnett.ts";
import { pairExpansion } from "./pair-expansion.ts";
import { SingularIntegrals } from "./singular-integrals.ts";
import type { Coefficients } from "./theorem.ts";

/** L(m, n) is values[rows[cell(m)] + columns[cell(n)]], where cell(m) = (m_3 side + m_2) side + m_1. */
interface RelativeTable {
  readonly side: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** For |alpha|, |kappa| <= degree and |lambda| <= lambdaDegree, where alpha + lambda + kappa is even on every axis. */
export function symmetricCoefficients(gamma: number, degree: number, lambdaDegree: number): Coefficients {
  const { side, rows, columns, values } = relativeTable(gamma, degree, degree + lambdaDegree);
  const pairs = range(lambdaDegree + 1).map((second) => range(degree + 1).map((first) => pairExpansion(first, second)));
  const [single] = pairs;
  return (alpha, lambda, kappa) => {
    const ax = single[alpha[0]];
    const ay = single[alpha[1]];
    const az = single[alpha[2]];
    const bx = pairs[lambda[0]][kappa[0]];
    const by = pairs[lambda[1]][kappa[1]];
    const bz = pairs[lambda[2]][kappa[2]];
    const alphaCell = ((az.length - 1) * side + ay.length - 1) * side + ax.length - 1;
    const pairCell = ((bz.length - 1) * side + by.length - 1) * side + bx.length - 1;
    const alphaDegree = alpha[0] + alpha[1] + alpha[2];
    const xCount = Math.min(ax.length, bx.length);
    let total = 0;
    for (let z = Math.min(az.length, bz.length) - 1; z >= 0; z--) {
      for (let y = Math.min(ay.length, by.length) - 1; y >= 0; y--) {
        let line = 0;
        for (let x = (alphaDegree - y - z) & 1; x < xCount; x += 2) {
          const cell = (z * side + y) * side + x;
          line += ax[x] * bx[x] * values[rows[alphaCell - cell] + columns[pairCell - cell]];
        }
        total += ay[y] * by[y] * az[z] * bz[z] * line;
      }
    }
    return total;
  };
}

/** L vanishes unless n has the parity of m, so a row needs a column only for each floor(n / 2). */
function relativeTable(gamma: number, mDegree: number, nDegree: number): RelativeTable {
  const side = nDegree + 1;
  const cell = ([x, y, z]: MultiIndex): number => (z * side + y) * side + x;
  const evenDegrees = (highest: number): number[] => range(highest + 1).filter((degree) => degree % 2 === 0);
  const width = countUpTo(nDegree >> 1);
  const rowIndices = evenDegrees(mDegree).flatMap(indicesOf);
  const [rows, columns] = [new Int32Array(side ** 3), new Int32Array(side ** 3)];
  for (const [i, m] of rowIndices.entries()) {
    rows[cell(m)] = i * width;
  }
  for (const n of indicesUpTo(nDegree)) {
    columns[cell(n)] = positionOf(n.map((component) => component >> 1));
  }
  const values = new Float64Array(rowIndices.length * width);
  const burnett = burnettCoefficients(nDegree + 1);
  const factor = 2 ** (gamma / 2 + 2);
  // The kernel annihilates g, which makes L symmetric. So it vanishes at n = 0, and a Maxwellian is exactly steady.
  for (const nBlock of evenDegrees(nDegree).slice(1)) {
    for (const mBlock of evenDegrees(Math.min(mDegree, nBlock)).slice(1)) {
      const integrals = new SingularIntegrals(gamma, burnett, nBlock + 1, mBlock - 1);
      visitBlock(integrals, mBlock, nBlock, (m, n, total) => {
        values[rows[cell(m)] + columns[cell(n)]] = factor * total;
        if (nBlock <= mDegree) {
          values[rows[cell(n)] + columns[cell(m)]] = factor * total;
        }
      });
    }
  }
  return { side, rows, columns, values };
}

/** Gives the sum over s and t for each m and n of these degrees that have one parity. */
function visitBlock(
  integrals: SingularIntegrals,
  mDegree: number,
  nDegree: number,
  visit: (m: MultiIndex, n: MultiIndex, total: number) => void,
): void {
  const partners = byParity(indicesOf(mDegree)).map((indices) =>
    indices.map((m) => ({ m, lowered: AXES.map((s) => shifted(m, s, -1)) })),
  );
  for (const n of indicesOf(nDegree)) {
    const raised = AXES.map((t) => shifted(n, t, 1));
    for (const { m, lowered } of partners[parityOf(n)]) {
      let total = 0;
      for (let s = 0; s < 3; s++) {
        for (let t = 0; t < 3 && m[s] > 0; t++) {
          total += Math.sqrt(m[s] * (n[t] + 1)) * integrals.kernelAt(s, t, raised[t], lowered[s]);
        }
      }
      visit(m, n, total);
    }
  }
}
