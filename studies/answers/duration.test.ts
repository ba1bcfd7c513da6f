import { expect, it } from "vitest";
import { forecast } from "./duration.ts";

it("counts the steps that a strong heating needs, which grow in proportion to it", () => {
  const secondsWith = (heating) =>
    forecast({
      model: { equation: "boltzmann", dimension: 2, heating },
      initial: { kind: "maxwellians", components: [{}] },
      grid: { points: 64, halfWidth: 16 },
      time: { end: 10 },
    }).cases[0].seconds;
  expect(secondsWith(8) / secondsWith(4)).toBeCloseTo(2, 0);
});
