import { InputError } from "../../core/errors.ts";
import { engineNamed } from "../../core/fft/engines.ts";
import type { BenchDocument, Case } from "../../core/formats/types.generated.ts";
import { finiteRate, rateError } from "./evaluate.ts";
import { evaluations, type StudyOptions, setUp } from "./setup.ts";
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
  const engine = engineNamed(options.engine).id;
  const setup = setUp(input, options, evaluations(3));
  const { operator, state, warnings } = setup;
  if (threads > 1) {
    warnings.push({ code: "one-thread", message: `The ${engine} engine runs on one thread, not on ${threads}.` });
  }
  const rate = finiteRate(operator, state);
  return {
    format: 1,
    case: setup.resolved,
    seconds: timeAction(() => operator.rate(state, rate), seconds),
    setupSeconds: setup.setupSeconds,
    engine,
    threads: 1,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    error: rateError(setup, rate),
    warnings,
  };
}
