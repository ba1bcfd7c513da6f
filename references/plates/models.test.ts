import { expect, it } from "vitest";
import { buildModel } from "../../core/physics/model.ts";
import { modelPlates } from "./models.ts";

const modelOf = (equation) => buildModel({ equation, dimension: 3 });
const HALF_ROOT_PI = Math.sqrt(Math.PI) / 2;

// From a separate code for the linearised equations. The last three rows are from one for the nonlinear ones, to 5 digits.
it.each([
  ["bgk", 0.1, 1, [0.925797, 0.93516, 2.032714, 0.694927]],
  ["bgk", 1, 1, [0.600729, 0.640853, 1.538679, 0.2949]],
  ["bgk", 10, 1, [0.147313, 0.175788, 2.768645, 0.066076]],
  ["bgk", 100, 1, [0.0173715, 0.0215931, 17.6933, 0.0075565]],
  ["shakhov", 0.1, 1, [0.925789, 0.948505, 2.039549, 0.732678]],
  ["shakhov", 1, 1, [0.600544, 0.709235, 1.553646, 0.365456]],
  ["shakhov", 10, 1, [0.14726, 0.238996, 2.779899, 0.098147]],
  ["shakhov", 100, 1, [0.0173707, 0.0319835, 17.69675, 0.0115516]],
  ["bgk", 1, 0.8, [0.458605, 0.48152, 2.001867, 0.320505], 2e-5],
  ["shakhov", 1, 0.8, [0.458455, 0.51912, 2.019813, 0.407261], 2e-5],
  ["es-bgk", 1, 1, [0.60684, 0.71937, 1.61963, 0.35373], 3e-5],
])("%s at delta = %d and alpha = %d", (equation, delta, alpha, expected, tolerance = 8e-6) => {
  const { stress, heatTransfer, poiseuille, creep, poiseuilleHeat } = modelPlates(modelOf(equation), delta, alpha);
  const found = [HALF_ROOT_PI * stress, HALF_ROOT_PI * heatTransfer, 2 * poiseuille, 2 * creep];
  expect(Math.max(...found.map((value, i) => Math.abs(value / expected[i] - 1)))).toBeLessThan(tolerance);
  expect(poiseuilleHeat / creep).toBeCloseTo(1, 7);
});

it("has both limits", () => {
  const [rare, dense] = [1e-4, 300].map((delta) => modelPlates(modelOf("bgk"), delta));
  // To the first order in delta, collisions take sqrt(pi) delta / 2 off the stress.
  expect(HALF_ROOT_PI * rare.stress).toBeCloseTo(1 - HALF_ROOT_PI * 1e-4, 6);
  expect(rare.poiseuilleHeat / rare.creep).toBeCloseTo(1, 6);
  // BGK's coefficient of slip is 1.016191.
  expect(2 / dense.stress - 300).toBeCloseTo(2 * 1.016191, 4);
});
