/** Quantiles of Student's t, and of the ratio of two sample variances. */
import { integrate } from "./quadrature/adaptive.ts";
import { rootOfRising } from "./roots.ts";

/** The t at which P(|T| > t) = chance. With T = sqrt(freedom) tan(a), the density of a is cos(a)^(freedom - 1). */
export function studentQuantile(chance: number, freedom: number): number {
  const beyond = (angle: number): number => integrate((a) => Math.cos(a) ** (freedom - 1), angle, Math.PI / 2);
  const wanted = chance * beyond(0);
  return Math.exp(rootOfRising((x) => wanted - beyond(Math.atan(Math.exp(x) / Math.sqrt(freedom))), 1, 100));
}

/** The F at which P(ratio > F) = chance, for equal freedoms n. Then sqrt(n) (sqrt F - 1 / sqrt F) / 2 is Student's T. */
export function varianceRatioQuantile(chance: number, freedom: number): number {
  const x = studentQuantile(2 * chance, freedom) / Math.sqrt(freedom);
  return (x + Math.sqrt(1 + x * x)) ** 2;
}
