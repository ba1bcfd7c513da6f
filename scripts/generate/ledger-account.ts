/** What became of a published table in a run. */

import { InputError } from "../../core/errors.ts";
import type { Expectation, Measurement } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import type { PublishedTable } from "../../references/published/contents.ts";
import { isBad, isMeasured } from "../../reports/statuses.ts";
import type { Experiment } from "../../suites/papers/experiment.ts";
import { ACCEPTANCE } from "../../suites/papers/quantities.ts";

/** What the ledger needs to know of a paper's experiments. */
export interface Planned {
  readonly id: string;
  readonly experiments: readonly Pick<Experiment, "id" | "tables" | "cost">[];
}

export type Comparison = Measurement & { readonly value: number; readonly expected: Expectation };

export interface Account {
  readonly outcome: "reproduced" | "differs" | "not run";
  readonly compared: readonly Comparison[];
  /** The furthest from its published number comes first. */
  readonly differing: readonly Comparison[];
  /** The table's experiments that the run left out, and the estimate of their time. */
  readonly waiting: number;
  readonly seconds: number;
}

function comparisonOf(measurement: Measurement): Comparison {
  const { id, value, expected } = measurement;
  if (
    value === null ||
    expected === undefined ||
    expected.source.startsWith(ACCEPTANCE) ||
    expected.source.startsWith("an independent")
  ) {
    throw new InputError(`${id} is not held against a published number, so it may be in no table.`);
  }
  return { ...measurement, value, expected };
}

/** In factors; a wrong sign is further than any, and a zero, which says only yes or no, nearer. */
function distanceOf({ value, expected }: Comparison): number {
  const ratio = value / expected.value;
  if (ratio === 0 || !Number.isFinite(ratio)) {
    return 0;
  }
  return ratio > 0 ? Math.abs(Math.log(ratio)) : Number.MAX_VALUE;
}

export function accountOf(paper: Planned, table: PublishedTable, measurements: readonly Measurement[]): Account {
  const own = paper.experiments.filter(({ tables }) => tables.includes(table));
  const rowsByExperiment = own.map(({ id }) => {
    const all = measurements.filter((row) => row.id.startsWith(`papers/${paper.id}/${id}/`));
    // A job that crashed or was not run has one row, which stands for those that it would have given.
    const rows = all.filter(({ tables, value }) => tables?.includes(table.title) ?? value === null);
    if (all.length > 0 && rows.length === 0) {
      throw new InputError(`${paper.id}, ${table.title}: no row of ${id} is in it. Run that experiment again.`);
    }
    return rows;
  });
  const bad = rowsByExperiment.flat().find(isBad);
  if (bad !== undefined) {
    throw new InputError(`${paper.id}, ${table.title}: ${bad.id} has the status ${bad.status}. ${bad.reason ?? ""}`);
  }
  const compared = rowsByExperiment.flat().filter(isMeasured).map(comparisonOf);
  const differing = compared.filter(({ status }) => status === "differs").sort((a, b) => distanceOf(b) - distanceOf(a));
  const waiting = own.filter((_, i) => !rowsByExperiment[i].some(isMeasured));
  return {
    outcome: compared.length === 0 ? "not run" : differing.length > 0 ? "differs" : "reproduced",
    compared,
    differing,
    waiting: waiting.length,
    seconds: sum(waiting.map(({ cost }) => cost().seconds)),
  };
}
