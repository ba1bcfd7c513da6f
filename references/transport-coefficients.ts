/** The Chapman-Enskog viscosity and heat conductivity, as the times mu / p and kappa / (c_p p). */
import type { Model } from "../core/physics/model.ts";
import { answerOf } from "./equations/answer-of.ts";
import type { RelaxationTimes } from "./equations/answers.ts";
import { ANSWERS } from "./equations/table.generated.ts";

/** For an elastic classical gas. */
export function hasRelaxationTimes(model: Model): boolean {
  return ANSWERS[model.equation].relaxation?.covers(model) === true;
}

/** At unit density and temperature. Needs `hasRelaxationTimes`. */
export function relaxationTimes(model: Model): RelaxationTimes {
  return answerOf(model.equation, "relaxation").times(model);
}
