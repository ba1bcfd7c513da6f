/** The difference formulas under the SAV schemes, for steps of any lengths. */

/**
 * One step of length dt from f, which is d = f - f^(n-1) beyond the state before it:
 *
 *   f' = f + carry d + share dt (theta r' + (1 - theta) r) Q(g) / sqrt(H(g)),   g = f + lookAhead d
 */
export interface Coefficients {
  readonly lookAhead: number;
  readonly carry: number;
  readonly share: number;
}

export interface Formula {
  readonly order: number;
  /** On f' = -lambda f with r = sqrt(H): where a root of the recurrence reaches -1. */
  readonly stabilityLimit: number;
  readonly theta: number;
  /** `ratio` is this step over the last one, and 0 where there is no history. The paper has ratio = 1. */
  coefficients(ratio: number): Coefficients;
  /** What falls in every step with D <= 0, from r and the r before it. */
  modifiedEntropy(auxiliary: number, previous: number): number;
}

/** (2.3), (2.4) and Theorem 2.1. */
export const EULER: Formula = {
  order: 1,
  stabilityLimit: 2,
  theta: 1,
  coefficients: () => ({ lookAhead: 0, carry: 0, share: 1 }),
  modifiedEntropy: (r) => r * r,
};

/** (2.6), (2.7) and Theorem 2.2, which is for equal steps. Section 5 misprints its 2r - previous as r - previous. */
export const BDF2: Formula = {
  order: 2,
  stabilityLimit: 4 / 3,
  theta: 1,
  coefficients: (ratio) => ({
    lookAhead: ratio,
    carry: (ratio * ratio) / (1 + 2 * ratio),
    share: (1 + ratio) / (1 + 2 * ratio),
  }),
  modifiedEntropy: (r, previous) => (r * r + (2 * r - previous) ** 2) / 2,
};

/** (2.9), (2.10) and Remark 2.3, with the midpoint extrapolated from the last two states. */
export const CRANK_NICOLSON: Formula = {
  order: 2,
  stabilityLimit: 1,
  theta: 1 / 2,
  coefficients: (ratio) => ({ lookAhead: ratio / 2, carry: 0, share: 1 }),
  modifiedEntropy: (r) => r * r,
};

/** Extrapolation multiplies round-off by the ratio of the steps, so beyond this a scheme starts afresh. */
const LARGEST_RATIO = 100;

/** The `ratio` of a step. Before the first, `lastStep` is 0. */
export function stepRatio(step: number, lastStep: number): number {
  return step < LARGEST_RATIO * lastStep ? step / lastStep : 0;
}

/** out = values + reach (values - previous) */
export function extrapolate(out: Float64Array, values: Float64Array, previous: Float64Array, reach: number): void {
  for (let j = 0; j < out.length; j++) {
    out[j] = values[j] + reach * (values[j] - previous[j]);
  }
}

/** (4.13): where f falls, 1 / f is extrapolated in its place, so the result is positive. No value may be negative. */
export function extrapolatePositive(
  out: Float64Array,
  values: Float64Array,
  previous: Float64Array,
  reach: number,
): void {
  for (let j = 0; j < out.length; j++) {
    const change = reach * (values[j] - previous[j]);
    out[j] = change >= 0 ? values[j] + change : values[j] / (1 - change / previous[j]);
  }
}
