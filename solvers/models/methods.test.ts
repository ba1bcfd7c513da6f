import { describe, expect, it } from "vitest";
import { sonineStressRate, unitStressRate } from "../../core/physics/viscosity.ts";
import { pressureOf } from "../../core/states/diagnostics.ts";
import { evaluate, solve } from "../../studies/answers/answer.ts";
import { transportCoefficients } from "../../studies/transport-coefficients.ts";

const SKEWED = {
  kind: "maxwellians",
  components: [
    { density: 0.9, velocity: [0.5, -0.2, 0.1], temperature: [1, 0.8, 0.9] },
    { density: 0.4, velocity: [-0.9, 0.4, -0.2], temperature: 0.7 },
  ],
};
const SPHERES = { dimension: 3, gamma: 1, constant: 0.1 };
const viscosityAt = (T) => (1.270042427 * Math.sqrt(T)) / (16 * 0.1 * Math.sqrt(Math.PI));

describe.each([
  ["bgk", 1],
  ["es-bgk", 2 / 3],
  ["shakhov", 2 / 3],
])("%s", (equation, prandtl) => {
  const input = { model: { equation, ...SPHERES }, initial: SKEWED };

  it("conserves, and relaxes the stress and the heat flux at their rates", async () => {
    const { samples, error, accuracy } = await solve({ ...input, time: { end: 0.4, step: 0.02 } });
    const [first, last] = samples;
    const decay = (0.4 * first.density * first.temperature) / viscosityAt(first.temperature);
    expect(Math.max(...Object.values(accuracy.drift))).toBeLessThan(1e-12);
    expect(Math.abs(pressureOf(last, 0, 1) / pressureOf(first, 0, 1) / Math.exp(-decay) - 1)).toBeLessThan(1e-5);
    expect(Math.abs(last.heatFlux[0] / first.heatFlux[0] / Math.exp(-prandtl * decay) - 1)).toBeLessThan(1e-5);
    expect(error.relativeMax).toBeLessThan(1e-6);
  });

  it("has the viscosity of its kernel", async () => {
    const found = await transportCoefficients({ ...input, initial: { kind: "equilibrium", temperature: 2 } });
    expect(found.viscosity.value / viscosityAt(2)).toBeCloseTo(1, 4);
    expect(found.prandtlNumber.value).toBeCloseTo(prandtl, 4);
  });
});

it("takes one velocity component, and a frequency that depends on the gas", async () => {
  const components = [1, -1].map((u) => ({ velocity: [u], temperature: 0.5 }));
  const model = { equation: "bgk", dimension: 1, frequency: "density temperature" };
  const { samples } = await solve({ model, initial: { kind: "maxwellians", components }, time: { end: 0.5 } });
  // The fourth moment starts at 2 (1 + 3 + 3/4), and tends to 2 * 3 * 1.5^2 at the rate 2 * 1.5.
  expect(samples[1].fourthMoment).toBeCloseTo(13.5 - 4 * Math.exp(-1.5), 3);
});

it("finds the viscosity of any kernel", () => {
  const spheres = { dimension: 3, gamma: 1 };
  expect(sonineStressRate(spheres, 5) / unitStressRate(spheres)).toBeCloseTo(1, 4);
  const maxwell = { dimension: 2, gamma: 0, angular: { at: (theta) => Math.exp(Math.cos(theta)), integrable: true } };
  expect(sonineStressRate(maxwell, 3) / unitStressRate(maxwell)).toBeCloseTo(1, 8);
});

it.each([
  [{ equation: "bgk", prandtl: 0.7 }, /model.prandtl: the BGK equation fixes it/],
  [{ equation: "es-bgk", prandtl: 0.5 }, /at least 0.666667/],
  [{ equation: "boltzmann", frequency: 2 }, /model.frequency: the Boltzmann equation has a kernel/],
  [{ equation: "shakhov", dimension: 1 }, /needs 2 or 3/],
  [{ equation: "bgk", frequency: "-density" }, /must be finite, and not negative/],
])("refuses %j", async (model, message) => {
  await expect(evaluate({ model: { dimension: 3, ...model }, initial: { kind: "bkw" } })).rejects.toThrow(message);
});
