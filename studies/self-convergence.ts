/**
 * Errors where no true answer is known. The difference between two levels is not the error of either: with errors
 * C h^p it is C (h1^p - h2^p), which falls like h^p only if every level refines by the same ratio.
 */
import { dot, maxAbs, maxDifference } from "../core/numerics/arrays.ts";
import { rootOfRising } from "../core/numerics/roots.ts";
import { EARLY_ERROR, type Ladder, readLadder, stretchStart } from "./ladder.ts";

export interface ErrorEstimates {
  /** `extrapolation`: against the limit that three levels point to. `finest-level`: against that level, which has none. */
  readonly against: "extrapolation" | "finest-level";
  readonly errors: readonly number[];
  /** So many of them, from the coarsest, are near the true errors. The others may be as much the finest level's own. */
  readonly trusted: number;
  /** The coarsest of the three levels of an extrapolation. Its order is that of all three. */
  readonly start?: number;
}

type Levels = Omit<Ladder, "errors">;
type Values = readonly (readonly number[])[];

/** Errors C(v) h^p have one shape, so their differences are parallel. This is the least cosine of their angle. */
const LEAST_COSINE = 0.9;

/** The finest level stands in for the truth at levels whose error is at least so many times its own. */
const LEAST_GAIN = 8;

/** Three levels that span a smaller ratio of sizes are too close: any noise in their differences swamps the order. */
const LEAST_SPAN = 1.19;

/** The coarsest of three levels may have this many times the error at which an order settles, if the next has settled. */
const ROUGH_START = 3;

/** Orders are searched for between about exp(-this) and exp(this). */
const LOG_ORDER_RANGE = 4;

/** `values[i]` is the answer at `sizes[i]`, at the same points for each. Errors are relative to the largest value. */
export function estimateErrors(levels: Levels, values: Values): ErrorEstimates {
  const last = values.length - 1;
  const errorsAgainst = (limit: readonly number[]): number[] =>
    values.map((own) => maxDifference(own, limit) / (maxAbs(limit) || 1));
  const distances = errorsAgainst(values[last]).slice(0, last);
  if (distances[last - 1] <= levels.floor) {
    return { against: "finest-level", errors: distances, trusted: last };
  }
  const triple = finestTriple(levels);
  const limit = triple && extrapolate(levels.sizes, values, triple);
  const errors = limit && errorsAgainst(limit);
  if (triple !== undefined && errors !== undefined && readLadder({ ...levels, errors }).shape !== "stalled") {
    const [start, middle] = triple;
    return errors[start] > ROUGH_START * EARLY_ERROR || errors[middle] > EARLY_ERROR
      ? estimateErrors({ ...levels, resolvedFrom: levels.sizes[start + 1] }, values)
      : { against: "extrapolation", errors, trusted: last + 1, start };
  }
  return { against: "finest-level", errors: distances, trusted: trustedCount(levels, distances) };
}

/** The finest level and two resolved ones below it: a stretch apart each if there are such, and else spread evenly. */
function finestTriple(levels: Levels): number[] | undefined {
  const { sizes, resolvedFrom = 0 } = levels;
  const last = sizes.length - 1;
  const middle = stretchStart(levels, last);
  const first = middle === undefined ? undefined : stretchStart(levels, middle);
  if (middle !== undefined && first !== undefined) {
    return [first, middle, last];
  }
  const coarsest = sizes.findIndex((size) => size >= resolvedFrom);
  const hasThree = coarsest >= 0 && last - coarsest >= 2 && sizes[last] >= LEAST_SPAN * sizes[coarsest];
  return hasThree ? [coarsest, Math.floor((coarsest + last) / 2), last] : undefined;
}

/** Richardson's limit, with the order p at which (h1^p - h2^p) / (h2^p - h3^p) is the ratio of the two differences. */
function extrapolate(sizes: readonly number[], values: Values, triple: readonly number[]): number[] | undefined {
  const [coarse, middle, fine] = triple.map((i) => values[i]);
  const [n1, n2, n3] = triple.map((i) => sizes[i]);
  const [before, after] = [middle.map((u, k) => u - coarse[k]), fine.map((u, k) => u - middle[k])];
  const cosine = dot(before, after) / Math.sqrt(dot(before, before) * dot(after, after));
  const logRatio = (p: number): number =>
    p * Math.log(n2 / n1) + Math.log1p(-((n1 / n2) ** p)) - Math.log1p(-((n2 / n3) ** p));
  const observed = Math.log(maxAbs(before) / maxAbs(after));
  if (!(cosine >= LEAST_COSINE)) {
    return undefined;
  }
  const order = Math.exp(rootOfRising((x) => logRatio(Math.exp(x)) - observed, 0, LOG_ORDER_RANGE));
  return order > 0 ? fine.map((u, k) => u + after[k] / ((n3 / n2) ** order - 1)) : undefined;
}

/** The most levels whose own order, carried on to the finest size, makes the finest level much better than they are. */
function trustedCount({ sizes, ...rest }: Levels, distances: readonly number[]): number {
  for (let count = distances.length; count > 1; count--) {
    const { order = 0 } = readLadder({ ...rest, sizes: sizes.slice(0, count), errors: distances.slice(0, count) });
    const gainAt = (i: number): number => (sizes[i] / sizes[count - 1]) ** order;
    // The levels in between must bear that out, by gaining at least half as many digits.
    const isBorneOut = distances.every((own, i) => i < count || own * Math.sqrt(gainAt(i)) <= distances[count - 1]);
    if (gainAt(sizes.length - 1) >= LEAST_GAIN && isBorneOut) {
      return count;
    }
  }
  return 0;
}
