import { describe, expect, it } from "vitest";
import { maxwellianMixture } from "../physics/initial/maxwellians.ts";
import { errorNorms, sampleState } from "./diagnostics.ts";
import { axisNodes } from "./grid.ts";
import { PeriodicGrid } from "./periodic-grid.ts";

const gridOf = (points, halfWidth, centring = "node") => ({ points, halfWidth, centre: points.map(() => 0), centring });
const maxwellian = (velocity, T, density = 1) => ({ density, velocity, temperature: velocity.map(() => T) });

it.each([
  ["node", 4, [-1, 0, 1, 2]],
  ["node", 5, [-0.6, 0.2, 1, 1.8, 2.6]],
  ["cell", 4, [-0.5, 0.5, 1.5, 2.5]],
  ["closed", 5, [-1, 0, 1, 2, 3]],
])("places %s nodes, %i of them", (centring, count, nodes) => {
  const placed = axisNodes({ points: [count], halfWidth: [2], centre: [1], centring }, 0);
  expect([...placed]).toEqual(nodes.map((node) => expect.closeTo(node, 14)));
});

describe.each(["node", "cell", "closed"])("on a %s grid", (centring) => {
  const grid = new PeriodicGrid(gridOf([64, 57], [12, 11], centring));

  it("gives the moments, entropy and values of a Maxwellian", () => {
    const data = maxwellianMixture([maxwellian([1, -0.5], 1.5, 2)]);
    const sample = sampleState(grid, grid.project(data), 2, [
      [0.3, 0.1],
      [13, 0],
    ]);
    const close = (values) => values.map((value) => expect.closeTo(value, 10));
    expect([sample.density, ...sample.velocity, sample.temperature]).toEqual(close([2, 1, -0.5, 1.5]));
    expect(sample.secondMoment.flat()).toEqual(close([5, -1, -1, 3.5]));
    // rho (|u|^4 + 2 (d + 2) T |u|^2 + d (d + 2) T^2), and rho (ln(rho / 2 pi T) - 1).
    expect([sample.fourthMoment, sample.entropy]).toEqual(
      close([2 * (1.5625 + 15 + 18), 2 * (Math.log(2 / (3 * Math.PI)) - 1)]),
    );
    expect([...sample.heatFlux, sample.negativeMass]).toEqual(close([0, 0, 0]));
    expect(sample.values).toEqual(close([data.valueAt([0.3, 0.1]), 0]));
  });

  it("gives the heat flux of two Maxwellians", () => {
    const state = grid.project(maxwellianMixture([maxwellian([2, 1], 1), maxwellian([0, 1], 0.5)]));
    // The sum of rho c (c^2 + (d + 2) T) / 2, with c = +-1.
    expect(sampleState(grid, state, 2, []).heatFlux).toEqual([expect.closeTo(1, 10), expect.closeTo(0, 10)]);
  });
});

it("reports negative mass, a finite entropy, and the norms of an error", () => {
  const grid = new PeriodicGrid(gridOf([4, 4], [4, 4]));
  const state = grid.create().fill(1).fill(-0.5, 0, 2);
  expect(sampleState(grid, state, 2, [])).toMatchObject({ negativeMass: 4, minimum: -0.5, entropy: 0 });
  expect(errorNorms(grid.tabulate(state), () => 1)).toMatchObject({
    max: 1.5,
    l1: 12,
    l2: Math.sqrt(18),
    relativeL1: 12 / 64,
  });
});

it.each([
  ["resolved data", maxwellian([0, 0], 1), 32, 8, []],
  ["data at the face", maxwellian([2, 0], 1), 32, 4, ["box-too-small"]],
  ["data outside", maxwellian([90, 0], 1), 32, 4, ["box-too-small"]],
  ["a narrow peak", maxwellian([2, 0], 0.2), 16, 8, ["grid-too-coarse"]],
  ["a peak between the nodes", maxwellian([0.5, 0.5], 0.01), 16, 8, ["grid-too-coarse"]],
  ["a peak that no node sees", maxwellian([0.5, 0.5], 1e-6), 16, 8, ["grid-too-coarse"]],
  ["both faults", maxwellian([3, 0], 0.2), 8, 4, ["box-too-small", "grid-too-coarse"]],
])("assesses %s", (_, component, points, halfWidth, codes) => {
  const grid = new PeriodicGrid(gridOf([points, points], [halfWidth, halfWidth]));
  const data = maxwellianMixture([component]);
  expect(grid.assess(grid.project(data), data).map(({ code }) => code)).toEqual(codes);
});
