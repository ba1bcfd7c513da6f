import { expect, it } from "vitest";
import { integrate } from "../quadrature/adaptive.ts";
import { besselJ1, evenRadialWaves, evenZonalSum, lastSignificantDegree, multiplicity } from "./waves.ts";

const ARGUMENTS = [0, 1e-8, 1e-3, 0.7, 2.404825557695773, 31, 400];

it.each(ARGUMENTS)("Bessel functions match Bessel's integral at %d", (x) => {
  const bessel = (n) => integrate((t) => Math.cos(n * t - x * Math.sin(t)), 0, Math.PI) / Math.PI;
  const waves = new Float64Array(4);
  evenRadialWaves(x, 2, waves);
  for (const [i, value] of waves.entries()) {
    expect(value).toBeCloseTo(bessel(2 * i), 13);
  }
  expect(besselJ1(x)).toBeCloseTo(bessel(1), 13);
});

it.each(ARGUMENTS.flatMap((x) => [2, 3].map((d) => [x, d])))("the series at %d sums to a plane wave in %iD", (x, d) => {
  const waves = new Float64Array(Math.ceil(lastSignificantDegree(x) / 2));
  evenRadialWaves(x, d, waves);
  const series = waves.map((wave, i) => (-1) ** i * multiplicity(2 * i, d) * wave);
  for (const cosine of [0.3, -0.85, 1]) {
    expect(evenZonalSum(series, 0, series.length, cosine, d)).toBeCloseTo(Math.cos(x * cosine), 11);
  }
});
