/** Finds a state whose values are right, but whose axes are swapped, reversed or shifted. */
import { forEachIndex, maxDifference, product, range } from "../../../core/numerics/arrays.ts";
import { describeTurn, type Turn, turnsOf } from "../drift.ts";
import { combined } from "../spectral-run.ts";
import type { History } from "./bench.ts";
import type { Evidence } from "./evidence.ts";

/** A cause is named only if it leaves less than this share of the error. */
const LEFT = 0.2;

/** The result is also rolled along axis i by shifts[i] nodes. */
interface Move extends Turn {
  readonly shifts: readonly number[];
}

/** The turns that the grid allows, and the shifts by one node. */
function movesOf(shape: readonly number[], hasSymmetry: boolean): Move[] {
  const [none, ...turns] = turnsOf(shape.length);
  const shiftsOf = (code: number): number[] => shape.map((_, axis) => (Math.floor(code / 3 ** axis) % 3) - 1);
  return [
    ...turns
      .filter(({ order }) => !hasSymmetry && order.every((axis, i) => shape[axis] === shape[i]))
      .map((turn) => ({ ...turn, shifts: shape.map(() => 0) })),
    ...range(3 ** shape.length).map((code) => ({ ...none, shifts: shiftsOf(code) })),
  ];
}

function moved(values: Float64Array, shape: readonly number[], { order, mirrors, shifts }: Move): Float64Array {
  const strides = order.map((axis) => product(shape.slice(axis + 1)));
  const result = new Float64Array(values.length);
  forEachIndex(shape, (index, flat) => {
    let source = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      const node = (index[axis] - shifts[axis] + shape[axis]) % shape[axis];
      source += strides[axis] * ((mirrors >> axis) & 1 ? shape[axis] - 1 - node : node);
    }
    result[flat] = values[source];
  });
  return result;
}

/** A sentence that names the fault, if it explains the worst state of this run of the cold gas on the finest grid. */
export function misplacementOf(evidence: Evidence, history: History): string | undefined {
  const { finest, pair, isTangent } = evidence.bench;
  const { shape, symmetry } = finest;
  const { states } = evidence.truth(finest, pair[0]);
  const errors = history.map((state, i) => maxDifference(state, states[i]));
  const worst = errors.indexOf(Math.max(...errors));
  // Of f + t Q, the solver gave only Q.
  const [given, truth] = [history[worst], states[worst]].map((state) =>
    isTangent ? combined([1, -1], [state, evidence.bench.mesh(finest, pair[0]).initial()]) : state,
  );
  const [best] = movesOf(shape, symmetry !== undefined)
    .map((move) => ({ ...move, error: maxDifference(given, moved(truth, shape, move)) }))
    .sort((a, b) => a.error - b.error);
  if (!(best.error < LEFT * errors[worst])) {
    return undefined;
  }
  return `The output is ${describeTurn(best, "transposed") || "shifted by one node"} relative to the input. Axis i of both must be velocity component i, with its nodes in the same order.`;
}
