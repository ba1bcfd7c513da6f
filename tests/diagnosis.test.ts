/** Each usual mistake fails the check that it should, and is named. The solvers here are functions, so none is started. */
import { expect, it } from "vitest";
import { admitMethod } from "../dist/core/contract/door.js";
import { assertProperties, checkProperties, functionSolver } from "../dist/index.js";
import { builtIn } from "../dist/solvers/registry.js";
import { suite as convergence } from "../dist/suites/convergence/suite.js";
import { solverOf } from "./solvers/faults.js";

const DECLARATION = {
  name: "mine",
  model: { equation: "boltzmann", dimension: 2, constant: "1 / (2 pi)", gamma: 0 },
  grid: { points: [32, 48, 64], halfWidth: 10, centring: "cell" },
  promises: { mass: "round-off", momentum: "spectral", energy: "spectral", accuracy: "spectral" },
};

function methodOf(settings, declared = {}) {
  const solvers = {};
  const rate = (f, request) => {
    solvers[request.grid.points] ??= solverOf(request, settings);
    return solvers[request.grid.points](f);
  };
  return functionSolver({ ...DECLARATION, ...declared, rate });
}

/** The verdict on the accuracy, for two Maxwellians. */
function accuracyOf(method) {
  const scope = {
    tier: "quick",
    engine: "wasm",
    seed: 1,
    registry: builtIn,
    methods: [admitMethod(method)],
    steppers: [],
  };
  const job = convergence.plan(scope).find(({ id }) => id.endsWith("/mixture"));
  return job.run().measurements[0];
}

async function brokenPromises(method) {
  const failed = (await checkProperties(method)).filter(({ status }) => status === "fail");
  return failed.map(({ promise }) => promise.property);
}

it.each([
  ["times 2.828", /times the constant factor 2\.828, which is 2 sqrt\(2\)/],
  ["times 2 pi", /factor 6\.2832, which is 2 pi/],
  ["over 4 pi", /which is 1 \/ \(4 pi\)/],
  ["sign", /right one with the wrong sign\.$/],
  ["minus 2", /wrong sign, and times the constant factor 2\.$/],
  ["transposed", /transposed relative to the input/],
  ["mirrored", /mirrored/],
  ["fftshift", /half the box/],
  ["half a cell", /shifted half a cell relative to the input, towards higher/],
  ["bgk", /BGK model, 1 \(M - f\)/],
])("names the fault %s", (fault, cause) => {
  expect(accuracyOf(methodOf({ fault }))).toMatchObject({ status: "fail", reason: expect.stringMatching(cause) });
});

it.each([1, 0.5, -1])("names the gamma %s", (gamma) => {
  const { reason } = accuracyOf(methodOf({ method: "spectral-general", changes: { gamma } }));
  expect(reason).toMatch(new RegExp(`wrong gamma: it is that of gamma = ${gamma}, not 0\\.$`));
});

it.each([3, 4, 5])("names a box of the half width %s as too small", (halfWidth) => {
  expect(accuracyOf(methodOf({}, { grid: { points: [32, 48, 64], halfWidth } })).reason).toMatch(/box is too small/);
});

it("names single precision, in the accuracy and in the mass", async () => {
  const promises = { ...DECLARATION.promises, truncationFloor: 1e-12 };
  const method = methodOf({ fault: "single" }, { promises, grid: { points: [64, 96, 128], halfWidth: 14 } });
  expect(accuracyOf(method).reason).toMatch(/single precision/);
  await expect(assertProperties(methodOf({ fault: "single" }))).rejects.toThrow(/mass: .*single precision/);
});

it.each([
  ["times 2.828", []],
  ["mass leak", ["mass", "momentum", "energy"]],
  ["zero drift", ["mass", "momentum"]],
])("finds which invariants the fault %s breaks", async (fault, broken) => {
  expect(await brokenPromises(methodOf({ fault }))).toEqual(broken);
});

const boltzmann = (fields) => ({ model: { equation: "boltzmann", dimension: 2, ...fields } });

it.each([
  ["the standard one", {}, {}],
  ["a short cutoff and eight angles", { method: { id: "spectral-carleman", cutoff: 7.6, directions: 32 } }, {}],
  ["one size", {}, { grid: { points: 48, halfWidth: 10 } }],
  ["no promises", {}, { promises: undefined }],
  ["a tiny constant", {}, boltzmann({ constant: 1e-9 })],
  [
    "other units, and a kernel of its own",
    { method: "spectral-general" },
    {
      ...boltzmann({ constant: 7, gamma: 0.3 }),
      temperature: 0.04,
      promises: { accuracy: "spectral", mass: "spectral", energy: "spectral" },
      grid: { points: [32, 48], halfWidth: 2, centre: [0.1, 0] },
    },
  ],
  [
    "a heated granular gas",
    { method: "inelastic-fast-full" },
    boltzmann({ constant: 1, restitution: 0.6, heating: 0.1 }),
  ],
  ["the Landau equation", { method: "landau-galerkin" }, { model: { equation: "landau", dimension: 2, constant: 1 } }],
  ["3D hard spheres", {}, { ...boltzmann({ dimension: 3, gamma: 1 }), grid: { points: [12, 16, 24], halfWidth: 7.7 } }],
])("passes a sound solver with %s", async (_, settings, declared) => {
  const method = methodOf(settings, declared);
  expect(accuracyOf(method)).toMatchObject({ status: "pass" });
  await assertProperties(method);
});

it("fails a wrong solver that has one size, or promises nothing", () => {
  for (const declared of [{ grid: { points: 48, halfWidth: 10 } }, { promises: undefined }]) {
    expect(accuracyOf(methodOf({ fault: "times 2 pi" }, declared)).reason).toMatch(/which is 2 pi/);
  }
});
