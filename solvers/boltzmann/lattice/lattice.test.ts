import { expect, it } from "vitest";
import { evaluate } from "../../../studies/evaluate.ts";
import { solve } from "../../../studies/solve.ts";

const MODEL = { equation: "boltzmann", dimension: 3 };
const GAS = { kind: "maxwellians", components: [{ temperature: [1, 1, 1.5] }] };

function mixture(mass) {
  return {
    model: {
      ...MODEL,
      gamma: 1,
      species: [
        { name: "ion", mass },
        { name: "electron", mass: 1 },
      ],
    },
    initial: { kind: "maxwellians", components: [{ species: "ion" }, { species: "electron", temperature: 2 }] },
    time: { end: 0.01 },
  };
}

it("a mass ratio that the momenta cannot resolve is refused with the size that would", async () => {
  const input = { ...mixture(1836), grid: { points: 16 }, method: "mixture-projection" };
  await expect(solve(input)).rejects.toThrow(/electron is only .* on 16 points.* takes \d+ points/);
});

it("particles take that ratio, and keep the energy", async () => {
  const { samples } = await solve({ ...mixture(1836), method: { id: "dsmc", particles: 2000 } });
  const [before, after] = samples.map(({ secondMoment: m }) => m[0][0] + m[1][1] + m[2][2]);
  expect(after / before).toBeCloseTo(1, 12);
});

it.each(["delta-epsilon", "interpolated-monte-carlo", "mixture-projection", "dsmc"])(
  "%s repeats a seed, and no other",
  async (method) => {
    const input = { model: MODEL, initial: GAS, method: method === "dsmc" ? { id: method, particles: 1000 } : method };
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map(async (seed) => (await evaluate(input, { seed })).rates.fourthMoment),
    );
    expect([first === again, first === other]).toEqual([true, false]);
  },
);

it("a sparse lattice gives f and Q on the same nodes", async () => {
  let tables;
  await evaluate(
    { model: MODEL, initial: GAS, method: "delta-epsilon" },
    {
      onArrays: (...found) => {
        tables = found;
      },
    },
  );
  expect(tables[0].nodes).toEqual(tables[1].nodes);
});

it("drawing faint nodes more often keeps the noise of a sparse flow from growing", async () => {
  const negativeMass = async (leastDraws) => {
    const method = { id: "delta-epsilon", pairs: 1500, leastDraws };
    const space = { kind: "slab", domain: [0, 3], cells: 3 };
    const input = {
      model: MODEL,
      initial: GAS,
      grid: { points: 10, halfWidth: 5 },
      space,
      method,
      time: { step: 0.2, end: 8 },
    };
    return (await solve(input)).samples[1].negativeMass;
  };
  expect(await negativeMass(1)).toBeLessThan(0.2 * (await negativeMass(0)));
});
