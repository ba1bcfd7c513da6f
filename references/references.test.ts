import { describe, expect, it } from "vitest";
import { problemOf } from "../driver/problem.ts";
import { closedForm } from "./closed-forms.ts";
import { gridFreeRate } from "./grid-free.ts";
import { mixtureMoments, relaxationFrequency } from "./maxwell-molecules.ts";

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
});
