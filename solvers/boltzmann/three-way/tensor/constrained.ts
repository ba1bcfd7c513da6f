/**
 * The conservative recompression (3.4), read as least squares under linear equality constraints. It alternates over the
 * three factors and the core. Each is written in orthonormal coordinates, where its problem is a projection.
 */
import { addMultiple, maxAbs, typedDot } from "../../../../core/numerics/arrays.ts";
import { joined } from "../../../../core/states/stacks.ts";
import { AXES, otherAxes, permuted, pieces, slicesOf } from "./array.ts";
import { basisOf, singularTerms } from "./singular.ts";
import { mixed, normOf, overlaps, type Tucker, tested, tuckerOf } from "./tucker.ts";

/** <row, F> = value, for a row of norm 1. */
export interface Constraint {
  readonly row: Tucker;
  readonly value: number;
}

/** The tensors that differ from the current one in one factor, or in the core. */
interface Subspace {
  coordinates(tensor: Tucker): Float64Array;
  tensorAt(coordinates: Float64Array): Tucker;
}

/** A subspace leaves alone the constraints on which it has less than this share of its best grip. */
const WEAK_GRIP = 1e-2;

/** Of the constraints, relative to the tensor: round-off. */
const MET = 1e-14;

const SWEEPS = { fewest: 2, most: 50 };

export function innerProduct(left: Tucker, right: Tucker): number {
  return typedDot(tested(left, right.factors).values, right.core.values);
}

/** The tensor with the ranks of `start` that is nearest to `target` and meets the constraints, if one is found. */
export function nearestConstrained(
  target: Tucker,
  start: Tucker,
  constraints: readonly Constraint[],
): Tucker | undefined {
  let current = start;
  for (let sweep = 1; sweep <= SWEEPS.most; sweep++) {
    for (const axis of AXES) {
      current = bestIn(factorSubspace(current, axis), current, target, constraints);
    }
    current = bestIn(coreSubspace(current), current, target, constraints);
    const miss = maxAbs(constraints.map(({ row, value }) => innerProduct(current, row) - value));
    if (sweep >= SWEEPS.fewest && !(miss > MET * normOf(current))) {
      return current;
    }
  }
  return undefined;
}

/**
 * Moves to the target, except along the rows of the constraints. A subspace may be too small to meet them all, as a
 * core of rank 1 is. It meets those that it can, and holds the others where they are.
 */
function bestIn(subspace: Subspace, current: Tucker, target: Tucker, constraints: readonly Constraint[]): Tucker {
  const here = subspace.coordinates(current);
  const rows = constraints.map(({ row }) => subspace.coordinates(row));
  const misses = Float64Array.from(constraints, ({ value }, i) => value - typedDot(rows[i], here));
  const move = mixed([subspace.coordinates(target), here], [1, -1]);
  const terms = singularTerms(rows);
  for (const { value, left, weights } of terms) {
    const needed = value > WEAK_GRIP * terms[0].value ? typedDot(weights, misses) / value ** 2 : 0;
    addMultiple(move, needed - typedDot(left, move), left);
  }
  return subspace.tensorAt(mixed([here, move], [1, 1]));
}

function coreSubspace({ core: { shape }, factors }: Tucker): Subspace {
  return {
    coordinates: (tensor) => tested(tensor, factors).values,
    tensorAt: (values) => ({ core: { shape, values }, factors }),
  };
}

/** The core's slices across the axis are made orthonormal. The coordinates are one vector along the axis for each. */
function factorSubspace({ core, factors }: Tucker, axis: number): Subspace {
  const slices = basisOf(slicesOf(core, axis));
  const order = [axis, ...otherAxes(axis)];
  const shape = order.map((each) => (each === axis ? slices.length : core.shape[each]));
  const frame = permuted(
    { shape, values: joined(slices) },
    AXES.map((each) => order.indexOf(each)),
  );
  return {
    coordinates(tensor) {
      const own = tensor.factors[axis];
      const weights = overlaps(slices, slicesOf(tested(tensor, factors.with(axis, own)), axis));
      return joined(weights.map((row) => mixed(own, row)));
    },
    tensorAt: (values) => tuckerOf(frame, factors.with(axis, pieces(values, factors[axis][0].length))),
  };
}
