/** The kernel K(e, e*) of the isotropic equation (22). */
import type { Model } from "../../../core/physics/model.ts";

export type Interaction = Pick<Model, "constant" | "gamma">;

/** At and below this gamma, K is infinite at e = e*. */
export const LEAST_GAMMA = -4;

/** K over C min(e, e*)^(3/2) for gamma = -3, and over C (e e*)^(3/2) for gamma = 0. */
export const KERNEL_FACTOR = (16 * Math.PI) / 3;

/** The closed form loses the cube of the ratio of the speeds to cancellation; below this ratio, a series is used. */
const SERIES_RATIO = 0.25;

/**
 * K at the speeds a <= b: pi C int g^(gamma + 1) (4 a^2 b^2 - (a^2 + b^2 - g^2)^2) dg, from b - a to b + a.
 * That is 8 pi C times (59), in a form that also holds at gamma = -2.
 */
export function kernelAt({ constant, gamma }: Interaction, a: number, b: number): number {
  return constant * (a < SERIES_RATIO * b ? bySeries(gamma, a, b) : inClosedForm(gamma, a, b));
}

function inClosedForm(gamma: number, a: number, b: number): number {
  const [low, high] = [b - a, b + a];
  const logRatio = Math.log(low / high);
  // int g^(p - 1) dg / high^p, for p = gamma + 2, gamma + 4 and gamma + 6.
  const first = gamma === -2 ? -logRatio : -Math.expm1((gamma + 2) * logRatio) / (gamma + 2);
  const second = -Math.expm1((gamma + 4) * logRatio) / (gamma + 4);
  const third = -Math.expm1((gamma + 6) * logRatio) / (gamma + 6);
  const near = low === 0 ? 0 : low * low * first;
  return Math.PI * high ** (gamma + 4) * (2 * (a * a + b * b) * second - high * high * third - near);
}

/** (16 pi / 3) a^3 b^(gamma + 3) 2F1(-gamma/2, -(gamma + 3)/2; 5/2; a^2 / b^2) */
function bySeries(gamma: number, a: number, b: number): number {
  const square = (a * a) / (b * b);
  let total = 1;
  for (let n = 0, term = 1; Math.abs(term) > Number.EPSILON; n++) {
    term *= (square * (n - gamma / 2) * (n - (gamma + 3) / 2)) / ((n + 2.5) * (n + 1));
    total += term;
  }
  return KERNEL_FACTOR * a * a * a * b ** (gamma + 3) * total;
}

/** K between all flux points: symmetric, and row-major. */
export function kernelMatrix(interaction: Interaction, speeds: Float64Array): Float64Array {
  const size = speeds.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = i; j < size; j++) {
      matrix[i * size + j] = kernelAt(interaction, speeds[i], speeds[j]);
      matrix[j * size + i] = matrix[i * size + j];
    }
  }
  return matrix;
}
