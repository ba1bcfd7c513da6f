/** Q at one velocity, straight from the definition of its equation: no grid, no box and no Fourier series. */

import { InputError } from "../core/errors.ts";
import { sum } from "../core/numerics/arrays.ts";
import type { Problem } from "../core/physics/problem.ts";
import type { QuantumTerm } from "./collision-sphere.ts";
import { answerOf } from "./equations/answer-of.ts";
import type { GridFreeRate } from "./equations/answers.ts";
import { ANSWERS } from "./equations/table.generated.ts";
import { hasSpeciesRates, speciesRate } from "./mixtures/grid-free.ts";

/** Whether the data are smooth enough, and the model plain enough, for `gridFreeRate`. */
export function hasGridFreeRate(problem: Problem): boolean {
  return hasSpeciesRates(problem) || ANSWERS[problem.model.equation].gridFree?.covers(problem) === true;
}

/**
 * Q of the initial data at a velocity, with any heating. The rules are refined until the estimated error is below
 * `tolerance`. A mixture has the sum of its `species`.
 */
export function gridFreeRate(
  problem: Problem,
  velocity: readonly number[],
  tolerance: number,
): GridFreeRate & { readonly species?: readonly GridFreeRate[] } {
  const { species: gases } = problem.model;
  if (gases !== undefined) {
    if (!hasSpeciesRates(problem)) {
      throw new InputError("gridFreeRate: a mixture must be elastic, in 3D, and of Maxwellians or Krook-Wu profiles.");
    }
    const species = gases.map((_, a) => speciesRate(problem, a, velocity, tolerance / gases.length));
    return { value: sum(species.map(({ value }) => value)), error: sum(species.map(({ error }) => error)), species };
  }
  return answerOf(problem.model.equation, "gridFree").rate(problem, velocity, tolerance);
}

/** One term of Q = classical + q (Q1 + Q2 - 2 Q3). The Landau operator has one cubic term, which is given as Q1. */
export function gridFreeTerm(
  problem: Problem,
  only: QuantumTerm,
  velocity: readonly number[],
  tolerance: number,
): GridFreeRate {
  return answerOf(problem.model.equation, "gridFree").term(problem, only, velocity, tolerance);
}
