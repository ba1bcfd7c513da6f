import { expect, it } from "vitest";
import { MIXTURE } from "../suites/standard-problems.ts";
import { compareMethods } from "./compare-methods.ts";
import { converge } from "./converge.ts";
import { solve } from "./solve.ts";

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

const EULER = { ...BKW, grid: { points: 32, halfWidth: 9 }, time: { end: 1.2, stepper: "euler", step: 0.1 } };
const DIFFERENCES = {
  model: { equation: "landau", dimension: 3, gamma: -3, constant: 1 },
  initial: { kind: "expression", f: "exp(-v^4 / 8)" },
  grid: { halfWidth: 6 },
  method: "rosenbluth-difference",
  time: { end: 0.02, stepper: "rk4" },
};

it.each([
  ["step", [0.04, 0.03, 0.02, 0.01], 1, EULER],
  ["step", [0.07, 0.05, 0.033], 1, EULER],
  ["step", [0.1, 0.011, 0.01], 1, EULER],
  ["grid", [50, 60, 80, 100, 150], 2, DIFFERENCES],
  ["grid", [40, 50, 60], 2, DIFFERENCES],
])("refines the %s unevenly, by %j, and finds the order %i", async (refine, levels, order, input) => {
  const document = await converge(input, { refine, levels });
  expect(document).toMatchObject({ status: "falling", against: "extrapolation", warnings: [] });
  for (const found of [document.order, ...document.levels.slice(1).map((level) => level.order)]) {
    expect(Math.abs(found - order)).toBeLessThan(0.1);
  }
});

it("estimates the errors themselves, at the steps that were taken", async () => {
  const input = { ...EULER, observe: { points: [[0, 0]] } };
  const { levels, finest, warnings } = await converge(input, { refine: "step", levels: [0.07, 0.068, 0.05, 0.033] });
  expect(warnings).toMatchObject([{ code: "same-level", message: expect.stringContaining(": 0.07.") }]);
  expect([...levels, finest].map(({ stepTaken }) => stepTaken)).toEqual([1.2 / 18, 1.2 / 24, 1.2 / 37]);
  // The closed form gives the true error, of which the grid's share is a thousandth.
  const { error } = await solve({ ...input, time: { ...EULER.time, step: 0.033 } });
  expect(Math.abs(finest.error / error.relativeMax - 1)).toBeLessThan(0.15);
});

it.each([
  ["two levels", "step", [0.04, 0.02], 1, EULER],
  ["close levels", "step", [0.0102, 0.0101, 0.01], 1, EULER],
  ["grids that do not resolve the data", "grid", [8, 12, 16], 2, DIFFERENCES],
])("is inconclusive on %s, and names levels that settle it", async (_, refine, levels, order, input) => {
  const first = await converge(input, { refine, levels });
  expect(first).toMatchObject({ status: "inconclusive", order: null });
  expect(first.warnings.map(({ code }) => code)).not.toContain("error-floor");
  const second = await converge(input, { refine, levels: [...levels, ...first.levelsToAdd] });
  expect(second.order).toBeCloseTo(order, 0);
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

it("keeps the error of the steps out of a study of the grid", async () => {
  const input = {
    model: { equation: "boltzmann", dimension: 2 },
    initial: { kind: "bkw" },
    method: "spectral-carleman",
    time: { end: 0.5 },
  };
  const errorBy = async (stepper) =>
    (await converge({ ...input, time: { ...input.time, stepper } }, { levels: [24, 32] })).levels[1].error;
  expect((await errorBy("heun")) / (await errorBy("rk4"))).toBeLessThan(1.5);
});

it("compares several methods on one box", async () => {
  const input = { model: { equation: "boltzmann", dimension: 2 }, initial: { kind: "bkw" } };
  const { studies } = await compareMethods(input, ["spectral-carleman", "spectral-general"], { levels: [16, 24] });
  expect(studies.map((study) => study.case.method.id)).toEqual(["spectral-carleman", "spectral-general"]);
  expect(studies[0].case.grid.halfWidth).toEqual(studies[1].case.grid.halfWidth);
});
