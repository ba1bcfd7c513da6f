import { expect, it } from "vitest";
import { dot, maxAbs, maxDifference, range, sum } from "../../../core/arrays.ts";
import { rateOf } from "../../../core/operator.ts";
import { setUp } from "../../../suites/studies/setup.ts";
import { solve } from "../../../suites/studies/solve.ts";

const model = { equation: "boltzmann", dimension: 3 };
const components = [
  { density: 0.6, velocity: [0.8, -0.1, 0.3], temperature: [1, 0.8, 0.9] },
  { density: 0.7, velocity: [-0.7, 0.4, -0.2], temperature: [0.75, 1, 0.85] },
];
const BASE = { model, initial: { kind: "maxwellians", components }, grid: { points: 8 }, method: "fourier-difference" };
const withOptions = (options) => ({ ...BASE, method: { id: BASE.method, ...options } });

it.each([
  ["wasm", { points: 6 }],
  ["fftjs", { points: 6, centring: "cell", centre: [0.2, 0, -0.1] }],
  ["wasm", { points: 5 }],
])("holds the sums (17), and gives the values back: %s, %j", (engine, grid) => {
  const { operator, state, problem, discretisation } = setUp({ ...BASE, grid }, { engine });
  const modes = operator.representation;
  const { nodes, weights, values } = modes.tabulate(state);
  const velocities = range(values.length).map((j) => [...nodes.subarray(3 * j, 3 * j + 3)]);
  expect(maxDifference(values, velocities.map(problem.initial.valueAt))).toBeLessThan(1e-16);
  const expected = modes.create();
  modes.forEachMode((k, place) => {
    const phases = velocities.map((v) => modes.waveStep * (dot(k, v) - dot(k, discretisation.grid.centre)));
    expected.set(
      [Math.cos, Math.sin].map((wave) => weights[0] * dot(values, phases.map(wave))),
      place,
    );
  });
  expect(maxDifference(state, expected)).toBeLessThan(1e-14);
});

it.each([6, 7])("is (20) as it is printed, on complex modes and with a one-sided kernel, at n = %d", (points) => {
  const input = { ...withOptions({ moments: "none" }), model: { ...model, angular: "exp(cos(theta))" } };
  const { operator, state } = setUp({ ...input, grid: { points } }, {});
  const modes = operator.representation;
  const side = range(2 * modes.highest + 1).map((i) => i - modes.highest);
  const cube = side.flatMap((x) => side.flatMap((y) => side.map((z) => [x, y, z])));
  const phi = (k) => state.subarray(modes.placeOf(k));
  const expected = modes.create();
  modes.forEachMode((k, place) => {
    const partners = cube.filter((m) => dot(m, m) === dot(k, k) && m.every((part, i) => (part + k[i]) % 2 === 0));
    const terms = partners.map((m) => {
      const [[a, b], [c, d]] = [1, -1].map((sign) => phi(k.map((part, i) => (part + sign * m[i]) / 2)));
      const g = Math.exp(dot(k, m) / (dot(k, k) || 1)) / partners.length;
      return [a * c - b * d, a * d + b * c].map((gain, part) => g * (gain - phi([0, 0, 0])[0] * phi(k)[part]));
    });
    expected.set([sum(terms.map(([re]) => re)), sum(terms.map(([, im]) => im))], place);
  });
  expect(maxDifference(rateOf(operator, state), expected)).toBeLessThan(1e-8 * maxAbs(expected));
});

it.each(["numerical", "exact", "none"])("has the rate at which its step moves, with the moments %s", (moments) => {
  const { operator, state } = setUp(withOptions({ moments }), {});
  const next = state.slice();
  operator.step(next, 1e-6);
  const slope = next.map((value, j) => (value - state[j]) / 1e-6);
  expect(maxDifference(slope, rateOf(operator, state))).toBeLessThan(1e-6);
});

it("takes exact moments from an expression as from Maxwellians", () => {
  const f = "exp(-(vx - 0.5)^2 / 2 - vy^2 - vz^2 / 2) / (2 pi^1.5)";
  const [first, second] = [
    { kind: "expression", f },
    { kind: "maxwellians", components: [{ velocity: [0.5, 0, 0], temperature: [1, 0.5, 1] }] },
  ].map((initial) => setUp({ ...withOptions({ moments: "exact" }), initial, grid: { points: 6, halfWidth: 4 } }, {}));
  expect(maxDifference(first.state, second.state)).toBeLessThan(1e-12);
});

it("grows its box like L n^(1 - alpha)", () => {
  const { resolved } = setUp({ ...withOptions({ boxScale: 3, boxExponent: "3 / 4" }), grid: { points: 16 } }, {});
  expect(resolved.grid.halfWidth).toBe(6);
  expect(setUp(resolved, {}).resolved).toEqual(resolved);
});

it("gives symmetric data no momentum if both faces count", async () => {
  const initial = { kind: "maxwellians", components: [2, -2].map((u) => ({ velocity: [u, 0, 0] })) };
  const [upper, both] = await Promise.all(
    ["upper", "both"].map((face) => solve({ ...withOptions({ face }), initial, time: { end: 1 } })),
  );
  expect(maxAbs(upper.samples[1].velocity)).toBeGreaterThan(1e-3);
  expect(maxAbs(both.samples[1].velocity)).toBeLessThan(1e-14);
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
