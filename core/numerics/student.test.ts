import { expect, it } from "vitest";
import { studentQuantile, varianceRatioQuantile } from "./student.ts";

it.each([0.5, 0.05, 1e-5])("gives the closed forms for one and two degrees of freedom at %s", (chance) => {
  expect(studentQuantile(chance, 1) * Math.tan((Math.PI * chance) / 2)).toBeCloseTo(1, 8);
  const t = studentQuantile(chance, 2);
  expect((1 - t / Math.sqrt(2 + t * t)) / chance).toBeCloseTo(1, 8);
  expect((chance / 2) * (1 + varianceRatioQuantile(chance / 2, 2))).toBeCloseTo(1, 8);
});

it("gives the usual table's values", () => {
  expect(studentQuantile(0.001, 15)).toBeCloseTo(4.073, 3);
  expect(varianceRatioQuantile(0.05, 10)).toBeCloseTo(2.978, 3);
});
