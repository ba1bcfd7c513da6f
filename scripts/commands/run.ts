import { prepareFolder } from "../../core/formats/files.ts";
import type { Tier } from "../../core/formats/types.generated.ts";
import { finishRun, type PoolFlags, runWithProgress } from "../run-command.ts";

interface Flags extends PoolFlags {
  readonly tier: Tier;
  readonly method?: readonly string[];
  readonly only?: string;
  readonly out: string;
}

export default async function runCommand(suites: readonly string[], flags: Flags): Promise<number> {
  prepareFolder(flags.out);
  const results = await runWithProgress({ suites, tier: flags.tier, methods: flags.method, only: flags.only }, flags);
  return finishRun(results, flags);
}
