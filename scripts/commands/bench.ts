import { formatNumber, formatSeconds } from "../../core/formats/numbers.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { type BenchOptions, bench } from "../../studies/bench.ts";
import { type CaseFlags, caseCommand, describeError, fields } from "../case-command.ts";
import { EXIT_CODES, emit } from "../output.ts";

export default caseCommand(benchCommand);

async function benchCommand(
  input: Case,
  options: StudyOptions,
  flags: CaseFlags & Pick<BenchOptions, "threads" | "seconds">,
): Promise<number> {
  const document = await bench(input, { ...options, threads: flags.threads, seconds: flags.seconds });
  const { seconds, engine, threads } = document;
  const figures = {
    evaluation: `best ${formatSeconds(seconds.best)}, median ${formatSeconds(seconds.median)} of ${seconds.samples}`,
    "set-up": formatSeconds(document.setupSeconds),
    "peak memory": `${formatNumber(document.peakBytes / 2 ** 20)} MiB`,
  };
  const { method, grid } = document.case;
  emit(flags, document, () => [
    fields({ method, grid, engine, threads }),
    fields(figures),
    describeError("Q", document.error),
  ]);
  return EXIT_CODES.pass;
}
