import { expect, it } from "vitest";
import { problemOf } from "../../driver/problem.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { solve } from "../../studies/solve.ts";
import { BOLTZMANN } from "../formats/units.ts";
import { checkCase } from "../formats/validate.ts";
import { gammaFunction } from "../numerics/special/gamma.ts";
import { kernelOf } from "./model.ts";
import { stressRate } from "./model-equations.ts";

const one = (component) => ({ kind: "maxwellians", components: [component] });
const ARGON = {
  units: "si",
  model: { equation: "boltzmann", dimension: 3, gas: "argon" },
  initial: one({ density: 1, temperature: 1 }),
};
const PLASMA = { ...ARGON, model: { equation: "landau", dimension: 3, mass: "electron", coulombLogarithm: 1 } };
const withModel = (base, change) => ({ ...base, model: { ...base.model, ...change } });
const expectNear = (found, known, share = 1e-5) => expect(Math.abs(found / known - 1)).toBeLessThan(share);

it.each([
  ["temperature", "1 keV", 1.160451812e7],
  ["temperature", "25 degC", 298.15],
  ["temperature", "2 * 150K", 300],
  ["temperature", "1.0D3", 1000],
  ["density", "1e14 /cm^3", 1e20],
  ["density", "2.5e13 cm^-3", 2.5e19],
])("reads the %s %s", (key, text, value) => {
  expectNear(checkCase({ ...ARGON, initial: one({ [key]: text }) }).initial.components[0][key], value, 1e-9);
});

it("reads masses and times, and checks its own result unchanged", () => {
  const checked = checkCase({ ...withModel(ARGON, { mass: "39.948 u" }), time: { end: "10 ms", samples: ["3 us"] } });
  expectNear(checked.model.mass, 6.63352e-26);
  expect(checked.time).toEqual({ end: 0.01, samples: [3e-6] });
  expect(checkCase(structuredClone(checked))).toEqual(checked);
  expect(checkCase(withModel(PLASMA, { mass: "alpha" })).model.charge).toBe(2);
});

it.each([
  [
    { ...ARGON, initial: one({ temperature: "3 kg" }) },
    /temperature: "3 kg" is not a temperature. Give it in K, .* eV/,
  ],
  [{ ...ARGON, time: { end: "10 m" } }, /^time.end: "10 m" is not a time. Give it in s/],
  [{ ...ARGON, tolerance: "1 K" }, /^tolerance: .* takes none/],
  [{ model: { equation: "boltzmann", dimension: 3 }, initial: one({ temperature: "1 keV" }) }, /add "units: si"/],
  [{ ...ARGON, units: undefined }, /^model.gas: "argon" stands for values in SI/],
  [withModel(ARGON, { gas: "argn" }), /Did you mean "argon"/],
  [withModel(ARGON, { gamma: 1 }), /^model.gamma: the kernel follows from/],
  [withModel(ARGON, { gas: undefined, diameter: 4e-10 }), /^model.mass: it is missing/],
  [withModel(ARGON, { gas: undefined, mass: 1e-26, diameter: 4e-10, omega: 0.8 }), /^model.referenceTemperature/],
  [withModel(PLASMA, { coulombLogarithm: undefined }), /no default in SI. Give model.coulombLogarithm/],
  [withModel(PLASMA, { constant: 1 }), /^model.constant: coulombLogarithm gives it/],
  [withModel(ARGON, { electricField: [0, 0, 1] }), /^model.electricField: the Boltzmann equation has no charges/],
  [{ ...ARGON, initial: { kind: "bkw" } }, /Use "krook-wu"/],
])("refuses %j", (input, message) => {
  expect(() => problemOf(input)).toThrow(message);
});

it("has the kernel of variable soft spheres, and Bird's viscosity", () => {
  const { model } = problemOf(ARGON);
  expectNear(model.constant, 2.131702e-18);
  expect(model.gamma).toBe(0.38);
  // Bird's value is the first approximation. The whole viscosity is a little larger.
  const { model: relaxing } = problemOf(withModel(ARGON, { equation: "bgk" }));
  const viscosity = (BOLTZMANN * 273) / stressRate(relaxing, 1, (BOLTZMANN * 273) / 6.63e-26);
  expectNear(viscosity, 1.002 * 2.115409e-5, 2e-3);
});

it("gives each pair its own kernel", () => {
  const species = [
    { name: "argon", gas: "argon", diameter: 4.17e-10 },
    { name: "helium", gas: "helium" },
  ];
  const initial = {
    kind: "maxwellians",
    components: species.map(({ name }) => ({ species: name, density: 1, temperature: 1 })),
  };
  const mixture = { units: "si", model: { equation: "boltzmann", dimension: 3, species }, initial };
  const { constant, gamma } = kernelOf(problemOf(mixture).model, 0, 1);
  expectNear(constant, 7.749334e-19);
  expect(gamma).toBe(0.53);
  const square = 2 * BOLTZMANN * 273 * (1 / 6.63e-26 + 1 / 6.65e-27);
  expectNear(
    (4 * Math.PI * constant * square ** (gamma / 2) * gammaFunction((gamma + 3) / 2)) / gammaFunction(1.5),
    4.181717e-16,
  );
  const wider = withModel(mixture, { pairs: [{ species: ["helium", "argon"], diameter: "6.5 angstrom" }] });
  expectNear(kernelOf(problemOf(wider).model, 0, 1).constant, 4 * constant);
});

it("has the electrons' collision time of the formularies", () => {
  const { constant, gas } = problemOf(PLASMA).model;
  expectNear(constant * gas.mass ** 2, 3.344293e-55);
  expectNear((2 / 3) * Math.sqrt(2 / Math.PI) * constant * 1e6 * (gas.mass / 1.602176634e-19) ** 1.5, 2.90632e-6);
});

it("reports one gas with a mass in the case's units, on a method that knows no species", async () => {
  const [mass, temperature] = [6.63e-26, [250, 350]];
  const model = {
    equation: "boltzmann",
    dimension: 2,
    constant: 1e-16 / (2 * Math.PI),
    species: [{ name: "Ar", mass }],
  };
  const input = {
    units: "si",
    model,
    initial: one({ species: "Ar", density: 1e20, temperature }),
    method: "spectral-carleman",
  };
  const { samples } = await solve({ ...input, time: { end: "0.2 ms" } });
  const [{ secondMoment, species }, pressure] = [samples[1], 1e20 * BOLTZMANN];
  expectNear(secondMoment[1][1] - secondMoment[0][0], 100 * pressure * Math.exp(-1), 2e-3);
  expect(species).toMatchObject([{ name: "Ar", temperature: expect.closeTo(300, 1) }]);
  expectNear((await evaluate(input)).rates.secondMoment[0][0], 5000 * 50 * pressure, 2e-3);
});

it.each([
  [{ initial: one({ density: 1e20 }) }, /components\[0\].temperature: it is missing, and has no default in SI/],
  [{ initial: one({ temperature: 300 }) }, /components\[0\].density: it is missing/],
  [
    { space: { kind: "slab", boundaries: { lower: { kind: "wall", temperature: 300 }, upper: { kind: "wall" } } } },
    /boundaries.upper.temperature: it is missing/,
  ],
  [withModel(PLASMA, { mass: 12 }), /model.mass: 12 kg is no mass of a molecule.*"12 u"/],
])("refuses a default or a mass that nobody means in SI: %#", (change, message) => {
  expect(() => problemOf({ ...ARGON, ...change })).toThrow(message);
});
