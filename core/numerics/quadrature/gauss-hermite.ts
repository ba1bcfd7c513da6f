import { range } from "../arrays.ts";
import { gaussRule, type Rule } from "./gauss.ts";

/**
 * For the mean of g(x) under the unit Gaussian, exact for polynomials up to degree 2 count - 1. Beyond 350 points the
 * outer weights underflow.
 */
export function gaussHermite(count: number): Rule {
  const recurrence = { diagonal: range(count).map(() => 0), below: range(count).map(Math.sqrt) };
  const bound = 2 * Math.sqrt(count);
  const { nodes, weights } = gaussRule(recurrence, 1, -bound, bound);
  // Bisection rounds down, which would leave the rule just short of symmetric.
  return {
    nodes: nodes.map((x, i) => (x - nodes[count - 1 - i]) / 2),
    weights: weights.map((w, i) => (w + weights[count - 1 - i]) / 2),
  };
}
