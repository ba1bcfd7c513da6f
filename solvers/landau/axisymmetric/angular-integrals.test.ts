import ellipe from "@stdlib/math-base-special-ellipe";
import ellipk from "@stdlib/math-base-special-ellipk";
import { expect, it } from "vitest";
import { exactIntegrals } from "./angular-integrals.ts";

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

function expectClose(values, expected, tolerance) {
  for (const [i, value] of values.entries()) {
    expect(Math.abs(value - expected[i])).toBeLessThan(tolerance * expected[0]);
  }
}

it("gives the elliptic integrals of the Coulomb kernel", () => {
  for (const [d, r, s] of PAIRS) {
    const [a, q] = [d * d + r * r + s * s, 2 * r * s];
    const [S, m] = [Math.sqrt(a + q), (2 * q) / (a + q)];
    const I0 = (4 * ellipe(m)) / (S ** 3 * (1 - m));
    const expected = [I0, (a * I0 - (4 * ellipk(m)) / S) / q, (8 * ((a * ellipk(m)) / S - S * ellipe(m))) / q ** 2];
    expectClose(valuesOf(exactIntegrals({ constant: 1, gamma: -3 }), [d, r, s]), expected, 1e-10);
  }
});
