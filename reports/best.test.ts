import { expect, it } from "vitest";
import { bestPoints, leaders } from "./best.ts";

const curve = (label, seconds, errors) => ({ label, x: { values: seconds }, y: { values: errors } });
const CURVES = [
  curve("rough", [1, 2, 4, 8], [0.1, 0.01, 0.001, null]),
  curve("fine", [3, 5, 9], [0.05, 1e-6, 0.99e-6]),
];

it("marks the points that nothing beats in both time and error", () => {
  expect(bestPoints(CURVES).map(({ seconds }) => seconds)).toEqual([1, 2, 4, 5]);
  expect(leaders(CURVES).map(({ curve, error }) => [curve.label, error])).toEqual([
    ["rough", 0.001],
    ["fine", 1e-6],
  ]);
});
