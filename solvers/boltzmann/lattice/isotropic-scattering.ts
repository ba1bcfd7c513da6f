/** What the methods for isotropic scattering in 3D have in common. */

import type { Promises } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { remember } from "../../../core/lazy.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { type AngularKernel, angularIntegral } from "../../../core/physics/angular.ts";
import type { Kernel } from "../../../core/physics/kernels.ts";
import { kernelOf, kernelsOf } from "../../../core/physics/model.ts";
import { type Feature, type Problem, takes } from "../../../core/physics/problem.ts";
import { type Grid, spacing } from "../../../core/states/grid.ts";

export function takesIsotropic(problem: Problem, handled: readonly Feature[] = [], leastGamma = -2): true | string {
  const { dimension } = problem.model;
  const gamma = Math.min(...kernelsOf(problem.model).map((kernel) => kernel.gamma));
  const verdict = takes(problem, "boltzmann", handled);
  if (verdict === true && dimension !== 3) {
    return `it needs model.dimension 3, not ${dimension}`;
  }
  return verdict !== true || gamma >= leastGamma
    ? verdict
    : `it needs model.gamma of at least ${leastGamma}, not ${gamma}`;
}

/** Each collision conserves exactly, and nothing else is promised. */
export const CONSERVATIVE: Promises = {
  mass: "round-off",
  momentum: "round-off",
  energy: "round-off",
  positivity: "not-held",
  entropy: "not-held",
  steadyState: "not-held",
  bilinearity: "not-held",
  symmetry: "not-held",
  accuracy: "not-held",
};

export function requireOneSpacing(grid: Grid): Grid {
  const steps = grid.points.map((_, axis) => spacing(grid, axis));
  if (steps.some((step) => Math.abs(step / steps[0] - 1) > 1e-12)) {
    const found = `the spacings are ${steps.map((step) => formatNumber(step)).join(", ")}, but a lattice needs them equal`;
    const intervals = grid.centring === "closed" ? "grid.points minus 1" : "grid.points";
    throw new InputError(`grid: ${found}. Give grid.halfWidth in proportion to ${intervals}.`);
  }
  return grid;
}

/** About the mean loss frequency of the problem's data, where the mean square of |g| is 6T. */
export function meanFrequencyOf({ model, initial }: Problem): number {
  const { density, temperature } = initial.scales();
  const gases = range(model.species?.length ?? 1);
  const kernels = gases.flatMap((a) => gases.map((b) => kernelOf(model, a, b)));
  return Math.max(...kernels.map((kernel) => totalRate(kernel) * density * (6 * temperature) ** (kernel.gamma / 2)));
}

const crossSections = new WeakMap<AngularKernel, number>();

/** C int b dsigma */
export function totalRate({ constant, angular }: Kernel): number {
  const whole = angular && remember(crossSections, angular, () => angularIntegral(angular, 3, () => 1));
  return (whole ?? 4 * Math.PI) * constant;
}
