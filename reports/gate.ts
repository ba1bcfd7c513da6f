/** Compares results with a baseline. Only what is the same on every machine and engine is compared. */
import { formatNumber } from "../core/formats/numbers.ts";
import type { GateDocument, GateFinding, Measurement, Results, Warning } from "../core/formats/types.generated.ts";
import { isRetired } from "./retired.ts";
import { counted, isBad, isMeasured, ownRows } from "./statuses.ts";
import { type Comparison, outcomeOf } from "./verdict.ts";

export interface GateOptions {
  /** The share by which an error may grow. Default: 0.1. */
  readonly tolerance?: number;
  /** An absolute allowance for round-off, on errors and values. Default: 1e-12. */
  readonly floor?: number;
  /** Also fail if any error or value, or a reference value, has moved beyond round-off, for better or worse. */
  readonly exact?: boolean;
}

/** An order that is fitted to errors near the floor moves by a few hundredths between engines. */
const ORDER_LOSS = 0.2;

/** The share by which a value may move, either way. */
const VALUE_TOLERANCE = 1e-6;

const STANDARD_ERRORS = 4;

/** A number that moves by less than this share of itself, plus this floor, has moved by round-off. */
export const ROUND_OFF = { share: 1e-8, floor: 1e-11 };

/** Compares results with a baseline, and finds what has become worse. */
export function gate(baseline: Results, current: Results, options: GateOptions = {}): Required<GateDocument> {
  const comparison = compare(baseline, current, options);
  const { verdict, headline } = outcomeOf(current, comparison);
  const gaps = verdict === "incomplete" ? [{ code: "incomplete", message: `${headline}.` }] : [];
  return { format: 1, verdict, headline, ...comparison, warnings: [...gaps, ...comparison.warnings] };
}

/** Peers are left out: they are kinbench's own methods, and a change in one is not the user's. */
function compare(baseline: Results, current: Results, options: GateOptions): Comparison {
  const before = new Map(ownRows(baseline).map((row) => [row.id, row]));
  const after = new Map(current.measurements.map((row) => [row.id, row]));
  const present = [...after.keys()];
  const retired = [...before.keys()].filter((id) => !after.has(id) && isRetired(id, present));
  const redefined = present.filter((id) => before.has(id) && revisionOf(before.get(id)) !== revisionOf(after.get(id)));
  const outdated = new Set([...retired, ...redefined]);
  const findings = [...new Set([...before.keys(), ...present])].flatMap((id): GateFinding[] => {
    const [old, now] = [outdated.has(id) ? undefined : before.get(id), after.get(id)];
    // The states of the properties are drawn by the seed, so under another one their defects say nothing of a change.
    const isRedrawn =
      (old?.suite ?? id.split("/")[0]) === "properties" && baseline.provenance?.seed !== current.provenance?.seed;
    const reason =
      regression(old && isRedrawn ? { ...old, boundOnly: true } : old, now, options) ??
      (options.exact && old && now ? movement(old, now) : undefined);
    // A ladder's row holds its error or its order, whichever decided. One is not shown beside the other.
    const earlier = old && now && old.kind !== now.kind ? null : (old?.value ?? null);
    return reason === undefined ? [] : [{ id, reason, baseline: earlier, current: now?.value ?? null }];
  });
  const gated = [...before.values()].filter((old) => isMeasured(old) && old.kind !== "time");
  const compared = gated.filter(({ id }) => after.has(id) && !outdated.has(id)).length;
  const added = ownRows(current).flatMap(({ id }) => (before.has(id) ? [] : id));
  const isEmpty = ![...before.values()].some(isMeasured) || (gated.length === 0 && findings.length === 0);
  const undecided = [...added, ...redefined].filter((id) => after.get(id)?.status === "inconclusive");
  const warnings = warningsOf({
    "empty-baseline": isEmpty && "The baseline has no value that the gate compares. Times are not compared.",
    "partial-baseline": describeGap(baseline),
    "outdated-baseline":
      outdated.size > 0 &&
      `The baseline comes from another version of kinbench: ${counted(redefined.length, "check was", "checks were")} redefined and ${retired.length} retired, and these are not compared. Renew it with --update.`,
    inconclusive:
      undecided.length > 0 &&
      `${counted(undecided.length, "new or redefined check is", "new or redefined checks are")} inconclusive, such as ${undecided[0]}. That does not fail the gate.`,
  });
  return { compared, added, redefined, retired, findings, warnings };
}

function revisionOf(row?: Measurement): number {
  return row?.revision ?? 1;
}

function warningsOf(messages: Record<string, string | false>): Warning[] {
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}

/** Why a baseline lacks rows that a whole run has, if it does. */
function describeGap({ partial, shard, measurements }: Results): string | false {
  const crashes = measurements.filter(({ status }) => status === "crash").length;
  const cause =
    (partial && "its run stopped before it had finished") ||
    (shard !== undefined && shard.count > 1 && `it is only shard ${shard.index}/${shard.count} of a run`) ||
    (crashes > 0 && `${counted(crashes, "job")} crashed in its run`);
  return cause && `The baseline is partial: ${cause}. What it lacks is not compared. Renew it with --update.`;
}

/** What has become worse, if anything has. */
function regression(
  old: Measurement | undefined,
  now: Measurement | undefined,
  options: GateOptions,
): string | undefined {
  if (now === undefined) {
    const wasMade = old !== undefined && old.kind !== "time" && (isMeasured(old) || old.status === "inconclusive");
    return wasMade ? "The measurement has vanished." : undefined;
  }
  if (isBad(now)) {
    return now.reason ?? `Its status is ${now.status}.`;
  }
  if (old === undefined || !isMeasured(old) || old.kind === "time") {
    return undefined;
  }
  if (!isMeasured(now) || (old.status === "pass" && now.status === "differs")) {
    return `Its status went from ${old.status} to ${now.status}.`;
  }
  if (old.value !== null && !Number.isFinite(now.value)) {
    return "The value is no longer a finite number.";
  }
  const isComparable = old.value !== null && !old.boundOnly && old.kind === now.kind;
  return isComparable ? drift(old, now, options) : undefined;
}

function drift(
  old: Measurement,
  now: Measurement,
  { tolerance = 0.1, floor = 1e-12 }: GateOptions,
): string | undefined {
  const [from, to] = [Number(old.value), Number(now.value)];
  const noise = STANDARD_ERRORS * Math.hypot(old.standardError ?? 0, now.standardError ?? 0);
  const allowed = (deterministic: number): number => (noise > 0 ? noise : deterministic);
  const change = (digits: number): string => `from ${formatNumber(from, digits)} to ${formatNumber(to, digits)}.`;
  if (old.kind === "error") {
    return Math.abs(to) - Math.abs(from) > allowed(tolerance * Math.abs(from) + floor)
      ? `The error grew ${change(3)}`
      : undefined;
  }
  if (old.kind === "order") {
    return from - to > allowed(ORDER_LOSS) ? `The order fell ${change(3)}` : undefined;
  }
  return Math.abs(to - from) > allowed(VALUE_TOLERANCE * Math.abs(from) + floor)
    ? `The value moved ${change(8)}`
    : undefined;
}

export function hasMoved(from: number | null | undefined, to: number | null | undefined): boolean {
  return Number.isFinite(from) && Number.isFinite(to)
    ? Math.abs(Number(to) - Number(from)) > ROUND_OFF.floor + ROUND_OFF.share * Math.abs(Number(from))
    : Number.isFinite(from) !== Number.isFinite(to);
}

/** The true value that a row is held near, if it has one. */
export function targetOf({ expected, target }: Measurement): number | undefined {
  return expected?.relation.startsWith("within") ? expected.value : target;
}

/** Times differ from run to run. An order follows from errors, and magnifies their round-off. */
function movement(old: Measurement, now: Measurement): string | undefined {
  const pairs = { value: [old.value, now.value], "reference value": [targetOf(old), targetOf(now)] };
  const [name, [from, to] = []] = Object.entries(pairs).find(([, [a, b]]) => hasMoved(a, b)) ?? [];
  return name === undefined || old.kind === "time" || old.kind === "order"
    ? undefined
    : `The ${name} moved from ${formatNumber(from, 10) || "nothing"} to ${formatNumber(to, 10) || "nothing"}.`;
}
