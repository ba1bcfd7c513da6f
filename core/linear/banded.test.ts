import { expect, it } from "vitest";
import { dot, maxDifference, range } from "../arrays.ts";
import { seededRandom } from "../random.ts";
import { BandedLu } from "./banded.ts";

it("solves a band system with a zero diagonal and rows of any size", () => {
  const [size, band, random] = [40, 3, seededRandom(1)];
  const entry = (i, j) => (i === j || Math.abs(i - j) > band ? 0 : (random() - 0.5) * 10 ** (3 * (i % 5)));
  const rows = range(size).map((i) => range(size).map((j) => entry(i, j)));
  const solution = range(size).map(random);
  const system = new BandedLu(size, band);
  for (const [i, row] of rows.entries()) {
    system.entries.set(row.slice(Math.max(0, i - band), i + band + 1), system.rowStart(i) + Math.max(0, i - band));
  }
  const values = Float64Array.from(rows, (row) => dot(row, solution));
  system.factor();
  system.solve(values);
  expect(maxDifference(values, solution)).toBeLessThan(1e-10);
});
