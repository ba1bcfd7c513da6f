/** What `solve` and `evaluate` say of their own accuracy, in the terminal and in their exit code. */
import { formatNumber } from "../core/formats/numbers.ts";
import type { Accuracy, SolveDocument } from "../core/formats/types.generated.ts";
import { IMPOSSIBLE } from "../studies/answers/warnings.ts";
import { hasFailed } from "../studies/solve.ts";
import { type CaseFlags, inline } from "./case-command.ts";
import { EXIT_CODES } from "./output.ts";

export interface AnswerFlags extends CaseFlags {
  readonly accuracy?: boolean;
  readonly strict?: boolean;
}

export function describeAccuracy(accuracy: Accuracy | undefined): string | undefined {
  if (accuracy === undefined) {
    return undefined;
  }
  const { estimate, limitedBy, drift, imbalance, lastChange = 0, correction } = accuracy;
  const lines = [
    `Estimated relative error: ${formatNumber(estimate, 2)}, mostly from the ${limitedBy}.`,
    Object.keys(drift).length > 0 && `Drift of the invariants: ${inline(drift, 2)}`,
    imbalance !== undefined && `Imbalance between the walls: ${inline(imbalance, 2)}`,
    lastChange > estimate &&
      `The flow changed by ${formatNumber(lastChange, 2)} of its size between the last two samples, so it may not be steady yet. For the steady state, give steady: true in place of time.`,
    correction !== undefined && `The correction changed the answer by ${formatNumber(correction, 2)} of its size.`,
  ];
  return lines.filter(Boolean).join("\n");
}

export function exitCodeOf(
  { warnings, ...run }: Pick<SolveDocument, "blowUp" | "steady" | "warnings">,
  flags: AnswerFlags,
): number {
  if (hasFailed(run) || warnings.some(({ code }) => code === IMPOSSIBLE)) {
    return EXIT_CODES.incomplete;
  }
  return flags.strict && warnings.length > 0 ? EXIT_CODES.fail : EXIT_CODES.pass;
}
