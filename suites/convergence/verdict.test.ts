import { expect, it } from "vitest";
import { judgeRefinement } from "./verdict.ts";

const resolutions = [16, 24, 32, 48, 64];

it.each([
  ["exponential decay", "spectral", (n) => Math.exp(-n / 3), "pass"],
  ["a fall to the floor", "spectral", (n) => (n === 16 ? 1e-3 : 1e-15), "pass"],
  ["a plateau after a steep start", "spectral", (n) => Math.exp(-n / 2) + 1e-7, "fail"],
  ["fourth order", "spectral", (n) => n ** -4, "fail"],
  ["NaN", "spectral", () => Number.NaN, "fail"],
  ["second order", { order: 2 }, (n) => n ** -2, "pass"],
  ["first order", { order: 2 }, (n) => 1 / n, "fail"],
  ["a small error", "round-off", (n) => n ** -6, "fail"],
  ["no convergence", "not-held", () => 1, "skip"],
])("judges %s against the promise %j", (_, level, error, status) => {
  const refinement = { resolutions, errors: resolutions.map(error), floor: 1e-12, level };
  expect(judgeRefinement(refinement, "accuracy").status).toBe(status);
});
