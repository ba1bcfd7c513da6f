import { readResults } from "../../core/formats/files.ts";
import { withFolder } from "../../core/formats/folder-lock.ts";
import { inOrder, latest } from "../../reports/history.ts";
import { report } from "../../reports/report.ts";
import { EXIT_CODES, emit, type OutputFlags } from "../output.ts";
import { describeResults } from "../run-command.ts";

/** It succeeds if the report is written, whatever the results say; `gate` judges them. */
export default async function reportCommand(
  paths: readonly string[],
  flags: OutputFlags & { readonly out: string; readonly baseline?: string },
): Promise<number> {
  const runs = paths.map(readResults);
  const baseline = flags.baseline === undefined ? undefined : readResults(flags.baseline);
  await withFolder(flags.out, () => report(runs, flags.out, { baseline }));
  const results = latest(inOrder(runs));
  emit(flags, results, () => describeResults(results, flags.out));
  return EXIT_CODES.pass;
}
