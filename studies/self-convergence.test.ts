import fc from "fast-check";
import { expect, it } from "vitest";
import { product, range } from "../core/numerics/arrays.ts";
import { estimateErrors } from "./self-convergence.ts";

const LIMIT = [1, 0.5, -0.2];
const estimate = (sizes, errorAt) =>
  estimateErrors(
    { sizes, floor: 1e-12 },
    sizes.map((size, i) => LIMIT.map((value, k) => value + errorAt(size, i, k))),
  );

it("recovers the errors of a power law on any ladder", () => {
  const ratios = fc.array(fc.double({ min: 1.1, max: 3, noNaN: true }), { minLength: 2, maxLength: 4 });
  const property = fc.property(ratios, fc.double({ min: 0.5, max: 4, noNaN: true }), (steps, order) => {
    const sizes = range(steps.length + 1).map((i) => product(steps.slice(0, i)));
    const { errors } = estimate(sizes, (size, _, k) => (0.05 * size ** -order) / (k + 1));
    expect(errors.map((error, i) => error / (0.05 * sizes[i] ** -order))).toEqual(
      sizes.map(() => expect.closeTo(1, 4)),
    );
  });
  fc.assert(property, { seed: 1 });
});

it("holds a fast decay of changing shape against the finest level", () => {
  const { against, errors, trusted } = estimate([8, 12, 20, 24], (size, i, k) => (i % 3 === k ? Math.exp(-size) : 0));
  expect([against, trusted]).toEqual(["finest-level", 3]);
  expect(errors.map(Math.log)).toEqual([-8, -12, -20].map((log) => expect.closeTo(log, 1)));
});

it.each([
  ["noise", (_, i, k) => 1e-3 * Math.sin(7 * i * i + 3 * k)],
  ["a slow decay that changes sign", (size, i) => (0.1 * (-1) ** i) / size],
  ["a drift without limit", (size) => 1e-3 * Math.log(size)],
  ["growth", (size) => 1e-4 * size],
])("trusts no error of %s", (_, errorAt) => {
  expect(estimate([10, 14, 20, 30], errorAt).trusted).toBe(0);
});
