import { expect, it } from "vitest";
import { problemOf } from "../../../driver/problem.ts";
import { setUp } from "../../../driver/setup.ts";
import { exchangeRates } from "../../../references/mixtures/exchange.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { solve } from "../../../studies/solve.ts";

it("has the friction between argon and helium as soft spheres, which is a seventh below that of hard ones", async () => {
  const input = {
    units: "si",
    model: { equation: "boltzmann", dimension: 3, species: ["argon", "helium"].map((gas) => ({ name: gas, gas })) },
    initial: {
      kind: "maxwellians",
      components: [
        { species: "argon", density: 1e20, temperature: 300 },
        { species: "helium", density: 1e20, temperature: 300, velocity: ["3 km/s", 0, 0] },
      ],
    },
  };
  const { rates, case: resolved } = await evaluate(input);
  expect(resolved.method.id).toBe("dsmc");
  // The standard error is about 0.5%.
  expect(Math.abs(rates.species[0].momentum[0] / exchangeRates(problemOf(input))[0].momentum[0] - 1)).toBeLessThan(
    0.025,
  );
});

it("gives a rare species its own weight, and the rate of its exchange", async () => {
  const { samples, case: resolved } = await solve({
    model: {
      equation: "boltzmann",
      dimension: 3,
      species: [
        { name: "gas", mass: 1 },
        { name: "trace", mass: 3 },
      ],
    },
    initial: {
      kind: "maxwellians",
      components: [{ species: "gas" }, { species: "trace", density: 1e-6, temperature: 3 }],
    },
    method: "dsmc",
    time: { end: 2, step: 1 },
  });
  const [gas, trace] = samples[1].species;
  expect(resolved.method.weights).toEqual([1, 1e-4]);
  expect(trace.density / 1e-6).toBeCloseTo(1, 2);
  // Maxwell molecules close the gap at the rate 2 m m* / (m + m*)^2. The 2560 particles leave a standard error of 0.03.
  expect(Math.abs(trace.temperature - 1 - 2 * Math.exp(-0.75))).toBeLessThan(0.12);
  expect(gas.temperature).toBeCloseTo(samples[0].species[0].temperature, 3);
});

it.each([1e-9, 1, 5e22])("puts the particles that are asked for between walls, at the density %d", (density) => {
  const { state } = setUp(
    {
      model: { equation: "boltzmann", dimension: 3, constant: 1 / density },
      initial: { kind: "maxwellians", components: [{ density, temperature: 1 }] },
      space: { kind: "slab", cells: 3, boundaries: { lower: { kind: "wall" }, upper: { kind: "wall" } } },
      method: { id: "dsmc", particles: 200 },
    },
    {},
  );
  expect(state.map(({ count }) => count)).toEqual([200, 200, 200]);
});
