/** The rates of int v v^T f and int |v|^4 f on mixtures of Maxwellians, for every model that has a law for it. */

import type { Problem } from "../core/physics/problem.ts";
import { answerOf } from "./equations/answer-of.ts";
import { ANSWERS } from "./equations/table.generated.ts";

export function hasSecondMomentLaw(problem: Problem): boolean {
  return ANSWERS[problem.model.equation].secondMoments?.covers(problem) === true;
}

/** Row-major. Needs `hasSecondMomentLaw`. */
export function secondMomentRate(problem: Problem): readonly number[] {
  return answerOf(problem.model.equation, "secondMoments").rate(problem);
}

/** For isotropic data. */
export function hasFourthMomentLaw(problem: Problem): boolean {
  return hasSecondMomentLaw(problem) && ANSWERS[problem.model.equation].fourthMomentRate !== undefined;
}

/** Needs `hasFourthMomentLaw`. */
export function fourthMomentRate(problem: Problem): number {
  return answerOf(problem.model.equation, "fourthMomentRate")(problem);
}
