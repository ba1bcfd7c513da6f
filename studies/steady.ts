import { InputError } from "../core/errors.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Case, SolveDocument } from "../core/formats/types.generated.ts";
import { checkCase } from "../core/formats/validate.ts";
import { requireSteadyState } from "../core/physics/flow/steadiness.ts";
import type { Setup } from "../driver/configuration.ts";
import { withFlowDefaults } from "../driver/flow-defaults.ts";
import type { MarchOptions } from "../driver/march.ts";
import { problemOf } from "../driver/problem.ts";
import type { StudyOptions } from "../driver/setup.ts";
import { withNearGuess } from "../driver/steady/guess.ts";
import { isIterated, iterateToSteady } from "../driver/steady/iterate.ts";
import { marchToSteady } from "../driver/steady/march.ts";
import type { SteadyOptions } from "../driver/steady/outcome.ts";

export const NOT_STEADY = "not-steady";

/** The case as it will be solved, or an error if it can have no steady state. */
export function steadyCase(input: Case, options: StudyOptions): Case {
  const checked = checkCase(input);
  if (checked.time !== undefined) {
    throw new InputError("steady: it takes the place of time. Leave one of the two out.");
  }
  const problem = problemOf(checked);
  requireSteadyState(problem);
  return withFlowDefaults(withNearGuess(checked, problem), options);
}

/** A search that fails returns its last iterate, with `steady.converged` false. */
export function solveSteady(
  input: Case,
  options: StudyOptions & SteadyOptions & Pick<MarchOptions, "onSample">,
): { document: SolveDocument; setup: Setup } {
  const whole = steadyCase(input, options);
  const outcome = (isIterated(whole) ? iterateToSteady : marchToSteady)(whole, options);
  const { setup, resolved, sample, steady, failure } = outcome;
  options.onSample?.(sample, setup.operator.representation.tabulate(setup.state));
  const reached = `No steady state was reached: the residual is ${formatNumber(steady.residual, 2)}.`;
  const message = `${reached} ${failure} The sample is the last iterate.`;
  const warnings = [...setup.warnings, ...outcome.warnings, ...(failure ? [{ code: NOT_STEADY, message }] : [])];
  return { document: { format: 1, case: resolved, samples: [sample], steady, warnings }, setup };
}
