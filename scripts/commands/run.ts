import { prepareFolder } from "../../core/formats/files.ts";
import type { Tier } from "../../core/formats/types.generated.ts";
import { verdictOf } from "../../reports/verdict.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { describeResults, type PoolFlags, runWithProgress, saveRun } from "../run-command.ts";

interface Flags extends PoolFlags {
  readonly tier: Tier;
  readonly method?: readonly string[];
  readonly only?: string;
  readonly out: string;
}

export default async function runCommand(suites: readonly string[], flags: Flags): Promise<number> {
  prepareFolder(flags.out);
  const results = await runWithProgress({ suites, tier: flags.tier, methods: flags.method, only: flags.only }, flags);
  await saveRun(results, flags.out);
  emit(flags, results, () => describeResults(results, flags.out));
  return EXIT_CODES[verdictOf(results).verdict];
}
