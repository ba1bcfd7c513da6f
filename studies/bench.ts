import { InputError } from "../core/errors.ts";
import { engineNamed } from "../core/fft/engines.ts";
import type { BenchDocument, Case } from "../core/formats/types.generated.ts";
import { evaluations } from "../driver/configure.ts";
import { type StudyOptions, setUp } from "../driver/setup.ts";
import type { ThreadedRate } from "../driver/share-threads.ts";
import { finiteRate, rateError } from "./evaluate.ts";
import { timeAction } from "./timing.ts";

export interface BenchOptions extends StudyOptions {
  /** How long to time for. Default: 1. */
  readonly seconds?: number;
}

/** Times one whole evaluation of Q, from values to values. */
export async function bench(input: Case, options: BenchOptions = {}): Promise<BenchDocument> {
  const { seconds = 1, threads = 1 } = options;
  if (!(seconds > 0 && threads >= 1)) {
    throw new InputError(`seconds and threads must be positive, but are ${seconds} and ${threads}.`);
  }
  const setup = setUp(input, { ...options, threads }, evaluations(3));
  const { operator, state, warnings } = setup;
  const rate = finiteRate(operator, state);
  const used = (operator.rate as Partial<ThreadedRate>).muster?.() ?? 1;
  if (used < threads) {
    warnings.push({
      code: "fewer-threads",
      message: `This evaluation is shared among ${used} thread(s), and not ${threads}.`,
    });
  }
  return {
    format: 1,
    case: setup.resolved,
    seconds: timeAction(() => operator.rate(state, rate), seconds),
    setupSeconds: setup.setupSeconds,
    engine: engineNamed(setup.engine).id,
    threads: used,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    error: rateError(setup, rate),
    warnings,
  };
}
