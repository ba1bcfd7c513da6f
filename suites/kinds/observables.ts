/** The means by which a gas is followed in time. Each moment is 0 at equilibrium. */
import { dot } from "../../core/numerics/arrays.ts";
import type { Shape } from "./gases.ts";

/** In the order of the values of `meansOf`. */
export const MOMENTS = ["stress", "heat flux", "fourth moment", "fourth harmonic"] as const;

export const [STRESS, HEAT_FLUX, FOURTH_MOMENT, HARMONIC] = [0, 1, 2, 3];

/** The power of the speed with which each grows. */
export const GROWTH = [2, 3, 4, 0];

/** Wave vectors k, along the axis of the beams and across it. The means of cos(k v + pi / 4) follow the moments. */
const WAVES = [1.2, 0, 2, 0, 0, 1.1, 0.9, -0.9];

export const OBSERVABLES = MOMENTS.length + WAVES.length / 2;

/**
 * Sums over velocities, of the shape (n, d), with these weights or else with 1 / n. The fourth harmonic is the solid
 * one about the axis, damped in the tails. Of the moments, only it sees more of the scattering than the viscosity.
 */
export function meansOf({ axis, problem }: Shape, velocities: Float64Array, weights?: Float64Array): Float64Array {
  const [d, T] = [axis.length, problem.initial.scales().temperature];
  const count = velocities.length / d;
  const normal = [axis[1], -axis[0], 0].map((entry) => entry / (Math.hypot(axis[0], axis[1]) || 1));
  const [ex, ey, ez = 0] = axis;
  const means = new Float64Array(OBSERVABLES);
  for (let j = 0; j < count; j++) {
    const weight = weights === undefined ? 1 / count : weights[j];
    const x = velocities[d * j];
    const y = velocities[d * j + 1];
    const z = d === 3 ? velocities[d * j + 2] : 0;
    const along = ex * x + ey * y + ez * z;
    const across = normal[0] * x + normal[1] * y;
    const square = x * x + y * y + z * z;
    const parallel = along * along;
    const harmonic = parallel * (parallel - (6 * square) / (d + 4)) + (3 * square * square) / ((d + 2) * (d + 4));
    means[STRESS] += weight * (parallel - square / d);
    means[HEAT_FLUX] += weight * along * (square - (d + 2) * T);
    means[FOURTH_MOMENT] += weight * (square * square + (d + 2) * T * (d * T - 2 * square));
    means[HARMONIC] += weight * harmonic * Math.exp(-square / (3 * T));
    for (let k = 0; k < WAVES.length; k += 2) {
      means[MOMENTS.length + k / 2] += weight * Math.cos(WAVES[k] * along + WAVES[k + 1] * across + Math.PI / 4);
    }
  }
  return means;
}

/** The moments that are not 0 by symmetry. The first shows the rate of relaxation best. */
export function momentsOf({ problem }: Shape): number[] {
  const hasBeams = problem.initial.maxwellians?.some(({ velocity }) => dot(velocity, velocity) > 0);
  return hasBeams ? [STRESS, HEAT_FLUX, FOURTH_MOMENT, HARMONIC] : [FOURTH_MOMENT];
}
