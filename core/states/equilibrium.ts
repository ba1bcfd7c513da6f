import type { Representation, Table } from "../contract/representation.ts";
import { dot, maxAbs } from "../numerics/arrays.ts";
import type { Scales } from "../physics/initial/distribution.ts";
import { maxwellianMixture } from "../physics/initial/maxwellians.ts";
import { integrateTable, invariants } from "./diagnostics.ts";

const MOST_ITERATIONS = 60;

/**
 * The projected Maxwellian whose discrete mass, momentum and energy are those of `state`. Each iteration corrects the
 * parameters by what the projection's moments miss, so it converges as fast as the representation is accurate. One that
 * does not resolve the Maxwellian gets the closest that was found.
 */
export function discreteEquilibrium<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
): State {
  const target = parametersOf(representation, state, dimension);
  const [density, temperature] = target;
  const units = target.map((_, i) => [density, temperature][i] ?? Math.sqrt(temperature));
  let parameters = target;
  let best: { equilibrium: State; miss: number } | undefined;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const [rho, T, ...velocity] = parameters;
    const maxwellian = maxwellianMixture([{ density: rho, velocity, temperature: velocity.map(() => T) }]);
    const equilibrium = representation.project(maxwellian);
    const misses = parametersOf(representation, equilibrium, dimension).map((value, i) => target[i] - value);
    const miss = maxAbs(misses.map((value, i) => value / units[i]));
    if (best !== undefined && !(miss < best.miss)) {
      break;
    }
    best = { equilibrium, miss };
    parameters = parameters.map((value, i) => value + misses[i]);
    if (!(miss > Number.EPSILON && parameters[1] > 0)) {
      break;
    }
  }
  return (best as { equilibrium: State }).equilibrium;
}

/** The density, the temperature, and the components of the velocity. */
function parametersOf<State>(representation: Representation<State>, state: State, dimension: number): number[] {
  const { density, momentum, energy } = invariants(representation, state, dimension);
  const velocity = momentum.map((component) => component / density);
  return [density, ((2 * energy) / density - dot(velocity, velocity)) / dimension, ...velocity];
}

/**
 * int f ln(f / M) - f + M, which is the relative entropy if f and M have one mass. Unlike f ln(f / M) alone, the
 * integrand is nowhere negative, so an error in the mass does not swamp it. An f that is not positive counts as 0.
 */
export function relativeEntropy(
  table: Table,
  { density, velocity, temperature }: Pick<Scales, "density" | "velocity" | "temperature">,
): number {
  const logPeak = Math.log(density) - (velocity.length / 2) * Math.log(2 * Math.PI * temperature);
  return integrateTable(table, (f, v) => {
    const logarithm = velocity.reduce((total, u, axis) => total - (v[axis] - u) ** 2 / (2 * temperature), logPeak);
    return Math.exp(logarithm) + (f > 0 ? f * (Math.log(f) - logarithm - 1) : 0);
  });
}
