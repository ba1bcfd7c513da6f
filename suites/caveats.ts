/** Plain words for a row that did not fail, and yet is far from the truth. */
import { formatNumber } from "../core/formats/numbers.ts";

/** From this relative error on, not even the first digit can be trusted. */
export const FAR = 0.1;

/** "The viscosity is 43% too low. " and `why`; undefined if the value is near the truth. */
export function farFrom(name: string, value: number, truth: number, why: string): string | undefined {
  const excess = value / truth - 1;
  if (!(Math.abs(excess) >= FAR)) {
    return undefined;
  }
  const miss =
    excess < -1 ? "has the wrong sign" : `is ${Math.round(100 * Math.abs(excess))}% too ${excess > 0 ? "high" : "low"}`;
  return `${name} ${miss}. ${why}`;
}

/** The same for a value that is itself an error. */
export function largeError(error: number, why: string): string | undefined {
  return Math.abs(error) >= FAR
    ? `The error is ${formatNumber(Math.abs(error), 2)}, which is large. ${why}`
    : undefined;
}
