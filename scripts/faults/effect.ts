/** What a fault has done to the findings of one job. */
import type { Results } from "../../core/formats/types.generated.ts";
import { gate, hasMoved as isFar, targetOf } from "../../reports/gate.ts";
import type { Findings } from "../../suites/suite.ts";

/** What fails a run with no baseline, if anything does. */
export function failureIn({ findings, crash }: { findings?: Findings; crash?: string }): string | undefined {
  const failed = findings?.measurements.find(({ status }) => status === "fail" || status === "crash");
  return crash ?? (failed && `${failed.id}: ${failed.reason}`);
}

/** What the gate objects to as CI runs it, if anything. */
export function regressionIn(before: Findings, after: Findings): string | undefined {
  const [baseline, current] = [before, after].map(({ measurements }) => ({ measurements }) as Results);
  const [finding] = gate(baseline, current, { exact: true }).findings;
  return finding && `${finding.id}: ${finding.reason}`;
}

/** Times differ from run to run. An order follows from errors, and magnifies their round-off. */
function numbersIn({ measurements, series = [] }: Findings): (number | null)[] {
  const values = measurements.filter(({ kind }) => kind === "error" || kind === "value");
  const numbers = [...values.flatMap((row) => [row.value, targetOf(row) ?? 0]), ...series.flatMap(({ y }) => y.values)];
  return numbers.map((number) => (Number.isFinite(number) ? number : null));
}

/** Whether a value, an expected value or a point of a curve has moved beyond round-off. */
export function hasMoved(before: Findings, after: Findings): boolean {
  const [old, now] = [numbersIn(before), numbersIn(after)];
  return old.length !== now.length || old.some((value, i) => isFar(value, now[i]));
}
