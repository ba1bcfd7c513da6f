import { formatNumber } from "../core/formats/numbers.ts";
import type { Expectation, Measurement } from "../core/formats/types.generated.ts";

export function atMost(value: number, source: string): Expectation {
  return { relation: "at-most", value, source };
}

export function atLeast(value: number, source: string): Expectation {
  return { relation: "at-least", value, source };
}

export function within(tolerance: number, value: number, source: string): Expectation {
  return { relation: "within", value, tolerance, source };
}

export function withinFactor(factor: number, value: number, source: string): Expectation {
  return { relation: "within-factor", value, tolerance: factor, source };
}

export function between(low: number, high: number, source: string): Expectation {
  return within(Math.abs(high - low) / 2, (low + high) / 2, source);
}

/** Adds why the bound is no tighter. One that is 100 times its value, or its miss, must say so. */
export function because(expected: Expectation, why: string): Expectation {
  return { ...expected, source: `${expected.source}; ${why}` };
}

/** False for NaN. */
export function meets(value: number, { relation, value: target, tolerance = 0 }: Expectation): boolean {
  if (relation === "within-factor") {
    return value / target <= tolerance && target / value <= tolerance && value / target > 0;
  }
  if (relation === "within") {
    return Math.abs(value - target) <= tolerance;
  }
  return relation === "at-most" ? value <= target : value >= target;
}

export type Check = Omit<Measurement, "status" | "value"> & { value: number; expected: Expectation };

/** Holds a value against its expectation. `cause` is asked only on a failure, for what may be behind it. */
export function judge(check: Check, cause?: () => string | undefined): Measurement {
  const { value, expected, title = check.id } = check;
  if (meets(value, expected)) {
    return { ...check, status: "pass" };
  }
  const digits = expected.relation === "within" ? 8 : 3;
  const width = expected.tolerance === undefined ? "" : ` ${formatNumber(expected.tolerance)} of`;
  const relation = expected.relation.replace("-factor", " a factor").replace("-", " ") + width;
  const miss = `${title} is ${formatNumber(value, digits)}, not ${relation} ${formatNumber(expected.value, digits)}.`;
  return { ...check, status: "fail", reason: [miss, cause?.()].filter(Boolean).join(" ") };
}
