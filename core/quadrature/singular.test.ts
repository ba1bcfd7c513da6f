import { expect, it } from "vitest";
import { integrateFromPole } from "./singular.ts";

it.each([
  ["a power next to 1 / x", (x) => x ** -0.98 + x, 50.5, 1e-12],
  ["two powers", (x) => x ** -0.5 + x ** -0.25, 2 + 4 / 3, 1e-9],
  ["a pole that is cut off", (x) => (x > 1e-5 ? x ** -0.5 : 0), 2 - 2 * Math.sqrt(1e-5), 1e-12],
  [
    "a form that loses its digits",
    (x) => Math.sin(x) * (1 - Math.cos(x)) ** -0.75,
    4 * (1 - Math.cos(1)) ** 0.25,
    1e-7,
  ],
])("integrates %s", (_, integrand, expected, tolerance) => {
  expect(Math.abs(integrateFromPole(integrand, 1) / expected - 1)).toBeLessThan(tolerance);
});

it.each([-1, -1.2])("has no value for the power %d", (power) => {
  expect(integrateFromPole((x) => x ** power, 1)).toBeNaN();
});
