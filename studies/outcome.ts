import type { Case, Sample } from "../core/formats/types.generated.ts";
import type { Setup } from "../driver/configuration.ts";
import { evaluations } from "../driver/configure.ts";
import { type StudyOptions, setUp } from "../driver/setup.ts";
import { finiteRate } from "./evaluate.ts";
import { completed, solveToState } from "./solve.ts";

export interface Outcome {
  readonly setup: Setup;
  /** The final state of a case with `time`; otherwise Q. */
  readonly result: unknown;
  /** The last of a run, or its average. */
  readonly sample?: Sample;
  /** With the set-up. */
  readonly seconds: number;
}

/** Solves a case with `time` or `steady`, and evaluates any other. A blow-up is an error. */
export function runCase(input: Case, { engine, seed, threads, maxMemory, registry }: StudyOptions): Outcome {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const study = { engine, seed, threads, maxMemory, registry };
  if (input.time === undefined && !input.steady) {
    const setup = setUp(input, study, evaluations(10));
    return { setup, result: finiteRate(setup.operator, setup.state), seconds: seconds() };
  }
  const { document, setup } = solveToState(input, study);
  return {
    setup: { ...setup, resolved: completed(document).case },
    result: setup.state,
    sample: document.average ?? document.samples.at(-1),
    seconds: seconds(),
  };
}
