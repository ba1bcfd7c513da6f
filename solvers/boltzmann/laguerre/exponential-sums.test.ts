import { expect, it } from "vitest";
import { productCounts, termCounts } from "./exponential-sums.ts";

/** The partitions of n into parts of at least `least`, written out. */
function partitions(n, least = 2) {
  if (n === 0) {
    return [[]];
  }
  const firsts = Array.from({ length: Math.max(0, n - least + 1) }, (_, i) => least + i);
  return firsts.flatMap((first) => partitions(n - first, first).map((rest) => [first, ...rest]));
}

const DEGREES = Array.from({ length: 15 }, (_, n) => n);

it("counts a term for each partition into parts of at least 2", () => {
  expect(termCounts(14)).toEqual(DEGREES.map((n) => partitions(n).length));
});

it("counts the products of a term of g_p and one of g_q, for 2 <= p <= q", () => {
  const pairsOf = (n) =>
    DEGREES.filter((p) => p >= 2 && p <= n - p).flatMap((p) =>
      partitions(p).flatMap((left) => partitions(n - p).map((right) => [left, right])),
    );
  expect(productCounts(14)).toEqual(DEGREES.map((n) => pairsOf(n).length));
});
