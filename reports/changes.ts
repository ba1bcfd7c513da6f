/** What a run changed against a baseline, in a form that is short enough for a first screen or a pull request. */
import type { GateDocument, GateFinding, Measurement, Results } from "../core/formats/types.generated.ts";
import { describeRun } from "./digest.ts";
import { type GateOptions, gate } from "./gate.ts";
import type { DataTable } from "./table.ts";
import { countFindings, type FindingCounts } from "./verdict.ts";

export interface Changes extends Required<GateDocument> {
  readonly counts: FindingCounts;
  /** Errors that fell, and orders that rose, by as much as would fail the gate the other way. */
  readonly better: readonly GateFinding[];
  /** The baseline, in words. */
  readonly against: string;
  /** Of several runs: the values that come from the baseline itself, and so were not compared with it. */
  readonly notRerun?: number;
}

const MOST_ROWS = 12;

/** `name` is the baseline's, such as the path of its file. */
export function changesOf(baseline: Results, current: Results, options?: GateOptions, name?: string): Changes {
  const found = gate(baseline, current, options);
  const better = improvements(baseline, current, found.findings, options);
  const against = [name, describeRun(baseline)].filter(Boolean).join(": ") || "results of unknown origin";
  return { ...found, counts: countFindings(current, found.findings), better, against };
}

/**
 * What the gate finds with the two runs exchanged. The defect of a property shrinks with Q, also if Q is too small by
 * mistake. So a smaller one is no gain for a method that has a finding.
 */
function improvements(
  baseline: Results,
  current: Results,
  findings: readonly GateFinding[],
  options?: GateOptions,
): GateFinding[] {
  const found = new Set(findings.map(({ id }) => id));
  const suspects = new Set(current.measurements.filter(({ id }) => found.has(id)).map(({ subject }) => subject));
  const canImprove = ({ kind, status, suite, subject }: Measurement): boolean =>
    (kind === "error" || kind === "order") && status === "pass" && !(suite === "properties" && suspects.has(subject));
  const improvable = (run: Results): Results => ({ ...run, measurements: run.measurements.filter(canImprove) });
  return gate(improvable(current), improvable(baseline), { ...options, exact: false })
    .findings.filter((finding) => finding.current !== null && finding.baseline !== null)
    .map(({ id, baseline: now, current: before }) => ({ id, reason: "Better.", baseline: before, current: now }));
}

export function describeChanges({ compared, counts, better, added, redefined, retired, notRerun }: Changes): string {
  const { worse, ...broken } = counts;
  const uncompared = { redefined: redefined.length, retired: retired.length, "not run again": notRerun };
  const ifAny = (kinds: Record<string, number | undefined>): string[] =>
    Object.entries(kinds).flatMap(([words, count]) => (count ? `${count} ${words}` : []));
  return [
    `${compared} compared`,
    `${worse} worse`,
    ...ifAny(broken),
    `${better.length} better`,
    `${added.length} new`,
    ...ifAny(uncompared),
  ].join(", ");
}

/** The first two sentences: what was seen, and its cause if one is known. */
function opening(reason: string): string {
  const [line] = reason.split("\n");
  return line.split(/(?<=\.) (?=[A-Z])/, 2).join(" ");
}

/** The largest changes first, and a last row that counts the rest. */
export function changeTable(findings: readonly GateFinding[], most = MOST_ROWS): DataTable {
  const size = ({ baseline, current }: GateFinding): number =>
    Math.min(Number.MAX_VALUE, Math.abs(Math.log(Math.abs(Number(current) / Number(baseline))))) || Number.MAX_VALUE;
  const shown = findings.toSorted((a, b) => size(b) - size(a)).slice(0, most);
  const rest = findings.length - shown.length;
  return {
    title: "Changes",
    columns: ["Check", "Baseline", "Now", "What happened"],
    rows: [
      ...shown.map(({ id, baseline, current, reason }) => [id, baseline, current, opening(reason)]),
      ...(rest > 0 ? [[`and ${rest} more`, null, null, ""]] : []),
    ],
  };
}
