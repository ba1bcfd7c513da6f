import { Matrix, solve as solveDense } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { invariants } from "../../../core/states/diagnostics.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import { setUp } from "../../../driver/setup.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { solve } from "../../../studies/solve.ts";
import { COULOMB, SHELL } from "../../../suites/landau-problems.ts";
import { implicitSteppers } from "./steppers.ts";

const MIXTURE = {
  model: COULOMB,
  initial: { kind: "maxwellians", components: [{ temperature: 0.6 }, { temperature: 1.3 }] },
  grid: { points: 32 },
};
const REGULAR = { id: "isotropic-difference", nodes: "energy", mean: "left" };
const WAVELETS = { id: "isotropic-multiwavelet", nodes: "energy", degree: 3 };
const STEP = 0.7;

const stepper = (name) => implicitSteppers.find(({ id }) => id === `implicit-${name}`);

function stepped({ operator, state }, name, options, step = STEP) {
  const next = state.slice();
  stepper(name).prepare(operator, options)(next, step);
  return next;
}

function productOf(operator, name, base, direction) {
  const out = base.slice();
  operator[name](base, direction, out);
  return out;
}

const diffusionOfLog = (operator, f, g) =>
  productOf(
    operator,
    "logarithmicProduct",
    f,
    f.map((value, j) => value * Math.log(g[j])),
  );

describe.each([REGULAR, WAVELETS])("on $id", (method) => {
  const setup = setUp({ ...MIXTURE, method }, {});
  const { operator, state: f } = setup;
  const equilibrium = discreteEquilibrium(operator.representation, f, 3);

  it.each([
    ["contracted", {}, "contractedProduct", f, 1],
    ["theta", {}, "jacobianProduct", f, 0.5],
    ["theta", { theta: 0.8 }, "jacobianProduct", f, 0.8],
    ["log-linear", { factor: 2 }, "logarithmicProduct", f, 2],
    ["equilibrium-theta", {}, "jacobianProduct", equilibrium, 1],
    ["equilibrium-theta", { theta: 0.7 }, "jacobianProduct", equilibrium, 0.7],
    ["equilibrium-log-linear", {}, "logarithmicProduct", equilibrium, 1],
  ])("%s %j solves its linear system with every solver", (name, options, product, base, factor) => {
    const columns = [...f].map((_, k) =>
      productOf(
        operator,
        product,
        base,
        f.map((_, j) => Number(j === k)),
      ),
    );
    const matrix = Matrix.eye(f.length).sub(new Matrix(columns).transpose().mul(factor * STEP));
    const rate = name === "log-linear" ? diffusionOfLog(operator, f, f) : rateOf(operator, f);
    const expected = solveDense(matrix, Matrix.columnVector([...rate]).mul(STEP)).to1DArray();
    const isSelfAdjoint = name.endsWith("log-linear") || (name === "equilibrium-theta" && method === REGULAR);
    for (const solver of [undefined, "gmres", "lu", ...(isSelfAdjoint ? ["cg"] : [])]) {
      const increment = stepped(setup, name, { ...options, solver }).map((value, j) => value - f[j]);
      expect(relativeDifference(increment, expected)).toBeLessThan(1e-6);
    }
    if (!isSelfAdjoint) {
      expect(() => stepped(setup, name, { solver: "cg" })).toThrow(/"cg" needs a self-adjoint system/);
    }
  });

  it.each(implicitSteppers)("$id conserves when its solver is stopped early", ({ id }) => {
    const name = id.replace("implicit-", "");
    const [rough, converged] = [1, undefined].map((iterations) => stepped(setup, name, { iterations }, 5));
    const [before, after] = [f, rough].map((state) => invariants(operator.representation, state, 3));
    expect(relativeDifference(rough, converged)).toBeGreaterThan(1e-7);
    expect([after.density / before.density, after.energy / before.energy]).toEqual(
      [1, 1].map((one) => expect.closeTo(one, 13)),
    );
  });
});

it("keeps a steep tail positive where conjugate gradients lose it", () => {
  const setup = setUp({ ...SHELL, grid: { points: 128 }, method: WAVELETS }, {});
  const [iterated, direct] = [{}, { solver: "lu" }].map((options) => stepped(setup, "log-linear", options));
  expect(maxAbs(iterated.map((value, j) => value / direct[j] - 1))).toBeLessThan(1e-5);
  expect(() => stepped(setup, "log-linear", { solver: "cg" })).toThrow(/cg, did not reach the tolerance/);
});

describe("on a Fourier grid", () => {
  const model = { equation: "landau", dimension: 2, constant: 1 / 8 };
  const input = { model, initial: { kind: "bkw", k0: 0.7 }, grid: { points: 24 }, method: "landau-galerkin" };

  it.each(["theta", "equilibrium-theta"])("%s needs no nodes", (name) => {
    const setup = setUp(input, {});
    const representation = Object.create(setup.operator.representation, { isNodal: { value: false } });
    const hidden = { ...setup, operator: { ...setup.operator, representation } };
    expect(relativeDifference(stepped(hidden, name, {}, 0.1), stepped(setup, name, {}, 0.1))).toBeLessThan(1e-9);
    expect(() => stepped(hidden, name, { solver: "lu" })).toThrow(/stores no values at nodes/);
  });

  it("refuses LU on a huge state", async () => {
    const time = { stepper: { id: "implicit-theta", solver: "lu" }, step: 1, end: 1 };
    await expect(solve({ ...input, grid: { points: 72 }, time })).rejects.toThrow(
      /at most 4096 nodes, and this state has 5184/,
    );
  });
});

it("ends a run whose solver stalls, and keeps its samples", async () => {
  const time = { stepper: { id: "implicit-theta", restart: 1 }, step: 1e4, end: 1e4 };
  const { blowUp, samples, warnings } = await solve({ ...MIXTURE, method: WAVELETS, time });
  expect([blowUp.time, samples.length]).toEqual([1e4, 1]);
  expect(warnings.at(-1).message).toMatch(/gmres, did not reach the tolerance 1e-8/);
});

it("refuses the logarithm of data that vanish", async () => {
  const input = { ...MIXTURE, initial: { kind: "bkw" }, method: REGULAR, time: { stepper: "implicit-log", end: 1 } };
  await expect(solve(input)).rejects.toThrow(/logarithm of f, which is 0 at the node \(0, 0, 0\)/);
});
