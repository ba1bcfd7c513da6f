import { describe, expect, it } from "vitest";
import { buildModel } from "../core/physics/model.ts";
import { landauRelaxationTimes } from "../references/landau/relaxation-times.ts";
import { builtIn } from "../solvers/registry.ts";
import { transportJobs } from "../suites/convergence/transport-coefficients.ts";
import { transportCoefficients } from "./transport-coefficients.ts";

const gas = (density, velocity, temperature) => ({
  kind: "maxwellians",
  components: [{ density, velocity, temperature }],
});

/** The mean collision frequency is 1, and so is p. */
const hardSpheres = {
  model: { equation: "boltzmann", dimension: 3, gamma: 1, constant: "1 / (16 sqrt(pi))" },
  initial: gas(1, [0, 0, 0], 1),
  grid: { points: 20 },
  method: "three-way-dense",
};

const methodNamed = (id) => builtIn.methods.find((method) => method.id === id);
const registryOf = (method) => ({ ...builtIn, methods: [method] });

describe("transport coefficients", () => {
  it("go beyond the first Sonine approximation on hard spheres", async () => {
    const first = await transportCoefficients(hardSpheres, { terms: 1 });
    const { viscosity, conductivity } = await transportCoefficients(hardSpheres);
    expect(first.viscosity.value).toBeCloseTo(5 / 4, 3);
    expect(first.conductivity.value / 2.5).toBeCloseTo(15 / 8, 2);
    expect(viscosity.value).toBeCloseTo(1.270042427, 3);
    expect(conductivity.value / 2.5).toBeCloseTo(1.922284066, 2);
  });

  it("follow the density, the temperature and the drift of the gas", async () => {
    const model = { equation: "boltzmann", dimension: 2 };
    const input = { model, initial: gas(3, [1, -2], 0.4), grid: { points: 48 }, method: "spectral-carleman" };
    const { viscosity, prandtlNumber } = await transportCoefficients(input);
    expect(viscosity.value).toBeCloseTo(2 * 0.4, 4);
    expect(prandtlNumber.value).toBeCloseTo(1 / 2, 4);
  });

  it("lose about 1% to the large perturbation of a sampled operator", async () => {
    const method = methodNamed(hardSpheres.method);
    const promises = (...args) => ({ ...method.promises(...args), sampling: { option: "", values: [], bias: 0 } });
    const registry = registryOf({ ...method, promises });
    const { viscosity, conductivity } = await transportCoefficients(hardSpheres, { registry, runs: 2 });
    expect(Math.abs(viscosity.value / 1.270042427 - 1)).toBeLessThan(0.012);
    expect(Math.abs(conductivity.value / 2.5 / 1.922284066 - 1)).toBeLessThan(0.012);
  });

  it("have a standard error that matches the spread over seeds", async () => {
    const input = { ...hardSpheres, grid: { points: 10 }, method: { id: "delta-epsilon", pairs: 2000 } };
    const found = [];
    for (let seed = 1; seed <= 10; seed++) {
      found.push((await transportCoefficients(input, { seed, runs: 8, terms: 1 })).viscosity);
    }
    const mean = found.reduce((total, { value }) => total + value, 0) / 10;
    const spread = Math.hypot(...found.map(({ value }) => value - mean)) / 3;
    const claimed = Math.hypot(...found.map(({ standardError }) => standardError)) / Math.sqrt(10);
    expect(Math.abs(Math.log(spread / claimed))).toBeLessThan(Math.log(2));
  });

  it("are refused where they have no meaning", async () => {
    const coulomb = { equation: "landau", dimension: 3, gamma: -3 };
    const isotropic = { model: coulomb, initial: hardSpheres.initial, method: "isotropic-difference" };
    const granular = { ...hardSpheres, model: { ...hardSpheres.model, restitution: 0.5 } };
    await expect(transportCoefficients(isotropic)).rejects.toThrow(/cannot take a gas with a stress/);
    await expect(transportCoefficients(granular)).rejects.toThrow(/restitution/);
    await expect(transportCoefficients(hardSpheres, { terms: 0 })).rejects.toThrow(/terms must be/);
  });

  it("fail a method that collides 3% too often", async () => {
    const method = { ...methodNamed("spectral-carleman"), models: [{ equation: "boltzmann", dimension: 2 }] };
    const prepare = (problem, ...rest) =>
      method.prepare({ ...problem, model: { ...problem.model, constant: 1.03 * problem.model.constant } }, ...rest);
    const statusesOf = async (subject) => {
      const [job] = transportJobs({ tier: "standard", seed: 1, registry: builtIn, methods: [subject] });
      return (await job.run()).measurements.map(({ status }) => status);
    };
    expect(await statusesOf(method)).toEqual(["pass", "pass", "pass"]);
    expect(await statusesOf({ ...method, prepare })).toEqual(["fail", "fail", "pass"]);
  });

  it("say how far off a method of low order is, and do not pass it if a wrong one would pass too", async () => {
    const [job] = transportJobs({ tier: "standard", seed: 1, registry: builtIn, methods: [methodNamed("dvm-fast")] });
    const [viscosity] = (await job.run()).measurements;
    expect(viscosity.status).toBe("inconclusive");
    expect(viscosity.caveat).toContain(
      `is ${Math.round(100 * (viscosity.value / viscosity.expected.value - 1))}% too high`,
    );
  });
});

describe("the Landau reference", () => {
  it.each([2, 3])("has the exact decay rates of Maxwell molecules in %dD", (dimension) => {
    const model = buildModel({ equation: "landau", dimension, gamma: 0, constant: 1 });
    const { stress, heatFlux } = landauRelaxationTimes(model, 2);
    expect(1 / stress).toBeCloseTo(4 * dimension, 8);
    expect(1 / heatFlux).toBeCloseTo(4 * (dimension - 1), 8);
  });
});
