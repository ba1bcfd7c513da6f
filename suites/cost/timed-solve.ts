import type { Case, SolveDocument } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { solveToState } from "../../studies/solve.ts";

/** A run with the seconds of its set-up and its steps. Reading the case and taking samples are left out. */
export function timedSolve(input: Case, options: StudyOptions): { document: SolveDocument; seconds: number } {
  let [since, stepping] = [0, 0];
  const { document, setup } = solveToState(input, {
    ...options,
    onSample() {
      since = performance.now();
    },
    onProgress() {
      stepping += performance.now() - since;
      since = performance.now();
    },
  });
  return { document, seconds: setup.setupSeconds + stepping / 1000 };
}
