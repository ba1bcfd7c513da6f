import ellipe from "@stdlib/math-base-special-ellipe";
import ellipk from "@stdlib/math-base-special-ellipk";
import { expect, it } from "vitest";
import { integrate } from "../../../core/quadrature/adaptive.ts";
import { exactIntegrals, seriesIntegrals } from "./angular-integrals.ts";

const PAIRS = [
  [0.7, 0.4, 1.3],
  [0, 0.05, 0.15],
  [0.05, 3, 3],
  [-4, 0.1, 2],
];

function valuesOf(integrals, pair) {
  const out = new Float64Array(4).fill(7);
  integrals(...pair, out, 1);
  return [...out.subarray(1)];
}

function byQuadrature(kernel) {
  const weights = [() => 1, Math.cos, (e) => Math.sin(e) ** 2];
  return weights.map((weight) => 2 * integrate((e) => kernel(Math.cos(e)) * weight(e), 0, Math.PI));
}

function expectClose(values, expected, tolerance) {
  for (const [i, value] of values.entries()) {
    expect(Math.abs(value - expected[i])).toBeLessThan(tolerance * expected[0]);
  }
}

it.each([-4.5, -3, -1, 0, 0.5, 2, 3])("gives the integrals for gamma = %d", (gamma) => {
  for (const [d, r, s] of PAIRS) {
    const expected = byQuadrature((cos) => 2 * (d * d + r * r + s * s - 2 * r * s * cos) ** (gamma / 2));
    expectClose(valuesOf(exactIntegrals({ constant: 2, gamma }), [d, r, s]), expected, 1e-11);
  }
});

it("gives the elliptic integrals of the Coulomb kernel", () => {
  for (const [d, r, s] of PAIRS) {
    const [a, q] = [d * d + r * r + s * s, 2 * r * s];
    const [S, m] = [Math.sqrt(a + q), (2 * q) / (a + q)];
    const I0 = (4 * ellipe(m)) / (S ** 3 * (1 - m));
    const expected = [I0, (a * I0 - (4 * ellipk(m)) / S) / q, (8 * ((a * ellipk(m)) / S - S * ellipe(m))) / q ** 2];
    expectClose(valuesOf(exactIntegrals({ constant: 1, gamma: -3 }), [d, r, s]), expected, 1e-10);
  }
});

it.each([
  [0, () => 1],
  [2, (x) => 1 - 1.5 * x + 1.875 * x ** 2],
  [4, (x) => 1 - 1.5 * x + 1.875 * x ** 2 - 2.1875 * x ** 3 + 2.4609375 * x ** 4],
])("integrates the same polynomial of degree %d in all three", (degree, polynomial) => {
  for (const [d, r, s] of PAIRS) {
    const a = d * d + r * r + s * s;
    const expected = byQuadrature((cos) => 2 * a ** -1.5 * polynomial((-2 * r * s * cos) / a));
    expectClose(valuesOf(seriesIntegrals({ constant: 2, gamma: -3 }, degree), [d, r, s]), expected, 1e-13);
  }
});
