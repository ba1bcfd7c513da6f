import { readResults } from "../../core/formats/files.ts";
import { withFolder } from "../../core/formats/output/lock.ts";
import { describeChanges } from "../../reports/changes.ts";
import { reviewOf, writeReport } from "../../reports/report.ts";
import { EXIT_CODES, emit, type OutputFlags, warn } from "../output.ts";
import { describeResults } from "../run-command.ts";

/** It succeeds if the report is written, whatever the results say; `gate` judges them. */
export default async function reportCommand(
  paths: readonly string[],
  flags: OutputFlags & { readonly out: string; readonly baseline?: string },
): Promise<number> {
  const given = paths.map(readResults);
  const baseline = flags.baseline === undefined ? undefined : readResults(flags.baseline);
  const { runs, results, outcome, changes } = reviewOf(given, { baseline }, flags.baseline);
  await withFolder(flags.out, [paths, flags.baseline ?? []].flat(), (folder) =>
    writeReport(runs, folder, outcome, changes),
  );
  warn(changes?.warnings);
  emit(flags, results, () => [
    ...describeResults(results, outcome, flags.out),
    changes && `Against the baseline: ${describeChanges(changes)}.\nThe baseline is ${changes.against}.`,
  ]);
  return EXIT_CODES.pass;
}
