import { integrate } from "./adaptive.ts";

/** They reach about 1e-12 of the length. Below that, a point's distance from another end has too few digits. */
const HALVINGS = 40;

/** The power law is not trusted further out than this many halvings. */
const LEAST_HALVINGS = 8;

/** The most that the last estimate may have moved, as a share of it. */
const TOLERANCE = 1e-5;

/** `integrate`, less the points at which the integrand is not finite: next to a pole, 1 / (1 - cos(x)) is not. */
export function integrateFinite(integrand: (x: number) => number, from: number, to: number): number {
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
  return integrate((x) => finite(integrand(x)), from, to);
}

/**
 * From 0 to `length`, of an integrand that is not negative and ends in a power of x, however close to 1 / x; NaN if it
 * does not settle. The integrals over [x/2, x] then form a geometric series, whose rest is known. Of those estimates
 * the steadiest is taken, since at the smallest x an expression may have lost its digits.
 */
export function integrateFromPole(integrand: (x: number) => number, length: number): number {
  let [sum, previous, before] = [0, 0, 0];
  let best = { estimate: Number.NaN, change: Number.POSITIVE_INFINITY };
  for (let k = 0, x = length; k < HALVINGS; k++, x /= 2) {
    const panel = integrateFinite(integrand, x / 2, x);
    sum += panel;
    const estimate = sum + (panel === 0 ? 0 : panel ** 2 / (previous - panel));
    const change = Math.abs(estimate - before);
    if (k >= LEAST_HALVINGS && !Number.isFinite(integrand(x / 2))) {
      break;
    }
    if (k >= LEAST_HALVINGS && estimate >= sum && change <= Math.max(best.change, 4 * Number.EPSILON * sum)) {
      best = { estimate, change };
    }
    [previous, before] = [panel, estimate];
  }
  return best.change <= TOLERANCE * best.estimate ? best.estimate : Number.NaN;
}
