/** Inner products of nodal states that are weighted by a positive state. They follow later changes to that state. */

import type { Representation } from "../../../core/contract/representation.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { InnerProduct } from "../../../core/numerics/linear/krylov.ts";

/** int a b / weight, in which the operators of Proposition 4.1 are self-adjoint. */
export function weightedProduct<State>(representation: Representation<State>, weight: State): InnerProduct<State> {
  const { weights: volumes, values } = representation.tabulate(weight);
  return (left, right) => {
    const a = representation.tabulate(left).values;
    const b = representation.tabulate(right).values;
    let total = 0;
    for (let j = 0; j < values.length; j++) {
      total += volumes[j] * (a[j] / values[j]) * b[j];
    }
    return total;
  };
}

/** The sum of a b / scale^2, to which a node of the far tail matters as much as any. */
export function relativeProduct<State>(representation: Representation<State>, scale: State): InnerProduct<State> {
  const { values } = representation.tabulate(scale);
  return (left, right) => {
    const a = representation.tabulate(left).values;
    const b = representation.tabulate(right).values;
    let total = 0;
    for (let j = 0; j < values.length; j++) {
      total += (a[j] / values[j]) * (b[j] / values[j]);
    }
    return total;
  };
}

/** Below this, a node's reciprocal is close to overflow, and its products have lost their digits. */
const LEAST_VALUE = 1e-280;

/** Where a nodal state is not safely positive, as "0 at the node (0, 0, 0)"; undefined if it is everywhere. */
export function findNonPositive<State>(representation: Representation<State>, state: State): string | undefined {
  const { nodes, values } = representation.tabulate(state);
  const j = values.findIndex((value) => !(value > LEAST_VALUE));
  const dimension = nodes.length / values.length;
  const velocity = (): string[] =>
    Array.from(nodes.subarray(j * dimension, (j + 1) * dimension), (v) => formatNumber(v));
  return j < 0 ? undefined : `${formatNumber(values[j])} at the node (${velocity().join(", ")})`;
}
