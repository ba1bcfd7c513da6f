/** What the Fourier methods for the Landau equation have in common. */

import type { Promises } from "../../core/contract/promises.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import { type Feature, type Problem, takes } from "../../core/physics/problem.ts";
import { type Grid, spacing } from "../../core/states/grid.ts";

/** Dropped collisions have |g| > R, and those between periodic images |g| > 2L - R. */
export const LANDAU_CUTOFF_RATIO = 1;

export function takesIntegrable(problem: Problem, handled: readonly Feature[]): true | string {
  const { gamma, dimension } = problem.model;
  const verdict = takes(problem, "landau", handled);
  if (verdict === true && gamma <= -dimension - 2) {
    return `in ${dimension}D the kernel is integrable only for model.gamma above ${-dimension - 2}, not ${gamma}`;
  }
  return verdict;
}

export function fourierPromises(dimension: number): Promises {
  return {
    mass: "round-off",
    momentum: "spectral",
    energy: "spectral",
    positivity: "not-held",
    entropy: "not-held",
    steadyState: "spectral",
    bilinearity: "round-off",
    symmetry: "round-off",
    accuracy: "spectral",
    cost: { exponent: dimension, logarithmic: true },
  };
}

/**
 * For estimates: the diffusion coefficient times the largest |xi|^2. The coefficient is about C rho |g|^(gamma + 2) / 2,
 * which is largest at the thermal speed for a soft kernel, and at the edge of the box for a hard one.
 */
export function fourierStiffness({ model: { constant, gamma, dimension }, initial }: Problem, grid: Grid): number {
  const { density, temperature } = initial.scales();
  const speed = gamma < -2 ? Math.sqrt(temperature) : Math.max(...grid.halfWidth);
  const modes = sum(range(dimension).map((axis) => (Math.PI / spacing(grid, axis)) ** 2));
  return (constant * density * speed ** (gamma + 2) * modes) / 2;
}
