import { sum } from "./arrays.ts";

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** Of the mean of independent values. */
export function standardError(values: readonly number[]): number {
  const middle = mean(values);
  const variance = sum(values.map((value) => (value - middle) ** 2)) / (values.length - 1);
  return Math.sqrt(variance / values.length);
}
