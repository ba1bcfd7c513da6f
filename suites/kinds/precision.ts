/** Answers in single precision. */
import type { Measurement } from "../../core/formats/types.generated.ts";

export const SINGLE_EPSILON = 2 ** -23;

/** The inputs are doubles, so no solver in double precision gives only such values. */
export function isSingle(entries: readonly Float64Array[]): boolean {
  return entries.every((entry) => entry.every((value) => Math.fround(value) === value));
}

/** A row of a solver in single precision, which says so in its bound, or where it misses a promise of round-off. */
export function inSinglePrecision(row: Measurement): Measurement {
  const { shown, status, promise, reason } = row;
  if (status === "fail" && promise?.level === "round-off") {
    return { ...row, reason: `${reason} The answers are in single precision, and round-off means that of doubles.` };
  }
  return shown ? { ...row, shown: { ...shown, conditions: `${shown.conditions}, in single precision` } } : row;
}
