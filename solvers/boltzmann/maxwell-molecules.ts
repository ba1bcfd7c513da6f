import { type Feature, type Problem, takes } from "../../core/physics/problem.ts";

/** `takes`, for a method that rests on the Fourier transform of the homogeneous equation with gamma = 0 in 3D. */
export function takesMaxwellMolecules(problem: Problem, handled: readonly Feature[]): true | string {
  const { dimension, gamma } = problem.model;
  const verdict = takes(problem, "boltzmann", handled);
  if (verdict !== true) {
    return verdict;
  }
  if (dimension !== 3) {
    return `it needs model.dimension 3, not ${dimension}`;
  }
  if (gamma !== 0) {
    return `it needs Maxwell molecules, model.gamma 0, not ${gamma}`;
  }
  return problem.flow === undefined || "it does not take space, since its states are not values on nodes";
}
