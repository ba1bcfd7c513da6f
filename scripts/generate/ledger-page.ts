/** The ledger as a page of the manual. */
import type { Results } from "../../core/formats/types.generated.ts";
import { describeRun } from "../../reports/digest.ts";
import { type LedgerLine, ledgerTable, outcomeTable } from "../../reports/ledger.ts";
import { counted } from "../../reports/statuses.ts";
import { escapeMarkdown, toMarkdown } from "../../reports/table.ts";
import { accountsOf, type Planned } from "./ledger-account.ts";

function sectionOf(citation: string, lines: readonly LedgerLine[]): string {
  const { table, reasons } = ledgerTable(lines);
  const list = reasons.map((reason, i) => `${i + 1}. ${escapeMarkdown(reason)}\n`).join("");
  return [`## ${citation}\n`, toMarkdown(table), list].filter(Boolean).join("\n");
}

export function ledgerPage(
  groups: readonly Planned[],
  results: Results,
  parts: readonly Results[] = [results],
): string {
  const papers = groups
    .toSorted((a, b) => a.id.localeCompare(b.id, "en"))
    .flatMap((paper) => (paper.contents ? { ...paper.contents, lines: accountsOf(paper, results.measurements) } : []));
  const all = papers.flatMap(({ lines }) => lines);
  const count = all.filter(({ isPublished }) => isPublished).length;
  const partly = all.filter(({ outcome, waiting }) => outcome !== "not run" && waiting > 0).length;
  const origin = describeRun({
    ...results,
    selection: undefined,
    provenance: { ...results.provenance, seconds: undefined },
  });
  const left = partly > 0 ? ` Of those that were run, ${partly} have experiments left to run.` : "";
  const others = all.length > count ? ' The lines "Other times" are no tables, and are not counted.' : "";
  const commits = new Set(parts.map(({ provenance }) => provenance?.commit)).size;
  const made = parts.length > 1 ? `This one comes from ${parts.length} runs, at ${counted(commits, "commit")}. ` : "";
  const head = `# Reproduction ledger

Each of ${count} tables and quoted results in ${papers.length} papers has one outcome.${left}${others}

${toMarkdown(outcomeTable(all))}
One number is enough to give a table [a worse outcome](suites.md#the-outcome-of-a-table). "Numbers that agree" counts those that meet their tolerance, and says how near the furthest of them is. A remark gives our number against the published one for the worst miss, and the numbers of the reasons below the table. A number that differs is still [held to a bound of its own](suites.md#published-numbers), beyond which it fails. Times are compared only as slopes and ratios, and costs are estimates for one core. [Misprints](misprints.md) in formulas have their own page.

\`npm run generate:ledger -- results.json ...\` writes this page from results of \`kinbench run papers\`, of any tier and in any number of parts; each [experiment](experiments.md) names the tables that it reproduces. ${made}The latest run: ${escapeMarkdown(origin)}.
`;
  return [head, ...papers.map(({ citation, lines }) => sectionOf(citation, lines))].join("\n");
}
