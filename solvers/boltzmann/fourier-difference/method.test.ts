import { expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { maxDifference } from "../../../core/numerics/arrays.ts";
import { setUp } from "../../../driver/setup.ts";

const model = { equation: "boltzmann", dimension: 3 };
const components = [
  { density: 0.6, velocity: [0.8, -0.1, 0.3], temperature: [1, 0.8, 0.9] },
  { density: 0.7, velocity: [-0.7, 0.4, -0.2], temperature: [0.75, 1, 0.85] },
];
const BASE = { model, initial: { kind: "maxwellians", components }, grid: { points: 8 }, method: "fourier-difference" };
const withOptions = (options) => ({ ...BASE, method: { id: BASE.method, ...options } });

it.each(["numerical", "exact", "none"])("has the rate at which its step moves, with the moments %s", (moments) => {
  const { operator, state } = setUp(withOptions({ moments }), {});
  const next = state.slice();
  operator.step(next, 1e-6);
  const slope = next.map((value, j) => (value - state[j]) / 1e-6);
  expect(maxDifference(slope, rateOf(operator, state))).toBeLessThan(1e-6);
});

it("grows its box like L n^(1 - alpha)", () => {
  const { resolved } = setUp({ ...withOptions({ boxScale: 3, boxExponent: "3 / 4" }), grid: { points: 16 } }, {});
  expect(resolved.grid.halfWidth).toBe(6);
  expect(setUp(resolved, {}).resolved).toEqual(resolved);
});

it.each([
  [{ model: { ...model, gamma: 1 } }, /needs Maxwell molecules/],
  [{ model: { ...model, dimension: 2 }, initial: { kind: "bkw" } }, /needs model.dimension 3/],
  [{ model: { ...model, angular: { kind: "power", s: 0.5 } } }, /not integrable/],
  [{ model: { ...model, angular: "1 / theta" } }, /bounded at 0 and at pi/],
  [{ initial: { kind: "maxwellians", components: [{}, { temperature: 0 }] } }, /does not take a Dirac mass/],
  [{ grid: { points: [8, 8, 12] } }, /^grid.points: .*cubic lattice/],
  [{ ...withOptions({ boxScale: 1 }), grid: { points: 8, halfWidth: 5 } }, /^method.boxScale: .*Leave one/],
])("refuses %j", (change, message) => {
  expect(() => setUp({ ...BASE, ...change }, {})).toThrow(message);
});
