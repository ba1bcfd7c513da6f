import { expect, it } from "vitest";
import { MIXTURE } from "../standard-problems.ts";
import { converge } from "./converge.ts";

const BKW = { model: { equation: "boltzmann", dimension: 2 }, initial: { kind: "bkw" }, method: "spectral-carleman" };

it.each([
  ["closed-form", BKW.initial],
  ["quadrature", MIXTURE.initial(2)],
  ["self", { kind: "expression", f: "(1 + vx^2) exp(-v^2)" }],
])("shows spectral convergence against the reference %s", async (reference, initial) => {
  const document = await converge({ ...BKW, initial }, { levels: [48, 16, 32, 24] });
  expect(document.reference).toBe(reference);
  expect(document.levels.slice(0, 3).map(({ value }) => value)).toEqual([16, 24, 32]);
  expect(document.levels[0].order).toBeNull();
  expect(document.levels.at(-1).order).toBeGreaterThan(6);
});

it.each([
  ["heun", 2],
  ["rk4", 4],
])("shows the order of %s", async (stepper, order) => {
  const document = await converge({ ...BKW, time: { stepper, step: 0.25, end: 1 } }, { refine: "step" });
  expect(document.order).toBeCloseTo(order, 0);
  expect(document.levels.at(-1).order).toBeCloseTo(order, 1);
});

it("refines a quadrature", async () => {
  const { levels } = await converge({ ...BKW, initial: MIXTURE.initial(2) }, { refine: "directions" });
  expect(levels[0].error).toBeGreaterThan(1e-2);
  expect(levels.at(-1).error).toBeLessThan(1e-6);
});

it("says when the errors level off", async () => {
  const { warnings } = await converge({ ...BKW, time: { stepper: "heun", step: 0.1, end: 1 } });
  expect(warnings.map(({ code }) => code)).toEqual(["error-floor"]);
});

it.each([
  [{ refine: "direction" }, 'Did you mean "directions"'],
  [{ refine: "step" }, "time.end"],
  [{ levels: [16, 16] }, "at least two"],
])("refuses %j", async (options, message) => {
  await expect(converge(BKW, options)).rejects.toThrow(message);
});
