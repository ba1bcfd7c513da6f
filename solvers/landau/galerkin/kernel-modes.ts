/**
 * The Fourier transform of the kernel C |g|^gamma (|g|^2 I - g g^T) on the ball |g| <= R. By symmetry it is
 * along e e^T + across (I - e e^T), with e = xi / |xi|. With x = |xi| r, and w the mean of a plane wave over directions,
 *
 *   along = C |S| (d - 1) int_0^R r^(gamma + d + 1) (-w'(x) / x) dr,
 *   across = C |S| int_0^R r^(gamma + d + 1) (w(x) + w'(x) / x) dr.
 *
 * In two dimensions w = J_0 and -w' = J_1; in three they are the spherical j_0 and j_1.
 */

import { radialRule } from "../../../core/numerics/quadrature/gauss.ts";
import { sphereMeasure } from "../../../core/numerics/quadrature/sphere.ts";
import { besselJ0, besselJ1, sinc } from "../../../core/numerics/special/waves.ts";
import type { Model } from "../../../core/physics/model.ts";

export interface KernelMode {
  readonly along: number;
  readonly across: number;
}

/** Below this x the closed form of j_1 cancels, and so many terms of the series reach round-off. */
const SERIES_BELOW = 1;
const SERIES_TERMS = 10;

/** The transform at each |xi| of `radii`. Needs gamma > -d - 2. */
export function kernelModes(
  { constant, gamma, dimension }: Model,
  cutoff: number,
  radii: readonly number[],
): KernelMode[] {
  // A Gauss rule resolves a wave of total phase p with p / 4 points; the rest is the margin to round-off.
  const count = Math.ceil(0.33 * cutoff * radii.reduce((a, b) => Math.max(a, b))) + 24;
  const { nodes, weights } = radialRule(count, cutoff, gamma + dimension + 1);
  const scale = constant * sphereMeasure(dimension);
  return radii.map((radius) => {
    let [waves, slopes] = [0, 0];
    for (let i = 0; i < count; i++) {
      const x = radius * nodes[i];
      waves += weights[i] * (dimension === 2 ? besselJ0(x) : sinc(x));
      slopes += weights[i] * slopeOverArgument(x, dimension);
    }
    return { along: scale * (dimension - 1) * slopes, across: scale * (waves - slopes) };
  });
}

/** -w'(x) / x, which is 1/d at 0. */
function slopeOverArgument(x: number, dimension: number): number {
  if (x >= SERIES_BELOW) {
    return dimension === 2 ? besselJ1(x) / x : (sinc(x) - Math.cos(x)) / (x * x);
  }
  let total = 1;
  for (let n = SERIES_TERMS; n > 0; n--) {
    total = 1 - (total * x * x) / (2 * n * (2 * n + dimension));
  }
  return total / dimension;
}
