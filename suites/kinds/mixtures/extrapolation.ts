/** What the finest of three sizes has left of its error, where the three show their order by themselves. */
import type { Level } from "../../../core/contract/promises.ts";
import { dot, maxAbs, range } from "../../../core/numerics/arrays.ts";
import { ORDER_SLACK } from "../../../studies/ladder.ts";
import { orderOf, remainder } from "../bracket.ts";
import { type Changes, mapChanges } from "./gases.ts";
import { difference } from "./verdicts.ts";

/** No size is trusted to gain faster than at this order. */
export const HIGHEST_ORDER = 4;

/** The orders that are tried lie so far apart. */
const ORDER_STEP = 0.02;

/** One term rules the error if the two differences are multiples of each other, in all figures, within this share. */
const ALIKE = 0.1;

export interface Rung {
  readonly size: number;
  readonly changes: Changes;
}

/**
 * By Richardson's rule: the error of the last rung, over its difference from the one before. Undefined unless one term
 * rules the error, at the promised order or above. The sizes rise.
 */
export function shareLeft(rungs: readonly Rung[], promised: Level): number | undefined {
  if (rungs.length < 3) {
    return undefined;
  }
  const [coarse, middle, fine] = rungs.slice(-3);
  const earlier = difference(coarse.changes, middle.changes).flat(3);
  const later = difference(middle.changes, fine.changes).flat(3);
  const multiple = dot(earlier, later) / dot(later, later);
  const isAlike = maxAbs(earlier.map((gap, i) => gap - multiple * later[i])) <= ALIKE * maxAbs(earlier);
  const multipleAt = (order: number): number =>
    (coarse.size ** -order - middle.size ** -order) / (middle.size ** -order - fine.size ** -order);
  const orders = range(HIGHEST_ORDER / ORDER_STEP).map((i) => (i + 1) * ORDER_STEP);
  const order = orders.find((each) => multipleAt(each) >= multiple);
  if (!isAlike || order === undefined || order < Math.max(1, orderOf(promised)) - ORDER_SLACK) {
    return undefined;
  }
  return remainder(fine.size / middle.size, order);
}

/** The figures of the last rung, less the error that such a share stands for. They may be off by as much again. */
export function limitOf(rungs: readonly Rung[], share: number | undefined): Changes {
  const [fine, middle] = rungs.map(({ changes }) => changes).toReversed();
  return share === undefined
    ? fine
    : mapChanges(fine, (g, t, a, k) => fine[g][t][a][k] - share * (middle[g][t][a][k] - fine[g][t][a][k]));
}
