import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { evaluate } from "../../../studies/evaluate.ts";
import { solve } from "../../../studies/solve.ts";
import { scratchFolder } from "../../../tests/scratch.ts";

const model = (mass, more) => ({
  equation: "landau",
  dimension: 3,
  gamma: -3,
  constant: 1,
  species: [
    { name: "e", mass: 1, charge: -1 },
    { name: "i", mass, charge: 2 },
  ],
  ...more,
});
const HEAVY = { density: 0.5, velocity: [0, 0, -0.25], temperature: 0.5 };
const drifting = (electrons) => ({ kind: "species", species: { e: electrons, i: { kind: "equilibrium", ...HEAVY } } });
const method = { id: "coulomb-splines", cells: 24, degree: 10 };

function expectExchange({ rates }, digits, factor = 1) {
  const [{ momentum, energy }] = rates.species;
  expect([momentum[2], energy]).toEqual(
    [-0.72096523, -0.1882835].map((known) => expect.closeTo(factor * known, digits)),
  );
  expect(Math.max(...[rates.density, rates.momentum[2], rates.energy].map(Math.abs))).toBeLessThan(1e-13);
}

it("takes an expression for one species", async () => {
  const f = "exp(-(vx^2 + vy^2 + (vz - 0.5)^2) / 2) / (2 pi)^1.5";
  expectExchange(await evaluate({ model: model(4), initial: drifting({ kind: "expression", f }), method }), 6);
});

it("takes a table of f(vpar, vperp) for one species", async () => {
  const path = join(scratchFolder(), "f.csv");
  const steps = (count, from) => Array.from({ length: count }, (_, i) => from + 0.125 * i);
  const rows = steps(113, -6.5).flatMap((along) =>
    steps(57, 0).map((across) => [
      along,
      across,
      Math.exp(-((along - 0.5) ** 2 + across ** 2) / 2) / (2 * Math.PI) ** 1.5,
    ]),
  );
  writeFileSync(path, ["vpar,vperp,f", ...rows].join("\n"));
  expectExchange(await evaluate({ model: model(4), initial: drifting({ kind: "file", path }), method }), 4);
});

it("gives a pair its own constant", async () => {
  const initial = drifting({ kind: "equilibrium", velocity: [0, 0, 0.5] });
  expectExchange(
    await evaluate({ model: model(4, { pairs: [{ species: ["e", "i"], constant: 3 }] }), initial, method }),
    6,
    3,
  );
});

it("is the default for species, and keeps the energy in steps of many collision times", async () => {
  const initial = { kind: "maxwellians", components: [{ species: "e" }, { species: "i", temperature: 0.5 }] };
  const hydrogen = model(1836, {
    species: [
      { name: "e", mass: 1 },
      { name: "i", mass: 1836 },
    ],
  });
  const { samples, case: resolved } = await solve({ model: hydrogen, initial, time: { end: 1000, step: 100 } });
  expect(resolved.method.id).toBe("coulomb-splines");
  expect(samples[1].species[0].temperature).toBeCloseTo(0.813794, 5);
  expect(samples[1].temperature).toBeCloseTo(samples[0].temperature, 11);
});

it("warns of a field that drives the gas out of its basis, and refuses one across the axis", async () => {
  const driven = {
    model: { ...model(1), species: undefined, electricField: [0, 0, 1] },
    initial: { kind: "equilibrium" },
  };
  const { warnings } = await solve({
    ...driven,
    method: { id: method.id, cells: 12, degree: 2 },
    time: { end: 3, step: 1 },
  });
  expect(warnings.map(({ code }) => code)).toContain("grid-too-coarse");
  const across = { ...driven, model: { ...driven.model, electricField: [1, 0, 0] }, method };
  await expect(evaluate(across)).rejects.toThrow(/must point along z/);
});
