/**
 * Least squares for a three-way decomposition of a given rank, by Levenberg and Marquardt's method on all its vectors
 * at once. Alternating over the axes stalls, even on small arrays of an exact rank. The normal equations need only the
 * Gram matrices of the factors.
 */
import { addMultiple, range, typedDot } from "../../../../core/numerics/arrays.ts";
import { DenseLu } from "../../../../core/numerics/linear/lu.ts";
import { joined } from "../../../../core/states/stacks.ts";
import {
  AXES,
  lengthOf,
  multiplyRows,
  otherAxes,
  permuted,
  pieces,
  type ThreeWayArray,
  type Vectors,
} from "./array.ts";
import { mixed } from "./tucker.ts";

/** The array is the sum over the terms of the product of their three vectors. */
export type ThreeWayTerms = readonly Vectors[];

const MOST_STEPS = 100;

/** A fit is given up if so many steps, at their rate, would not reach the tolerance in the steps that are left. */
const PATIENCE = 20;

const CONJUGATE_GRADIENTS = 25;

/** Relative to the diagonal of the normal equations. It falls after a step that helps, and rises after any other. */
const DAMPING = { first: 1e-2, least: 1e-12, fall: 3, rise: 4 };

/** As many terms as `start` has that miss the array by at most `allowed`, if they are found from there. */
export function refitted(array: ThreeWayArray, start: ThreeWayTerms, allowed: number): ThreeWayTerms | undefined {
  const rank = start.length;
  let fit = new Fit(array, rank, joined(AXES.map((axis) => flipped(joined(start.map((term) => term[axis])), rank))));
  let [damping, earlier] = [DAMPING.first, Number.POSITIVE_INFINITY];
  for (let step = 0; !(fit.error <= allowed); step++) {
    if (step % PATIENCE === 0) {
      if (!(fit.error * (fit.error / earlier) ** ((MOST_STEPS - step) / PATIENCE) <= allowed)) {
        return undefined;
      }
      earlier = fit.error;
    }
    const trial = fit.stepped(damping);
    const isBetter = trial.error < fit.error;
    damping = isBetter ? Math.max(DAMPING.least, damping / DAMPING.fall) : damping * DAMPING.rise;
    fit = isBetter ? trial : fit;
  }
  return fit.terms();
}

/** The transpose of a row-major matrix. */
function flipped(values: Float64Array, rows: number): Float64Array {
  return permuted({ shape: [1, rows, values.length / rows], values }, [0, 2, 1]).values;
}

function timesTransposed(left: Float64Array, right: Float64Array, length: number): Float64Array {
  const out = new Float64Array((left.length * right.length) / length ** 2);
  multiplyRows(left, right, length, out);
  return out;
}

/** sum += left right, entry by entry. */
function addProducts(sum: Float64Array, left: Float64Array, right: Float64Array): Float64Array {
  for (let i = 0; i < sum.length; i++) {
    sum[i] += left[i] * right[i];
  }
  return sum;
}

class Fit {
  readonly error: number;
  /** For each axis: [index, term], and [term, index]. */
  private readonly factors: Vectors;
  private readonly vectors: Vectors;
  private readonly residual: ThreeWayArray;

  /** `unknowns` holds the three factors in turn. */
  constructor(
    private readonly array: ThreeWayArray,
    private readonly rank: number,
    private readonly unknowns: Float64Array,
  ) {
    this.factors = this.split(unknowns);
    this.vectors = this.factors.map((factor, axis) => flipped(factor, array.shape[axis]));
    const model = timesTransposed(this.factors[0], this.planes(0), rank);
    this.residual = { shape: array.shape, values: mixed([array.values, model], [1, -1]) };
    this.error = lengthOf(this.residual.values);
  }

  terms(): ThreeWayTerms {
    const byAxis = this.vectors.map((vectors, axis) => pieces(vectors, this.array.shape[axis]));
    return range(this.rank).map((term) => byAxis.map((vectors) => vectors[term]));
  }

  /** Solves the damped normal equations roughly, by conjugate gradients. Their diagonal blocks precondition them. */
  stepped(damping: number): Fit {
    const { rank } = this;
    const grams = this.vectors.map((vectors, axis) => timesTransposed(vectors, vectors, this.array.shape[axis]));
    const blocks = AXES.map((axis) => {
      const [b, c] = otherAxes(axis);
      return grams[b].map((entry, i) => entry * grams[c][i] * (i % (rank + 1) === 0 ? 1 + damping : 1));
    });
    const precondition = this.preconditioner(blocks);
    const [moved, rest] = [this.unknowns.slice(), this.gradient()];
    let [direction, previous] = [rest, Number.POSITIVE_INFINITY];
    for (let iteration = 0; iteration < CONJUGATE_GRADIENTS && previous > 0; iteration++) {
      const smoothed = precondition(rest);
      const square = typedDot(rest, smoothed);
      direction = mixed([smoothed, direction], [1, square / previous]);
      const image = this.normalProduct(grams, blocks, direction);
      const length = square / typedDot(direction, image) || 0;
      addMultiple(moved, length, direction);
      addMultiple(rest, -length, image);
      previous = square;
    }
    return new Fit(this.array, rank, moved);
  }

  private split(unknowns: Float64Array): Vectors {
    const [first, second] = this.array.shape.map((size) => size * this.rank);
    return [unknowns.subarray(0, first), unknowns.subarray(first, first + second), unknowns.subarray(first + second)];
  }

  /** The product of each term's vectors on the other two axes: [index, index, term]. */
  private planes(axis: number): Float64Array {
    const [first, second] = otherAxes(axis).map((other) => pieces(this.factors[other], this.rank));
    return joined(first.flatMap((x) => second.map((y) => addProducts(new Float64Array(this.rank), x, y))));
  }

  private gradient(): Float64Array {
    const blocks = AXES.map((axis) => {
      const { values } = permuted(this.residual, [axis, ...otherAxes(axis)]);
      const planeSize = values.length / this.array.shape[axis];
      return timesTransposed(values, flipped(this.planes(axis), planeSize), planeSize);
    });
    return joined(blocks);
  }

  private normalProduct(grams: Vectors, blocks: Vectors, direction: Float64Array): Float64Array {
    const { rank, array } = this;
    const moves = this.split(direction);
    const overlaps = moves.map((move, axis) =>
      timesTransposed(this.vectors[axis], flipped(move, array.shape[axis]), array.shape[axis]),
    );
    const images = moves.map((move, axis) => {
      const [b, c] = otherAxes(axis);
      const coupling = addProducts(new Float64Array(rank * rank), grams[c], overlaps[b]);
      addProducts(coupling, grams[b], overlaps[c]);
      const image = timesTransposed(move, blocks[axis], rank);
      addMultiple(image, 1, timesTransposed(this.factors[axis], coupling, rank));
      return image;
    });
    return joined(images);
  }

  private preconditioner(blocks: Vectors): (vector: Float64Array) => Float64Array {
    const solvers = blocks.map((block) => {
      const solver = new DenseLu(this.rank);
      solver.matrix.set(block);
      solver.factor();
      return solver;
    });
    return (vector) => {
      const out = vector.slice();
      for (const [axis, factor] of this.split(out).entries()) {
        for (const row of pieces(factor, this.rank)) {
          solvers[axis].solve(row);
        }
      }
      return out;
    };
  }
}
