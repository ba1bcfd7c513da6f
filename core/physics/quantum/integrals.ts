/** K_nu(z) = int x^(nu - 1) / (e^x / z - sign) dx / Gamma(nu): Li_nu(z) for bosons, and -Li_nu(-z) for fermions. */
import { sum } from "../../numerics/arrays.ts";
import { integrate } from "../../numerics/quadrature/adaptive.ts";

/** Gamma(nu), for the orders that two and three dimensions need. */
const GAMMA: Readonly<Record<number, number>> = { 1.5: Math.sqrt(Math.PI) / 2, 2.5: (3 * Math.sqrt(Math.PI)) / 4 };

/** The integrand has fallen below round-off so far beyond x = ln z. */
const TAIL = 45;

/** `sign` is 1 for bosons and -1 for fermions. z is given by its logarithm, which keeps 1 - z and very large z exact. */
export function quantumIntegral(order: number, logFugacity: number, sign: number): number {
  const z = Math.exp(logFugacity);
  if (z <= 0.5) {
    return sign * series(order, sign * z);
  }
  if (order === 1) {
    return sign > 0 ? -Math.log(-Math.expm1(logFugacity)) : softPlus(logFugacity);
  }
  if (order === 2) {
    // Landen's identity takes fermions to bosons of the fugacity z / (1 + z); Euler's takes z to 1 - z.
    return sign > 0
      ? eulerReflected(logFugacity)
      : softPlus(logFugacity) ** 2 / 2 + quantumIntegral(2, -softPlus(-logFugacity), 1);
  }
  const integrand = (t: number): number => t ** (2 * order - 1) * occupation(t * t - logFugacity, sign);
  // A degenerate Fermi gas has a sharp edge at x = ln z.
  const ends = [0, ...[-TAIL, 0, TAIL].map((x) => Math.sqrt(Math.max(0, logFugacity + x)))];
  const pieces = ends.slice(1).map((to, i) => (to > ends[i] ? integrate(integrand, ends[i], to) : 0));
  return (2 * sum(pieces)) / GAMMA[order];
}

/** 1 / (e^x - sign) */
export function occupation(x: number, sign: number): number {
  return sign > 0 ? 1 / Math.expm1(x) : 1 / (Math.exp(x) + 1);
}

/** ln(1 + e^x) */
export function softPlus(x: number): number {
  return Math.max(0, x) + Math.log1p(Math.exp(-Math.abs(x)));
}

function eulerReflected(logFugacity: number): number {
  const rest = -Math.expm1(logFugacity);
  return Math.PI ** 2 / 6 - (rest > 0 ? logFugacity * Math.log(rest) : 0) - series(2, rest);
}

/** Li(x), for |x| <= 1/2. */
function series(order: number, x: number): number {
  let total = 0;
  for (let n = 1, power = x; Math.abs(power) > 1e-17 * Math.abs(x); n++, power *= x) {
    total += power / (order === 1 ? n : order === 2 ? n * n : n ** order);
  }
  return total;
}
