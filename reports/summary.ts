import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { type Changes, changeTable, describeChanges } from "./changes.ts";
import { promiseTables } from "./promises.ts";
import {
  caveatsOf,
  describeCaveats,
  describeStatement,
  MOST_SENTENCES,
  statementsOf,
  statementTable,
} from "./statements.ts";
import { isBad, ownRows, tallyRun } from "./statuses.ts";
import { escapeMarkdown, toMarkdown } from "./table.ts";
import type { Outcome } from "./verdict.ts";

const MOST_ROWS = 30;

/** The verdict and what needs attention, in Markdown, short enough for a pull request. */
export function renderSummary(
  results: Results,
  { headline }: Outcome,
  origins: readonly string[],
  changes?: Changes,
): string {
  const inconclusive = ownRows(results).filter(({ status }) => status === "inconclusive");
  const warnings = [...(results.warnings ?? []), ...(changes?.warnings ?? [])];
  const blocks = [
    `# kinbench: ${escapeMarkdown(headline)}`,
    tallyRun(results),
    ...origins.map(escapeMarkdown),
    changes && `Against the baseline: ${describeChanges(changes)}.`,
    changes && `The baseline is ${escapeMarkdown(changes.against)}.`,
    changes?.findings.length && toMarkdown(changeTable(changes.findings)),
    ...warnings.map(({ message }) => `**Warning.** ${escapeMarkdown(message)}`),
    ...section("Failures", reasons(results.measurements.filter(isBad))),
    ...section("Inconclusive", reasons(inconclusive)),
    ...section("Accuracy shown", statementBlocks(results)),
    ...section("Far from the truth", caveatsOf(results).map(caveatList)),
    ...promiseTables(results).flatMap((table) => section(table.title, [toMarkdown(table)])),
  ];
  return `${blocks.flatMap((block) => (block ? block.trimEnd() : [])).join("\n\n")}\n`;
}

function section(title: string, blocks: readonly string[]): string[] {
  return blocks.length > 0 ? [`## ${escapeMarkdown(title)}`, ...blocks] : [];
}

function reasons(measurements: readonly Measurement[]): string[] {
  const rows = measurements.slice(0, MOST_ROWS).map(({ id, status, reason }) => [id, status, reason ?? ""]);
  const rest = measurements.length - rows.length;
  return [
    ...(rows.length > 0 ? [toMarkdown({ title: "", columns: ["Check", "Status", "Reason"], rows })] : []),
    ...(rest > 0 ? [`And ${rest} more, in index.html.`] : []),
  ];
}

function statementBlocks(results: Results): string[] {
  const statements = statementsOf(results);
  return statements.length > MOST_SENTENCES
    ? [toMarkdown(statementTable(statements))]
    : statements.map(describeStatement).map(escapeMarkdown);
}

function caveatList([subject, rows]: [string, Measurement[]]): string {
  const items = describeCaveats(rows).map((caveat) => `- ${escapeMarkdown(caveat)}`);
  return [`**${escapeMarkdown(subject)}**\n`, ...items].join("\n");
}
