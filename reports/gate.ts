/** Compares results with a baseline. Only what is the same on every machine and engine is compared. */
import { formatNumber } from "../core/formats/numbers.ts";
import type { GateDocument, GateFinding, Measurement, Results, Warning } from "../core/formats/types.generated.ts";
import { isBad, isMeasured, verdictOf } from "./verdict.ts";

export interface GateOptions {
  /** The share by which an error may grow. Default: 0.1. */
  readonly tolerance?: number;
  /** An absolute allowance for round-off, on errors and values. Default: 1e-12. */
  readonly floor?: number;
}

/** An order that is fitted to errors near the floor moves by a few hundredths between engines. */
const ORDER_LOSS = 0.2;

/** The share by which a value may move, either way. */
const VALUE_TOLERANCE = 1e-6;

const STANDARD_ERRORS = 4;

export function gate(baseline: Results, current: Results, options: GateOptions = {}): GateDocument {
  const before = new Map(baseline.measurements.map((measurement) => [measurement.id, measurement]));
  const after = new Map(current.measurements.map((measurement) => [measurement.id, measurement]));
  const findings = [...new Set([...before.keys(), ...after.keys()])].flatMap((id): GateFinding[] => {
    const [old, now] = [before.get(id), after.get(id)];
    // The states of the properties are drawn by the seed, so under another one their defects say nothing of a change.
    const isRedrawn = old?.suite === "properties" && baseline.provenance?.seed !== current.provenance?.seed;
    const reason = regression(old && isRedrawn ? { ...old, boundOnly: true } : old, now, options);
    return reason === undefined ? [] : [{ id, reason, baseline: old?.value ?? null, current: now?.value ?? null }];
  });
  const compared = baseline.measurements.filter(
    (old) => isMeasured(old) && old.kind !== "time" && after.has(old.id),
  ).length;
  const own = verdictOf(current);
  const warnings: Warning[] = [];
  if (own.verdict === "incomplete") {
    warnings.push({ code: "incomplete", message: `${own.headline}.` });
  } else if (!baseline.measurements.some(isMeasured) || (compared === 0 && findings.length === 0)) {
    warnings.push({ code: "incomplete", message: "The baseline has nothing that can be compared." });
  }
  return {
    format: 1,
    verdict: warnings.length > 0 ? "incomplete" : findings.length > 0 ? "fail" : "pass",
    compared,
    added: [...after.keys()].filter((id) => !before.has(id)),
    findings,
    warnings,
  };
}

/** What has become worse, if anything has. */
function regression(
  old: Measurement | undefined,
  now: Measurement | undefined,
  options: GateOptions,
): string | undefined {
  if (now === undefined) {
    return old !== undefined && isMeasured(old) ? "The measurement has vanished." : undefined;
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
