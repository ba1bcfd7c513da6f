/**
 * No paper speaks of an outside solver, but the exact law of the second moments holds for every method. How near a right
 * solver comes to it depends on its order, its grid and its box, so the convergence suite judges, and this only records.
 */
import { moments } from "../../core/states/diagnostics.ts";
import { hasSecondMomentLaw, secondMomentRate } from "../../references/moment-rates.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { relativeDifference } from "../../studies/reference-rate.ts";
import { MIXTURE } from "../standard-problems.ts";
import { subjectsOf } from "../subjects.ts";
import type { Scope } from "../suite.ts";
import type { Paper } from "./experiment.ts";

export function exactLaws(scope: Scope): Paper {
  const methods = scope.methods.filter(({ outside }) => outside !== undefined);
  const subjects = subjectsOf({ ...scope, methods }, MIXTURE).filter(({ problem }) => hasSecondMomentLaw(problem));
  return {
    id: "exact-laws",
    experiments: subjects.map((subject) => ({
      id: subject.method.id,
      title: subject.setting,
      method: subject.method.id,
      tier: "quick",
      seconds: 0.5,
      async run() {
        const { problem, method } = subject;
        const size = method.sizes[method.sizes.length - 1];
        const operator = subject.prepare(size);
        const rates = moments(operator.representation, rateOn(operator, problem.initial), problem.model.dimension);
        return [
          {
            id: "second-moments",
            kind: "error",
            title: `Relative error of the rates of the second moments at size ${size}`,
            value: relativeDifference(rates.secondMoment.flat(), secondMomentRate(problem)),
            isSnapshot: true,
            revision: 2,
          },
        ];
      },
    })),
  };
}
