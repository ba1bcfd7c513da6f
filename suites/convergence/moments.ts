/** The rate of the lowest moments that change, for methods whose moments converge better than their values. */

import type { Level } from "../../core/contract/promises.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import { moments } from "../../core/states/diagnostics.ts";
import {
  fourthMomentRate,
  hasFourthMomentLaw,
  hasSecondMomentLaw,
  secondMomentRate,
} from "../../references/moment-rates.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { ROUND_OFF_FLOOR } from "../../studies/orders.ts";
import { relativeDifference } from "../../studies/reference-rate.ts";
import { atMost, judge } from "../expectations.ts";
import type { Subject } from "../subjects.ts";
import type { Findings, Job } from "../suite.ts";
import { usefulSizes } from "./velocity.ts";
import { judgeRefinement, refinementSeries } from "./verdict.ts";

/** A moment weighs the errors of Q by |v|^2, over the whole box. */
const FLOOR = 10 * ROUND_OFF_FLOOR;

export function momentJobs(subject: Subject): Job[] {
  const level = subject.promises.moments?.level;
  const sizes = usefulSizes(subject, 2);
  const hasLaw = subject.symmetry === "isotropic" ? hasFourthMomentLaw : hasSecondMomentLaw;
  if (level === undefined || sizes.length < 2 || !hasLaw(subject.problem)) {
    return [];
  }
  const seconds = sum(sizes.map((size) => subject.seconds(size, 1)));
  return [{ ...subject.job("convergence", "moments"), seconds, run: () => study(subject, sizes, level) }];
}

/** One draw of a random Q scatters by a third of its error. So its order takes so many, at its first and last sizes. */
const DRAWS = 6;

function study(subject: Subject, affordable: readonly number[], level: Level): Findings {
  const { problem, promises } = subject;
  const isIsotropic = subject.symmetry === "isotropic";
  const name = isIsotropic ? "fourth moment" : "stress";
  const reference = isIsotropic ? [fourthMomentRate(problem)] : secondMomentRate(problem);
  const errorsAt = (size: number, draws: number): number[] => {
    const operator = subject.prepare(size);
    return range(draws).map(() => {
      const rates = moments(operator.representation, rateOn(operator, problem.initial), problem.model.dimension);
      return relativeDifference(isIsotropic ? [rates.fourthMoment] : rates.secondMoment.flat(), reference);
    });
  };
  const [once, again] = errorsAt(affordable[0], 2);
  const isRandom = Math.abs(once - again) > FLOOR;
  const [sizes, draws] = isRandom ? [[affordable[0], affordable[affordable.length - 1]], DRAWS] : [affordable, 1];
  const errors = sizes.map((size) => Math.hypot(...errorsAt(size, draws)) / Math.sqrt(draws));
  const refinement = { sizes, errors, floor: promises.accuracy.floor ?? FLOOR, level };
  const promised = promises.moments?.atMost;
  const finest = judge({
    id: "error",
    kind: "error",
    title: `Error of the rate of the ${name} at size ${sizes.at(-1)}`,
    value: errors[errors.length - 1],
    expected: atMost(promised ?? 0.1, promised === undefined ? "one digit" : "the promise"),
    isSnapshot: true,
    revision: isRandom ? 2 : undefined,
  });
  const x = { label: "Size N", values: [...sizes] };
  return {
    measurements: [judgeRefinement(refinement, "accuracy"), finest],
    series: [
      refinementSeries(refinement, `Rate of the ${name}: ${subject.setting}`, subject.label, x, "Relative error"),
    ],
  };
}
