import { expect, it } from "vitest";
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

it("refuses a mass ratio that one grid cannot hold, and says what can", async () => {
  await expect(evaluate(mixture(3, 1836))).rejects.toThrow(/mass ratio 1836.* about \d+ points.* dsmc/);
});
