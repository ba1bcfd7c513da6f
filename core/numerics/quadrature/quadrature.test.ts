import { describe, expect, it } from "vitest";
import { sphereRuleError } from "../../../references/sphere-monomials.ts";
import { range } from "../arrays.ts";
import { gaussLegendre, radialRule } from "./gauss.ts";
import { DESIGN_DEGREES, productRule, sphericalDesign } from "./sphere.ts";

describe("Gauss rules", () => {
  it("are Gauss-Legendre for a whole power", () => {
    expect(radialRule(5, 3, 2).nodes).toEqual(gaussLegendre(5, 0, 3).nodes);
  });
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
});
