import { expect, it } from "vitest";
import { setUp } from "../../../../driver/setup.ts";

const model = { equation: "boltzmann", dimension: 3, gamma: 1 };
const species = [
  { name: "heavy", mass: 1 },
  { name: "light", mass: 0.5 },
];
const space = { kind: "slab", axis: "z", domain: [-4, 4], cells: 6 };
const REST = { model, initial: { kind: "maxwellians", components: [{}] }, method: "mixture-projection" };

it.each([
  ["a gas at rest", {}],
  ["two beams", { initial: { kind: "maxwellians", components: [1, -1].map((u) => ({ velocity: [0, 0, u] })) } }],
  ["a shock", { initial: { kind: "shock", mach: 1.5 }, space }],
  [
    "a mixture's shock",
    { model: { ...model, species }, initial: { kind: "shock", mach: 1.5, density: [0.5, 0.5] }, space },
  ],
])("the default box for %s draws no warning", (_, changes) => {
  expect(setUp({ ...REST, ...changes }, {}).warnings).toEqual([]);
});

it("few points keep a narrow box, which they can still resolve", () => {
  expect(setUp({ ...REST, grid: { points: 6 } }, {}).discretisation.grid.halfWidth[2]).toBe(4.3);
});
