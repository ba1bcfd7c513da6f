/** What a case would take, from the method's own formulas and without any set-up. */
import type { Case, ForecastDocument } from "../core/formats/types.generated.ts";
import { checkCase } from "../core/formats/validate.ts";
import { bytesOf } from "../driver/memory.ts";
import { stepperOf } from "../driver/run-plan.ts";
import {
  buildProblem,
  cellProblem,
  configure,
  evaluations,
  type StudyOptions,
  type StudySeconds,
} from "../driver/setup.ts";
import { runSeconds } from "../driver/time-step.ts";
import { builtIn } from "../solvers/registry.ts";

/** Of `solve` if the case has `time` and `isInTime` holds; otherwise of one evaluation. */
export function forecast(input: Case, options: StudyOptions = {}, isInTime = true): ForecastDocument {
  const checked = checkCase(input);
  const studySeconds = isInTime ? solving(checked, options) : evaluations(1);
  const { configuration, warnings } = configure(checked, cellProblem(buildProblem(checked)), options, studySeconds);
  const { problem, method, discretisation } = configuration;
  const estimate = method.estimate(problem, discretisation);
  const seconds = estimate.setupSeconds + studySeconds(estimate, method, problem);
  return {
    format: 1,
    cases: [{ id: `${method.id} at size ${discretisation.size}`, seconds, bytes: bytesOf(configuration) }],
    warnings,
  };
}

/** The seconds of `solve`, or of one evaluation if the case has no `time`. */
export function solving({ time, space }: Case, { registry = builtIn }: StudyOptions = {}): StudySeconds {
  return time === undefined
    ? evaluations(1)
    : (estimate, method, problem) =>
        runSeconds(estimate, stepperOf(time, method, registry, space !== undefined).item, time, problem);
}
