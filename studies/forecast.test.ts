import { expect, it } from "vitest";
import { forecast } from "./forecast.ts";

const secondsOf = (constant, cubaturePoints) =>
  forecast({
    model: { equation: "boltzmann", dimension: 3, gamma: 1, constant },
    initial: { kind: "maxwellians", components: [{}] },
    grid: { points: 16, halfWidth: 4 },
    space: { kind: "slab", cells: 20 },
    method: { id: "projection-interpolation", cubaturePoints },
    time: { step: 0.01, end: 5 },
  }).cases[0].seconds;

it("charges a flow for its collisions only if it has any", () => {
  expect(secondsOf(0, 200_000)).toBe(secondsOf(0, 20_000));
  expect(secondsOf(1, 200_000)).toBeGreaterThan(5 * secondsOf(1, 20_000));
});
