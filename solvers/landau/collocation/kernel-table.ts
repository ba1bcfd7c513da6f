/**
 * The Fourier coefficients of |z| on a box, equation (2.7): psi(k) = int |z| exp(-i pi k.z / T) dz over [-T, T]^3.
 *
 *   |z| = (4 pi)^(-1/2) int_0^inf (1 - exp(-s |z|^2)) s^(-3/2) ds
 *
 * separates by axis, and so does any product rule for z. The paper's trapezoid sum over K^3 samples therefore costs
 * no more than the exact integral: the two differ only in their rule for one axis.
 */
import { product, range, sum } from "../../../core/numerics/arrays.ts";
import { gaussLegendre, type Rule } from "../../../core/numerics/quadrature/gauss.ts";

/** The trapezoid rule in log(s T^2). Its own error is exp(-pi^2 / step), and that of its ends exp(-reach / 2). */
const LOG_STEP = 0.25;
const LOG_REACH = 70;

/** Beyond this s T^2 the Gaussian is below round-off at the faces, and has its transform on the whole line. */
const NARROW = 38;

/** The mean of (exp(-s z^2) - 1) cos(pi k z / T) over one axis, for each k, as a function of s T^2. */
type AxisMeans = (sharpness: number) => number[];

/**
 * psi(k) for 0 <= k_i <= highest[i], row-major; it is even in each k_i. With `samples`, an even number above every
 * k_i, it is the trapezoid sum on so many points of each axis, whose error falls like samples^-4.
 */
export function kernelTable(halfWidths: readonly number[], highest: readonly number[], samples?: number): Float64Array {
  const axes = highest.map((k) => (samples === undefined ? exactMeans(k) : meansBy(trapezoidRule(samples / 2), k)));
  const table = new Float64Array(product(highest.map((k) => k + 1)));
  let constantMode = 0;
  for (const i of range((2 * LOG_REACH) / LOG_STEP + 1)) {
    const s = Math.exp(i * LOG_STEP - LOG_REACH) / halfWidths[0] ** 2;
    const weight = (LOG_STEP * 8 * product(halfWidths)) / Math.sqrt(4 * Math.PI * s);
    const means = axes.map((meansAt, axis) => meansAt(s * halfWidths[axis] ** 2));
    // Only k = 0 sees the 1 of the integrand, which for small s nearly cancels the Gaussian.
    constantMode -= weight * Math.expm1(sum(means.map(([mean]) => Math.log1p(Math.max(-1, mean)))));
    const gaussians = means.map((values) => values.with(0, values[0] + 1));
    addOuterProduct(table, -weight, gaussians);
  }
  table[0] = constantMode;
  return table;
}

function exactMeans(highest: number): AxisMeans {
  // A Gauss rule needs pi / 2 points for each half period of the cosine, and 40 more resolve the Gaussian.
  const wide = meansBy(gaussLegendre(Math.ceil((Math.PI * highest) / 2) + 40, 0, 1), highest);
  return (sharpness) => {
    const transform = (k: number): number =>
      (Math.sqrt(Math.PI / sharpness) / 2) * Math.exp(-((Math.PI * k) ** 2) / (4 * sharpness)) - (k === 0 ? 1 : 0);
    return sharpness < NARROW ? wide(sharpness) : range(highest + 1).map(transform);
  };
}

/** By a rule on [0, 1] in z / T. */
function meansBy({ nodes, weights }: Rule, highest: number): AxisMeans {
  const waves = range(highest + 1).map((k) => nodes.map((x, j) => weights[j] * Math.cos(Math.PI * k * x)));
  return (sharpness) => {
    const values = nodes.map((x) => Math.expm1(-sharpness * x * x));
    return waves.map((wave) => wave.reduce((total, weight, j) => total + weight * values[j], 0));
  };
}

function trapezoidRule(intervals: number): Rule {
  const nodes = range(intervals + 1).map((j) => j / intervals);
  return { nodes, weights: nodes.map((x) => (x === 0 || x === 1 ? 0.5 : 1) / intervals) };
}

function addOuterProduct(table: Float64Array, weight: number, [first, second, third]: readonly number[][]): void {
  let entry = 0;
  for (const a of first) {
    for (const b of second) {
      const factor = weight * a * b;
      for (let k = 0; k < third.length; k++) {
        table[entry++] += factor * third[k];
      }
    }
  }
}
