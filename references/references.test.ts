import { describe, expect, it } from "vitest";
import { problemOf } from "../suites/studies/setup.ts";
import { closedForm } from "./closed-forms.ts";
import { gridFreeRate } from "./grid-free.ts";
import { mixtureMoments, momentRates, momentsAfter, relaxationFrequency } from "./maxwell-molecules.ts";

const problem = (model, initial) => problemOf({ model: { equation: "boltzmann", ...model }, initial });
const POINT = [0.7, -0.4, 1.1];

describe.each([2, 3])("BKW in %iD", (dimension) => {
  const v = POINT.slice(0, dimension);

  it("has the textbook decay, and a rate that is its derivative", () => {
    const { solution, rate } = closedForm(problem({ dimension }, { kind: "bkw" }));
    const K = dimension === 2 ? 1 - Math.exp(-1 / 8) / 2 : 1 - 0.4 * Math.exp(-1 / 6);
    const centre = ((dimension + 2) * K - dimension) / (2 * K * (2 * Math.PI * K) ** (dimension / 2));
    expect(solution(1)(v.map(() => 0))).toBeCloseTo(centre, 15);
    expect(rate(v)).toBeCloseTo((solution(1e-4)(v) - solution(-1e-4)(v)) / 2e-4, 10);
  });

  it.each([undefined, "exp(cos(theta))"])("agrees with the grid-free quadrature for b = %s", (angular) => {
    const bkw = problem({ dimension, constant: 0.1, angular }, { kind: "bkw", k0: 0.7 });
    const { value, error } = gridFreeRate(bkw, v, 1e-8);
    expect(error).toBeLessThanOrEqual(1e-8);
    expect(Math.abs(value - closedForm(bkw).rate(v))).toBeLessThan(1e-8);
  });
});

it("offers no closed form where there is none", () => {
  expect(closedForm(problem({ dimension: 3, gamma: 1 }, { kind: "bkw" }))).toBeUndefined();
  expect(closedForm(problem({ dimension: 2, heating: 1 }, { kind: "bkw" }))).toBeUndefined();
  expect(
    closedForm(problem({ dimension: 2 }, { kind: "maxwellians", components: [{ temperature: [1, 2] }] })),
  ).toBeUndefined();
});

describe("the grid-free quadrature", () => {
  it("gives the known Q(0) of hard spheres", () => {
    const { value } = gridFreeRate(problem({ dimension: 3, gamma: 1 }, { kind: "bkw", k0: 0.6 }), [0, 0, 0], 1e-8);
    expect(value).toBeCloseTo(0.07505273, 8);
  });

  it.each([-3, -1.5, 0.5, 2])("has an error estimate that bounds its error, for gamma = %d", (gamma) => {
    const components = [{ velocity: [1, 0], temperature: [0.6, 1] }, { velocity: [-1, 0.5] }];
    const mixture = problem({ dimension: 2, gamma }, { kind: "maxwellians", components });
    const [rough, fine] = [1e-4, 1e-12].map((tolerance) => gridFreeRate(mixture, [0.3, 0.2], tolerance));
    expect(fine.error).toBeLessThan(1e-12);
    expect(Math.abs(rough.value - fine.value)).toBeLessThan(rough.error);
    expect(Math.abs(fine.value)).toBeGreaterThan(5 * rough.error);
  });
});

describe("the moment laws", () => {
  it("give the stress rate 0.45 for B = 3 (1 + cos^2 theta) / 16 pi", () => {
    const { model } = problem({ dimension: 3, constant: "3 / (16 pi)", angular: "1 + cos(theta)^2" }, { kind: "bkw" });
    expect(relaxationFrequency(model, 1) / 2).toBeCloseTo(0.45, 13);
  });

  it("start from the moments of a mixture", () => {
    const beams = [3, -1].map((speed) => ({ density: 1, velocity: [speed, 0], temperature: [1, 1] }));
    expect(mixtureMoments(beams)).toEqual({
      second: 6,
      stress: [
        [2, 0],
        [0, -2],
      ],
      flux: [0, 0],
      fourth: 56,
    });
  });

  it.each([2, 3])("are solved by momentsAfter in %iD", (dimension) => {
    const initial = mixtureMoments([
      { density: 1, velocity: POINT.slice(0, dimension), temperature: [1, 2, 3].slice(0, dimension) },
      { density: 2, velocity: Array(dimension).fill(0), temperature: Array(dimension).fill(0.5) },
    ]);
    const flat = (moments) => Object.values(moments).flat(2);
    const [before, now, after] = [0.9999, 1, 1.0001].map((time) => momentsAfter(initial, 1.7, time));
    const slopes = flat(after).map((value, i) => expect.closeTo((value - flat(before)[i]) / 2e-4, 7));
    expect(flat(momentRates(now, 1.7))).toEqual(slopes);
    expect(flat(momentsAfter(initial, 1.7, 0))).toEqual(flat(initial).map((value) => expect.closeTo(value, 13)));
  });
});

describe("the grid-free Q beyond the classical gas", () => {
  const rateOf = (model, components, velocity) =>
    gridFreeRate(problemOf({ model, initial: { kind: "maxwellians", components } }), velocity, 1e-10).value;

  it("gives a heated granular Maxwellian the gain that its Fourier transform has", () => {
    // At v = 0 the gain is (2 pi)^-2 int exp(-|xi|^2 a(theta) / 2) dxi, averaged over theta, where
    // a = 1 - 2 b (1 - 2 b) (1 - cos theta) and b = (1 + e) / 4. That is 1 / (2 pi sqrt(1 - 4 b (1 - 2 b))).
    const b = 1.5 / 4;
    const exact = (1 / Math.sqrt(1 - 4 * b * (1 - 2 * b)) - 1 - 2 * 0.1) / (2 * Math.PI);
    const model = { equation: "boltzmann", dimension: 2, restitution: 0.5, heating: 0.1 };
    expect(rateOf(model, [{}], [0, 0])).toBeCloseTo(exact, 9);
  });

  it.each(["boltzmann", "landau"])("vanishes on a Bose-Einstein distribution, for %s", (equation) => {
    // z M / (1 - q z M) is a geometric series of Maxwellians.
    const series = Array.from({ length: 12 }, (_, n) => ({
      density: (2 * Math.PI * 0.1 ** (n + 1)) / (2 * (n + 1)),
      temperature: 1 / (n + 1),
    }));
    const [quantum, classical] = [2, 0].map((q) =>
      rateOf({ equation, dimension: 2, gamma: 1, quantum: q }, series, [0.4, 0.7]),
    );
    expect(Math.abs(quantum)).toBeLessThan(1e-6 * Math.abs(classical));
  });
});
