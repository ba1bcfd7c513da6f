import { expect, it } from "vitest";
import { rateOf } from "../../core/contract/operator.ts";
import { errorNorms } from "../../core/states/diagnostics.ts";
import { problemOf } from "../../driver/problem.ts";
import { setUp } from "../../driver/setup.ts";
import { closedForm } from "../../references/closed-forms.ts";
import { solve } from "../../studies/solve.ts";

const beams = (dimension) => ({
  model: { equation: "dougherty", dimension, frequency: 1 },
  initial: {
    kind: "maxwellians",
    components: [
      { velocity: [0, 0, 1].slice(-dimension), temperature: 0.5 },
      { density: 0.5, velocity: [1, 0, -2].slice(-dimension), temperature: 2 },
    ],
  },
});

it("has an exact solution, whose slope is Q", () => {
  const [{ solution, rate }, v] = [closedForm(problemOf(beams(3))), [0.3, 0.2, 0.5]];
  const slopeAt = (time) => (solution(time + 1e-5)(v) - solution(time - 1e-5)(v)) / 2e-5;
  expect([solution(0.5)(v), slopeAt(0.5)]).toEqual(
    [0.047676951, -0.033928961].map((known) => expect.closeTo(known, 8)),
  );
  expect(rate(v)).toBeCloseTo(slopeAt(0), 8);
});

it("follows it with one velocity, and conserves", async () => {
  const { samples, error } = await solve({ ...beams(1), time: { end: 0.5, tolerance: 1e-8 } });
  expect(error.relativeMax).toBeLessThan(1e-6);
  expect(samples[1].temperature).toBeCloseTo(samples[0].temperature, 12);
  expect(samples[1].velocity[0]).toBeCloseTo(samples[0].velocity[0], 12);
});

it.each([256, 255])("loses no more digits on %i points than two derivatives must", (points) => {
  const halfWidth = 16;
  const { operator, state, problem } = setUp({ ...beams(1), grid: { points, halfWidth } }, {});
  const error = errorNorms(operator.representation.tabulate(rateOf(operator, state)), closedForm(problem).rate);
  // The round-off of f, times the largest wavenumber squared, and 4 for T and for the size of f over that of Q.
  expect(error.relativeMax).toBeLessThan(4 * Number.EPSILON * ((Math.PI * points) / (2 * halfWidth)) ** 2);
});
