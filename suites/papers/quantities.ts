/** Short ways to declare what an experiment gives. */

import type { Column, Expectation, Measurement } from "../../core/formats/types.generated.ts";
import { largeError } from "../caveats.ts";
import { atMost, because, within, withinFactor } from "../expectations.ts";
import type { Bound, Quantity } from "./experiment.ts";

export const ACCEPTANCE = "acceptance bound";

export const ROUND_OFF = "round-off, which grows with the size of a sum and differs between engines and machines";

/** A few thousand roundings of numbers of order 1. */
const MOST_ROUND_OFF = 1e-12;

/** Two codes that round a number to the same digits, and differ in their details, agree to so many units of the last. */
export const LAST_DIGITS = 10;

/** Why a bound is wide for a row that is sampled. */
export const NOISY = "it leaves room for the noise of any seed";

/** `why` says why the bound is no tighter. */
export function errorBelow(
  id: string,
  title: string,
  value: number | undefined,
  bound: number,
  why?: string,
): Quantity {
  const expected = atMost(bound, ACCEPTANCE);
  return {
    id,
    kind: "error",
    title,
    value: Math.abs(value ?? Number.NaN),
    expected: why === undefined ? expected : because(expected, why),
  };
}

/** An error that is round-off or sampling noise, and so differs between machines. */
export function noiseBelow(
  id: string,
  title: string,
  value: number | undefined,
  bound: number,
  why?: string,
): Quantity {
  return {
    ...errorBelow(id, title, value, bound, why ?? (bound <= MOST_ROUND_OFF ? ROUND_OFF : undefined)),
    boundOnly: true,
  };
}

/** Says in plain words if the value, which is an error, is large. Every row of the kind `error` gets this. */
export function ofAnError<Row extends Pick<Measurement, "value" | "caveat">>(row: Row): Row {
  const why = "The row shows how the method behaves at this setting, not that its answer is accurate.";
  return { ...row, caveat: row.caveat ?? largeError(Number(row.value), why) };
}

export function valueHeld(id: string, title: string, value: number, expected: Bound): Quantity {
  return { id, kind: "value", title, value, expected };
}

/** From one seeded run, whose standard error is not known. Another seed moves it, so the gate holds only its status. */
export function sampledValue(id: string, title: string, value: number, expected: Bound): Quantity {
  return { ...valueHeld(id, title, value, expected), boundOnly: true };
}

/** For residuals that a paper gives but whose exact setting it does not. Below `floor` they are round-off. */
export function errorNear(id: string, title: string, value: number, expected: Expectation, floor = 1e-13): Quantity {
  const isRoundOff = expected.value < floor;
  const held = isRoundOff ? atMost(floor, `round-off; ${expected.source} have ${expected.value}`) : expected;
  return { id, kind: "error", title, value, expected: held, boundOnly: isRoundOff };
}

export function exactly(id: string, title: string, value: number, known: number, source: string): Quantity {
  return valueHeld(id, title, value, within(0, known, source));
}

export function withinShare(share: number, value: number, source: string): Expectation {
  return within(share * Math.abs(value), value, source);
}

/** The unit of the last digit of a number as it is written, without trailing zeros. */
export function lastDigitOf(value: number): number {
  const [digits, exponent] = Math.abs(value).toExponential().split("e");
  return 10 ** (Number(exponent) + 1 - digits.replace(".", "").length);
}

/** For a rounded value from the same formulas. The share limits the tolerance of one that has few digits. */
export function toItsDigits(share: number, value: number, source: string): Expectation {
  return within(Math.min(share * Math.abs(value), LAST_DIGITS * lastDigitOf(value)), value, source);
}

/** For a bound that tests a sign, a ranking or the presence of an effect, and that a very wrong answer could meet. */
export function trend(expected: Expectation): Bound {
  return { ...because(expected, "it shows a trend, not an accuracy"), isSnapshot: true };
}

/** For a number of which nothing independent is known. */
export function earlierOutput(share: number, value: number): Bound {
  return {
    ...withinShare(share, value, "kinbench's own earlier output; no independent value is known"),
    isSnapshot: true,
  };
}

/** For a number that a paper gives only as a power of ten. */
export function ofTheOrder(value: number, source: string): Expectation {
  return withinFactor(Math.sqrt(10), value, source);
}

export function linear(label: string, values: readonly number[]): Column {
  return { label, values: [...values], scale: "linear" };
}
