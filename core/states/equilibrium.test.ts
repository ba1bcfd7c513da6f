import { expect, it } from "vitest";
import { maxwellianMixture } from "../physics/initial/maxwellians.ts";
import { invariants } from "./diagnostics.ts";
import { discreteEquilibrium, relativeEntropy } from "./equilibrium.ts";
import { marginal } from "./marginal.ts";
import { PeriodicGrid } from "./periodic-grid.ts";

const gridOf = (points) =>
  new PeriodicGrid({ points: [points, points], halfWidth: [9, 9], centre: [0, 0], centring: "node" });
const gaussian = maxwellianMixture([{ density: 2, velocity: [0.4, 0], temperature: [1.5, 0.5] }]);

it("matches the discrete moments on a grid that misses the true ones", () => {
  const grid = gridOf(12);
  const state = grid.project(gaussian);
  const [own, matched] = [state, discreteEquilibrium(grid, state, 2)].map((f) =>
    Object.values(invariants(grid, f, 2)).flat(),
  );
  expect(Math.abs(own[0] - 2)).toBeGreaterThan(0.01);
  expect(matched).toEqual(own.map((value) => expect.closeTo(value, 13)));
});

it("gives a Gaussian the relative entropy rho ln(T / sqrt(Tx Ty))", () => {
  const grid = gridOf(48);
  expect(relativeEntropy(grid.tabulate(grid.project(gaussian)), gaussian.scales())).toBeCloseTo(-Math.log(0.75), 9);
});

it("integrates a Gaussian over the last axis", () => {
  const grid = gridOf(48);
  const { shape, values } = marginal(grid.tabulate(grid.project(gaussian)));
  expect([shape, values[24]]).toEqual([[48], expect.closeTo((2 * Math.exp(-0.16 / 3)) / Math.sqrt(3 * Math.PI), 12)]);
});
