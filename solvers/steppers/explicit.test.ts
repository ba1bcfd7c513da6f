import { expect, it } from "vitest";
import { PeriodicGrid } from "../../core/periodic-grid.ts";
import { explicitSteppers } from "./explicit.ts";

const representation = new PeriodicGrid({ points: [1], halfWidth: [1], centre: [0], centring: "node" });

function stepOnce(stepper, rate, step) {
  const state = Float64Array.of(1);
  stepper.prepare({ representation, rate: (y, out) => out.set(y.map(rate)) }, {})(state, step);
  return state[0];
}

/** The textbook Butcher tableaus: the rows of A, then b. */
const TABLEAUS = {
  euler: [[1]],
  heun: [[1], [1 / 2, 1 / 2]],
  "ssp-rk3": [[1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 2 / 3]],
  "kutta-rk3": [[1 / 2], [-1, 2], [1 / 6, 2 / 3, 1 / 6]],
  rk4: [[1 / 2], [0, 1 / 2], [0, 0, 1], [1 / 6, 1 / 3, 1 / 3, 1 / 6]],
};

it.each(explicitSteppers)("$id takes the step of its Butcher tableau", (stepper) => {
  const rate = (y) => -y * y;
  const slopes = [];
  let y = 1;
  for (const row of TABLEAUS[stepper.id]) {
    slopes.push(rate(y));
    y = 1 + 0.4 * row.reduce((total, weight, j) => total + weight * slopes[j], 0);
  }
  expect(stepOnce(stepper, rate, 0.4)).toBeCloseTo(y, 15);
});

it.each(explicitSteppers)("$id is stable up to its limit, and no further", (stepper) => {
  const growth = (factor) => Math.abs(stepOnce(stepper, (y) => -y, factor * stepper.stabilityLimit));
  expect(growth(0.999)).toBeLessThan(1);
  expect(growth(1.001)).toBeGreaterThan(1);
});
