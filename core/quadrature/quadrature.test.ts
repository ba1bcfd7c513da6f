import { describe, expect, it } from "vitest";
import { sphereRuleError } from "../../references/sphere-monomials.ts";
import { dot, range, sum } from "../arrays.ts";
import { integrate } from "./adaptive.ts";
import { gaussLegendre, radialRule } from "./gauss.ts";
import { circleRule, DESIGN_DEGREES, mergeOpposites, productRule, sphericalDesign } from "./sphere.ts";

const apply = ({ nodes, weights }, integrand) => dot(weights, nodes.map(integrand));

describe("Gauss rules", () => {
  it.each([1, 2, 7, 60])("with %i points are exact up to degree 2n - 1", (count) => {
    for (const degree of range(2 * count)) {
      expect(apply(gaussLegendre(count, -1, 1), (x) => x ** degree)).toBeCloseTo(
        (1 + (-1) ** degree) / (degree + 1),
        13,
      );
    }
  });

  it.each([-2.9, -2, -1, -0.5, 0, 0.3, 2, 3.7])("take up the power r^%d", (power) => {
    const integral = apply(radialRule(8, 2, power), (r) => r ** 2 + r ** 5);
    expect(integral / (2 ** (power + 3) / (power + 3) + 2 ** (power + 6) / (power + 6))).toBeCloseTo(1, 13);
  });

  it("are Gauss-Legendre for a whole power", () => {
    expect(radialRule(5, 3, 2).nodes).toEqual(gaussLegendre(5, 0, 3).nodes);
  });
});

it.each([
  ["an oscillation", (x) => Math.cos(200 * x), Math.sin(200) / 200],
  ["a singular end", (x) => x ** -0.5, 2],
  ["a jump", (x) => Number(x < 0.3), 0.3],
])("adaptive quadrature integrates %s", (_, integrand, exact) => {
  expect(integrate(integrand, 0, 1)).toBeCloseTo(exact, 11);
});

describe("sphere rules", () => {
  const designs = [...DESIGN_DEGREES].map(([count, degree]) => [`design of ${count}`, sphericalDesign(count), degree]);

  it.each([...designs, ["product rule", productRule(6, 12), 11]])(
    "the %s has its degree, and no more",
    (_, rule, degree) => {
      expect(Math.max(...range(degree + 1).map((n) => sphereRuleError(rule, n)))).toBeLessThan(1e-12);
      expect(sphereRuleError(rule, degree + 1)).toBeGreaterThan(1e-9);
    },
  );

  it("merges only directions that have an opposite", () => {
    const merged = [circleRule(8), sphericalDesign(32), productRule(3, 4), productRule(2, 3)].map(mergeOpposites);
    expect(merged.map(({ directions }) => directions.length)).toEqual([4, 16, 6, 6]);
    expect(sum(merged[2].weights)).toBeCloseTo(4 * Math.PI, 13);
  });
});
