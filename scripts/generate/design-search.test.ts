import { expect, it } from "vitest";
import { range } from "../../core/numerics/arrays.ts";
import { sphereRuleError } from "../../references/sphere-monomials.ts";
import { findDesign } from "./design-search.ts";

it.each([
  [12, 5],
  [32, 7],
  [70, 11],
])("finds a design of %i points and degree %i", (count, degree) => {
  const half = findDesign(count, degree);
  const rule = { directions: half, weights: half.map(() => (8 * Math.PI) / count) };
  expect(half).toHaveLength(count / 2);
  expect(Math.max(...range((degree + 1) / 2).map((n) => sphereRuleError(rule, 2 * n)))).toBeLessThan(1e-12);
});

it("says so when there is no such design", () => {
  expect(() => findDesign(6, 5)).toThrow("No spherical design");
});
