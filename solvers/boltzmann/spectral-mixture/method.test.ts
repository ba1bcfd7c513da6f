import { expect, it } from "vitest";
import { buildProblem } from "../../../driver/problem.ts";
import { exchangeRates } from "../../../references/mixtures/exchange.ts";
import { evaluate } from "../../../studies/evaluate.ts";

const mixture = (dimension, mass, more) => ({
  model: {
    equation: "boltzmann",
    dimension,
    species: [
      { name: "A", mass: 1 },
      { name: "B", mass },
    ],
  },
  initial: {
    kind: "maxwellians",
    components: [
      { species: "A", velocity: Array(dimension).fill(0.3) },
      { species: "B", temperature: 2, density: 0.5 },
    ],
  },
  method: "spectral-mixture",
  ...more,
});

it("has the friction of Maxwell molecules in 2D, which is the reduced mass times the gap in velocity", async () => {
  const { rates } = await evaluate(mixture(2, 3));
  expect(rates.species[0].momentum).toEqual([0, 1].map(() => expect.closeTo(-0.5 * 0.75 * 0.3, 4)));
});

it("conserves on a coarse grid if it is asked to", async () => {
  const method = { id: "spectral-mixture", conservative: true };
  const { rates } = await evaluate(mixture(3, 2, { method, grid: { points: 12 } }));
  const defects = [...rates.species.map(({ density }) => density), ...rates.momentum, rates.energy];
  expect(Math.max(...defects.map(Math.abs))).toBeLessThan(1e-13);
  expect(rates.species[0].momentum[0]).toBeCloseTo(-0.1, 1);
});

it("chooses a box for a flow in which the gas inside a shock has the exact friction", async () => {
  const model = { ...mixture(3, 0.5).model, gamma: 1 };
  const components = ["A", "B"].flatMap((species) => [
    { species, density: 0.25, velocity: [0, 0, 1.58], temperature: 0.5 },
    { species, density: 0.43, velocity: [0, 0, 0.92], temperature: 0.75 },
  ]);
  const uniform = { model, initial: { kind: "maxwellians", components } };
  const space = { kind: "slab", axis: "z", cells: 4 };
  const { rates } = await evaluate({ ...uniform, space, grid: { points: 20 }, method: "spectral-mixture" });
  const [exact] = exchangeRates(buildProblem(uniform));
  // A shock is to be right to 0.02. The box of a uniform gas misses this by 9%.
  expect(Math.abs(rates.species[0].momentum[2] / exact.momentum[2] - 1)).toBeLessThan(0.02);
});

it("refuses a mass ratio that one grid cannot hold, and says what can", async () => {
  await expect(evaluate(mixture(3, 1836))).rejects.toThrow(/mass ratio 1836.* about \d+ points.* dsmc/);
});
