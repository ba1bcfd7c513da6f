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
