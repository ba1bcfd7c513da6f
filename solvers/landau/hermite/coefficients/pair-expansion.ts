import { range, sum } from "../../../../core/numerics/arrays.ts";
import { binomial } from "./binomial.ts";

/**
 * a of (3.7) and Lemma 5, for orthonormal polynomials on one axis: entry p is the coefficient of h_p(h) h_r(g) in
 * h_first(v) h_second(v*), where p + r = first + second, h = (v + v*) / sqrt 2 and g = (v - v*) / sqrt 2.
 */
export function pairExpansion(first: number, second: number): Float64Array {
  const total = first + second;
  return Float64Array.from(range(total + 1), (p) => {
    // The terms cancel, but they are whole numbers, and so exact.
    const terms = range(p + 1).map((s) => (-1) ** (second - p + s) * binomial(first, s) * binomial(second, p - s));
    return sum(terms) * Math.sqrt(binomial(total, first) / (binomial(total, p) * 2 ** total));
  });
}
