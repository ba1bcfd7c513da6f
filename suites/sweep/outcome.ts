/** What became of one drawn case. */
import type { Case } from "../../core/formats/types.generated.ts";
import { solve } from "../../studies/answers/answer.ts";
import { toleranceOf } from "../../studies/answers/defaults.ts";
import { type TrueError, trueError } from "./truth.ts";

export interface Outcome extends TrueError {
  readonly estimate: number;
  readonly limitedBy?: string;
  readonly warnings: readonly string[];
  /** The estimate over the true error, with both raised to the tolerance if they are below it. */
  readonly ratio: number;
  /** The error is above 1%, and no warning says that the answer is inaccurate. */
  readonly isSilent: boolean;
  /** The estimate is within a factor of 5 of the true error, or both are below the tolerance. */
  readonly isWellEstimated: boolean;
  /** The error is within the tolerance, and there is no warning. */
  readonly isClean: boolean;
  /** With every default filled in. */
  readonly resolved: Case;
}

const ABOUT_ACCURACY = ["inaccurate", "invariant-drift", "impossible-state", "blow-up"];

export async function outcomeOf(input: Case, options: Parameters<typeof solve>[1]): Promise<Outcome> {
  const { samples, accuracy, warnings: found, case: resolved } = await solve(input, options);
  const truth = trueError(input, samples[samples.length - 1]);
  const [{ error }, estimate, tolerance] = [truth, accuracy?.estimate ?? Number.NaN, toleranceOf(input)];
  const warnings = found.map(({ code }) => code);
  return {
    ...truth,
    estimate,
    limitedBy: accuracy?.limitedBy,
    warnings,
    ratio: Math.max(estimate, tolerance) / Math.max(error, tolerance),
    isSilent: !(error <= 0.01) && !warnings.some((code) => ABOUT_ACCURACY.includes(code)),
    isWellEstimated: Math.max(error, estimate) <= tolerance || Math.max(error / estimate, estimate / error) <= 5,
    isClean: error <= tolerance && warnings.length === 0,
    resolved,
  };
}
