import { describe, expect, it } from "vitest";
import { problemOf } from "../../driver/problem.ts";
import { closedForm } from "../closed-forms.ts";
import { gridFreeRate } from "../grid-free.ts";
import { FILBET_INDEPENDENT } from "../published/filbet-landau-collocation.ts";
import { landauSecondMomentRate } from "./grid-free.ts";
import { radialSolution } from "./radial-solver.ts";
import { biMaxwellianRate } from "./temperature-laws.ts";

const problem = (model, initial) => problemOf({ model: { equation: "landau", constant: 1, ...model }, initial });
const mixture = (model, ...components) => problem(model, { kind: "maxwellians", components });

it.each([
  [2, 1 / 16, 1 - Math.exp(-1 / 8) / 2],
  [3, 1, 1 - 0.4 * Math.exp(-4)],
])("BKW in %iD has the textbook decay, and the rate of a Fokker-Planck operator", (dimension, constant, K) => {
  const { solution, rate } = closedForm(problem({ dimension, constant }, { kind: "bkw" }));
  const at = (speed) => [speed, 0, 0].slice(0, dimension);
  const centre = ((dimension + 2) * K - dimension) / (2 * K * (2 * Math.PI * K) ** (dimension / 2));
  expect(solution(1)(at(0))).toBeCloseTo(centre, 15);
  // On radial data of unit density and temperature, Q = (d - 1) C div(grad f + v f).
  const [v, h] = [0.9, 1e-4];
  const [below, f, above] = [v - h, v, v + h].map((speed) => solution(0)(at(speed)));
  const slope = (above - below) / (2 * h);
  const linear = (above - 2 * f + below) / h ** 2 + ((dimension - 1) / v + v) * slope + dimension * f;
  expect(rate(at(v))).toBeCloseTo((dimension - 1) * constant * linear, 7);
});

describe("the Coulomb rate of a bi-Maxwellian", () => {
  it("has the known values", () => {
    expect(biMaxwellianRate(1, 1, 0.6, 1.2)).toBeCloseTo(0.206262442, 9);
    expect(biMaxwellianRate(1, 1, 1.5, 0.75)).toBeCloseTo(-0.2139782557, 9);
  });

  it.each([0.6, 0.95, 1 - 1e-6, 1.09, 1.11, 2])("agrees with the quadrature at T_perp = %d", (T) => {
    const gaussian = mixture({ dimension: 3, gamma: -3, constant: 0.7 }, { density: 2, temperature: [T, T, 1] });
    expect(landauSecondMomentRate(gaussian, 1e-12).values[8] / 2).toBeCloseTo(biMaxwellianRate(0.7, 2, 1, T), 11);
  });
});

describe("the grid-free Q", () => {
  const v = [0.7, -0.4, 1.1];

  it("gives two Coulomb beams the known rate of T_par", () => {
    const beams = [1, -1].map((u) => ({ density: 2.5, velocity: [0, 0, u], temperature: 0.2025 }));
    const { values } = landauSecondMomentRate(mixture({ dimension: 3, gamma: -3 }, ...beams), 1e-9);
    expect(values[8] / 5).toBeCloseTo(-3.50271626, 7);
  });

  it.each([2, 3])("is the Fokker-Planck operator on radial Maxwell molecules in %iD", (d) => {
    const temperatures = [0.6, 1.5];
    const radial = mixture({ dimension: d }, ...temperatures.map((temperature) => ({ temperature })));
    const square = v.slice(0, d).reduce((total, x) => total + x * x, 0);
    const linear = (T) =>
      ((1.05 - T) / T) * (square / T - d) * (2 * Math.PI * T) ** (-d / 2) * Math.exp(-square / 2 / T);
    expect(gridFreeRate(radial, v.slice(0, d), 1e-12).value).toBeCloseTo(2 * (d - 1) * (linear(0.6) + linear(1.5)), 11);
  });

  it.each([-4.5, -3, 1])("vanishes on a Maxwellian, and bounds its own error, for gamma = %d", (gamma) => {
    const model = { dimension: 3, gamma };
    expect(gridFreeRate(mixture(model, { velocity: [1, 0, 0] }), v, 1e-11).value).toBeCloseTo(0, 11);
    const skewed = mixture(model, { velocity: [1, 0, 0] }, { temperature: [0.6, 1, 0.8] });
    const [rough, fine] = [1e-4, 1e-10].map((tolerance) => gridFreeRate(skewed, v, tolerance));
    expect(Math.abs(rough.value - fine.value)).toBeLessThan(rough.error);
    expect(Math.abs(fine.value)).toBeGreaterThan(5 * rough.error);
  });
});

it("the radial solver gives the known relaxation of the Rosenbluth shell", () => {
  const { times, centre, fourthMomentRatio, relativeEntropy } = FILBET_INDEPENDENT.shell;
  const initial = (speed) => 0.01 * Math.exp(-10 * (speed / 0.3 - 1) ** 2);
  const samples = radialSolution({ constant: 1, initial, largestSpeed: 1.2 }, times.slice(0, 5));
  for (const [i, sample] of samples.entries()) {
    expect(sample.fourthMoment / samples[0].fourthMoment).toBeCloseTo(fourthMomentRatio[i], 5);
    expect(sample.centre).toBeCloseTo(centre[i], 6);
    expect(sample.entropy - samples[0].entropy).toBeCloseTo(relativeEntropy[i] - relativeEntropy[0], 7);
  }
});
