/** What the manual's ledger needs beyond the report's: that the run is fit to be published, and what it left out. */

import { InputError } from "../../core/errors.ts";
import { formatNumber, formatSeconds } from "../../core/formats/numbers.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import type { Contents, PublishedTable } from "../../references/published/contents.ts";
import { type LedgerLine, ledgerOf } from "../../reports/ledger.ts";
import { isBad, isMeasured } from "../../reports/statuses.ts";
import type { Experiment } from "../../suites/papers/experiment.ts";
import { ACCEPTANCE } from "../../suites/papers/quantities.ts";

/** What the ledger needs to know of a paper. */
export interface Planned {
  readonly id: string;
  readonly contents?: Contents;
  readonly experiments: readonly Pick<Experiment, "id" | "tables" | "cost">[];
}

export interface Account extends LedgerLine {
  /** The table's experiments that the run left out. */
  readonly waiting: number;
}

function checkRow({ id, kind, status, reason, expected, cause, tables }: Measurement): void {
  const isOurs = expected === undefined || [ACCEPTANCE, "an independent"].some((s) => expected.source.startsWith(s));
  if (tables?.length && isOurs) {
    throw new InputError(`${id} is not held against a published number, so it may be in no table.`);
  }
  if (status === "differs" && kind !== "time" && (!tables?.length || cause === undefined)) {
    throw new InputError(`${id} differs, but names no table or no cause. Run that experiment again. ${reason ?? ""}`);
  }
}

function waitingFor(
  paper: Planned,
  table: PublishedTable,
  measurements: readonly Measurement[],
): Planned["experiments"] {
  return paper.experiments.filter(({ id, tables }) => {
    if (!tables.includes(table)) {
      return false;
    }
    const all = measurements.filter((row) => row.id.startsWith(`papers/${paper.id}/${id}/`));
    // A job that crashed or was not run has one row, which stands for those that it would have given.
    const rows = all.filter((row) => row.tables?.includes(table.title) ?? row.value === null);
    if (all.length > 0 && rows.length === 0) {
      throw new InputError(`${paper.id}, ${table.title}: no row of ${id} is in it. Run that experiment again.`);
    }
    const bad = rows.find(isBad);
    if (bad !== undefined) {
      throw new InputError(`${paper.id}, ${table.title}: ${bad.id} has the status ${bad.status}. ${bad.reason ?? ""}`);
    }
    return !rows.some(isMeasured);
  });
}

function costRemark({ outcome }: LedgerLine, waiting: Planned["experiments"]): string {
  const [amount, unit] = formatSeconds(sum(waiting.map(({ cost }) => cost().seconds))).split(" ");
  const cost = `about ${formatNumber(Number(Number(amount).toPrecision(2)))} ${unit}.`;
  return outcome === "not run"
    ? `It takes ${cost}`
    : `${waiting.length} more ${waiting.length > 1 ? "experiments are" : "experiment is"} not run: ${cost}`;
}

export function accountsOf(paper: Planned, measurements: readonly Measurement[]): Account[] {
  const tables = Object.values(paper.contents?.tables ?? {});
  const rows = measurements.filter(({ id }) => id.startsWith(`papers/${paper.id}/`));
  rows.filter(isMeasured).forEach(checkRow);
  return ledgerOf(rows, { tables }).map((line) => {
    const table = tables.find(({ title }) => title === line.title);
    const waiting = table === undefined ? [] : waitingFor(paper, table, rows);
    const note = [waiting.length > 0 && costRemark(line, waiting), line.note].filter(Boolean).join(" ");
    return { ...line, note, waiting: waiting.length };
  });
}
