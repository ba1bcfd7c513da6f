import { expect, it } from "vitest";
import { evaluate } from "./answer.ts";

const ALPHAS = {
  model: {
    equation: "landau",
    dimension: 3,
    gamma: -3,
    constant: 1,
    species: [
      { name: "e", mass: 1, charge: -1 },
      { name: "D", mass: 3670 },
      { name: "alpha", mass: 7294, charge: 2 },
    ],
  },
  initial: {
    kind: "maxwellians",
    components: [
      { species: "e", temperature: 10 },
      { species: "D", temperature: 10 },
      { species: "alpha", density: 1e-4, temperature: 2333 },
    ],
  },
  method: "rosenbluth-collocation",
};

/** Against the formula for Maxwellians. */
const heatingError = ({ rates }) => Math.abs(rates.species[0].energy / 6.132016e-6 - 1);

it("lets fast ions heat the electrons on one grid, and has no warning once its advice is taken", async () => {
  const usual = await evaluate(ALPHAS);
  expect(heatingError(usual)).toBeLessThan(0.05);
  expect(usual.warnings).toEqual([
    { code: "inaccurate", message: expect.stringMatching(/Raise grid.points above \d+\. The method coulomb-splines/) },
  ]);
  const finer = await evaluate({ ...ALPHAS, grid: { points: 385 } });
  expect(heatingError(finer)).toBeLessThan(1e-3);
  expect(finer.warnings).toEqual([]);
});

it("does not let the slowing of fast ions hide that the electrons' heating is wrong", async () => {
  const cut = await evaluate({ ...ALPHAS, grid: { points: 257, halfWidth: 14 } });
  expect(heatingError(cut)).toBeGreaterThan(1);
  expect(cut.warnings.map(({ code }) => code)).toContain("inaccurate");
  expect(cut.accuracy.estimate).toBeLessThan(1);
});
