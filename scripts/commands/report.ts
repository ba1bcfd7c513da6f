import { readResults } from "../../core/formats/files.ts";
import { withFolder } from "../../core/formats/folder-lock.ts";
import { combine } from "../../reports/digest.ts";
import { report } from "../../reports/report.ts";
import { EXIT_CODES, emit, type OutputFlags } from "../output.ts";
import { describeResults } from "../run-command.ts";

/** It succeeds if the report is written, whatever the results say; `gate` judges them. */
export default async function reportCommand(
  paths: readonly string[],
  flags: OutputFlags & { readonly out: string },
): Promise<number> {
  const runs = paths.map(readResults);
  await withFolder(flags.out, () => report(runs, flags.out));
  const results = combine(runs);
  emit(flags, results, () => describeResults(results, flags.out));
  return EXIT_CODES.pass;
}
