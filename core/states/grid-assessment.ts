import type { Warning } from "../formats/types.generated.ts";
import { forEachIndex, maxAbs, product, range } from "../numerics/arrays.ts";
import { type Distribution, reach, type Scales } from "../physics/initial/distribution.ts";
import { contains, type Grid, spacing } from "./grid.ts";

/** Above these levels, relative to the peak and to the mass, a result has fewer than about three digits. */
export const FACE_LIMIT = 1e-4;
const TAIL_LIMIT = 1e-2;

/** Warnings if the samples reach the faces of the box, fill the grid's highest modes, or are negative. */
export function assessGrid(grid: Grid, values: Float64Array, data: Distribution): Warning[] {
  if (maxAbs(values) === 0) {
    const problem = "the initial data are zero at every node";
    return [contains(grid, data.scales().velocity) ? tooCoarse(problem) : tooSmall(problem)];
  }
  return [...resolutionWarnings(grid, values, "the initial data"), ...negativityWarnings(values)];
}

/** For the end of a run that heats or cools, and so may outgrow the box or shrink below the grid. */
export function assessEvolved(grid: Grid, values: Float64Array): Warning[] {
  return resolutionWarnings(grid, values, "the final values");
}

function resolutionWarnings({ points }: Grid, values: Float64Array, name: string): Warning[] {
  const face = faceLevel(points, values);
  const tail = Math.max(...points.map((_, axis) => tailLevel(points, values, axis)));
  const warnings: Warning[] = [];
  if (face > FACE_LIMIT) {
    warnings.push(tooSmall(`${name} at its faces are ${face.toExponential(1)} of their peak`));
  }
  // Cutting the data off at the faces also leaves a tail, which is not the grid's fault.
  if (tail > TAIL_LIMIT + face / 4) {
    warnings.push(tooCoarse(`the highest Fourier modes of ${name} are ${tail.toExponential(1)} of their mass`));
  }
  return warnings;
}

/** The shortest cutoff in common use, over the half width: that of Carleman's form with no aliasing. */
const SHORTEST_CUTOFF = 4 / (1 + 3 * Math.SQRT2);

/** About the relative error that a periodic box may leave in Q: the share of partners beyond the cutoff of the bulk. */
export function boxError({ halfWidth, centre }: Grid, scales: Scales): number {
  const width = reach(scales, centre, 1) - reach(scales, centre, 0);
  const deviations = (SHORTEST_CUTOFF * Math.min(...halfWidth) - reach(scales, centre, 2)) / width;
  return Math.exp(-(Math.max(0, deviations) ** 2) / 2);
}

/** About the relative error that the spacing leaves in Q. A product of two values of f is narrower by sqrt(2). */
export function resolutionError(grid: Grid, { finest }: Scales): number {
  const step = Math.max(...grid.points.map((_, axis) => spacing(grid, axis)));
  return Math.exp(-(((Math.PI * finest) / step) ** 2) / 4);
}

export function negativityWarnings(values: Float64Array): Warning[] {
  const least = values.reduce((low, value) => Math.min(low, value)) / maxAbs(values);
  const message = `The initial data are negative in places, down to ${least.toExponential(1)} of their peak.`;
  return least < -FACE_LIMIT ? [{ code: "negative-data", message }] : [];
}

export function tooSmall(problem: string): Warning {
  const message = `The box is too small: ${problem}. Raise grid.halfWidth, or move grid.centre.`;
  return { code: "box-too-small", message };
}

export function tooCoarse(problem: string, field = "grid.points"): Warning {
  return { code: "grid-too-coarse", message: `The grid is too coarse: ${problem}. Raise ${field}.` };
}

/** The largest magnitude on the outermost nodes, over the largest anywhere. */
export function faceLevel(shape: readonly number[], values: Float64Array): number {
  let largest = 0;
  forEachIndex(shape, (index, flat) => {
    if (index.some((j, axis) => j === 0 || j === shape[axis] - 1)) {
      largest = Math.max(largest, Math.abs(values[flat]));
    }
  });
  return largest / maxAbs(values);
}

/**
 * The size of the top Fourier coefficient along an axis, summed over lines, over the sum of |f|.
 * It is taken just below the Nyquist mode, which data that are symmetric about a cell face do not have.
 */
function tailLevel(shape: readonly number[], values: Float64Array, axis: number): number {
  const count = shape[axis];
  const stride = product(shape.slice(axis + 1));
  const angles = range(count).map((j) => (2 * Math.PI * j * Math.floor((count - 1) / 2)) / count);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  let tail = 0;
  let mass = 0;
  for (let line = 0; line < values.length / count; line++) {
    const start = Math.floor(line / stride) * stride * count + (line % stride);
    let re = 0;
    let im = 0;
    for (let j = 0; j < count; j++) {
      const value = values[start + j * stride];
      re += value * cosines[j];
      im += value * sines[j];
      mass += Math.abs(value);
    }
    tail += Math.hypot(re, im);
  }
  return tail / mass;
}
