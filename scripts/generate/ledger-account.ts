/** What became of a published table in a run. */

import { InputError } from "../../core/errors.ts";
import type { Expectation, Measurement } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { isBad, isMeasured } from "../../reports/statuses.ts";
import type { PublishedTable } from "../../suites/ledger/tables.ts";
import { ACCEPTANCE } from "../../suites/papers/quantities.ts";
import { orderOf, plan } from "../../suites/runner/plan.ts";
import type { Job } from "../../suites/suite.ts";

export type Planned = Pick<Job, "id" | "seconds">;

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

/** Every experiment of every paper. */
export async function allExperiments(): Promise<Job[]> {
  return (await plan(orderOf({ suites: ["papers"], tier: "full" }))).jobs;
}

export function experimentsOf(paper: string, pattern: string, jobs: readonly Planned[]): Planned[] {
  const expression = new RegExp(`^papers/${paper}/(?:${pattern.split("/")[0]})$`);
  return jobs.filter(({ id }) => expression.test(id));
}

/** The quantities that a pattern names, and the stand-ins of its experiments that gave none. */
function matchesOf(pattern: string, own: readonly Planned[], measurements: readonly Measurement[]): Measurement[] {
  const quantity = new RegExp(`^(?:${pattern.split("/")[1] ?? ".*"}|not-run|crash)$`);
  return own.flatMap((job) =>
    measurements.filter(({ id }) => id.startsWith(`${job.id}/`) && quantity.test(id.slice(job.id.length + 1))),
  );
}

function comparisonOf(measurement: Measurement): Comparison {
  const { id, value, expected } = measurement;
  if (
    value === null ||
    expected === undefined ||
    expected.source.startsWith(ACCEPTANCE) ||
    expected.source.startsWith("an independent")
  ) {
    throw new InputError(`${id} is not held against a published number, so no table's pattern may match it.`);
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

export function accountOf(
  paper: string,
  { title, patterns }: PublishedTable,
  jobs: readonly Planned[],
  measurements: readonly Measurement[],
): Account {
  const matched = patterns.flatMap((pattern) => {
    const matches = matchesOf(pattern, experimentsOf(paper, pattern, jobs), measurements);
    if (matches.length === 0) {
      throw new InputError(`${paper}, ${title}: the pattern ${pattern} matches nothing in these results.`);
    }
    return matches;
  });
  const bad = matched.find(isBad);
  if (bad !== undefined) {
    throw new InputError(`${paper}, ${title}: ${bad.id} has the status ${bad.status}. ${bad.reason ?? ""}`);
  }
  const compared = [...new Set(matched)].filter(isMeasured).map(comparisonOf);
  const differing = compared.filter(({ status }) => status === "differs").sort((a, b) => distanceOf(b) - distanceOf(a));
  const own = new Set(patterns.flatMap((pattern) => experimentsOf(paper, pattern, jobs)));
  const waiting = [...own].filter((job) => !compared.some(({ id }) => id.startsWith(`${job.id}/`)));
  return {
    outcome: compared.length === 0 ? "not run" : differing.length > 0 ? "differs" : "reproduced",
    compared,
    differing,
    waiting: waiting.length,
    seconds: sum(waiting.map(({ seconds }) => seconds)),
  };
}
