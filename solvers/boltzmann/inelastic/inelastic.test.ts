import { expect, it } from "vitest";
import { sum } from "../../../core/arrays.ts";
import { rateOf } from "../../../core/operator.ts";
import { seededRandom } from "../../../core/random.ts";
import {
  granularFourthMoment,
  granularStressRate,
  granularTemperature,
  haffCoefficient,
  maxwellianCooling,
} from "../../../references/granular.ts";
import { mixtureMoments } from "../../../references/maxwell-molecules.ts";
import { evaluate } from "../../../suites/studies/evaluate.ts";
import { relativeDifference } from "../../../suites/studies/reference-rate.ts";
import { problemOf, setUp } from "../../../suites/studies/setup.ts";
import { solve } from "../../../suites/studies/solve.ts";

const [DIRECT, FULL, SEPARATE] = ["inelastic-direct", "inelastic-fast-full", "inelastic-fast-separate"];
const caseOf = (model, method, grid) => ({
  model: { equation: "boltzmann", dimension: 2, restitution: 0.4, ...model },
  initial: { kind: "maxwellians", components: [{}] },
  grid,
  method,
});

function rateOnNoise(model, method, points) {
  const { operator } = setUp(caseOf(model, method, { points, halfWidth: 5 }), {});
  return rateOf(operator, operator.representation.create().map(seededRandom(5)));
}

it.each([
  [{ gamma: 0.5, heating: 0.1 }, [8, 9], FULL, { directions: 62 }],
  [{ dimension: 3, gamma: 1, restitution: 0 }, [6, 5, 6], SEPARATE, { polarPoints: 20 }],
])("is the direct sum for %j on noise, once its rules are exact", (model, points, id, rule) => {
  const fast = rateOnNoise(model, { id, ...rule, radialPoints: 24, nyquist: "zero" }, points);
  expect(relativeDifference(fast, rateOnNoise(model, DIRECT, points))).toBeLessThan(1e-10);
});

it.each([2, 3])("gets the same from tables as from the closed form in %iD", (dimension) => {
  const method = { id: FULL, directions: 12, radialPoints: 5, nyquist: "zero" };
  const [tabulated, closed] = ["0.4 + 0 impactSpeed", 0.4].map((restitution) =>
    rateOnNoise({ dimension, restitution }, method, 7),
  );
  expect(relativeDifference(tabulated, closed)).toBeLessThan(1e-12);
});

it("keeps the mass of noise by the full method and the direct sum, and not by the separate one", () => {
  const defectOf = (method, model = {}) => {
    const rate = rateOnNoise(model, method, 10);
    return Math.abs(sum(rate)) / sum(rate.map(Math.abs));
  };
  expect(Math.max(defectOf(DIRECT), defectOf(FULL), defectOf(FULL, { angular: "abs(cos(theta))" }))).toBeLessThan(
    1e-13,
  );
  expect(defectOf({ id: SEPARATE, directions: 6 })).toBeGreaterThan(1e-5);
});

it("cools as equation (23) says when b and e vary", async () => {
  const input = caseOf({ gamma: 1, angular: "2 + cos(theta)", restitution: "exp(-0.1 impactSpeed^2)" }, SEPARATE);
  const { rates } = await evaluate(input);
  expect(Math.abs(rates.energy / maxwellianCooling(problemOf(input).model, 1) - 1)).toBeLessThan(1e-3);
});

it("has references that agree: a Maxwellian of hard spheres cools at twice Haff's coefficient", () => {
  const { model } = problemOf(caseOf({ dimension: 3, gamma: 1 }, SEPARATE));
  expect(maxwellianCooling(model, 2)).toBeCloseTo(-2 * 2 * haffCoefficient(0.4, 2), 12);
});

it("follows the laws of temperature, stress and fourth moment when heated, with no grid and no step", async () => {
  const [gas, temperature] = [{ restitution: 0.4, heating: 0.08 }, [1.3, 0.7]];
  const initial = { kind: "maxwellians", components: [{ temperature }] };
  const { samples } = await solve({ ...caseOf(gas, SEPARATE), initial, time: { end: 1 } });
  const { secondMoment, fourthMoment } = samples[1];
  const moments = mixtureMoments([{ density: 1, velocity: [0, 0], temperature }]);
  expect(samples[1].temperature).toBeCloseTo(granularTemperature(gas, 1, 1), 3);
  expect(secondMoment[0][0] - secondMoment[1][1]).toBeCloseTo(0.6 * Math.exp(-granularStressRate(gas)), 3);
  expect(fourthMoment / granularFourthMoment(gas, moments, 1)).toBeCloseTo(1, 2);
});

it("warns when the gas has cooled below what the grid resolves", async () => {
  const { warnings } = await solve({ ...caseOf({ restitution: 0 }, FULL, { points: 24 }), time: { end: 10, step: 1 } });
  expect(warnings).toContainEqual({ code: "grid-too-coarse", message: expect.stringContaining("the final values") });
});

it.each([
  [{ restitution: -0.1 }, SEPARATE, /model.restitution: -0.1 .*at least 0/],
  [{ restitution: "1 - 0.3 impactSpeed" }, SEPARATE, /model.restitution: it is -.* at the impact speed .*from 0 to 1/],
  [{ restitution: "1 / (1 + impactSpeed)" }, DIRECT, /constant model.restitution.*inelastic-fast-full/],
  [{}, { id: FULL, directions: 9 }, /not a multiple of 2/],
])("refuses %j by %j", (model, method, message) => {
  expect(() => setUp(caseOf(model, method, { points: 8 }), {})).toThrow(message);
});
