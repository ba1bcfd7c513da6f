/** Statistics of independent runs. */
import { sum } from "../core/numerics/arrays.ts";
import { mean, standardError } from "../core/numerics/means.ts";

export interface Estimate {
  readonly value: number;
  readonly standardError: number;
}

/** A sampled value is held to its tolerance plus so many standard errors, which chance exceeds once in 16 000 times. */
export const STANDARD_ERRORS = 4;

export function meanOf(values: readonly number[]): Estimate {
  return { value: mean(values), standardError: standardError(values) };
}

/** The mean of runs 0, 1, ..., of which there are at least `fewest`, and as many more as it takes to reach the target. */
export function meanUntil(target: number, fewest: number, most: number, run: (index: number) => number): Estimate {
  const values: number[] = [];
  while (values.length < fewest || (values.length < most && meanOf(values).standardError > target)) {
    values.push(run(values.length));
  }
  return meanOf(values);
}

/** The root of the mean square distance of vectors from their mean. */
export function spreadOf(vectors: readonly ArrayLike<number>[]): number {
  const errors = Array.from(vectors[0], (_, k) => meanOf(vectors.map((vector) => vector[k])).standardError);
  return Math.sqrt(vectors.length * sum(errors.map((error) => error ** 2)));
}
