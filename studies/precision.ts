/** The round-off in an operator, which tells single precision from double. */

import type { Operator } from "../core/contract/operator.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Distribution } from "../core/physics/initial/distribution.ts";
import { finiteRate } from "./evaluate.ts";

/** Single precision feels a change of this size, and its square is below all that is looked for. */
const NUDGE = 1e-6;

/** Of the size of f and Q. Double precision stays below the first, and single precision between the two. */
const NOISE = { double: 1e-10, single: 1e-3 };

/** The second difference of Q(a f) in a is round-off, for any smooth operator. Undefined if that is as in doubles. */
export function precisionFault(
  operator: Operator,
  data: Distribution,
): { noise: number; isSingle: boolean; message: string } | undefined {
  const { representation } = operator;
  const state = representation.project(data);
  const rates = [1 - NUDGE, 1, 1 + NUDGE].map((factor) => {
    const scaled = representation.create();
    representation.combine(scaled, [factor], [state]);
    return finiteRate(operator, scaled);
  });
  const size = representation.norm(state) + representation.norm(rates[1]);
  representation.combine(rates[0], [1, -2, 1], rates);
  const noise = representation.norm(rates[0]) / size;
  const isSingle = noise < NOISE.single;
  const cause = isSingle ? "it is computed or saved in single precision" : "it is not the same each time";
  return noise < NOISE.double
    ? undefined
    : { noise, isSingle, message: `Q has noise of ${formatNumber(noise, 2)}: ${cause}.` };
}
