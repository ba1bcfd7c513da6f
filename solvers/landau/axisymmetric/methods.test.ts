import { describe, expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { InputError } from "../../../core/errors.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { sampleState } from "../../../core/states/diagnostics.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import { setUp } from "../../../driver/setup.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { solveToEnd } from "../../../studies/solve.ts";

const IDS = ["quadratic", "sublattice", "multigrid", "multipole"].map((name) => `axisymmetric-${name}`);

function beams(method, gamma = -3, points = 17) {
  const components = [1.5, -0.5].map((vz) => ({ density: 1, velocity: [0.3, -0.2, vz], temperature: 0.5 }));
  const model = { equation: "landau", dimension: 3, constant: 1, gamma };
  return { model, initial: { kind: "maxwellians", components }, grid: { points }, method };
}

const anisotropy = ({ secondMoment: M, density, velocity: u }) => (M[2][2] - M[0][0]) / density - u[2] ** 2 + u[0] ** 2;

describe.each(IDS)("%s", (id) => {
  it("follows the temperature law of Maxwell molecules, for drifting data", async () => {
    const errorOn = async (points) => {
      const [first, last] = (await solveToEnd({ ...beams(id, 0, points), time: { end: 0.005, step: 1e-4 } })).samples;
      expect(last.velocity[0]).toBeCloseTo(0.3, 12);
      return Math.abs(Math.log(anisotropy(first) / anisotropy(last)) / (12 * 2 * 0.005) - 1);
    };
    // Data that are even along the axis have the second order.
    const [coarse, fine] = [await errorOn(17), await errorOn(33)];
    expect(fine).toBeLessThan(Math.min(0.03, coarse / 3));
  });

  it.each(["own-step", "rk4"])("chooses a stable step for %s, and repeats from its resolved case", async (stepper) => {
    const first = await solveToEnd({ ...beams(id, -3, 13), time: { end: stepper === "rk4" ? 0.7 : 0.02, stepper } });
    expect(first.samples[1].entropy).toBeLessThan(first.samples[0].entropy);
    expect((await solveToEnd(first.case)).samples).toEqual(first.samples);
  });

  it("reaches the Maxwellian in one long step, with f positive and nothing lost", () => {
    const { operator, state } = setUp(beams(id), {});
    const equilibrium = discreteEquilibrium(operator.representation, state, 3);
    operator.step(state, 20);
    expect(Math.min(...state)).toBeGreaterThan(0);
    expect(relativeDifference(state, equilibrium)).toBeLessThan(2e-3);
  });
});

describe("data that the logarithm cannot take", () => {
  function ball() {
    const { operator, state, problem } = setUp({ ...beams(IDS[3], 0), grid: { points: 17, halfWidth: 2 } }, {});
    const valueAt = (v) => Math.max(0, 1 - (v[0] - 0.3) ** 2 - (v[1] + 0.2) ** 2 - v[2] ** 2);
    state.set(operator.representation.project({ ...problem.initial, valueAt }));
    return { operator, state, sample: () => sampleState(operator.representation, state, 3, []) };
  }

  it("spread into a vacuum on both sides, and lose entropy in every step", () => {
    const { operator, state, sample } = ball();
    const equilibrium = discreteEquilibrium(operator.representation, state, 3);
    const samples = range(100).map(() => {
      operator.step(state, 0.025);
      return sample();
    });
    expect(Math.min(...samples.map(({ minimum }) => minimum))).toBeGreaterThan(0);
    expect(samples.slice(1).every(({ entropy }, i) => entropy < samples[i].entropy)).toBe(true);
    expect(samples[99].temperature).toBeCloseTo(samples[0].temperature, 12);
    expect(relativeDifference(state, equilibrium)).toBeLessThan(0.01);
  });

  it("fill a negative value, and do not clip it", () => {
    const { operator, state, sample } = ball();
    state[8 * 8 + 1] = -0.05;
    const { density } = sample();
    operator.step(state, 0.02);
    expect(state[8 * 8 + 1]).toBeGreaterThan(0.1);
    expect(sample().density).toBeCloseTo(density, 12);
  });

  it("have no rate if they are zero, and end a step if they are not numbers", () => {
    const { operator, state } = ball();
    expect(maxAbs(rateOf(operator, state.fill(0)))).toBe(0);
    operator.step(state.fill(Number.NaN), 1);
    expect(maxAbs(state)).toBeNaN();
  });
});

it("bounds the fastest mode, by less than a factor of three", () => {
  const { operator, state } = setUp(beams(IDS[0]), {});
  const base = rateOf(operator, state);
  let mode = state.map((f, j) => f * Math.sin(j * j));
  let growth = 0;
  for (const _ of range(200)) {
    const scale = 1e-6 / maxAbs(mode.map((value, j) => value / state[j]));
    const moved = state.map((f, j) => f + scale * mode[j]);
    const next = rateOf(operator, moved).map((value, j) => (value - base[j]) / scale);
    growth = maxAbs(next) / maxAbs(mode);
    mode = next.map((value) => value / growth);
  }
  expect(operator.stiffness(state)).toBeGreaterThan(growth);
  expect(operator.stiffness(state)).toBeLessThan(3 * growth);
});

it.each([
  [{ id: IDS[0], degree: 3 }, /method.degree: 3 is odd.*Give 2 or 4/],
  [{ id: IDS[0], degree: 2, coefficients: "exact" }, /method.degree: 2 .*Leave it out/],
  [{ id: IDS[1], sublattices: [4, 6] }, /method.sublattices: \[4, 6\] share the factor 2.*\[4, 5\]/],
  [{ id: IDS[1], sublattices: [0] }, /method.sublattices/],
])("refuses %j", (method, message) => {
  expect(() => setUp(beams(method), {})).toThrow(InputError);
  expect(() => setUp(beams(method), {})).toThrow(message);
});

it("refuses data with no axis, and a kernel that diverges", () => {
  const initial = { kind: "maxwellians", components: [{ temperature: [1, 2, 1] }] };
  expect(() => setUp({ ...beams(IDS[0]), initial }, {})).toThrow(/axisymmetric about a line/);
  expect(() => setUp(beams(IDS[0], -5), {})).toThrow(/model.gamma above -5/);
});

it.each([
  [[6], "spurious-steady-states"],
  [[20, 21], "sublattice-too-coarse"],
])("warns of the sub-lattices %j", (sublattices, code) => {
  expect(setUp(beams({ id: IDS[1], sublattices }), {}).warnings.map((warning) => warning.code)).toContain(code);
});
