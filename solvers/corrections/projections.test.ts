import { describe, expect, it } from "vitest";
import { maxDifference } from "../../core/numerics/arrays.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { solve } from "../../studies/solve.ts";
import { builtIn } from "../registry.ts";
import { orthonormalise } from "./constraints.ts";
import { PositiveProjection } from "./semismooth-newton.ts";

describe("the projections of a few numbers", () => {
  const ones = new Float64Array(4).fill(1);

  it("recover from values that are all negative, and refuse moments that cannot be met", () => {
    const rows = [ones, Float64Array.of(0, 1, 2, 3)];
    const values = Float64Array.of(-1, -1, -1, -1);
    expect(new PositiveProjection(orthonormalise(rows, [1, 3.5]), 1e-15).apply(values).isConverged).toBe(false);
    expect(values).toEqual(Float64Array.of(-1, -1, -1, -1));
    new PositiveProjection(orthonormalise(rows, [1, 2.75]), 1e-15).apply(values);
    expect(maxDifference(values, [0, 0, 0.25, 0.75])).toBeLessThan(1e-14);
  });
});

describe("in a case", () => {
  const input = {
    model: { equation: "boltzmann", dimension: 2 },
    initial: { kind: "maxwellians", components: [{ density: 2, velocity: [1, 0], temperature: [1.2, 0.4] }] },
    method: "spectral-carleman",
    correction: "positive-moment-projection",
  };

  it.each([
    ["ssp-rk3", 16, {}],
    ["rk4", 64, {}],
    ["heun", 17, { model: { equation: "landau", dimension: 2, constant: 0.01 }, method: "landau-galerkin" }],
  ])("%s on %i points keeps f positive, with its moments", async (stepper, points, change) => {
    const { samples } = await solve({ ...input, ...change, grid: { points }, time: { stepper, step: 0.05, end: 0.5 } });
    for (const { density, velocity, temperature, minimum, diagnostics } of samples) {
      expect([density, ...velocity, temperature]).toEqual([2, 1, 0, 0.8].map((value) => expect.closeTo(value, 12)));
      expect(minimum).toBe(0);
      expect(diagnostics.newtonResidual).toBeLessThan(1e-14);
    }
    expect(samples[1].secondMoment[1][1]).toBeGreaterThan(samples[0].secondMoment[1][1] + 0.01);
  });

  it("corrects each stage, and a stepper that knows nothing of corrections after each step", async () => {
    const seen = [];
    const spy = { id: "spy", title: "", needs: [], wrap: (operator) => ({ ...operator, correct: () => seen.push(1) }) };
    const idle = { id: "idle", title: "", order: 1, needs: [], stabilityLimit: 9, prepare: () => () => undefined };

    const registry = { ...builtIn, corrections: [spy], steppers: [...builtIn.steppers, idle] };
    for (const [stepper, calls] of [
      ["ssp-rk3", 7],
      ["idle", 3],
    ]) {
      seen.length = 0;
      await solve(
        { ...input, correction: "spy", grid: { points: 8 }, time: { stepper, step: 0.1, end: 0.2 } },
        { registry },
      );
      expect(seen).toHaveLength(calls);
    }
  });

  it.each([
    [
      { initial: { kind: "expression", f: "(1 - 0.7 v^2) exp(-v^2)" } },
      /no f that is positive at the nodes .* has the moments/,
    ],
    [
      { initial: { kind: "maxwellians", components: [{ temperature: 60 }] }, grid: { points: 16, halfWidth: 4 } },
      /no f that is positive/,
    ],
    [{ correction: { id: "positive-moment-projection", tolerance: 1 } }, /correction.tolerance/],
  ])("refuses %j", async (change, message) => {
    await expect(evaluate({ ...input, ...change })).rejects.toThrow(message);
  });
});
