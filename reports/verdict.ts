/** The one verdict on a run. It gives the exit code, and its headline leads every output. */
import type { GateDocument, GateFinding, Measurement, Results } from "../core/formats/types.generated.ts";
import { counted, isAboutAccuracy, isMeasured, ownRows, type Standing, standingOf } from "./statuses.ts";
import { capitalised } from "./words.ts";

/**
 * `incomplete`: something crashed, the run stopped early, or nothing was measured; each of these outranks `fail`.
 * Where nothing failed, a method whose accuracy is inconclusive also makes it `incomplete`.
 */
export type Verdict = "pass" | "fail" | "incomplete";

export interface Outcome {
  readonly verdict: Verdict;
  readonly headline: string;
}

/** What the gate found, before its verdict. */
export type Comparison = Required<Omit<GateDocument, "format" | "verdict" | "headline">>;

const MOST_NAMES = 3;

/** The verdict on a run by its own checks, and a sentence that gives it. */
export function verdictOf(results: Results): Outcome {
  return outcomeOf(results);
}

/** The verdict on a run, which takes in the comparison with a baseline if there is one. */
export function outcomeOf(results: Results, comparison?: Comparison): Outcome {
  const rows = ownRows(results);
  const unsettled = unsettledRows(results);
  const gaps = gapsOf(results, comparison);
  const failures = failuresOf(results, comparison);
  if (gaps.length > 0 || failures.length > 0) {
    return { verdict: gaps.length > 0 ? "incomplete" : "fail", headline: sentence([...gaps, ...failures]) };
  }
  // A check that the baseline did not have in this form says nothing of a change, so it does not stop a gate.
  const unfamiliar = new Set([...(comparison?.added ?? []), ...(comparison?.redefined ?? [])]);
  if (unsettled.some(({ id }) => !unfamiliar.has(id))) {
    return { verdict: "incomplete", headline: sentence([describeUnsettled(unsettled)]) };
  }
  const doubts = doubtsOf(rows, unsettled);
  const caveats = rows.filter(({ caveat }) => caveat).length;
  const clauses = [
    doubts.length > 0 ? "no check failed" : "all checks passed",
    ...doubts,
    comparison && comparison.compared > 0 && "nothing is worse than the baseline",
    comparison?.warnings.some(({ code }) => code === "partial-baseline") && "the baseline is partial",
    caveats > 0 && `${counted(caveats, "result is", "results are")} far from the truth`,
  ];
  return { verdict: "pass", headline: sentence(clauses) };
}

/** The inconclusive checks of the accuracy of those methods for which no other check has shown it. */
export function unsettledRows(results: Results): Measurement[] {
  const rows = ownRows(results).filter(isAboutAccuracy);
  const settled = new Set(rows.filter((row) => standingOf(row) === "pass").map(({ subject }) => subject));
  return rows.filter(({ status, subject }) => status === "inconclusive" && !settled.has(subject));
}

function countOf(rows: readonly Measurement[], standing: Standing): number {
  return rows.filter((row) => standingOf(row) === standing).length;
}

/** Why the run cannot be judged as a whole. */
function gapsOf(results: Results, comparison?: Comparison): string[] {
  const crashes = countOf(results.measurements, "crash");
  const gaps = [
    ...(results.partial ? ["the run stopped before it had finished"] : []),
    ...(crashes > 0 ? [`${counted(crashes, "job")} crashed`] : []),
  ];
  if (gaps.length > 0) {
    return gaps;
  }
  if (!ownRows(results).some(isMeasured) && unsettledRows(results).length === 0) {
    return ["nothing was measured"];
  }
  const isUseless = comparison?.warnings.some(({ code }) => code === "empty-baseline");
  return isUseless ? ["the baseline has nothing that can be compared"] : [];
}

/** The gate's findings by kind. Each is counted once, and every output takes its counts from here. */
export interface FindingCounts {
  readonly worse: number;
  readonly failed: number;
  readonly crashed: number;
  /** Missing from a run that was cut short, which is no sign of a regression. */
  readonly "not reached": number;
}

export function countFindings({ measurements, partial }: Results, findings: readonly GateFinding[]): FindingCounts {
  const statuses = new Map(measurements.map(({ id, status }) => [id, status]));
  const count = (status?: Measurement["status"]): number =>
    findings.filter(({ id }) => statuses.get(id) === status).length;
  const isCutShort = partial || countOf(measurements, "crash") > 0;
  const [failed, crashed, unreached] = [count("fail"), count("crash"), isCutShort ? count(undefined) : 0];
  return { worse: findings.length - failed - crashed - unreached, failed, crashed, "not reached": unreached };
}

function failuresOf(results: Results, comparison?: Comparison): string[] {
  const failed = countOf(results.measurements, "fail");
  const { worse } = countFindings(results, comparison?.findings ?? []);
  return [
    ...(worse > 0 ? [`regression: ${counted(worse, "result is", "results are")} worse than the baseline`] : []),
    ...(failed > 0 ? [`${counted(failed, "check")} failed`] : []),
  ];
}

/** Why a run in which nothing failed cannot say that all checks passed. */
function doubtsOf(rows: readonly Measurement[], unsettled: readonly Measurement[]): string[] {
  const differing = countOf(rows, "differs");
  const open = countOf(rows, "inconclusive") - unsettled.length;
  // A published number or a relation may hold a method that promises no order.
  const isEvidence = (row: Measurement): boolean =>
    row.status === "inconclusive" ||
    (standingOf(row) === "pass" && (isAboutAccuracy(row) || row.promise === undefined));
  const shown = new Set(rows.filter(isEvidence).map(({ subject }) => subject));
  const unproven = rows.filter((row) => isAboutAccuracy(row) && !shown.has(row.subject));
  const doubts = [
    unsettled.length > 0 && describeUnsettled(unsettled),
    unproven.length > 0 && countOf(rows, "pass") > 0 && `nothing was shown of the accuracy of ${namesOf(unproven)}`,
    differing > 0 && counted(differing, "differs from a known value", "differ from known values"),
    open > 0 && `${counted(open, "is", "are")} inconclusive`,
    countOf(rows, "pass") + differing === 0 && "only snapshots and times were taken, which show nothing of accuracy",
  ];
  return doubts.filter((doubt) => doubt !== false);
}

function describeUnsettled(rows: readonly Measurement[]): string {
  return `the accuracy of ${namesOf(rows)} is inconclusive`;
}

function namesOf(rows: readonly Measurement[]): string {
  const names = [...new Set(rows.map(({ subject }) => subject ?? "the solver"))];
  return names.length > MOST_NAMES ? `${names.length} methods` : names.join(", ");
}

function sentence(clauses: readonly (string | false | undefined)[]): string {
  return capitalised(clauses.filter(Boolean).join("; "));
}
