import { expect, it } from "vitest";
import { evenZonalSeries } from "./waves.ts";

const legendre = (x) => [1, (3 * x ** 2 - 1) / 2, (35 * x ** 4 - 30 * x ** 2 + 3) / 8];
const chebyshev = (x) => [0, 2, 4].map((n) => Math.cos(n * Math.acos(x)));

it.each([
  [3, legendre],
  [2, chebyshev],
])("sums each row of even zonal functions in %i dimensions", (dimension, zonals) => {
  const rows = [
    [0.3, -2, 0.7],
    [1, 0.5, 0],
    [0, 0, 0],
  ];
  const series = evenZonalSeries(Float64Array.from(rows.flat()), 3, dimension);
  for (const cosine of [-1, -0.35, 0, 0.8]) {
    const sums = rows.map((row) => zonals(cosine).reduce((total, zonal, i) => total + row[i] * zonal, 0));
    expect(rows.map((_, row) => series(row, cosine))).toEqual(sums.map((sum) => expect.closeTo(sum, 14)));
  }
});
