/** Finds a state whose values are right, but whose axes are swapped or reversed. */
import { forEachIndex, maxDifference, product, range } from "../../../core/numerics/arrays.ts";
import { combined } from "../spectral-run.ts";
import type { History } from "./bench.ts";
import type { Evidence } from "./evidence.ts";

/** A cause is named only if it leaves less than this share of the error. */
const LEFT = 0.2;

/** Axis i of the result is the axis order[i], reversed if bit i of `mirrors` is set. */
interface Move {
  readonly order: readonly number[];
  readonly mirrors: number;
}

function ordersOf(axes: readonly number[]): number[][] {
  return axes.length === 0
    ? [[]]
    : axes.flatMap((first) => ordersOf(axes.filter((axis) => axis !== first)).map((rest) => [first, ...rest]));
}

function moved(values: Float64Array, shape: readonly number[], { order, mirrors }: Move): Float64Array {
  const strides = order.map((axis) => product(shape.slice(axis + 1)));
  const result = new Float64Array(values.length);
  forEachIndex(shape, (index, flat) => {
    let source = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      source += strides[axis] * ((mirrors >> axis) & 1 ? shape[axis] - 1 - index[axis] : index[axis]);
    }
    result[flat] = values[source];
  });
  return result;
}

/** A sentence that names the fault, if it explains the worst state of this run of the cold gas on the finest grid. */
export function misplacementOf(evidence: Evidence, history: History): string | undefined {
  const { finest, pair, isTangent } = evidence.bench;
  const { shape, symmetry } = finest;
  if (symmetry !== undefined) {
    return undefined;
  }
  const { states } = evidence.truth(finest, pair[0]);
  const errors = history.map((state, i) => maxDifference(state, states[i]));
  const worst = errors.indexOf(Math.max(...errors));
  // Of f + t Q, the solver gave only Q.
  const [given, truth] = [history[worst], states[worst]].map((state) =>
    isTangent ? combined([1, -1], [state, evidence.bench.mesh(finest, pair[0]).initial()]) : state,
  );
  const [best] = ordersOf(range(shape.length))
    .filter((order) => order.every((axis, i) => shape[axis] === shape[i]))
    .flatMap((order) => range(2 ** shape.length).map((mirrors) => ({ order, mirrors })))
    .map((move) => ({ ...move, error: maxDifference(given, moved(truth, shape, move)) }))
    .sort((a, b) => a.error - b.error);
  if (!(best.error < LEFT * errors[worst])) {
    return undefined;
  }
  const faults = [best.order.some((axis, i) => axis !== i) && "transposed", best.mirrors > 0 && "mirrored"];
  return `The output is ${faults.filter(Boolean).join(" and ")} relative to the input. Axis i of both must be velocity component i, with its nodes in the same order.`;
}
