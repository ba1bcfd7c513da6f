import { expect, it } from "vitest";
import { maxDifference } from "../../../../core/numerics/arrays.ts";
import { sampleState } from "../../../../core/states/diagnostics.ts";
import { setUp } from "../../../../driver/setup.ts";
import { solve, solveToState } from "../../../../studies/solve.ts";

function beams(method, rest = {}) {
  return {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "maxwellians", components: [1, -1].map((u) => ({ density: 0.5, velocity: [u, 0, 0] })) },
    grid: { points: 14, halfWidth: 6 },
    method: { id: "projection-interpolation", ...method },
    time: { step: 0.1, end: 1 },
    ...rest,
  };
}

const stress = ({ secondMoment }) => secondMoment[0][0] - secondMoment[1][1];

it.each([{}, { folded: true }, { leastWidth: 0.6 }])(
  "relaxes Maxwell molecules at their rate, with %j",
  async (method) => {
    const { samples, warnings } = await solve(beams({ cubaturePoints: 46_000, ...method }));
    expect(stress(samples[1]) / stress(samples[0])).toBeCloseTo(Math.exp(-0.5), 1);
    expect(samples[1].temperature).toBeCloseTo(samples[0].temperature, 12);
    expect([samples[1].velocity[2], warnings]).toEqual([expect.closeTo(0, 12), []]);
  },
);

it("skips what would make f negative, still conserves, and says so", async () => {
  const { samples, warnings } = await solve(beams({ cubaturePoints: 1000 }, { time: { step: 1, end: 3 } }));
  expect(samples[1].minimum).toBeGreaterThan(0);
  expect([samples[1].density, samples[1].temperature]).toEqual([
    expect.closeTo(1, 13),
    expect.closeTo(samples[0].temperature, 13),
  ]);
  expect(samples[1].diagnostics.skipped).toBeGreaterThan(0.01);
  expect(warnings.map(({ code }) => code)).toEqual(["collisions-skipped"]);
});

it("starts on a fine stretched grid from a coarse run", () => {
  const { setup, document } = solveToState(beams({}, { time: { step: 0.1, end: 0.5 } }), {});
  const fine = setUp(beams({ leastWidth: 0.3 }, { grid: { points: 26, halfWidth: 6.5 } }), { startFrom: setup });
  const moved = sampleState(fine.operator.representation, fine.state, 3, []);
  expect(maxDifference(moved.secondMoment.flat(), document.samples[1].secondMoment.flat())).toBeLessThan(0.02);
  expect([moved.density, moved.minimum > 0]).toEqual([expect.closeTo(1, 12), true]);
});

it("starts on a finer mesh from a fluid's steady state", () => {
  const boundaries = { left: "specular", right: "specular", lower: "wall", upper: { kind: "wall", temperature: 1.5 } };
  const space = { kind: "mesh", cells: [3, 8], knudsen: 0.05, boundaries };
  const shared = {
    model: { equation: "boltzmann", dimension: 3, gamma: 1 },
    initial: { kind: "maxwellians", components: [{}] },
  };
  const { setup, document } = solveToState({ ...shared, space, method: "heat-conduction", time: { end: 1 } }, {});
  const fine = setUp(beams({}, { ...shared, space: { ...space, cells: [3, 12] } }), { startFrom: setup });
  const { position, temperature, heatFlux } = sampleState(fine.operator.representation, fine.state, 3, []).profile[16];
  expect(temperature).toBeCloseTo((1 + (1.5 ** 1.5 - 1) * position[1]) ** (2 / 3), 2);
  expect(heatFlux[1] / document.samples[1].heatFlux[1]).toBeCloseTo(1, 1);
});

it.each([
  [beams({ stencil: 2, leastWidth: 0.5 }), /2 points conserve only on a uniform grid/],
  [beams({ leastWidth: 2 }), /method.leastWidth: 2 is out of range/],
  [beams({}, { grid: { points: 13 } }), /even numbers/],
  [
    beams({ folded: true }, { initial: { kind: "maxwellians", components: [{ velocity: [0, 0, 1] }] } }),
    /not even in vz/,
  ],
  [
    beams({}, { space: { kind: "mesh", cells: [3, 3], boundaries: { lower: { kind: "wall", temperature: 0.05 } } } }),
    /cannot resolve a wall of temperature 0.05/,
  ],
])("refuses case %#", async (input, message) => {
  await expect(solve(input)).rejects.toThrow(message);
});
