/** A rate that is a sum of parts which threads can share out. They are added in one order, so the bits are always the same. */

import { lazy } from "../lazy.ts";
import { addMultiple } from "../numerics/arrays.ts";

export type Rate = (state: Float64Array, out: Float64Array) => void;

export interface Shares {
  readonly count: number;
  /** What every share of this state needs. */
  load(state: Float64Array): void;
  compute(index: number, out: Float64Array): void;
  /** A last change to the sum of all parts. The state has been loaded. */
  finish?(sum: Float64Array): void;
}

/** A share should be worth this many transforms, since it costs about one more. */
const TRANSFORMS_EACH = 24;
const MOST_SHARES = 32;

const known = new WeakMap<object, Shares>();

/** Equal runs of the items, which together cost so many transforms. Their number is a power of two, like that of cores. */
export function dealt<Item>(items: readonly Item[], transforms: number, least = 1): Item[][] {
  const most = Math.min(MOST_SHARES, items.length, Math.max(least, transforms / TRANSFORMS_EACH));
  const count = 2 ** Math.floor(Math.log2(most));
  // The first run is the longest, since the main thread starts on it while the others wake up.
  const edge = (share: number): number => Math.ceil((share * items.length) / count);
  return Array.from({ length: count }, (_, share) => items.slice(edge(share), edge(share + 1)));
}

export function sumOfShares(shares: Shares, length: number): Rate {
  const part = lazy(() => new Float64Array(length));
  const rate: Rate = (state, out) => {
    shares.load(state);
    shares.compute(0, out);
    for (let index = 1; index < shares.count; index++) {
      shares.compute(index, part());
      addMultiple(out, 1, part());
    }
    shares.finish?.(out);
  };
  known.set(rate, shares);
  return rate;
}

/** They belong to the function, so an operator that wraps it has none. */
export function sharesOf(rate: object): Shares | undefined {
  return known.get(rate);
}
