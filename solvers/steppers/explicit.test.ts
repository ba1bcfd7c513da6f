import { expect, it } from "vitest";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { explicitSteppers } from "./explicit.ts";

const representation = new PeriodicGrid({ points: [1], halfWidth: [1], centre: [0], centring: "node" });

function stepOnce(stepper, rate, step) {
  const state = Float64Array.of(1);
  stepper.prepare({ representation, rate: (y, out) => out.set(y.map(rate)) }, {})(state, step);
  return state[0];
}

it.each(explicitSteppers)("$id is stable up to its limit, and no further", (stepper) => {
  const growth = (factor) => Math.abs(stepOnce(stepper, (y) => -y, factor * stepper.stabilityLimit));
  expect(growth(0.999)).toBeLessThan(1);
  expect(growth(1.001)).toBeGreaterThan(1);
});
