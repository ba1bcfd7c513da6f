import { expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { setUp } from "../../../driver/setup.ts";
import { solve } from "../../../studies/solve.ts";

const [DIRECT, FULL, SEPARATE] = ["inelastic-direct", "inelastic-fast-full", "inelastic-fast-separate"];
const caseOf = (model, method, grid) => ({
  model: { equation: "boltzmann", dimension: 2, restitution: 0.4, ...model },
  initial: { kind: "maxwellians", components: [{}] },
  grid,
  method,
});

function rateOnNoise(model, method, points) {
  const { operator } = setUp(caseOf(model, method, { points, halfWidth: 5 }), {});
  return rateOf(operator, operator.representation.create().map(seededRandom(5)));
}

it("keeps the mass of noise by the full method and the direct sum, and not by the separate one", () => {
  const defectOf = (method, model = {}) => {
    const rate = rateOnNoise(model, method, 10);
    return Math.abs(sum(rate)) / sum(rate.map(Math.abs));
  };
  expect(Math.max(defectOf(DIRECT), defectOf(FULL), defectOf(FULL, { angular: "abs(cos(theta))" }))).toBeLessThan(
    1e-13,
  );
  expect(defectOf({ id: SEPARATE, directions: 6 })).toBeGreaterThan(1e-5);
});

it("warns when the gas has cooled below what the grid resolves", async () => {
  const { warnings } = await solve({ ...caseOf({ restitution: 0 }, FULL, { points: 24 }), time: { end: 10, step: 1 } });
  expect(warnings).toContainEqual({ code: "grid-too-coarse", message: expect.stringContaining("the final values") });
});

it.each([
  [{ restitution: -0.1 }, SEPARATE, /model.restitution: -0.1 .*at least 0/],
  [{ restitution: "1 - 0.3 impactSpeed" }, SEPARATE, /model.restitution: it is -.* at the impact speed .*from 0 to 1/],
  [{ restitution: "1 / (1 + impactSpeed)" }, DIRECT, /constant model.restitution.*inelastic-fast-full/],
  [{}, { id: FULL, directions: 9 }, /not a multiple of 2/],
])("refuses %j by %j", (model, method, message) => {
  expect(() => setUp(caseOf(model, method, { points: 8 }), {})).toThrow(message);
});
