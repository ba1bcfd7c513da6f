import type { Measurement, Results } from "../core/formats/types.generated.ts";

export type Status = Measurement["status"];

/** `incomplete`: something crashed, the run stopped early, or nothing was measured. It outranks `fail`. */
export type Verdict = "pass" | "fail" | "incomplete";

/** From worst to best, with how a count of each reads. */
const STATUS_WORDS: Readonly<Record<Status, string>> = {
  crash: "crashed",
  fail: "failed",
  inconclusive: "inconclusive",
  differs: "differing",
  pass: "passed",
  skip: "skipped",
  "not-run": "not run",
};

export const STATUSES = Object.keys(STATUS_WORDS) as Status[];

export function isBad({ status }: Measurement): boolean {
  return status === "fail" || status === "crash";
}

export function isMeasured({ status }: Measurement): boolean {
  return status === "pass" || status === "fail" || status === "differs";
}

/** The verdict, and a sentence that gives it. */
export function verdictOf({ measurements, partial }: Results): { verdict: Verdict; headline: string } {
  const count = (status: Status): number => measurements.filter((measurement) => measurement.status === status).length;
  const some = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;
  if (partial) {
    return { verdict: "incomplete", headline: "The run stopped before it had finished" };
  }
  if (count("crash") > 0) {
    return { verdict: "incomplete", headline: `${some(count("crash"), "job")} crashed` };
  }
  if (!measurements.some(isMeasured)) {
    return { verdict: "incomplete", headline: "Nothing was measured" };
  }
  return count("fail") > 0
    ? { verdict: "fail", headline: `${some(count("fail"), "check")} failed` }
    : { verdict: "pass", headline: "All checks passed" };
}

/** Such as "2 failed, 140 passed, 31 timed". A time is a record and not a check, so it is counted apart. */
export function tally(measurements: readonly Measurement[]): string {
  const words = measurements.map(({ kind, status }) =>
    kind === "time" && status === "pass" ? "timed" : STATUS_WORDS[status],
  );
  const counts = [...new Set(["crashed", "failed", "passed", ...Object.values(STATUS_WORDS), "timed"])].map((word) => [
    words.filter((other) => other === word).length,
    word,
  ]);
  return counts
    .filter(([count]) => count !== 0)
    .map((parts) => parts.join(" "))
    .join(", ");
}
