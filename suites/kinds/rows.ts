/** Rows and curves that all kinds share. */
import { describeLevel, type Level } from "../../core/contract/promises.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Measurement, Series } from "../../core/formats/types.generated.ts";
import { atMost, judge } from "../expectations.ts";

export type Curve = Omit<Series, "suite">;

export function promiseOf(property: string, level: Level): Measurement["promise"] {
  return { property, level: describeLevel(level) };
}

/** A sum over the state loses as much as about 100 steps, and each step may lose 20 roundings, all of one sign. */
export function roundOffAfter(steps: number): number {
  return 20 * Number.EPSILON * (100 + steps);
}

/** A defect that a run has, and what round-off may give it. */
export interface Defect {
  readonly value: number;
  readonly allowed: number;
  /** Which run. */
  readonly where: string;
}

/** The worst of the defects, against a promise of round-off. */
export function roundOffRow(property: string, title: string, defects: readonly Defect[]): Measurement {
  const [{ value, allowed, where }] = defects.toSorted((a, b) => b.value / b.allowed - a.value / a.allowed);
  const expected = atMost(allowed, "round-off, which grows with the length of the run");
  return judge(
    { id: property, kind: "error", title, value, expected, boundOnly: true, promise: promiseOf(property, "round-off") },
    () =>
      `It is found ${where}, and is ${formatNumber(value / allowed, 2)} times what round-off explains. So "${property}: round-off" fails.`,
  );
}

/** What was not promised is told, and fails nothing. */
export function unpromised(row: Measurement): Measurement {
  const caveat = row.status === "fail" ? row.reason : undefined;
  return { ...row, status: "skip", reason: "Not promised.", caveat, shown: undefined, statement: undefined };
}
