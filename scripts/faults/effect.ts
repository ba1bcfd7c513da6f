/** What a fault has done to the findings of one job. */
import type { Results } from "../../core/formats/types.generated.ts";
import { gate } from "../../reports/gate.ts";
import type { Findings } from "../../suites/suite.ts";

/** A number that moves by less than this share of itself, plus the floor, has moved by round-off. */
const ROUND_OFF_SHARE = 1e-8;
const ROUND_OFF_FLOOR = 1e-11;

/** What fails a run with no baseline, if anything does. */
export function failureIn({ findings, crash }: { findings?: Findings; crash?: string }): string | undefined {
  const failed = findings?.measurements.find(({ status }) => status === "fail" || status === "crash");
  return crash ?? (failed && `${failed.id}: ${failed.reason}`);
}

/** What the gate objects to, if anything. */
export function regressionIn(before: Findings, after: Findings): string | undefined {
  const [baseline, current] = [before, after].map(({ measurements }) => ({ measurements }) as Results);
  const [finding] = gate(baseline, current).findings;
  return finding && `${finding.id}: ${finding.reason}`;
}

/** Times differ from run to run. An order follows from errors, and magnifies their round-off. */
function numbersIn({ measurements, series = [] }: Findings): (number | null)[] {
  const values = measurements.filter(({ kind }) => kind === "error" || kind === "value");
  const numbers = [
    ...values.flatMap(({ value, expected }) => [value, expected?.relation.startsWith("within") ? expected.value : 0]),
    ...series.flatMap(({ y }) => y.values),
  ];
  return numbers.map((number) => (Number.isFinite(number) ? number : null));
}

/** Whether a value, an expected value or a point of a curve has moved beyond round-off. */
export function hasMoved(before: Findings, after: Findings): boolean {
  const [old, now] = [numbersIn(before), numbersIn(after)];
  const isFar = (a: number | null, b: number | null): boolean =>
    a === null || b === null ? a !== b : Math.abs(a - b) > ROUND_OFF_FLOOR + ROUND_OFF_SHARE * Math.abs(a);
  return old.length !== now.length || old.some((value, i) => isFar(value, now[i]));
}
