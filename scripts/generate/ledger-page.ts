/** The ledger as a page of the manual. */
import { formatNumber, formatSeconds } from "../../core/formats/numbers.ts";
import type { Results } from "../../core/formats/types.generated.ts";
import type { Contents, PublishedTable } from "../../references/published/contents.ts";
import { describeRun } from "../../reports/digest.ts";
import { escapeMarkdown, toMarkdown } from "../../reports/table.ts";
import { type Account, accountOf, type Comparison, type Planned } from "./ledger-account.ts";

interface Entry extends Account {
  readonly table: PublishedTable;
}

function shareText(share: number): string {
  if (share === 0) {
    return "exact";
  }
  return share < 1e-4 ? formatNumber(share, 1) : `${formatNumber(100 * share, 2)}%`;
}

/** The loosest tolerance among those that have a width. */
function toleranceOf(compared: readonly Comparison[]): string {
  const widest = (relation: string, read: (width: number, value: number) => number): number =>
    Math.max(
      ...compared.flatMap(({ expected }) =>
        expected.relation === relation && expected.value !== 0 ? read(expected.tolerance ?? 0, expected.value) : [],
      ),
    );
  const [factor, share] = [
    widest("within-factor", (width) => width),
    widest("within", (width, value) => Math.abs(width / value)),
  ];
  const width = factor > 0 ? `factor ${formatNumber(factor)}` : share >= 0 && shareText(share);
  const hasBound = compared.some(({ expected }) => expected.relation.startsWith("at-"));
  return [width, hasBound && "bound"].filter(Boolean).join(", ");
}

function outcomeOf({ outcome, compared, differing }: Account): string {
  return outcome === "not run" ? outcome : `${outcome} ${differing.length || compared.length} of ${compared.length}`;
}

/** With the digits that tell the two numbers apart. */
function missOf({ id, value, expected }: Comparison): string {
  const digits = Math.min(8, Math.max(3, 2 - Math.floor(Math.log10(Math.abs(value / expected.value - 1)))));
  const relation = expected.relation.startsWith("at-") ? `${expected.relation.replace("-", " ")} ` : "";
  return `${formatNumber(value, digits)} against ${relation}${formatNumber(expected.value, digits)} in ${id.split("/").slice(2).join("/")}`;
}

function remarkOf({ table, compared, differing, waiting, seconds }: Entry, reasons: readonly string[]): string {
  const numbers = new Set(differing.map(({ reason = "" }) => reasons.indexOf(reason) + 1));
  const snapshots = differing.filter(({ isSnapshot }) => isSnapshot).length;
  const [amount, unit] = formatSeconds(seconds).split(" ");
  const cost = `about ${formatNumber(Number(Number(amount).toPrecision(2)))} ${unit}.`;
  return [
    differing.length > 0 && `${missOf(differing[0])} (${[...numbers].sort((a, b) => a - b).join(", ")}).`,
    snapshots > 0 && `${snapshots} of them ${snapshots > 1 ? "are" : "is"} held only to our earlier output.`,
    waiting > 0 &&
      (compared.length > 0
        ? `${waiting} more ${waiting > 1 ? "experiments are" : "experiment is"} not run: ${cost}`
        : `It takes ${cost}`),
    table.note,
  ]
    .filter(Boolean)
    .join(" ");
}

function sectionOf(citation: string, entries: readonly Entry[]): string {
  const reasons = [...new Set(entries.flatMap(({ differing }) => differing.map(({ reason = "" }) => reason)))];
  const rows = entries.map((entry) => [
    entry.table.title,
    outcomeOf(entry),
    toleranceOf(entry.compared),
    remarkOf(entry, reasons),
  ]);
  const list = reasons.map((reason, i) => `${i + 1}. ${escapeMarkdown(reason)}\n`).join("");
  const table = toMarkdown({ title: citation, columns: ["Table", "Outcome", "Tolerance", "Remark"], rows });
  return [`## ${citation}\n`, table, list].filter(Boolean).join("\n");
}

export function ledgerPage(groups: readonly (Planned & { contents?: Contents })[], results: Results): string {
  const papers = groups.flatMap(({ contents, ...paper }) => (contents ? { ...paper, ...contents } : []));
  papers.sort((a, b) => a.id.localeCompare(b.id, "en"));
  const entries = papers.map((paper) => {
    const own = results.measurements.filter(({ id }) => id.startsWith(`papers/${paper.id}/`));
    return Object.values(paper.tables).map((table): Entry => ({ table, ...accountOf(paper, table, own) }));
  });
  const all = entries.flat();
  const count = (outcome: Account["outcome"]): number => all.filter((entry) => entry.outcome === outcome).length;
  const partly = all.filter(({ outcome, waiting }) => outcome !== "not run" && waiting > 0).length;
  const origin = describeRun({
    ...results,
    selection: undefined,
    provenance: { ...results.provenance, seconds: undefined },
  });
  const head = `# Reproduction ledger

Of ${all.length} tables and quoted results in ${papers.length} papers, **${count("reproduced")} are reproduced, ${count("differs")} differ and ${count("not run")} are not run**. Of the first two kinds, ${partly} have experiments left to run.

\`npm run generate:ledger -- results.json ...\` writes this page from results of \`kinbench run papers --tier full\`; each [experiment](experiments.md) names the tables that it reproduces. The latest run: ${escapeMarkdown(origin)}.

An outcome counts comparisons, and one miss makes a table differ. "Tolerance" is the loosest one among them; a bound is one-sided. A number that differs is still [held to a bound of its own](suites.md#published-numbers), beyond which it fails. A remark gives our number against the published one for the worst miss, and the numbers of the reasons below the table. Times are compared only as slopes and ratios, and costs are estimates for one core. [Misprints](misprints.md) have their own page.
`;
  return [head, ...papers.map((paper, i) => sectionOf(paper.citation, entries[i]))].join("\n");
}
