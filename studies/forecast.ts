/** What a case would take, from the method's own formulas and without any set-up. */

import type { Case, ForecastDocument } from "../core/formats/types.generated.ts";
import { checkCase } from "../core/formats/validate.ts";
import { configure, evaluations, secondsOf } from "../driver/configure.ts";
import { bytesOf } from "../driver/memory.ts";
import { buildProblem, cellProblem } from "../driver/problem.ts";
import { expectedSeconds, runCost } from "../driver/run-cost.ts";
import type { StudyOptions } from "../driver/setup.ts";
import { isIterated, iterationSeconds } from "../driver/steady/iterate.ts";
import { asRun } from "../driver/steady/march.ts";
import { steadyCase } from "./steady.ts";

/** Of the plain `solve` if the case has `time` and `isInTime` holds; otherwise of one evaluation. */
export function forecast(input: Case, options: StudyOptions = {}, isInTime = true): ForecastDocument {
  const whole = isInTime && input.steady ? steadyCase(input, options) : input;
  const checked = checkCase(isInTime && whole.steady && !isIterated(whole) ? asRun(whole) : whole);
  const isRun = isInTime && checked.time !== undefined;
  const other = isInTime && isIterated(checked) ? iterationSeconds : evaluations(1);
  const forSize = isRun ? runCost(checked, options).forSize : other;
  const { configuration, warnings } = configure(checked, cellProblem(buildProblem(checked)), options, forSize);
  const { method, discretisation } = configuration;
  const seconds = secondsOf(configuration, isRun ? expectedSeconds(checked, options) : other);
  return {
    format: 1,
    cases: [{ id: `${method.id} at size ${discretisation.size}`, seconds, bytes: bytesOf(configuration) }],
    warnings,
  };
}
