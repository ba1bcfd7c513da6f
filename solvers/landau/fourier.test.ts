import { describe, expect, it } from "vitest";
import { rateOf } from "../../core/contract/operator.ts";
import { maxAbs, maxDifference } from "../../core/numerics/arrays.ts";
import { problemOf } from "../../driver/problem.ts";
import { setUp } from "../../driver/setup.ts";
import { gridFreeRate } from "../../references/grid-free.ts";
import { FILBET_INDEPENDENT } from "../../references/published/filbet-landau-collocation.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { solve } from "../../studies/solve.ts";

const COULOMB = { equation: "landau", dimension: 3, gamma: -3, constant: 0.7 };
const mixture = (dimension = 3) => ({
  kind: "maxwellians",
  components: [
    { density: 1.5, velocity: [2.6, 0, 0.2].slice(0, dimension), temperature: [1, 0.8, 0.9].slice(0, dimension) },
    { density: 0.5, velocity: [1.3, 0.4, 0].slice(0, dimension), temperature: 0.9 },
  ],
});

it.each([
  [
    "landau-collocation",
    COULOMB,
    { points: [31, 28, 30], halfWidth: [6.8, 6, 6.3], centre: [2, 0, 0], centring: "cell" },
    2e-5,
  ],
  ["landau-galerkin", { ...COULOMB, gamma: -4.5 }, undefined, 1e-3],
  ["landau-galerkin", { ...COULOMB, dimension: 2, gamma: -2.5 }, { points: [63, 64] }, 1e-7],
  ["landau-galerkin", { ...COULOMB, dimension: 2, gamma: 1 }, { points: 64 }, 1e-8],
])("%s agrees with the grid-free Q for %j on the grid %j", async (method, model, grid, tolerance) => {
  const points = [
    [2.1, 0.3, -0.4],
    [3, -0.9, 0.5],
  ].map((point) => point.slice(0, model.dimension));
  const input = { model, initial: mixture(model.dimension), grid, method, observe: { points } };
  const expected = points.map((point) => gridFreeRate(problemOf(input), point, 1e-10).value);
  expect(maxDifference((await evaluate(input)).values, expected) / maxAbs(expected)).toBeLessThan(tolerance);
});

describe("collocation", () => {
  const input = { model: COULOMB, initial: mixture(), grid: { points: 12 }, method: "landau-collocation" };

  it("gives the same Q on both engines", () => {
    const [fast, reference] = ["wasm", "fftjs"].map((engine) => {
      const { operator, state } = setUp(input, { engine });
      return rateOf(operator, state);
    });
    expect(maxDifference(fast, reference)).toBeLessThan(1e-12 * maxAbs(reference));
  });

  it("keeps the Maxwellian of its data only with the steady-state term", async () => {
    const initial = { kind: "maxwellians", components: [{ density: 2, velocity: [1, 0, -3], temperature: 0.5 }] };
    const residual = async (steadyState) =>
      (await evaluate({ ...input, initial, method: { id: input.method, steadyState } })).error.max;
    expect(await residual(true)).toBeLessThan(1e-14);
    expect(await residual(false)).toBeGreaterThan(1e-4);
  });

  it.each([
    ["keep", FILBET_INDEPENDENT.shellByCollocation[16]],
    ["zero", FILBET_INDEPENDENT.shellWithoutNyquist],
  ])("relaxes an unresolved shell as another code does, with nyquist: %s", async (nyquist, known) => {
    const { samples } = await solve({
      model: { ...COULOMB, constant: 1 },
      initial: { kind: "expression", f: "0.01 exp(-10 (v / 0.3 - 1)^2)" },
      grid: { points: 16, halfWidth: 1 },
      method: { id: input.method, nyquist, steadyState: true },
      time: { stepper: "ssp-rk3", step: 0.1, end: 5 },
    });
    expect(samples.at(-1).fourthMoment / samples[0].fourthMoment).toBeCloseTo(known, 5);
  });

  it("damps the Nyquist mode of an even axis at the rate D (pi / h)^2, and leaves an odd axis alone", () => {
    const grid = { points: [25, 24, 27], halfWidth: [6, 5.5, 6.5], centring: "cell" };
    const initial = { kind: "maxwellians", components: [{}] };
    const [kept, dropped] = ["keep", "zero"].map((nyquist) => {
      const { operator, state } = setUp({ ...input, initial, grid, method: { id: input.method, nyquist } }, {});
      return rateOf(
        operator,
        state.map((f, j) => f + 1e-8 * (-1) ** Math.floor(j / 27)),
      );
    });
    // On the vy axis, D_yy = g''(v) for the potential g of the unit Maxwellian, and its mean is g'(L) / L.
    const damping = ((COULOMB.constant * (1 - 1 / 5.5 ** 2)) / 5.5) * ((Math.PI * 24) / 11) ** 2;
    const node = 12 * 24 * 27 + 13;
    expect((dropped[node] - kept[node]) / (1e-8 * damping)).toBeCloseTo(1, 2);
  });

  it("has a Jacobian product that is the derivative of its rate", () => {
    const { operator, state } = setUp({ ...input, method: { id: input.method, steadyState: true } }, {});
    const direction = state.map((f, j) => 1e3 * f * Math.sin(j));
    const [above, below] = [1e-6, -1e-6].map((h) =>
      rateOf(
        operator,
        state.map((f, j) => f + h * direction[j]),
      ),
    );
    const product = state.slice();
    operator.jacobianProduct(state, direction, product);
    expect(
      maxDifference(
        product,
        above.map((q, j) => (q - below[j]) / 2e-6),
      ),
    ).toBeLessThan(1e-9 * maxAbs(product));
  });

  it.each([
    [{ model: { ...COULOMB, gamma: 0 } }, /needs model.dimension 3 and model.gamma -3, not 3 and 0.*landau-galerkin/],
    [{ method: { id: "landau-collocation", kernelSamples: 16 } }, /kernelSamples: 16 .* at least 24/],
    [{ method: { id: "landau-collocation", kernel: "exact", kernelSamples: 64 } }, /an exact kernel has no samples/],
    [{ model: { ...COULOMB, gamma: -5 }, method: "landau-galerkin" }, /gamma above -5, not -5/],
  ])("refuses %j", async (change, message) => {
    await expect(evaluate({ ...input, ...change })).rejects.toThrow(message);
  });
});

it.each(["euler", "rk4"])(
  "%s finds a stable step for Maxwell molecules, whose stiffness is in the corners",
  async (stepper) => {
    const { samples, blowUp } = await solve({
      model: { equation: "landau", dimension: 2, constant: 1 },
      initial: { kind: "maxwellians", components: [{ temperature: [1.2, 0.6] }] },
      method: "landau-galerkin",
      time: { stepper, end: 0.1 },
    });
    expect(blowUp).toBeUndefined();
    expect(samples[1].secondMoment[0][0]).toBeCloseTo(0.9 + 0.3 * Math.exp(-0.8), 3);
  },
);
