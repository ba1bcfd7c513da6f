/** Sums over sub-lattices, (4.36) to (4.40). */

import { historyIn } from "../../../core/contract/operator.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { AngularIntegrals } from "./angular-integrals.ts";
import { directSum, type PairSum } from "./pairs.ts";
import type { Stencils } from "./stencils.ts";

/** Two sizes take turns from one evaluation to the next, or both act with half the weight. */
export type Combination = "alternate" | "mean";

/**
 * The pairs whose indices both differ by multiples of `size`; for size 1, all of them. The paper sums over the whole
 * plane with the factor 1/2, so a row k' and its mirror image -1 - k' each bring half the weight.
 * That weight is size^2: the paper prints size^3, but one of its three steps belongs to the radius r'.
 */
export function latticeSum(stencils: Stencils, integrals: AngularIntegrals, size: number, share = 1): PairSum {
  const isMultiple = (difference: number): number => Number(difference % size === 0);
  return directSum(stencils, integrals, {
    weight: (row, otherRow) => (share * size ** 2 * (isMultiple(row - otherRow) + isMultiple(row + otherRow + 1))) / 2,
    gaps: range(Math.ceil(stencils.columns / size)).map((n) => ({ columns: n * size, every: 1 })),
  });
}

export function sublatticeSum(
  stencils: Stencils,
  integrals: AngularIntegrals,
  sizes: readonly number[],
  combination: Combination,
): PairSum {
  const share = combination === "mean" ? 1 / sizes.length : 1;
  const [first, second] = sizes.map((size) => latticeSum(stencils, integrals, size, share));
  if (second === undefined) {
    return first;
  }
  if (combination === "mean") {
    return { add: () => first.add() + second.add() };
  }
  const calls = new Float64Array(1);
  return {
    add: () => (calls[0]++ % 2 === 0 ? first : second).add(),
    history: historyIn([calls]),
    rewind() {
      calls[0] = 0;
    },
  };
}
