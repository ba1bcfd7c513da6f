/** The ledger: one outcome for each table of a paper, from the rows that are held against it. */
import { formatNumber } from "../core/formats/numbers.ts";
import type { Expectation, Measurement, PaperEntry } from "../core/formats/types.generated.ts";
import { counted, isMeasured } from "./statuses.ts";
import type { DataTable } from "./table.ts";

/** A number that is further than this factor from the published one has only its magnitude. */
const MOST_FACTOR = 2;

/** With their meanings. A table has the first one that any of its rows has. */
export const OUTCOMES = {
  failed: "A number is beyond its own bound. That is a fault of kinbench, and says nothing of the paper.",
  unexplained: "A number differs, and nothing that was shown accounts for it. The fault may be ours.",
  "setting not stated": "A number differs, and it depends on something that the paper does not give.",
  "misprint shown": "A closed form, a second calculation or the paper itself shows that what is printed is wrong.",
  "more accurate than published": "An error differs, and ours is the smaller one.",
  "same magnitude": `All numbers meet their tolerance, but one is off by more than a factor of ${MOST_FACTOR}.`,
  timing: "The table has times of another machine and program. Its other numbers, if it has any, are reproduced.",
  reproduced: `All numbers meet their tolerance, and none is off by more than a factor of ${MOST_FACTOR}.`,
  "not run": "The run compared nothing with it.",
} as const;

export type Outcome = keyof typeof OUTCOMES;

const BY_CAUSE: Record<NonNullable<Measurement["cause"]>, Outcome> = {
  misprint: "misprint shown",
  "more-accurate": "more accurate than published",
  unstated: "setting not stated",
  unexplained: "unexplained",
};

const ORDER = Object.keys(OUTCOMES) as Outcome[];

/** The lines for rows that differ, and name no table. Only old results should have the second. */
const OTHER_TIMES = { title: "Other times", note: "These are in no table of the paper." };
const OTHER_NUMBERS = { title: "Other numbers", note: OTHER_TIMES.note };

type Comparison = Measurement & { readonly value: number; readonly expected: Expectation };

export interface LedgerLine {
  readonly title: string;
  readonly note?: string;
  /** False for a line that gathers rows which are in no table. */
  readonly isPublished: boolean;
  readonly outcome: Outcome;
  readonly compared: readonly Measurement[];
  /** Those that decide the outcome come first, and of them the furthest from its published number. */
  readonly differing: readonly Measurement[];
}

function isComparison(row: Measurement): row is Comparison {
  return row.value !== null && row.expected !== undefined;
}

function isBound({ expected }: Comparison): boolean {
  return expected.relation.startsWith("at-");
}

/** At least 1. A wrong sign is further than any factor, and a zero, which says only yes or no, is nearer. */
function factorOf(row: Measurement): number {
  const ratio = isComparison(row) ? row.value / row.expected.value : 0;
  if (ratio === 0 || !Number.isFinite(ratio)) {
    return 1;
  }
  return ratio > 0 ? Math.max(ratio, 1 / ratio) : Number.MAX_VALUE;
}

/** Of a row that was measured against a published number. */
export function outcomeOf(row: Measurement): Outcome {
  if (row.status === "fail") {
    return "failed";
  }
  if (row.kind === "time") {
    return "timing";
  }
  if (row.status === "differs") {
    return BY_CAUSE[row.cause ?? "unexplained"];
  }
  return isComparison(row) && !isBound(row) && factorOf(row) > MOST_FACTOR ? "same magnitude" : "reproduced";
}

function lineOf(table: { title: string; note?: string }, compared: Measurement[], isPublished: boolean): LedgerLine {
  const rank = (row: Measurement): number => ORDER.indexOf(outcomeOf(row));
  const ranked = compared.toSorted((a, b) => rank(a) - rank(b) || factorOf(b) - factorOf(a));
  const outcome = ranked.length === 0 ? "not run" : outcomeOf(ranked[0]);
  return { ...table, isPublished, outcome, compared, differing: ranked.filter(({ status }) => status !== "pass") };
}

/** From the rows of one paper. Every row that differs is in a line. */
export function ledgerOf(rows: readonly Measurement[], entry?: Pick<PaperEntry, "tables">): LedgerLine[] {
  const measured = rows.filter(isMeasured);
  const notes = new Map(entry?.tables?.map(({ title, note }) => [title, note]));
  const titles = new Set([...notes.keys(), ...measured.flatMap(({ tables = [] }) => tables)]);
  const published = [...titles].map((title) => {
    const own = measured.filter(({ tables }) => tables?.includes(title));
    return lineOf({ title, note: notes.get(title) }, own, true);
  });
  const stray = measured.filter(({ status, tables }) => status === "differs" && !tables?.length);
  const [times, numbers] = [true, false].map((isTime) => stray.filter(({ kind }) => (kind === "time") === isTime));
  const others = [lineOf(OTHER_TIMES, times, false), lineOf(OTHER_NUMBERS, numbers, false)];
  return titles.size === 0 ? [] : [...published, ...others.filter(({ compared }) => compared.length > 0)];
}

/** To two digits, and never down but for round-off: a number must be within what is said. */
function roundedUp(value: number): string {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return formatNumber(Math.ceil(value / unit - 1e-9) * unit, 2);
}

/** How near the furthest of these rows is. */
function nearness(rows: readonly Comparison[]): string {
  const factor = Math.max(...rows.map(factorOf));
  const share = Math.max(...rows.map(({ value, expected }) => Math.abs(value / expected.value - 1) || 0));
  if (factor > 1.5) {
    return `within a factor of ${roundedUp(factor)}`;
  }
  if (share === 0) {
    return "exactly";
  }
  return `within ${share < 1e-4 ? roundedUp(share) : `${roundedUp(100 * share)}%`}`;
}

/** Such as "9 of 10, within 0.1%". It is what was measured, and not the tolerance. */
function agreementOf({ compared, isPublished }: LedgerLine): string {
  if (compared.length === 0 || !isPublished) {
    return "";
  }
  const passed = compared.filter(({ status }) => status === "pass");
  const comparisons = passed.filter(isComparison);
  const near = comparisons.filter((row) => !isBound(row) && (row.expected.value !== 0 || row.value === 0));
  const bounds = comparisons.length - near.length;
  const how = [near.length > 0 && nearness(near), bounds > 0 && `${bounds} by a bound`];
  return [`${passed.length} of ${compared.length}`, ...how].filter(Boolean).join(", ");
}

/** With the digits that tell the two numbers apart. */
function missOf(row: Measurement): string {
  const name = row.id.split("/").slice(2).join("/");
  if (!isComparison(row)) {
    return name;
  }
  const { value, expected } = row;
  const digits = Math.min(8, Math.max(3, 2 - Math.floor(Math.log10(Math.abs(value / expected.value - 1)))));
  const relation = isBound(row) ? `${expected.relation.replace("-", " ")} ` : "";
  return `${formatNumber(value, digits)} against ${relation}${formatNumber(expected.value, digits)} in ${name}`;
}

function remarkOf({ differing, note }: LedgerLine, reasons: readonly string[]): string {
  const numbers = new Set(differing.map(({ reason = "" }) => reasons.indexOf(reason) + 1));
  const cited = [...numbers].filter(Boolean).sort((a, b) => a - b);
  return [differing.length > 0 && `${missOf(differing[0])}${cited.length > 0 ? ` (${cited.join(", ")})` : ""}.`, note]
    .filter(Boolean)
    .join(" ");
}

/** One paper's ledger. Its remarks cite the reasons by their place in the list, from 1. */
export function ledgerTable(lines: readonly LedgerLine[]): { table: DataTable; reasons: string[] } {
  const reasons = [...new Set(lines.flatMap(({ differing }) => differing.flatMap(({ reason }) => reason ?? [])))];
  const rows = lines.map((line) => [line.title, line.outcome, agreementOf(line), remarkOf(line, reasons)]);
  return { table: { title: "Ledger", columns: ["Table", "Outcome", "Numbers that agree", "Remark"], rows }, reasons };
}

/** How many published tables have each outcome, from the best one down. */
export function outcomeTable(lines: readonly LedgerLine[]): DataTable {
  const published = lines.filter(({ isPublished }) => isPublished);
  const bestFirst = [...ORDER.slice(0, -1).reverse(), "not run" as const];
  const rows = bestFirst.flatMap((outcome) => {
    const count = published.filter((line) => line.outcome === outcome).length;
    return count === 0 ? [] : [[outcome, count, OUTCOMES[outcome]]];
  });
  const title = `Outcomes of ${counted(published.length, "published table")}`;
  return { title, columns: ["Outcome", "Tables", "Meaning"], rows };
}
