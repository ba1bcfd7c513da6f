import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/errors.ts";
import { readResults, writeFile } from "../../core/formats/files.ts";
import { toJson } from "../../core/formats/json.ts";
import type { OutputFolder } from "../../core/formats/output/folder.ts";
import { withOptionalFolder } from "../../core/formats/output/lock.ts";
import { isSameFile, realPath } from "../../core/formats/paths.ts";
import type { GateDocument, Results, Warning } from "../../core/formats/types.generated.ts";
import { briefBaseline } from "../../reports/brief.ts";
import { type Changes, changesOf, changeTable, describeChanges } from "../../reports/changes.ts";
import type { GateOptions } from "../../reports/gate.ts";
import { REPORT_FILES, writeReport } from "../../reports/report.ts";
import { toMarkdown } from "../../reports/table.ts";
import { describeOutcome, describeUnsettled } from "../../reports/terminal.ts";
import { type Outcome, verdictOf } from "../../reports/verdict.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { type PoolFlags, runWithProgress, sweepJobs } from "../run-command.ts";

interface Flags extends PoolFlags, GateOptions {
  readonly baseline: string;
  readonly results?: string;
  readonly update?: boolean;
  readonly brief?: boolean;
  readonly out?: string;
}

const GATE_WORDS = { pass: "The gate passed", fail: "The gate failed", incomplete: "The gate could not be completed" };

/** The results take the first of these names that is not the baseline. */
const RESULTS_NAMES = ["results.json", "results.new.json"];

export default async function gateCommand(flags: Flags): Promise<number> {
  const { out, update } = flags;
  if (flags.brief && !update) {
    throw new InputError("--brief: it says how a new baseline is written, so it needs --update.");
  }
  const isFirst = update && !existsSync(flags.baseline);
  const baseline = readResults(isFirst ? (flags.results ?? flags.baseline) : flags.baseline);
  const warnings = selfComparison(flags);
  const inputs = [flags.baseline, flags.results ?? []].flat();
  return withOptionalFolder(out, inputs, async (folder) => {
    const resultsName = folder && nameOfResults(folder, flags);
    folder?.reserve([resultsName ?? [], REPORT_FILES].flat());
    const current = flags.results === undefined ? await rerun(baseline, flags) : readResults(flags.results);
    const found = changesOf(baseline, current, flags, flags.baseline);
    const { verdict, headline } = update ? updateBaseline(flags, baseline, current) : found;
    const isUpdated = update === true && verdict === "pass";
    // The warnings are about the old baseline.
    const changes = isUpdated ? { ...found, warnings: [] } : found;
    if (folder !== undefined) {
      // After an update, a baseline in the place of results.json holds the results already.
      if (resultsName !== undefined && !(isUpdated && resultsName !== RESULTS_NAMES[0])) {
        warnings.push(...saveResults(current, folder, resultsName));
      }
      if (flags.results === undefined) {
        sweepJobs(folder, current, flags);
      }
      folder.sweep("results");
      await writeReport([current], folder, { verdict, headline }, changes);
    }
    const { better: _, against: __, counts: ___, ...compared } = changes;
    const document: GateDocument = { ...compared, verdict, headline, warnings: [...changes.warnings, ...warnings] };
    emit(flags, document, () => describe(current, { verdict, headline }, changes, flags, isFirst));
    return EXIT_CODES[verdict];
  });
}

function selfComparison({ baseline, results, update }: Flags): Warning[] {
  const message = `--results ${results} is the baseline itself, so no change can show. Keep the baseline in a file of its own.`;
  return !update && results !== undefined && isSameFile(baseline, results) ? [{ code: "same-file", message }] : [];
}

function rerun({ selection, provenance }: Results, flags: Flags): Promise<Results> {
  if (selection === undefined) {
    throw new InputError(`${flags.baseline} has no selection, so it cannot be run again. Give --results.`);
  }
  return runWithProgress({ ...selection, seed: provenance?.seed }, flags);
}

/** Only a whole run that passes by its own checks becomes the baseline. What is worse than before is then accepted. */
function updateBaseline({ baseline: path, brief }: Flags, old: Results, current: Results): Outcome {
  const partOf = ({ shard }: Results): string => (shard && shard.count > 1 ? `${shard.index}/${shard.count}` : "");
  const isFragment = partOf(current) !== "" && partOf(current) !== partOf(old);
  const { verdict, headline }: Outcome = isFragment
    ? { verdict: "incomplete", headline: `The results are only shard ${partOf(current)} of a run` }
    : verdictOf(current);
  if (verdict !== "pass") {
    return { verdict, headline: `${headline}, so ${path} was left as it is` };
  }
  writeFile(realPath(path), brief ? briefBaseline(current) : toJson(current), true);
  return { verdict, headline: `${headline}; ${path} was updated` };
}

/** None if the results were read from this folder, and so are there already. */
function nameOfResults(folder: OutputFolder, { baseline, results }: Flags): string | undefined {
  const holds = (name: string, path?: string): boolean => path !== undefined && isSameFile(folder.pathOf(name), path);
  const [usual, other] = RESULTS_NAMES;
  const name = holds(usual, baseline) ? other : usual;
  return holds(usual, results) || holds(name, results) ? undefined : name;
}

function saveResults(results: Results, folder: OutputFolder, name: string): Warning[] {
  folder.write("results", { [name]: toJson(results) }, true);
  const [usual, path] = [folder.pathOf(RESULTS_NAMES[0]), folder.pathOf(name)];
  const message = `${usual} is the baseline, so it was kept. The new results, which the report shows, are in ${path}.`;
  return path === usual ? [] : [{ code: "baseline-kept", message }];
}

/** The table is in Markdown, to be pasted into a pull request. */
function describe(
  current: Results,
  outcome: Outcome,
  changes: Changes,
  { update, out }: Flags,
  isFirst = false,
): string[] {
  const lead = update ? "Against the old baseline" : GATE_WORDS[outcome.verdict];
  return [
    ...describeOutcome(current, outcome),
    changes.findings.length > 0 ? toMarkdown(changeTable(changes.findings)).trimEnd() : "",
    ...describeUnsettled(current),
    isFirst ? "" : `${lead}: ${describeChanges(changes)}.`,
    out === undefined ? "" : `Report: ${join(out, "index.html")}`,
  ];
}
