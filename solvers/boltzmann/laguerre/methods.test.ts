import { afterEach, expect, it, vi } from "vitest";
import { encodeNpy } from "../../../core/formats/arrays/npy.ts";
import { maxAbs, maxDifference } from "../../../core/numerics/arrays.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { setUp } from "../../../driver/setup.ts";
import { solve, solveToState } from "../../../studies/solve.ts";
import { scratchFile } from "../../../tests/scratch.ts";

const CUTOFF = { equation: "boltzmann", dimension: 3 };
const model = { ...CUTOFF, constant: 1, angular: { kind: "power", s: 0.5 } };
const gas = (...components) => ({ kind: "maxwellians", components });
const MIXTURE = gas({ density: 0.6, temperature: 1.3 }, { density: 0.4, temperature: 0.5 });
const DIRAC = gas({}, { temperature: 0 });
const BASE = { model, initial: MIXTURE, method: "laguerre-exact", time: { end: 0.5 } };
const withOptions = (options) => ({ method: { id: "laguerre-exact", ...options } });
const withKernel = (angular) => ({ model: { ...model, angular } });
const finalState = (change) => solveToState({ ...BASE, ...change }, {}).setup.state;

afterEach(() => vi.restoreAllMocks());

it.each([
  [withKernel("theta^-4"), /too singular to integrate: .*power -4\. It must grow more slowly/],
  [withKernel("(pi - theta)^-4.5"), /too singular to integrate: .*power -4.5/],
  [withKernel("1 / abs(theta - 1)"), /^model.angular: it is too singular to integrate between 0 and pi/],
  [withKernel({ kind: "power", s: 1 }), /^model.angular.s: 1 is out of range/],
  [{ initial: gas({ temperature: [1, 1, 2] }) }, /isotropic .*different temperatures along the axes/],
  [{ initial: gas({}, { temperature: 0, velocity: [1, 0, 0] }) }, /isotropic .*has the velocity/],
  [{ initial: { kind: "expression", f: "exp(-v^2 - vx^2)" } }, /isotropic .*but f is/],
  [{ initial: gas({ temperature: 0 }) }, /a Dirac mass alone/],
  [{ model: CUTOFF, initial: DIRAC, method: "spectral-general" }, /does not take a Dirac mass.*can: .*laguerre-exact/],
  [{ method: "spectral-general" }, /not integrable. Methods that can: laguerre-exact, laguerre-ode/],
  [{ model: { ...model, gamma: 1 } }, /needs Maxwell molecules/],
  [{ ...withKernel("1 + theta"), ...withOptions({ eigenvalues: "exact" }) }, /^method.eigenvalues: .*Give "numerical"/],
  [withOptions({ degree: 61 }), /^method.degree: 61 is out of range/],
  [{ time: { end: 1, stepper: "rk4" } }, /advances only by its own rule/],
])("refuses %j", async (change, message) => {
  await expect(solve({ ...BASE, ...change })).rejects.toThrow(message);
});

it.each([
  [{ kind: "power", s: 0.99 }, 0.01, 1e-10],
  ["(1 - cos(theta))^-1.5", 0.1, 1e-7],
  ["cos(theta / 2)^-3", 0.02, 1e-7],
  ["exp(cos(theta))", 0.1, 1e-12],
])("follows BKW with the kernel %j", async (angular, constant, bound) => {
  const input = { ...BASE, model: { ...model, angular, constant }, initial: { kind: "bkw" } };
  const { error, samples, warnings } = await solve(input);
  expect(error.relativeMax).toBeLessThan(bound);
  expect([samples[1].fourthMoment - samples[0].fourthMoment > 0.1, warnings]).toEqual([true, []]);
});

it("keeps any mass, drift and temperature, and scales time with the mass", async () => {
  const velocity = [1, -2, 0.5];
  const initial = gas({ density: 1.8, temperature: 5.2, velocity }, { density: 1.2, temperature: 2, velocity });
  const [, plain] = (await solve({ ...BASE, observe: { points: [[0.5, 0, 0]] } })).samples;
  const [, scaled] = (await solve({ ...BASE, initial, time: { end: 0.5 / 3 }, observe: { points: [[1, -1, 0.5]] } }))
    .samples;
  const found = [scaled.density, ...scaled.velocity, scaled.temperature, scaled.values[0], scaled.secondMoment[0][1]];
  expect(maxDifference(found, [3, ...velocity, 3.92, (3 / 8) * plain.values[0], -6])).toBeLessThan(1e-13);
  expect(maxAbs(scaled.heatFlux)).toBeLessThan(1e-12);
});

it("takes one step by default, and gives the same numbers after many", async () => {
  expect((await solve(BASE)).case.time).toMatchObject({ stepper: "own-step", step: 0.5 });
  expect(maxDifference(finalState({ time: { end: 0.5, step: 1 / 32 } }), finalState({}))).toBe(0);
});

it.each([CUTOFF, model])("gives three digits with the default step of laguerre-ode: %j", (model) => {
  const [exact, stepped] = ["laguerre-exact", "laguerre-ode"].map((method) =>
    finalState({ model, method, time: { end: 3 } }),
  );
  expect(maxDifference(exact, stepped)).toBeLessThan(2e-4);
});

it("projects a jump, and a file, by quadrature", () => {
  // A ball has <v^4> = 25 / 21 <v^2>^2, and g_2 = (<v^4> / T^2 - 15) / sqrt(120).
  const ball = setUp({ ...BASE, initial: { kind: "expression", f: "v < 1.3 ? 1 : 0" } }, {});
  expect(ball.state[2]).toBeCloseTo((75 / 7 - 15) / Math.sqrt(120), 11);
  const { problem, state } = setUp({ ...BASE, ...withOptions({ degree: 8 }) }, {});
  const grid = { points: [32, 32, 32], halfWidth: [9, 9, 9], centre: [0, 0, 0], centring: "cell" };
  const path = scratchFile(
    "f.npy",
    encodeNpy({ shape: grid.points, values: new PeriodicGrid(grid).project(problem.initial) }),
  );
  const file = setUp({ ...BASE, ...withOptions({ degree: 8 }), grid, initial: { kind: "file", path } }, {});
  expect(maxDifference(file.state, state)).toBeLessThan(1e-5);
});

it.each([
  [{ initial: DIRAC }, ["dirac-mass"]],
  [{ initial: DIRAC, time: { end: 0.01 } }, ["dirac-mass", "degree-too-low"]],
  [{ initial: DIRAC, model: CUTOFF }, ["expansion-diverges"]],
  [{ initial: gas({ density: 9 }, { temperature: 3 }) }, ["expansion-diverges"]],
  [withOptions({ degree: 4 }), ["degree-too-low"]],
  [withOptions({ degree: 12, digits: 5 }), ["digits-lost"]],
  [{ initial: gas({ temperature: 1.9 }, { temperature: 0.1 }), method: "laguerre-ode" }, []],
  [{ initial: gas({}) }, []],
])("warns of %j: %j", async (change, codes) => {
  const { warnings } = await solve({ ...BASE, time: { end: 2 }, ...change });
  expect(warnings.map(({ code }) => code).filter((code) => codes.length === 0 || codes.includes(code))).toEqual(codes);
});

it("works in the digits that it is given", () => {
  const [few, many, doubles] = [6, 30, undefined].map((digits) => finalState(withOptions({ degree: 20, digits })));
  expect(maxDifference(many, doubles)).toBeLessThan(1e-15);
  expect(maxDifference(few, doubles)).toBeGreaterThan(1e-9);
  expect(maxDifference(few, doubles)).toBeLessThan(1e-5);
});

it("shows its progress on standard error, but only when the sums take a while", () => {
  const error = vi.spyOn(console, "error").mockImplementation(() => {});
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  finalState(withOptions({ degree: 12 }));
  expect(error).not.toHaveBeenCalled();
  now.mockImplementation(() => 1000 * now.mock.calls.length);
  finalState(withOptions({ degree: 12 }));
  expect(error).toHaveBeenLastCalledWith(expect.stringMatching(/^100% .*degree 12 of 12/));
});
