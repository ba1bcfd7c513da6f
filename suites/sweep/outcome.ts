/** What became of one drawn case. */
import type { SolveDocument } from "../../core/formats/types.generated.ts";
import { wantedConfiguration } from "../../driver/configure.ts";
import { toleranceOf } from "../../studies/answers/defaults.ts";
import { claimsAt } from "../../studies/answers/variations.ts";
import type { Drawn } from "./draw.ts";
import { trueError } from "./truth.ts";

export interface Outcome {
  readonly error: number;
  readonly estimate: number;
  readonly limitedBy?: string;
  readonly warnings: readonly string[];
  /** The error is above 1%, and no warning says that the answer is inaccurate. */
  readonly isSilent: boolean;
  /** The estimate is within a factor of 5 of the true error, or both are below the tolerance. */
  readonly isWellEstimated: boolean;
  /** The error is within the tolerance, and there is no warning. */
  readonly isClean: boolean;
  /** The method promises spectral accuracy. */
  readonly isSpectral: boolean;
}

const ABOUT_ACCURACY = ["inaccurate", "invariant-drift", "impossible-state", "blow-up"];

export async function outcomeOf(drawn: Drawn, { samples, accuracy, warnings: found }: SolveDocument): Promise<Outcome> {
  const { input } = drawn;
  const [error, estimate, tolerance] = [
    await trueError(drawn, samples),
    accuracy?.estimate ?? Number.NaN,
    toleranceOf(input),
  ];
  const warnings = found.map(({ code }) => code);
  return {
    error,
    estimate,
    limitedBy: accuracy?.limitedBy,
    warnings,
    isSilent: !(error <= 0.01) && !warnings.some((code) => ABOUT_ACCURACY.includes(code)),
    isWellEstimated: Math.max(error, estimate) <= tolerance || Math.max(error / estimate, estimate / error) <= 5,
    isClean: error <= tolerance && warnings.length === 0,
    isSpectral: claimsAt(wantedConfiguration(input)).accuracy.level === "spectral",
  };
}
