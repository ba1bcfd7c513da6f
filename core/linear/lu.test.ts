import { expect, it } from "vitest";
import { dot, maxDifference, range } from "../arrays.ts";
import { seededRandom } from "../random.ts";
import { DenseLu } from "./lu.ts";

it.each([2, 7, 30])("solves a system of size %i whose diagonal is zero", (size) => {
  const random = seededRandom(size);
  const rows = range(size).map((i) => range(size).map((j) => (i === j ? 0 : random() - 0.5)));
  const solution = range(size).map(random);
  const lu = new DenseLu(size);
  lu.matrix.set(rows.flat());
  lu.factor();
  const values = Float64Array.from(rows, (row) => dot(row, solution));
  lu.solve(values);
  expect(maxDifference(values, solution)).toBeLessThan(1e-12);
});
