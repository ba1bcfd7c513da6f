/** The exact sums for the flux: direct, and O(N) where the kernel separates. */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { type Interaction, KERNEL_FACTOR, kernelMatrix } from "./kernel.ts";

/** The points at which a flux is taken. Speeds rise. */
export interface FluxPoints {
  readonly speeds: Float64Array;
  /** Of a rule for int de. */
  readonly weights: Float64Array;
}

/** out = slope T value - value T slope at the flux points, where (T g)(e) = int K(e, e*) g(e*) de*. */
export type FluxSum = (value: Float64Array, slope: Float64Array, out: Float64Array) => void;

/** The plain double sum, O(N^2), for any gamma. */
export function directSum(interaction: Interaction, { speeds, weights }: FluxPoints, work: WorkCounter): FluxSum {
  const size = speeds.length;
  const matrix = kernelMatrix(interaction, speeds);
  const rows = range(size).map((i) => Array.from(weights, (weight, j) => matrix[i * size + j] * weight));
  const [values, slopes] = [Array.from(weights), Array.from(weights)];
  return (value, slope, out) => {
    // The inner loop is twice as fast on plain arrays.
    for (let j = 0; j < size; j++) {
      values[j] = value[j];
      slopes[j] = slope[j];
    }
    for (let i = 0; i < size; i++) {
      out[i] = rowFlux(rows[i], values, slopes, i);
    }
    work.operations += 2 * size * size;
  };
}

function rowFlux(row: readonly number[], values: readonly number[], slopes: readonly number[], i: number): number {
  let diffusion = 0;
  let friction = 0;
  for (let j = 0; j < row.length; j++) {
    diffusion += row[j] * values[j];
    friction += row[j] * slopes[j];
  }
  return slopes[i] * diffusion - values[i] * friction;
}

export function isSeparable({ gamma }: Interaction): boolean {
  return gamma === 0 || gamma === -3;
}

/** The same sum in O(N), for a kernel that `isSeparable`. */
export function separatedSum({ constant, gamma }: Interaction, points: FluxPoints, work: WorkCounter): FluxSum {
  const powers = Array.from(points.speeds, (speed) => speed ** 3);
  const weights = Array.from(points.weights, (weight) => KERNEL_FACTOR * constant * weight);
  const sum = gamma === 0 ? maxwellSum : coulombSum;
  return (value, slope, out) => {
    sum(powers, weights, value, slope, out);
    work.operations += (gamma === 0 ? 2 : 4) * out.length;
  };
}

/** (31): K is the product of the two powers e^(3/2). */
function maxwellSum(
  powers: readonly number[],
  weights: readonly number[],
  value: Float64Array,
  slope: Float64Array,
  out: Float64Array,
): void {
  let diffusion = 0;
  let friction = 0;
  for (let j = 0; j < out.length; j++) {
    diffusion += powers[j] * weights[j] * value[j];
    friction += powers[j] * weights[j] * slope[j];
  }
  for (let i = 0; i < out.length; i++) {
    out[i] = powers[i] * (slope[i] * diffusion - value[i] * friction);
  }
}

/** K is the lesser power: that of j below i, and that of i above. (33) prints the two the other way round. */
function coulombSum(
  powers: readonly number[],
  weights: readonly number[],
  value: Float64Array,
  slope: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0, diffusion = 0, friction = 0; i < out.length; i++) {
    out[i] = slope[i] * diffusion - value[i] * friction;
    diffusion += powers[i] * weights[i] * value[i];
    friction += powers[i] * weights[i] * slope[i];
  }
  for (let i = out.length - 1, diffusion = 0, friction = 0; i >= 0; i--) {
    out[i] += powers[i] * (slope[i] * diffusion - value[i] * friction);
    diffusion += weights[i] * value[i];
    friction += weights[i] * slope[i];
  }
}
