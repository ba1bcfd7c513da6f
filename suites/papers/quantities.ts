/** The wording and the small rules that all rows of the papers share. */
import type { Measurement } from "../../core/formats/types.generated.ts";
import { largeError } from "../caveats.ts";

export const ACCEPTANCE = "acceptance bound";

export const ROUND_OFF = "round-off, which grows with the size of a sum and differs between engines and machines";

/** Two codes that round a number to the same digits, and differ in their details, agree to so many units of the last. */
export const LAST_DIGITS = 10;

/** Why a bound is wide for a row that is sampled. */
export const NOISY = "it leaves room for the noise of any seed";

/** Says in plain words if the value, which is an error, is large. Every row of the kind `error` gets this. */
export function ofAnError<Row extends Pick<Measurement, "value" | "caveat">>(row: Row): Row {
  const why = "The row shows how the method behaves at this setting, not that its answer is accurate.";
  return { ...row, caveat: row.caveat ?? largeError(Number(row.value), why) };
}

/** The unit of the last digit of a number as it is written, without trailing zeros. */
export function lastDigitOf(value: number): number {
  const [digits, exponent] = Math.abs(value).toExponential().split("e");
  return 10 ** (Number(exponent) + 1 - digits.replace(".", "").length);
}
