/** The two methods through ordinary cases. */
import { describe, expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { InputError } from "../../../core/errors.ts";
import { maxAbs, maxDifference } from "../../../core/numerics/arrays.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { problemOf } from "../../../driver/problem.ts";
import { setUp } from "../../../driver/setup.ts";
import { biMaxwellianRate } from "../../../references/landau/temperature-laws.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { referenceRate, relativeDifference } from "../../../studies/reference-rate.ts";
import { solve } from "../../../studies/solve.ts";
import { COULOMB, TWO_BEAMS } from "../../landau-problems.ts";

const id = "rosenbluth-collocation";
const maxwellians = (...components) => ({ kind: "maxwellians", components });
const BASE = { model: COULOMB, initial: maxwellians({ temperature: 1.3 }, { temperature: 0.5 }), method: id };
const SKEWED = maxwellians(
  { velocity: [1, 2, 0.9], temperature: [1, 1, 0.8] },
  { velocity: [1, 2, -0.5], density: 0.4 },
);
const last = async (input) => (await solve(input)).samples.at(-1);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

async function rateError(input) {
  const { probes, values } = referenceRate(problemOf(input), 1e-9);
  return relativeDifference((await evaluate({ ...input, observe: { points: probes } })).values, values);
}

describe("one gas", () => {
  it("gives Q of drifting, anisotropic data: three digits by default, and spectrally many", async () => {
    const input = { ...BASE, model: { ...COULOMB, constant: 0.7 }, initial: SKEWED };
    expect(await rateError(input)).toBeLessThan(1e-3);
    expect(await rateError({ ...input, grid: { points: 49 } })).toBeLessThan(1e-7);
    expect(await rateError({ ...input, grid: { points: 49 }, method: { id, potentials: "green" } })).toBeGreaterThan(
      1e-4,
    );
  });

  it("gives Q by differences, with order 2", async () => {
    const errorAt = (points) => rateError({ ...BASE, method: "rosenbluth-difference", grid: { points } });
    expect((await errorAt(129)) / (await errorAt(257))).toBeCloseTo(4, 0);
  });

  it("isotropises a bi-Maxwellian at the known rate", async () => {
    const { rates } = await evaluate({
      ...BASE,
      initial: maxwellians({ temperature: [0.6, 0.6, 1.4] }),
      grid: { points: 49 },
    });
    expect(rates.secondMoment[2][2] / biMaxwellianRate(1, 1, 1.4, 0.6)).toBeCloseTo(1, 6);
  });

  it("follows two beams by either splitting, and only the factored form takes long steps", async () => {
    const run = (splitting, step, stepper, end = 0.02) =>
      solve({ ...TWO_BEAMS, grid: { points: 17 }, method: { id, splitting }, time: { end, step, stepper } });
    const parallel = async (...args) => temperatureAlong(2, (await run(...args)).samples[1]);
    const explicit = await parallel("adi", undefined, "heun");
    expect(await parallel("adi", 2e-4)).toBeCloseTo(explicit, 3);
    const [coarse, fine] = [await parallel("factored", 4e-3), await parallel("factored", 2e-3)];
    expect((coarse - explicit) / (fine - explicit)).toBeCloseTo(2, 0);
    expect((await run("adi", 0.02, "own-step", 1)).blowUp).toBeDefined();
    expect((await run("factored", 0.02, "own-step", 1)).blowUp).toBeUndefined();
  });

  it.each([BASE.initial, SKEWED])("keeps the density on a coarse grid only under the constraint", async (initial) => {
    const drift = async (densityConstraint) => {
      const { samples } = await solve({
        ...BASE,
        initial,
        grid: { points: 11 },
        method: { id, densityConstraint },
        time: { end: 1, step: 0.1 },
      });
      return Math.abs(samples[1].density / samples[0].density - 1);
    };
    expect(await drift(true)).toBeLessThan(1e-13);
    expect(await drift(false)).toBeGreaterThan(1e-6);
  });

  it("heats by A/v, and says when the gas has outgrown the grid", async () => {
    const heated = { ...BASE, model: { ...COULOMB, constant: 0, superthermal: 0.3 }, initial: maxwellians({}) };
    // d/dt int v^2 f / 2 = 2 A int f / v
    const { rates } = await evaluate({ ...heated, grid: { points: 65, halfWidth: 8 } });
    expect(rates.energy).toBeCloseTo(0.6 * Math.sqrt(2 / Math.PI), 3);
    expect(codes(await solve({ ...heated, time: { end: 10, step: 1 } }))).toEqual([]);
    expect(codes(await solve({ ...heated, time: { end: 200, step: 10 } }))).toEqual(["box-too-small"]);
  });

  it("warns of too few speeds or harmonics", async () => {
    const advice = async (input) => (await evaluate({ ...TWO_BEAMS, method: id, ...input })).warnings[0]?.message;
    expect(await advice({})).toBeUndefined();
    expect(await advice({ grid: { points: 12 } })).toMatch(/Raise grid.points/);
    expect(await advice({ method: { id, degree: 6 } })).toMatch(/Raise method.degree/);
  });
});

const GASES = [
  { name: "light", mass: 2, charge: -1 },
  { name: "heavy", mass: 6, charge: 2 },
];
const [LIGHT, HEAVY] = [
  { species: "light", density: 2, temperature: 3 },
  { species: "heavy", density: 0.5, temperature: 4.5 },
];
const MIXTURE = { ...BASE, model: { ...COULOMB, species: GASES }, initial: maxwellians(LIGHT, HEAVY) };

describe("species", () => {
  it("exchange energy at Spitzer's rate, with any masses and charges", async () => {
    const { species, energy } = (await evaluate({ ...MIXTURE, grid: { points: 49 } })).rates;
    // n_a (3/2) dT_a/dt = 2 sqrt(2/pi) C Z_a^2 Z_b^2 n_a n_b (T_b - T_a) / (m_a m_b (T_a/m_a + T_b/m_b)^(3/2))
    expect(species[0].energy).toBeCloseTo((2 * Math.sqrt(2 / Math.PI) * 4 * 1.5) / (12 * 2.25 ** 1.5), 8);
    expect(energy).toBeCloseTo(0, 8);
  });

  it("are reported alone and as a mixture, whose momentum and energy they keep", async () => {
    const initial = maxwellians({ ...LIGHT, velocity: [0, 0, 0.7] }, HEAVY);
    const [first] = (await solve({ ...MIXTURE, initial, grid: { points: 41 }, time: { end: 0 } })).samples;
    const near = (value) => expect.closeTo(value, 5);
    expect(first.species).toMatchObject([
      {
        name: "light",
        density: near(2),
        massDensity: near(4),
        temperature: near(3),
        velocity: [near(0), near(0), near(0.7)],
      },
      { name: "heavy", density: near(0.5), temperature: near(4.5) },
    ]);
    const temperature = (2 * 3 + 0.5 * 4.5 + (4 * 0.3 ** 2 + 3 * 0.4 ** 2) / 3) / 2.5;
    expect(first).toMatchObject({
      density: near(2.5),
      velocity: [near(0), near(0), near(0.4)],
      temperature: near(temperature),
    });
    const { rates } = await evaluate({ ...MIXTURE, initial, grid: { points: 41 } });
    expect(rates.species[0].momentum[2]).toBeLessThan(-0.01);
    expect(maxAbs([...rates.momentum, rates.energy])).toBeLessThan(1e-6);
  });

  it("get more speeds for a heavier gas, or a warning that names it", async () => {
    const input = { ...MIXTURE, model: { ...COULOMB, species: GASES.with(1, { name: "heavy", mass: 800 }) } };
    expect(codes(await evaluate(input))).toEqual([]);
    expect((await evaluate({ ...input, grid: { points: 33 } })).warnings[0].message).toMatch(
      /^Species heavy: .*too coarse/,
    );
  });
});

const LINE = { kind: "field-line", points: 9, field: "1 + s^2" };

describe("a field line", () => {
  const FREE = { ...BASE, model: { ...COULOMB, constant: 0 }, grid: { points: 9, halfWidth: 2 } };

  it("adds streaming and the mirror force to the collisions at each position", async () => {
    const [v, xi] = [1, 0.6];
    const common = { ...BASE, grid: { points: 33, halfWidth: 5 }, observe: { points: [[0.8, 0, xi]] } };
    const shape = "vz^2 exp(-v^2)";
    const [collisions] = (await evaluate({ ...common, initial: { kind: "expression", f: shape } })).values;
    const space = { kind: "field-line", points: 3, field: "exp(s / 2)" };
    const input = { ...common, space, initial: { kind: "expression", f: `${shape} (2 + s)` } };
    const setup = setUp(input, {});
    const { representation, stateOf } = setup.operator.representation.cells[1];
    const found = representation.valueAt(stateOf(rateOf(setup.operator, setup.state)), [0.8, 0, xi]);
    const transport = v ** 3 * Math.exp(-v * v) * (-(xi ** 3) + xi * (1 - xi * xi));
    expect(found).toBeCloseTo(4 * collisions + transport, 6);
  });

  it.each(["factored", "adi"])("carries a pulse, %s", async (splitting) => {
    const { profile } = await last({
      ...FREE,
      method: { id, splitting },
      space: { kind: "field-line", points: 25, inflow: {} },
      initial: { kind: "expression", f: "exp(-15 s^2) exp(4 - 4 v^2)" },
      time: { end: 0.3, step: 0.003 },
      observe: { points: [[0, 0, -1]] },
    });
    const errors = profile.map(({ position: [s], values }) => values[0] - Math.exp(-15 * (s + 0.3) ** 2));
    expect(maxAbs(errors)).toBeLessThan(splitting === "adi" ? 5e-4 : 2e-2);
  });

  it("fills with what enters at each end, species by species", async () => {
    const inflow = { lower: maxwellians({ ...LIGHT, density: "2 + 2" }), upper: maxwellians(HEAVY) };
    const final = await last({
      ...MIXTURE,
      model: { ...MIXTURE.model, constant: 0 },
      space: { kind: "field-line", points: 5, inflow },
      grid: { points: 21 },
      time: { end: 1e5, step: 1e4 },
    });
    // Each gas is half a Maxwellian, which moves away from its end.
    for (const { species } of [final, final.profile[2]]) {
      expect(
        maxDifference(
          species.map(({ density }) => density),
          [2, 0.25],
        ),
      ).toBeLessThan(1e-3);
      expect(species.map(({ velocity }) => Math.sign(velocity[2]))).toEqual([1, -1]);
    }
  });

  it("keeps a Maxwellian in a mirror with collisions, and reports means over the flux tube", async () => {
    const input = { ...BASE, space: LINE, initial: maxwellians({}), grid: { points: 17 }, time: { end: 1, step: 0.2 } };
    expect((await last(input)).profile.map(({ density }) => density)).toEqual(Array(9).fill(expect.closeTo(1, 3)));
    const initial = { kind: "expression", f: "(1 + s^2) exp(-v^2) / pi^1.5" };
    expect((await last({ ...input, initial, time: { end: 0 } })).density).toBeCloseTo(4 / Math.PI, 3);
  });
});

it.each([
  { initial: SKEWED, grid: { points: [12, 13, 14], halfWidth: [5, 6, 7], centring: "cell" } },
  { method: "rosenbluth-difference", grid: { points: 20 } },
  { ...MIXTURE, space: { kind: "field-line", points: 3, inflow: { lower: maxwellians(LIGHT) } }, grid: { points: 6 } },
  { model: { ...COULOMB, superthermal: 0.1 }, grid: { points: 12 } },
])("runs its resolved case to the same numbers", async (change) => {
  const first = await solve({ ...BASE, time: { end: 1e-3 }, ...change });
  expect((await solve(JSON.parse(JSON.stringify(first.case)))).samples).toEqual(first.samples);
});

it.each([
  [{ model: { ...COULOMB, gamma: 0 } }, /need model.gamma = -3, not 0/],
  [{ initial: maxwellians({ temperature: [1, 2, 2] }) }, /axisymmetric/],
  [{ initial: SKEWED, method: "rosenbluth-difference" }, /isotropic/],
  [{ initial: SKEWED, method: { id, degree: 0 } }, /^method.degree: 0 is too low/],
  [{ method: { id, splitting: "ADI" } }, /^method.splitting: .*"adi"/],
  [{ initial: SKEWED, space: LINE }, /must not drift across/],
  [{ space: LINE, method: { id, densityConstraint: true } }, /^method.densityConstraint: /],
  [{ space: { kind: "fieldline" } }, /does not take space of this kind.*"field-line"/],
  [{ space: { ...LINE, point: 3 } }, /^space.point: .*Did you mean "points"/],
  [{ space: { ...LINE, field: "s" } }, /^space.field: "s" is -1 at s = -1/],
  [{ space: { ...LINE, field: "x" } }, /^space.field: .*"x" is not known/],
  [{ space: { ...LINE, inflow: { lower: { kind: "bkw", k0: 0.1 } } } }, /^space.inflow.lower.k0: /],
  [{ space: LINE, method: "rosenbluth-difference" }, /does not take space.*can: rosenbluth-collocation/],
  [{ initial: { kind: "expression", f: "exp(-v^2 - s^2)" } }, /^initial.f: .*"s" is not known/],
  [{ ...MIXTURE, initial: maxwellians(LIGHT, {}) }, /^initial.components\[1\].species: it is missing.*light, heavy/],
  [{ ...MIXTURE, initial: maxwellians(LIGHT) }, /^model.species\[1\]: "heavy" has no initial component/],
  [{ ...MIXTURE, initial: maxwellians(LIGHT, { species: "hevy" }) }, /Did you mean "heavy"/],
  [{ ...MIXTURE, initial: { kind: "expression", f: "exp(-v^2)" } }, /^initial.kind: "expression" cannot say/],
  [{ model: { ...COULOMB, species: [GASES[0], GASES[0]] } }, /^model.species\[1\].name: "light" is used twice/],
])("refuses %j", async (change, message) => {
  const attempt = evaluate({ ...BASE, grid: { points: 8 }, ...change });
  await expect(attempt).rejects.toThrow(message);
  await expect(attempt).rejects.toBeInstanceOf(InputError);
});
