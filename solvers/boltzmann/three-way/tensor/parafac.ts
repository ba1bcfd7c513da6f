/**
 * The three-way (CP, PARAFAC) decomposition (2.3) to (2.5), by alternating least squares on a Tucker core.
 * The rank is sought from above and from below. No search is sure to find the least, so it gives an upper bound.
 */
import { addMultiple, product, range, typedDot } from "../../../../core/arrays.ts";
import { DenseLu } from "../../../../core/linear/lu.ts";
import { seededRandom } from "../../../../core/random.ts";
import { joined } from "../../../../core/stacks.ts";
import {
  AXES,
  lengthOf,
  multiplyRows,
  otherAxes,
  pieces,
  slicesOf,
  type ThreeWayArray,
  type Vectors,
} from "./array.ts";
import { singularTerms } from "./singular.ts";
import { compress, mixed } from "./tucker.ts";

/** The array is the sum over the terms of the product of their three vectors. */
export type ThreeWayTerms = readonly Vectors[];

/** For the fit along one axis: the normal equations, and each term's product of its other two vectors. */
interface Scratch {
  readonly normal: DenseLu;
  readonly planes: Float64Array;
}

/** The share of the tolerance that is spent on the Tucker core. The two errors are orthogonal. */
const CORE_SHARE = 0.3;

const MOST_SWEEPS = 1000;

/** A fit is given up if so many sweeps, at their rate, would not reach the tolerance in the sweeps that are left. */
const PATIENCE = 50;

/** Keeps the normal equations regular when two terms coincide. */
const DAMPING = 1e-13;

/** The fewest terms found whose relative error in the Frobenius norm is at most the tolerance. */
export function threeWayFit(array: ThreeWayArray, tolerance: number): ThreeWayTerms {
  const { core, factors } = compress(array, CORE_SHARE * tolerance);
  const allowed = Math.sqrt(1 - CORE_SHARE ** 2) * tolerance * lengthOf(array.values);
  const pruned = prunedFit(core, allowed);
  const best = freshFit(core, pruned.length, allowed) ?? pruned;
  return best.map((term) => term.map((vector, axis) => mixed(factors[axis], vector)));
}

/** Starts from a decomposition that is known to fit, and drops the lightest term while the rest can be refitted. */
function prunedFit(core: ThreeWayArray, allowed: number): ThreeWayTerms {
  let best = sliceBySlice(core, allowed);
  while (best.length > 1) {
    const fewer = refitted(core, best.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, -1), allowed);
    if (fewer === undefined) {
      break;
    }
    best = fewer;
  }
  return best;
}

/** Tries random terms at each rank from the Tucker rank up to below `known`. Pruning can miss an exact low rank. */
function freshFit(core: ThreeWayArray, known: number, allowed: number): ThreeWayTerms | undefined {
  const random = seededRandom(1);
  for (let rank = Math.max(...core.shape); rank < known; rank++) {
    const start = range(rank).map(() => core.shape.map((length) => new Float64Array(length).map(() => random() - 0.5)));
    const found = refitted(core, start, allowed);
    if (found !== undefined) {
      return found;
    }
  }
  return undefined;
}

function weightOf(term: Vectors): number {
  return product(term.map(lengthOf));
}

/** The singular terms of each slice across the shortest axis. */
function sliceBySlice(core: ThreeWayArray, allowed: number): ThreeWayTerms {
  const axis = core.shape.indexOf(Math.min(...core.shape));
  const slices = slicesOf(core, axis);
  return slices.flatMap((slice, a) => {
    const across = new Float64Array(slices.length).fill(1, a, a + 1);
    const terms = singularTerms(pieces(slice, core.shape[otherAxes(axis)[1]]), allowed / Math.sqrt(slices.length));
    return terms.map(({ left, weights }) => [weights, left].toSpliced(axis, 0, across));
  });
}

function refitted(core: ThreeWayArray, start: ThreeWayTerms, allowed: number): ThreeWayTerms | undefined {
  const slices = AXES.map((axis) => slicesOf(core, axis));
  const terms = start.map((term) => term.map((vector) => vector.slice()));
  const scratch = slices.map(([slice]) => ({
    normal: new DenseLu(terms.length),
    planes: new Float64Array(terms.length * slice.length),
  }));
  let earlier = Number.POSITIVE_INFINITY;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const [, , error] = AXES.map((axis) => fitAxis(slices[axis], terms, axis, scratch[axis]));
    if (error <= allowed) {
      return terms;
    }
    if (sweep % PATIENCE === 0) {
      if (!(error * (error / earlier) ** ((MOST_SWEEPS - sweep) / PATIENCE) <= allowed)) {
        break;
      }
      earlier = error;
    }
  }
  return undefined;
}

/** Gives the terms their best vectors along one axis, in place. Returns the error that they had before. */
function fitAxis(slices: Vectors, terms: ThreeWayTerms, axis: number, { normal, planes }: Scratch): number {
  const [b, c] = otherAxes(axis);
  const count = terms.length;
  for (const [i, term] of terms.entries()) {
    normalise(term[b], term[axis]);
    normalise(term[c], term[axis]);
    multiplyRows(term[b], term[c], 1, planes, i * slices[0].length);
    for (let j = 0; j <= i; j++) {
      const overlap = typedDot(term[b], terms[j][b]) * typedDot(term[c], terms[j][c]) + (i === j ? DAMPING : 0);
      normal.matrix[i * count + j] = overlap;
      normal.matrix[j * count + i] = overlap;
    }
  }
  normal.factor();
  // Solving for the change keeps the round-off of the normal equations relative to the residual.
  const residual = joined(slices);
  const residuals = pieces(residual, slices[0].length);
  for (const [i, plane] of pieces(planes, slices[0].length).entries()) {
    for (let a = 0; a < residuals.length; a++) {
      addMultiple(residuals[a], -terms[i][axis][a], plane);
    }
  }
  const changes = new Float64Array(slices.length * count);
  multiplyRows(residual, planes, slices[0].length, changes);
  for (const [a, change] of pieces(changes, count).entries()) {
    normal.solve(change);
    for (let i = 0; i < count; i++) {
      terms[i][axis][a] += change[i];
    }
  }
  return lengthOf(residual);
}

/** Moves the length of one of a term's vectors into another. */
function normalise(from: Float64Array, to: Float64Array): void {
  const length = lengthOf(from) || 1;
  scale(from, 1 / length);
  scale(to, length);
}

function scale(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) {
    values[i] *= factor;
  }
}
