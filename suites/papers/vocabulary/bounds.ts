/** What a number is held against. A last argument `why` says why the bound is no tighter. */
import type { Expectation } from "../../../core/formats/types.generated.ts";
import * as plain from "../../expectations.ts";
import type { Bound, Excuse } from "../experiment.ts";
import { ACCEPTANCE, LAST_DIGITS, lastDigitOf } from "../quantities.ts";

/** Who gives the number: in words, or the record of references/published/ that holds it. */
export type Source = string | { readonly source: string };

function words(source: Source, why?: string): string {
  return [typeof source === "string" ? source : source.source, why].filter(Boolean).join("; ");
}

export function atMost(value: number, source: Source = ACCEPTANCE, why?: string): Expectation {
  return plain.atMost(value, words(source, why));
}

export function atLeast(value: number, source: Source = ACCEPTANCE, why?: string): Expectation {
  return plain.atLeast(value, words(source, why));
}

export function within(tolerance: number, value: number, source: Source, why?: string): Expectation {
  return plain.within(tolerance, value, words(source, why));
}

export function between(low: number, high: number, source: Source, why?: string): Expectation {
  return plain.between(low, high, words(source, why));
}

/** Within this share of the value. */
export function near(share: number, value: number, source: Source, why?: string): Expectation {
  return within(share * Math.abs(value), value, source, why);
}

export function withinFactor(factor: number, value: number, source: Source, why?: string): Expectation {
  return plain.withinFactor(factor, value, words(source, why));
}

/** For a number that a paper gives only as a power of ten. */
export function ofTheOrder(value: number, source: Source, why?: string): Expectation {
  return withinFactor(Math.sqrt(10), value, source, why);
}

/** For a rounded value from the same formulas. The share limits the tolerance of one that has few digits. */
export function toItsDigits(share: number, value: number, source: Source, why?: string): Expectation {
  return within(Math.min(share * Math.abs(value), LAST_DIGITS * lastDigitOf(value)), value, source, why);
}

/** For a bound that tests a sign, a ranking or the presence of an effect, and that a very wrong answer could meet. */
export function trend(expected: Expectation): Bound {
  return { ...plain.because(expected, "it shows a trend, not an accuracy"), isSnapshot: true };
}

/** A row's last argument, if it may miss the published number for this reason. It is then held to another bound. */
export function excused(cause: Excuse["cause"], reason: string, heldTo: Bound): { mayDiffer: Excuse } {
  return { mayDiffer: { cause, reason, heldTo } };
}
