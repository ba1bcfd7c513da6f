import { product, range, sum } from "../core/numerics/arrays.ts";
import type { SphereRule } from "../core/numerics/quadrature/sphere.ts";

function doubleFactorial(n: number): number {
  return n <= 0 ? 1 : n * doubleFactorial(n - 2);
}

/** The mean of x^a y^b z^c over the unit sphere: (a-1)!! (b-1)!! (c-1)!! / (a+b+c+1)!! for even powers, else 0. */
function monomialMean(powers: readonly number[]): number {
  const numerator = product(powers.map((power) => (power % 2 === 0 ? doubleFactorial(power - 1) : 0)));
  return numerator / doubleFactorial(sum(powers) + 1);
}

/** The largest error of a rule on the mean of a monomial of exactly this degree. */
export function sphereRuleError({ directions, weights }: SphereRule, degree: number): number {
  const monomials = range(degree + 1).flatMap((a) => range(degree - a + 1).map((b) => [a, b, degree - a - b]));
  const errors = monomials.map(([a, b, c]) => {
    const integral = sum(directions.map(([x, y, z], i) => weights[i] * x ** a * y ** b * z ** c));
    return Math.abs(integral / (4 * Math.PI) - monomialMean([a, b, c]));
  });
  return Math.max(...errors);
}
