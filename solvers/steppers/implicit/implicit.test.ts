import { expect, it } from "vitest";
import { LEMOU_MIEUSSENS_INDEPENDENT } from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { drift, lastMoment, shellCase } from "../../../suites/papers/lemou-mieussens-implicit-landau/cases.ts";
import { solve } from "../../../suites/studies/solve.ts";
import { implicitSteppers } from "./steppers.ts";

const COULOMB = { equation: "landau", dimension: 3, constant: 1, gamma: -3 };
const mixture = (method) => ({
  model: COULOMB,
  initial: { kind: "maxwellians", components: [{ temperature: 1.2 }, { temperature: 0.5 }] },
  grid: { points: 32, halfWidth: 6 },
  method,
});

it.each(Object.entries(LEMOU_MIEUSSENS_INDEPENDENT.oneStep))(
  "%s takes the known long step, with every solver",
  async (id, known) => {
    for (const solver of implicitSteppers.find((stepper) => stepper.id === id).options.solver.enum) {
      const stepper = { id, solver, ...(id.endsWith("theta") && { theta: 1 }) };
      const { samples, warnings } = await solve({ ...shellCase(100), time: { stepper, step: 7.5, end: 7.5 } });
      expect([100 * lastMoment(samples), warnings]).toEqual([expect.closeTo(known, 3), []]);
    }
  },
);

it.each(implicitSteppers.map(({ id }) => id))("%s follows rk4 on multiwavelets, and conserves", async (stepper) => {
  const [implicit, explicit] = await Promise.all(
    [{ stepper, step: 0.05 }, { stepper: "rk4" }].map((time) =>
      solve({ ...mixture("isotropic-multiwavelet"), time: { ...time, end: 0.5 } }),
    ),
  );
  const [change, expected] = [implicit, explicit].map(
    ({ samples }) => samples[1].fourthMoment - samples[0].fourthMoment,
  );
  expect(change / expected).toBeCloseTo(1, 1);
  expect([drift(implicit.samples), implicit.warnings]).toEqual([expect.closeTo(0, 13), []]);
});

it("keeps f positive and lowers the entropy in one huge logarithmic step", async () => {
  const { samples, warnings } = await solve({
    ...shellCase(60),
    time: { stepper: "implicit-log", step: 500, end: 500 },
  });
  expect(samples[1].minimum).toBeGreaterThan(0);
  expect(samples[1].entropy).toBeLessThan(samples[0].entropy);
  expect([drift(samples), warnings]).toEqual([expect.closeTo(0, 13), []]);
});

it("multiplies L by the damping: the step is that of A step, over A", async () => {
  const change = async (damping, step) => {
    const { samples } = await solve({
      ...mixture("isotropic-difference"),
      time: { stepper: { id: "implicit-log-linear", damping }, step, end: step },
    });
    return samples[1].fourthMoment - samples[0].fourthMoment;
  };
  expect(await change(3, 1)).toBeCloseTo((await change(1, 3)) / 3, 7);
});

it.each(["implicit-theta", "implicit-equilibrium-theta"])(
  "%s steps far beyond the explicit limit on a Fourier grid",
  async (id) => {
    const { samples } = await solve({
      model: { equation: "landau", dimension: 2, constant: 1 },
      initial: { kind: "maxwellians", components: [{ temperature: [1.2, 0.6] }] },
      grid: { points: 24 },
      method: "landau-galerkin",
      time: { stepper: { id, theta: 0.5 }, step: 0.025, end: 0.1 },
    });
    expect(samples[1].secondMoment[0][0]).toBeCloseTo(0.9 + 0.3 * Math.exp(-0.8), 2);
  },
);

it("warns of a solver that does not converge", async () => {
  const time = { stepper: { id: "implicit-theta", tolerance: 1e-300 }, step: 1, end: 1 };
  const { warnings } = await solve({ ...mixture("isotropic-difference"), grid: { points: 8 }, time });
  expect(warnings.map(({ code }) => code)).toContain("not-converged");
});

it.each([
  [mixture("isotropic-multiwavelet"), { id: "implicit-equilibrium-theta", solver: "cg" }, /"cg" cannot be used/],
  [
    { ...mixture("landau-collocation"), grid: { points: 20 } },
    { id: "implicit-theta", solver: "lu" },
    /dense matrix of 8000 rows/,
  ],
  [
    { ...mixture("landau-collocation"), grid: { points: 8 } },
    "implicit-contracted",
    /needs the operator's contractedProduct/,
  ],
  [mixture("isotropic-difference"), { id: "implicit-theta", theta: 0.2 }, /time.stepper.theta/],
])("refuses a stepper that does not suit: %#", async (input, stepper, message) => {
  await expect(solve({ ...input, time: { stepper, step: 0.1, end: 0.1 } })).rejects.toThrow(message);
});
