/** What a case that must reach a tolerance is given before its first attempt. */
import type { Case } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import { wantedConfiguration } from "../../driver/configure.ts";
import { withFlowDefaults } from "../../driver/flow-defaults.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { isMeasuredAsFlow } from "../flow-figures.ts";
import { withControlledSteps } from "./steps.ts";
import { forWholeRun } from "./whole-run.ts";

const USUAL_TOLERANCE = 1e-3;

/** Its errors count against the flow itself, which may be a thousandth of the pressure. */
const FLOW_TOLERANCE = 1e-2;

export function toleranceOf(input: Case): number {
  return Number(input.tolerance ?? (isMeasuredAsFlow(input) ? FLOW_TOLERANCE : USUAL_TOLERANCE));
}

export function firstAttempt(input: Case, options: StudyOptions): Case {
  const checked = checkCase(input);
  const named = { ...checked, method: checked.method ?? wantedConfiguration(checked, options.registry).method.id };
  // What a steady case leaves open is filled in later, so that it follows the size of each companion.
  const flowing = named.time === undefined || named.steady ? named : withFlowDefaults(named, options);
  return forWholeRun(withControlledSteps(flowing, toleranceOf(checked), options), options);
}
