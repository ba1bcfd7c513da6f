/**
 * No paper speaks of an outside solver, but the exact law of the second moments holds for every method. How near a right
 * solver comes to it depends on its order, its grid and its box, so the convergence suite judges, and this only records.
 */
import { moments } from "../../core/states/diagnostics.ts";
import { hasSecondMomentLaw, secondMomentRate } from "../../references/moment-rates.ts";
import { MIXTURE } from "../standard-problems.ts";
import { subjectsOf } from "../subjects.ts";
import type { Scope } from "../suite.ts";
import { check, experiment, type Paper, paper, rateOn, relativeDifference } from "./vocabulary.ts";

export function exactLaws(scope: Scope): Paper {
  const methods = scope.methods.filter(({ outside }) => outside !== undefined);
  const subjects = subjectsOf({ ...scope, methods }, MIXTURE).filter(({ problem }) => hasSecondMomentLaw(problem));
  const experiments = subjects.map((subject) => {
    const { problem, method, setting } = subject;
    return experiment(method.id, {
      title: setting,
      method: method.id,
      tier: "quick",
      checks() {
        const size = method.sizes[method.sizes.length - 1];
        const operator = subject.prepare(size);
        const rates = moments(operator.representation, rateOn(operator, problem.initial), problem.model.dimension);
        const error = relativeDifference(rates.secondMoment.flat(), secondMomentRate(problem));
        const title = `Relative error of the rates of the second moments at size ${size}`;
        return check.snapshot("second-moments", title, error, { kind: "error", revision: 2 });
      },
    });
  });
  return paper("exact-laws", undefined, experiments);
}
