/** The one judge of convergence: what a ladder of errors shows, and whether that keeps a promise. */

import type { Level } from "../core/contract/promises.ts";
import { formatNumber } from "../core/formats/numbers.ts";

/** Errors at rising sizes. A size is any measure of resolution, such as points on an axis or steps in a unit of time. */
export interface Ladder {
  readonly sizes: readonly number[];
  readonly errors: readonly number[];
  /** At or below this, an error is not the method's. */
  readonly floor: number;
  /** A smaller size does not resolve the data, and says nothing about an order. Default: all do. */
  readonly resolvedFrom?: number;
}

/** What the finest levels show, whatever was promised. */
export interface Reading {
  /**
   * - `floor`: the finest error is at the floor.
   * - `falling`: it falls, at `order`.
   * - `stalled`: it has stopped falling, above the floor.
   * - `erratic`: it grew on the way to the finest size.
   * - `unresolved`: too few sizes resolve the data.
   */
  readonly shape: "floor" | "falling" | "stalled" | "erratic" | "unresolved";
  /** Over the last stretch of resolved sizes above the floor, if there is one. */
  readonly order?: number;
  /** The index of the level at which that stretch starts. */
  readonly start?: number;
  /** Where the order is heading, if it has risen since the stretch before. */
  readonly limit?: number;
}

export interface Ruling extends Reading {
  readonly status: "pass" | "fail" | "inconclusive";
  /** What a person wants to know, unless it is a pass. */
  readonly reason?: string;
}

const SPECTRAL_ORDER = 6;

/** Higher-order terms move an order observed on affordable sizes by about this much. */
export const ORDER_SLACK = 0.3;

/** An order is taken between sizes this far apart, since that of close ones is noisy; and never between closer than the least. */
const RATIO = { wanted: 1.25, least: 1.1 };

/** Errors whose order is below this have levelled off. */
const STALLED_ORDER = 0.15;

/** An error that grows by this factor under refinement did not do so by chance. */
const GROWTH = 2;

/** An order that gains this much from one stretch to the next is still rising. */
const RISE = 0.03;

/** A rising order is believed once it has reached this share of the promise. */
const NEAR_PROMISE = 0.6;

/** Above this error, the terms of higher order may still be as large as the first. */
export const EARLY_ERROR = 0.1;

/** Falling or not, an error above this shows nothing: Q = 0 has the error 1. */
export const USELESS_ERROR = 0.5;

/** The decay rate of a power law falls like 1 / size: to 0.64 of itself between the degrees 6 and 12. */
const LEAST_RATE_RATIO = 0.9;

/** A slower decay gains no digit in 20 units of size. */
const LEAST_RATE = 0.1;

/** The slack would leave nothing of a low order. So this share of it must show, as it must of the order 1/2. */
const LEAST_SHARE = 0.4;

export function leastOrder(level: "spectral" | { readonly order: number }): number {
  return level === "spectral" ? SPECTRAL_ORDER : Math.max(level.order - ORDER_SLACK, LEAST_SHARE * level.order);
}

/** The level from which the order up to the level `end` is taken. Undefined if no resolved one is far enough below. */
export function stretchStart(
  { sizes, resolvedFrom = 0 }: Omit<Ladder, "errors" | "floor">,
  end: number,
): number | undefined {
  const isBelow = (ratio: number) => (size: number) => size >= resolvedFrom && ratio * size <= sizes[end] * (1 + 1e-9);
  const wanted = sizes.findLastIndex(isBelow(RATIO.wanted));
  const start = wanted >= 0 ? wanted : sizes.findIndex(isBelow(RATIO.least));
  return start < 0 ? undefined : start;
}

function orderBetween({ sizes, errors }: Ladder, start: number, end: number): number {
  return Math.log(errors[start] / errors[end]) / Math.log(sizes[end] / sizes[start]);
}

export function readLadder(ladder: Ladder): Reading {
  const { sizes, errors, floor, resolvedFrom = 0 } = ladder;
  const last = sizes.length - 1;
  const end = errors.findLastIndex((error) => !(error <= floor));
  const start = end < 0 ? undefined : stretchStart(ladder, end);
  const stretch = start === undefined ? undefined : { start, order: orderBetween(ladder, start, end) };
  if (sizes[last] < resolvedFrom) {
    return { shape: "unresolved" };
  }
  if (end < last) {
    return { shape: "floor", ...stretch };
  }
  if (stretch === undefined) {
    return { shape: "unresolved" };
  }
  if (growthAt(ladder, stretch.start) !== undefined) {
    return { shape: "erratic", ...stretch };
  }
  return stretch.order >= STALLED_ORDER
    ? { shape: "falling", ...stretch, limit: limitOf(ladder, stretch.start) }
    : { shape: "stalled", ...stretch };
}

/** The first level from `start` on whose error is well above that of the level before. A fall from there is no order. */
function growthAt({ errors, floor }: Ladder, start: number): number | undefined {
  const grown = errors.findIndex((error, i) => i >= start && error > GROWTH * Math.max(floor, errors[i - 1]));
  return grown < 0 ? undefined : grown;
}

/** The next term of the error moves the observed order by a multiple of 1 / size, or by less. */
function limitOf(ladder: Ladder, middle: number): number | undefined {
  const { sizes } = ladder;
  const [first, last] = [stretchStart({ sizes }, middle), sizes.length - 1];
  if (first === undefined) {
    return undefined;
  }
  const [before, now] = [orderBetween(ladder, first, middle), orderBetween(ladder, middle, last)];
  return now > before + RISE ? now + (now - before) / (Math.sqrt(sizes[last] / sizes[first]) - 1) : undefined;
}

/** The largest error at the finest size that keeps the order. Up to half the floor may lie beneath a falling error. */
export function allowedError(ladder: Ladder, order: number): number {
  const { sizes, errors, floor } = ladder;
  const last = sizes.length - 1;
  const start = stretchStart(ladder, last);
  return start === undefined
    ? floor
    : Math.max(floor, errors[start] * (sizes[start] / sizes[last]) ** order + floor / 2);
}

/** Whether the error falls like exp(-rate size), at a rate that does not drop. That is what makes spectral orders rise. */
function fallsGeometrically({ sizes, errors }: Ladder): boolean {
  const rateAt = (i: number): number => Math.log(errors[i - 1] / errors[i]) / (sizes[i] - sizes[i - 1]);
  return sizes.length > 2 && rateAt(sizes.length - 1) >= Math.max(LEAST_RATE, LEAST_RATE_RATIO * rateAt(1));
}

/** With `isGeometric`, a geometric fall keeps a spectral promise before the order has reached 6. */
export function judgeLadder(ladder: Ladder, level: Exclude<Level, "not-held">, isGeometric = false): Ruling {
  const { sizes, errors, floor } = ladder;
  const reading = readLadder(ladder);
  const rule = (status: Ruling["status"], reason?: string): Ruling => ({ ...reading, status, reason });
  const finest = errors[errors.length - 1];
  const atFinest = `${percent(finest)} at N = ${sizeName(sizes[sizes.length - 1])}`;
  if (errors.some(Number.isNaN)) {
    return rule("fail", "The error is not a number.");
  }
  if (reading.shape === "floor") {
    return rule("pass");
  }
  if (level === "round-off") {
    return rule("fail", `The error is ${atFinest}, above the bound ${percent(floor)}.`);
  }
  if (reading.shape === "unresolved") {
    return rule("inconclusive", `The error is ${atFinest}, but too few sizes resolve the data. ${remedy(ladder)}`);
  }
  if (reading.shape === "erratic") {
    return rule("fail", describeShape(ladder, reading));
  }
  if (finest <= allowedError(ladder, leastOrder(level)) || (isGeometric && fallsGeometrically(ladder))) {
    return finest < USELESS_ERROR
      ? rule("pass")
      : rule("inconclusive", `The error falls as promised, but is still ${atFinest}. ${remedy(ladder, reading.order)}`);
  }
  if (reading.shape === "stalled") {
    return rule("fail", describeShape(ladder, reading));
  }
  const status = shortOfPromise(ladder, reading, level);
  const promised =
    level === "spectral" ? `spectral convergence (order ${SPECTRAL_ORDER} or more)` : `order ${level.order}`;
  const shortfall = `${describeShape(ladder, reading)} The promise is ${promised}.`;
  const reasons = {
    pass: undefined,
    fail: shortfall,
    inconclusive: `${shortfall} The order may still rise. ${remedy(ladder, leastOrder(level))}`,
  };
  return rule(status, reasons[status]);
}

/** An error that falls, but more slowly than promised. Only a settled order is a failure. */
function shortOfPromise(
  ladder: Ladder,
  { order = 0, start = 0, limit = order }: Reading,
  level: "spectral" | { readonly order: number },
): Ruling["status"] {
  const { errors } = ladder;
  const isRisingToIt = limit >= leastOrder(level);
  if (level === "spectral") {
    return isRisingToIt ? "inconclusive" : "fail";
  }
  const finest = errors[errors.length - 1];
  if (isRisingToIt) {
    return order >= NEAR_PROMISE * level.order && finest < USELESS_ERROR ? "pass" : "inconclusive";
  }
  // A lone stretch cannot show that the order has settled. And an order may linger just short of its limit for long.
  const isAlone = stretchStart(ladder, start) === undefined;
  const isEarly = isAlone ? errors[start] > EARLY_ERROR / 10 : finest > EARLY_ERROR;
  const lingering = isAlone || finest > EARLY_ERROR / 10 ? 0 : level.order - 2 * ORDER_SLACK;
  const mayRise = isEarly || order >= Math.max(NEAR_PROMISE * level.order, lingering);
  return mayRise ? "inconclusive" : "fail";
}

/** One sentence on errors that fall, stall or grow. */
export function describeShape(ladder: Ladder, { shape, order = 0, start = 0 }: Reading): string {
  const { sizes, errors } = ladder;
  const at = (i: number): string => `${percent(errors[i])} at N = ${sizeName(sizes[i])}`;
  const last = sizes.length - 1;
  if (shape === "erratic") {
    const grown = growthAt(ladder, start) ?? last;
    return `The error grows from ${at(grown - 1)} to ${at(grown)}.`;
  }
  if (shape === "stalled") {
    const from = errors.findLastIndex((error, i) => i < start && error > 1.2 * errors[last]) + 1;
    return `The error stalls at ${percent(errors[last])} from N = ${sizeName(sizes[from])}.`;
  }
  return `The error falls at order ${formatNumber(order, 2)}, from ${at(start)} to ${at(last)}.`;
}

/** The sizes to add, so that two resolved ones lie well apart, or to go one stretch further. */
export function sizesToAdd(ladder: Omit<Ladder, "errors" | "floor">): number[] {
  const { sizes, resolvedFrom = 0 } = ladder;
  const finest = sizes[sizes.length - 1];
  const roundUp = (size: number): number => 4 * Math.ceil(size / 4);
  return finest < resolvedFrom
    ? [roundUp(resolvedFrom), roundUp((4 * roundUp(resolvedFrom)) / 3)]
    : [roundUp((4 * finest) / 3)];
}

/** An error that falls at `order` must also get small enough for its order to have settled. */
function remedy(ladder: Ladder, order?: number): string {
  const { sizes, errors } = ladder;
  const small =
    sizes[sizes.length - 1] * (errors[errors.length - 1] / EARLY_ERROR) ** (1 / (order ?? Number.POSITIVE_INFINITY));
  const [next] = sizesToAdd(ladder);
  const wanted =
    order !== undefined && small > next ? sizesToAdd({ sizes, resolvedFrom: 0.75 * small }) : sizesToAdd(ladder);
  return `Add N = ${wanted.join(" and ")} to settle it.`;
}

function sizeName(size: number): string {
  return formatNumber(size, 3);
}

/** A relative error as people say it: 15%, 0.9% or 4.1e-4. */
export function percent(error: number): string {
  return error >= 5e-3 && error < 1e3
    ? `${Number((100 * error).toPrecision(error < 1 ? 2 : 3))}%`
    : formatNumber(error, 2);
}
