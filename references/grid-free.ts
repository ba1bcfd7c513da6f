/** Q at one velocity, straight from the definition of its equation: no grid, no box and no Fourier series. */

import type { Problem } from "../core/physics/problem.ts";
import type { QuantumTerm } from "./collision-sphere.ts";
import { answerOf } from "./equations/answer-of.ts";
import type { GridFreeRate } from "./equations/answers.ts";
import { ANSWERS } from "./equations/table.generated.ts";

/** Whether the data are smooth enough, and the model plain enough, for `gridFreeRate`. */
export function hasGridFreeRate(problem: Problem): boolean {
  return ANSWERS[problem.model.equation].gridFree?.covers(problem) === true;
}

/** Q of the initial data at a velocity, with any heating. The rules are refined until the estimated error is below `tolerance`. */
export function gridFreeRate(problem: Problem, velocity: readonly number[], tolerance: number): GridFreeRate {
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
