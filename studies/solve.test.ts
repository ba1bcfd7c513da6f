import { expect, it } from "vitest";
import { claimsOf } from "../core/contract/promises.ts";
import { problemOf } from "../driver/problem.ts";
import { builtIn } from "../solvers/registry.ts";
import { explicitSteppers } from "../solvers/steppers/explicit.ts";
import { solve } from "./solve.ts";

const model = { equation: "boltzmann", dimension: 2 };
const BKW = { model, initial: { kind: "bkw" }, method: "spectral-carleman" };
const stress = ({ secondMoment, density, velocity }) =>
  secondMoment[0][0] - secondMoment[1][1] - density * velocity[0] ** 2;

const able = builtIn.methods.filter(
  (method) =>
    method.supports(problemOf(BKW)) === true &&
    claimsOf(method.promises(problemOf(BKW), method.discretise(problemOf(BKW), { options: {} }).options)).accuracy
      .level === "spectral",
);

it.each(able.map(({ id }) => id))("%s gives three digits with no grid and no step", async (method) => {
  const { error, warnings } = await solve({ ...BKW, method, time: { end: 2 } });
  expect(error.relativeMax).toBeLessThan(1e-3);
  expect(warnings).toEqual([]);
});

it.each(explicitSteppers.map(({ id }) => id))("%s chooses a step that gives three digits", async (stepper) => {
  const initial = { kind: "maxwellians", components: [{ density: 4, temperature: [1.5, 0.7] }] };
  const { samples } = await solve({ ...BKW, initial, time: { stepper, end: 0.5 } });
  expect(Math.abs(stress(samples[1]) / (3.2 * Math.exp(-1)) - 1)).toBeLessThan(1e-3);
});

it.each([
  { kind: "maxwellians", components: [{ velocity: [700, 0], temperature: [9e4, 5e4] }] },
  { kind: "expression", f: "exp(-(vx - 3)^2 / 0.02 - vy^2 / 0.01) / (pi sqrt(2e-4))" },
])("fits the default grid to the units and the drift of %j", async (initial) => {
  const { samples, warnings } = await solve({ ...BKW, initial, time: { end: 1 } });
  expect(Math.abs(stress(samples[1]) / stress(samples[0]) / Math.exp(-0.5) - 1)).toBeLessThan(1e-3);
  expect(warnings).toEqual([]);
});

it("finds a stable step for an operator that has no loss frequency", async () => {
  const input = {
    ...BKW,
    model: { ...model, gamma: -3 },
    method: "spectral-general",
    grid: { points: 24 },
    time: { end: 2 },
  };
  const chosen = await solve(input);
  const careful = await solve({ ...input, time: { end: 2, step: chosen.case.time.step / 4 } });
  expect(chosen.samples[1].fourthMoment).toBeCloseTo(careful.samples[1].fourthMoment, 3);
  expect(chosen.samples[1].entropy).toBeLessThan(chosen.samples[0].entropy - 0.05);
});

it("lands on every output time, whatever the step", async () => {
  const { samples } = await solve({
    ...BKW,
    grid: { points: 48 },
    time: { end: 1, step: 0.07, samples: [0.9, "1 / 3", 1, 0] },
  });
  expect(samples.map(({ time }) => time)).toEqual([0, 1 / 3, 0.9, 1]);
  for (const { time, fourthMoment } of samples) {
    const K = 1 - Math.exp(-time / 8) / 2;
    expect(fourthMoment).toBeCloseTo(8 * K * (2 - K), 5);
  }
});

it("stops at a blow-up, keeps its samples, and suggests a step that works", async () => {
  const time = { stepper: "euler", step: 8, end: 400, samples: [8] };
  const { samples, blowUp, warnings } = await solve({ ...BKW, time });
  expect(samples.map((sample) => sample.time)).toEqual([0, 8]);
  expect(blowUp.time).toBeGreaterThan(8);
  expect(warnings).toEqual([
    { code: "blow-up", message: expect.stringContaining(`time.step: ${blowUp.suggestedStep}`) },
  ]);
  expect((await solve({ ...BKW, time: { ...time, step: blowUp.suggestedStep } })).blowUp).toBeUndefined();
});

it("suggests a step for a flow from its first state, and not from what has blown up", async () => {
  const flow = {
    model: BKW.model,
    initial: { kind: "shock", mach: 1.5 },
    method: "spectral-carleman",
    grid: { points: 16, halfWidth: 8 },
    space: { kind: "slab", domain: [-4, 4], cells: 6, knudsen: 0.01 },
  };
  const { blowUp } = await solve({ ...flow, time: { stepper: "euler", step: 1, end: 50 } });
  // The loss frequency of Maxwell molecules is the density over Kn. Behind this shock the density is 27 / 17.
  expect(blowUp.suggestedStep).toBeCloseTo((0.7 * 2 * 0.01 * 17) / 27, 3);
});

it("warns of an unstable step that has had no time to blow up", async () => {
  const { warnings } = await solve({ ...BKW, time: { stepper: "euler", step: 3, end: 3 } });
  expect(warnings.map(({ code }) => code)).toEqual(["step-too-large"]);
  const step = Number(warnings[0].message.match(/to ([\d.]+)\.$/)[1]);
  expect((await solve({ ...BKW, time: { stepper: "euler", step, end: 3 } })).warnings).toEqual([]);
});
