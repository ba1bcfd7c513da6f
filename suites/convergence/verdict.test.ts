import { expect, it } from "vitest";
import { judgeGeometric, judgeRefinement } from "./verdict.ts";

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

it.each([
  ["slow exponential decay", (n) => Math.exp(-n / 4), "pass"],
  ["third order", (n) => n ** -3, "fail"],
  ["a plateau", (n) => Math.exp(-n / 4) + 0.1, "fail"],
  ["no convergence", () => 0.5, "fail"],
  ["NaN", () => Number.NaN, "fail"],
])("judges %s at low degrees against a geometric promise", (_, error, status) => {
  const degrees = [6, 8, 10, 12];
  const refinement = { resolutions: degrees, errors: degrees.map(error), floor: 1e-12, level: "spectral" };
  expect(judgeGeometric(refinement, "accuracy").status).toBe(status);
});
