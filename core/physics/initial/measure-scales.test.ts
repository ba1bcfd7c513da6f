import { expect, it } from "vitest";
import { maxwellianMixture } from "./maxwellians.ts";
import { probeScales } from "./measure-scales.ts";

it.each([
  [[0, 0], 1],
  [[30, -5], 2],
  [[0, 0], 1e-6],
  [[400, 0], 9e4],
  [[1, 0, -2], 0.3],
])("finds a Maxwellian at %j with T = %d", (velocity, T) => {
  const data = maxwellianMixture([{ density: 3, velocity, temperature: velocity.map(() => T) }]);
  const scales = probeScales(data, velocity.length);
  expect(scales.density).toBeCloseTo(3, 3);
  expect((scales.velocity[0] - velocity[0]) / Math.sqrt(T)).toBeCloseTo(0, 3);
  expect(scales.temperature / T).toBeCloseTo(1, 3);
  expect(scales.finest / Math.sqrt(T)).toBeCloseTo(1, 1);
  expect(scales.bumps[0].width / Math.sqrt(T)).toBeCloseTo(1, 1);
});

it("refuses data that are zero everywhere", () => {
  expect(() => probeScales({ valueAt: () => 0 }, 2)).toThrow("initial.f");
});

const near = (value, known, share) => expect(Math.abs(value / known - 1)).toBeLessThan(share);

it.each([2, 3])("finds a second beam far from the first, in %dD", (dimension) => {
  const along = (u) => [u, 0, 0].slice(0, dimension);
  const beams = [0, 15].map((u) => ({ density: 0.5, velocity: along(u), temperature: along(0).fill(1) }));
  const { density, velocity, temperature } = probeScales(maxwellianMixture(beams), dimension);
  near(density, 1, 0.02);
  near(velocity[0], 7.5, 0.02);
  near(temperature, 1 + 7.5 ** 2 / dimension, 0.02);
});

it.each([1e12, 1e-14])("finds a Maxwellian with T = %d", (T) => {
  const scales = probeScales(maxwellianMixture([{ density: 1, velocity: [0, 0], temperature: [T, T] }]), 2);
  near(scales.density, 1, 1e-3);
  near(scales.temperature, T, 1e-3);
});

it("counts the energy of a heavy tail", () => {
  // int v^4 (1 + v^2)^-3 dv = 3 pi / 16 and int v^2 (1 + v^2)^-3 dv = pi / 16, so T = 1.
  near(probeScales({ valueAt: (v) => (1 + Math.hypot(...v) ** 2) ** -3 }, 3).temperature, 1, 0.02);
});
