import { expect, it } from "vitest";
import { buildProblem } from "../driver/problem.ts";
import { equalTemperatureRate } from "./equal-temperatures.ts";
import { gridFreeRate } from "./grid-free.ts";

function problemOf(
  model,
  drifts = [
    [0.8, -0.1, 0.3],
    [-0.7, 0.5, -0.4],
    [-0.3, -0.8, 0.5],
  ],
) {
  const components = drifts.map((u, i) => ({
    density: 1 / (i + 2),
    velocity: u.slice(0, model.dimension),
    temperature: 0.8,
  }));
  return buildProblem({ model: { equation: "boltzmann", ...model }, initial: { kind: "maxwellians", components } });
}

it.each([
  [{ dimension: 2, gamma: -0.5, angular: "exp(cos(theta))" }, 1e-12],
  [{ dimension: 2, gamma: 1, restitution: "1 - 0.2 tanh(impactSpeed)", heating: 0.1 }, 1e-12],
  [{ dimension: 2, equation: "landau", gamma: -1 }, 1e-12],
  [{ dimension: 3, equation: "landau", gamma: -3 }, 1e-12],
  [{ dimension: 3, gamma: 1, restitution: 0.3 }, 1e-6],
])("agrees with the quadrature of the definition for %j", (model, tolerance) => {
  const problem = problemOf(model);
  const velocity = [0.3, 1.2, -0.5].slice(0, model.dimension);
  const rate = equalTemperatureRate(problem.model, problem.initial.maxwellians)(velocity);
  expect(Math.abs(rate - gridFreeRate(problem, velocity, tolerance).value)).toBeLessThan(tolerance);
});

it("cuts the loss of one Maxwellian off on a disc, or on Carleman's square", () => {
  const { model, initial } = problemOf({ dimension: 2 }, [[0, 0]]);
  const lossWith = (portion) => equalTemperatureRate(model, initial.maxwellians, { isLoss: true, ...portion })([0, 0]);
  const whole = -0.5 * initial.valueAt([0, 0]);
  expect(lossWith({}) / whole).toBeCloseTo(1, 11);
  expect(lossWith({ cutoff: 2 }) / whole).toBeCloseTo(1 - Math.exp(-4 / 1.6), 11);
  // Two deviations along each side: erf(sqrt 2)^2.
  expect(lossWith({ cutoff: 2 * Math.sqrt(0.8), isCarleman: true }) / whole).toBeCloseTo(0.9544997361036416 ** 2, 11);
});
