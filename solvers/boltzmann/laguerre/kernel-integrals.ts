/**
 * Algorithm 4: I_pq = int beta sin^2p(theta/2) cos^2q(theta/2) dtheta, with beta = 2 pi sin(theta) b, for p + q = N.
 * Each function gives those of p = 1, ..., N. No small angle is cut off.
 */

import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { integrateFinite, integrateFromPole } from "../../../core/numerics/quadrature/singular.ts";
import { type AngularKernel, ringMeasure } from "../../../core/physics/angular.ts";
import { type Arithmetic, binomials } from "./arithmetic.ts";

/** p! q! / (N + 1)!, for beta = sin(theta) / 2: Proposition A.3. */
export function constantIntegrals<Real>(arithmetic: Arithmetic<Real>, degree: number): Real[] {
  const { from, multiply, divide } = arithmetic;
  const [, ...row] = binomials(arithmetic, degree);
  return row.map((binomial) => divide(from(1), multiply(from(degree + 1), binomial)));
}

/**
 * For the power law (3.5) they are the incomplete beta function B_(1/2)(a, b), with a = p - s and b = q + 1/2. Its
 * series, 2^-(a+b) / a times the sum over k of (a + b)_k / (2^k (a + 1)_k), has positive terms.
 */
export function powerIntegrals<Real>(arithmetic: Arithmetic<Real>, degree: number, s: number): Real[] {
  const { roundOff, from, toNumber, add, subtract, multiply, divide, power } = arithmetic;
  const less = (value: number): Real => subtract(from(value), from(s));
  const scale = power(from(0.5), less(degree + 0.5));
  return range(degree).map((i) => {
    let term = divide(scale, less(i + 1));
    let sum = term;
    for (let k = 0; toNumber(divide(term, sum)) > roundOff / 4; k++) {
      term = multiply(term, divide(less(degree + 0.5 + k), multiply(from(2), less(i + 2 + k))));
      sum = add(sum, term);
    }
    return sum;
  });
}

const RIGHT_ANGLE = Math.PI / 2;

const LIMIT = "It must grow more slowly than theta^-4";

/**
 * beta(theta) + beta(pi - theta). Q feels only that sum, since the two molecules are alike, and so a kernel may be
 * singular at either end.
 */
function folded(b: AngularKernel["at"]): (theta: number) => number {
  return (theta) => ringMeasure(theta, 3) * (b(theta) + b(Math.PI - theta));
}

/** In doubles, for the kernel folded onto [0, pi/2]. That changes mu_pq and mu_qp, but not their sum. */
export function quadratureIntegrals(b: AngularKernel["at"], degree: number): number[] {
  const beta = folded(b);
  const integrandOf = (p: number) => (theta: number) =>
    beta(theta) * Math.sin(theta / 2) ** (2 * p) * Math.cos(theta / 2) ** (2 * (degree - p));
  requireIntegrableInside(beta);
  const first = integrateFromPole(integrandOf(1), RIGHT_ANGLE);
  if (Number.isNaN(first)) {
    throw new InputError(`model.angular: its integral against sin(theta)^2 does not settle at small angles. ${LIMIT}.`);
  }
  return range(degree).map((i) => (i === 0 ? first : integrateFinite(integrandOf(i + 1), 0, RIGHT_ANGLE)));
}

/** The most that an integral may be in doubt, as a share of it. */
const TOLERANCE = 1e-5;

/** A quadrature of a pole gives a finite number, but another one when its panels move. */
function requireIntegrableInside(beta: (theta: number) => number): void {
  const between = (from: number, to: number): number => integrateFinite((theta) => beta(theta) * theta ** 4, from, to);
  const [whole, parts] = [between(0, RIGHT_ANGLE), between(0, 0.9) + between(0.9, RIGHT_ANGLE)];
  if (!(Math.abs(whole - parts) <= TOLERANCE * whole)) {
    throw new InputError(
      "model.angular: it is too singular to integrate between 0 and pi. Only the ends may be poles.",
    );
  }
}

/** True, or why not, worded for `supports`. Even grazing collisions must move only a finite momentum in all. */
export function hasFiniteTransfer({ at, integrable, power }: AngularKernel): true | string {
  if (integrable || power !== undefined) {
    return true;
  }
  const beta = folded(at);
  const growth = 1 + Math.log10(beta(1e-5) / beta(1e-4));
  const found = `it grows like the distance from an end to the power ${formatNumber(-growth)}`;
  return growth < 3.999 || `model.angular is too singular to integrate: ${found}. ${LIMIT}`;
}
