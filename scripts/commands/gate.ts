import { existsSync } from "node:fs";
import { InputError } from "../../core/errors.ts";
import { readResults, writeFile } from "../../core/formats/files.ts";
import { withFolder } from "../../core/formats/folder-lock.ts";
import { toJson } from "../../core/formats/json.ts";
import type { GateDocument, Results } from "../../core/formats/types.generated.ts";
import { changeTable } from "../../reports/changes.ts";
import { type GateOptions, gate } from "../../reports/gate.ts";
import { toMarkdown } from "../../reports/table.ts";
import { verdictOf } from "../../reports/verdict.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { type PoolFlags, runWithProgress, saveRun } from "../run-command.ts";

interface Flags extends PoolFlags, GateOptions {
  readonly baseline: string;
  readonly results?: string;
  readonly update?: boolean;
  readonly out?: string;
}

const HEADLINES = { pass: "The gate passed", fail: "The gate failed", incomplete: "The gate could not be completed" };

export default async function gateCommand(flags: Flags): Promise<number> {
  const isFirst = flags.update && !existsSync(flags.baseline);
  const baseline = readResults(isFirst ? (flags.results ?? flags.baseline) : flags.baseline);
  const current = await withFolder(flags.out, async () => {
    const results = flags.results === undefined ? await rerun(baseline, flags) : readResults(flags.results);
    if (flags.out !== undefined) {
      await saveRun(results, flags.out, { ...flags, baseline });
    }
    return results;
  });
  const document = gate(baseline, current, flags);
  if (!flags.update) {
    emit(flags, document, () => describe(document, HEADLINES[document.verdict]));
    return EXIT_CODES[document.verdict];
  }
  const { verdict, headline } = verdictOf(current);
  if (verdict === "pass") {
    writeFile(flags.baseline, toJson(current), true);
  }
  const outcome =
    verdict === "pass" ? `${flags.baseline} was updated` : `${headline}, so ${flags.baseline} was left as it is`;
  const updated: GateDocument = { ...document, verdict };
  emit(flags, updated, () => describe(document, outcome));
  return EXIT_CODES[verdict];
}

function rerun({ selection, provenance }: Results, flags: Flags): Promise<Results> {
  if (selection === undefined) {
    throw new InputError(`${flags.baseline} has no selection, so it cannot be run again. Give --results.`);
  }
  return runWithProgress({ ...selection, seed: provenance?.seed }, flags);
}

/** In Markdown, to be pasted into a pull request. */
function describe({ findings, compared, added }: GateDocument, headline: string): string[] {
  const counts = `${headline}: ${compared} compared, ${findings.length} worse, ${added.length} new.`;
  return findings.length > 0 ? [toMarkdown(changeTable(findings)).trimEnd(), counts] : [counts];
}
