import { forEachIndex, maxAbs, product, range } from "./arrays.ts";
import type { Warning } from "./formats/types.generated.ts";
import { contains, type Grid } from "./grid.ts";
import type { Distribution } from "./initial/distribution.ts";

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
