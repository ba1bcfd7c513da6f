/** The eigenvalues (2.4) and (2.6), for beta = sin(theta) / 2 if the kernel is constant, and otherwise for C = 1. */

import { range } from "../../../core/numerics/arrays.ts";
import type { AngularKernel } from "../../../core/physics/angular.ts";
import { type Arithmetic, arithmeticOf, binomials, type Sums, total } from "./arithmetic.ts";
import { Basis } from "./basis.ts";
import { exactIntegrals, exactValues } from "./exact-integrals.ts";
import { constantIntegrals, powerIntegrals, quadratureIntegrals } from "./kernel-integrals.ts";

export type Eigenvalues = "exact" | "numerical";

export interface Spectrum<Real> {
  /** lambda_n */
  readonly linear: readonly Real[];
  /** mu_pq at [p][q], for p + q <= N. It is not symmetric. */
  readonly nonlinear: readonly (readonly Real[])[];
}

/** Eigenvalues are computed with so many more digits, and then rounded. */
const GUARD_DIGITS = 5;

export function hasExactEigenvalues(angular: AngularKernel | undefined): boolean {
  return angular === undefined || angular.power === 0.5;
}

/** "exact" needs `hasExactEigenvalues`. */
export function spectrumOf<Real>(
  { digits, from }: Arithmetic<Real>,
  angular: AngularKernel | undefined,
  degree: number,
  eigenvalues: Eigenvalues,
): Spectrum<Real> {
  const wide = arithmeticOf(digits && digits + GUARD_DIGITS);
  const { multiply, divide } = wide;
  const integrals = lowerIntegrals(wide, highestIntegrals(wide, angular, degree, eigenvalues));
  const { norms } = new Basis(wide, degree);
  const choices = range(degree + 1).map((n) => binomials(wide, n));
  // sqrt((2n + 1)! / ((2p + 1)! (2q + 1)!)) = (n choose p) w_n / (w_p w_q)
  const factor = (p: number, q: number): unknown =>
    divide(multiply(choices[p + q][p], norms[p + q]), multiply(norms[p], norms[q]));
  const rounded = (value: unknown): Real => from(String(value));
  return {
    linear: linearEigenvalues(wide, integrals).map(rounded),
    nonlinear: integrals.map((row, p) => row.map((integral, q) => rounded(multiply(factor(p, q), integral)))),
  };
}

function highestIntegrals<Real>(
  arithmetic: Arithmetic<Real>,
  angular: AngularKernel | undefined,
  degree: number,
  eigenvalues: Eigenvalues,
): Real[] {
  const { digits = 17, from } = arithmetic;
  if (eigenvalues === "exact") {
    return angular === undefined
      ? constantIntegrals(arithmetic, degree)
      : exactValues(exactIntegrals(degree), degree, digits).map((value) => from(value));
  }
  return angular?.power === undefined
    ? quadratureIntegrals(angular?.at ?? (() => 1 / (4 * Math.PI)), degree).map((value) => from(value))
    : powerIntegrals(arithmetic, degree, angular.power);
}

/**
 * I_pq at [p][q], from those of p + q = N, by I_pq = I_(p+1, q) + I_(p, q+1): sums of positive numbers. Row 0 holds
 * -int beta (1 - cos^2q), which is minus the sum of I_1j over j < q, so that nothing cancels at small angles.
 */
export function lowerIntegrals<Real>(sums: Sums<Real>, highest: readonly Real[]): Real[][] {
  const degree = highest.length;
  const rows = range(degree + 1).map((): Real[] => []);
  for (let p = degree; p >= 1; p--) {
    rows[p] = Array(degree - p + 1).fill(highest[p - 1]);
    for (let q = degree - p - 1; q >= 0; q--) {
      rows[p][q] = sums.add(rows[p + 1][q], rows[p][q + 1]);
    }
  }
  rows[0] = range(degree + 1).map((q) => sums.subtract(sums.zero, total(sums, rows[1].slice(0, q))));
  return rows;
}

/** lambda_n = -(mu_0n + mu_n0) */
export function linearEigenvalues<Real>({ zero, add, subtract }: Sums<Real>, integrals: readonly Real[][]): Real[] {
  return integrals.map((row, n) => subtract(zero, add(integrals[0][n], row[0])));
}

/** What multiplies g_p g_q in (2.11), for p <= q. */
export function coupling<Real>({ add }: Sums<Real>, { nonlinear }: Spectrum<Real>, p: number, q: number): Real {
  return p === q ? nonlinear[p][q] : add(nonlinear[p][q], nonlinear[q][p]);
}

/** The spectrum of the linear problem (3.7). */
export function linearised<Real>({ zero }: Sums<Real>, { linear, nonlinear }: Spectrum<Real>): Spectrum<Real> {
  return { linear, nonlinear: nonlinear.map((row, p) => row.map((value, q) => (p === 0 || q === 0 ? value : zero))) };
}
