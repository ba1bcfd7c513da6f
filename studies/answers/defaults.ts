/** What a case that must reach a tolerance is given before its first attempt. */
import type { Case } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import { type StudyOptions, wantedConfiguration } from "../../driver/setup.ts";
import { withControlledSteps } from "./steps.ts";
import { forWholeRun } from "./whole-run.ts";

const USUAL_TOLERANCE = 1e-3;

export function toleranceOf({ tolerance = USUAL_TOLERANCE }: Case): number {
  return Number(tolerance);
}

export function firstAttempt(input: Case, options: StudyOptions): Case {
  const checked = checkCase(input);
  const named = { ...checked, method: checked.method ?? wantedConfiguration(checked, options.registry).method.id };
  return forWholeRun(withControlledSteps(named, toleranceOf(checked), options), options);
}
