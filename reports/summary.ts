import type { Results } from "../core/formats/types.generated.ts";
import { type Changes, changeTable, describeChanges } from "./changes.ts";
import { promiseTables } from "./digest.ts";
import { escapeMarkdown, toMarkdown } from "./table.ts";
import { isBad, tally, verdictOf } from "./verdict.ts";

const MOST_FAILURES = 30;

/** The verdict and what needs attention, in Markdown, short enough for a pull request. */
export function renderSummary(results: Results, origins: readonly string[], changes?: Changes): string {
  const bad = results.measurements.filter(isBad);
  const failures = {
    title: "",
    columns: ["Check", "Status", "Reason"],
    rows: bad.slice(0, MOST_FAILURES).map(({ id, status, reason }) => [id, status, reason ?? ""]),
  };
  const blocks = [
    `# kinbench: ${verdictOf(results).headline}`,
    tally(results.measurements),
    ...origins.map(escapeMarkdown),
    changes && `Against the baseline: ${describeChanges(changes)}.`,
    changes?.findings.length && toMarkdown(changeTable(changes.findings)),
    bad.length > 0 && `## Failures\n\n${toMarkdown(failures)}`,
    bad.length > MOST_FAILURES && `And ${bad.length - MOST_FAILURES} more, in index.html.`,
    ...promiseTables(results).map((table) => `## ${escapeMarkdown(table.title)}\n\n${toMarkdown(table)}`),
  ];
  return `${blocks.flatMap((block) => (block ? block.trimEnd() : [])).join("\n\n")}\n`;
}
