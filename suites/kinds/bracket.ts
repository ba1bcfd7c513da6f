/** What an error may become as a solver is refined without end, and what would then have been caught. */
import type { Level } from "../../core/contract/promises.ts";
import { range } from "../../core/numerics/arrays.ts";

/** A solver is right if this holds 0. */
export interface Bracket {
  readonly low: number;
  readonly high: number;
}

/** What `spectral` counts as, and `not-held`. */
const ORDERS = { "round-off": Number.POSITIVE_INFINITY, spectral: 6, "not-held": 0.5 };

export function orderOf(level: Level): number {
  return typeof level === "string" ? ORDERS[level] : level.order;
}

/** Terms of higher order may lower the order on affordable sizes this far. So does Coulomb's pole, from 1 to 2 / 3. */
export function leastOrderOf(order: number): number {
  return Math.max(order - 0.4, 0.6 * order);
}

/** The fastest resolved modes of a gas are about so many times as fast as its stress. */
const FASTEST_MODE = 4;

/** About the most that a method of this order errs by, over the change of the gas. `length` is its step in relaxation times. */
export function stepErrorOf(length: number, order: number): number {
  return (FASTEST_MODE * length) ** Math.min(99, order);
}

/** The error that is left at the finer of two levels, over the difference between them. */
export function remainder(ratio: number, order: number): number {
  return 1 / (ratio ** order - 1);
}

/** The most that the error at the finest level could be, on its side of 0, with the bracket still holding 0. */
export function allowedOf(error: number, { low, high }: Bracket): number {
  return error > 0 ? error - low : high - error;
}

/** A verdict with a sensitivity above this says how to sharpen it. */
export const BLUNT = 0.05;

/** Falling from 0.7 to 1e-9. */
const DEPARTURES = range(9).flatMap((i) => [7, 5, 4, 3, 2, 1.5, 1].map((digit) => Number(`${digit}e-${i + 1}`)));

/** The least s for which the answers of a solver 1 + s and 1 - s times as fast would both fail. `shift` is what a factor adds to the error. */
export function sensitivityOf({ low, high }: Bracket, shift: (factor: number) => number): number | undefined {
  return leastCaught((factor) => low + shift(factor) > 0 || high + shift(factor) < 0);
}

/** The least s from which on the factors 1 + s and 1 - s are both caught. */
export function leastCaught(isCaught: (factor: number) => boolean): number | undefined {
  const firstMissed = DEPARTURES.findIndex((departure) => !isCaught(1 + departure) || !isCaught(1 - departure));
  return firstMissed < 0 ? DEPARTURES.at(-1) : DEPARTURES[firstMissed - 1];
}
