import { expect, it } from "vitest";
import { dot, product, range } from "../arrays.ts";
import { gaussHermite } from "./gauss-hermite.ts";

const mean = ({ nodes, weights }, integrand) => dot(weights, nodes.map(integrand));
const doubleFactorial = (k) => product(range(k).map((i) => 2 * i + 1));

it.each([1, 2, 7, 40])("the Gauss-Hermite rule of %i points is symmetric, and exact up to degree 2n - 1", (count) => {
  const rule = gaussHermite(count);
  expect(rule.nodes.map((x, i) => x + rule.nodes[count - 1 - i])).toEqual(Array(count).fill(0));
  for (const k of range(count)) {
    expect(mean(rule, (x) => x ** (2 * k)) / doubleFactorial(k)).toBeCloseTo(1, 12);
  }
});
