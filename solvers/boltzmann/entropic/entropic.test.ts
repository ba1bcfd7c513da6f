import { describe, expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { dot, maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { setUp } from "../../../driver/setup.ts";
import { CAI_FAN_YING } from "../../../references/published/cai-fan-ying-entropic-fourier.ts";
import { solve } from "../../../studies/solve.ts";
import { DIRECT, FAST, FEJER, maxwellCase } from "../../../suites/papers/cai-fan-ying-entropic-fourier/cases.ts";

const caseOf = (model, points, method) => ({
  model: { equation: "boltzmann", ...model },
  initial: { kind: "bkw" },
  grid: { points, halfWidth: 6 },
  method,
});
const [PLANE, SPHERES] = [{ dimension: 2 }, { dimension: 3, gamma: 1 }];
const noise = (operator) => operator.representation.create().map(seededRandom(3));

it.each([
  [2, DIRECT, CAI_FAN_YING.table1[16]],
  [2, FAST, CAI_FAN_YING.table1[16]],
  [3, DIRECT, CAI_FAN_YING.table3[16]],
  [3, FAST, CAI_FAN_YING.table3[16]],
])("has the published error in %iD by %s", async (dimension, id, [known]) => {
  const { error } = await solve({ ...maxwellCase(dimension, 16, id), time: { step: 0.01, end: 0.01 } });
  expect(Math.abs(error.relativeL1 / known - 1)).toBeLessThan(0.01);
});

describe.each([
  [PLANE, 9, DIRECT],
  [PLANE, 10, FAST],
  [{ dimension: 2, gamma: -0.5, angular: "1 + cos(theta)" }, 10, DIRECT],
  [SPHERES, 7, FAST],
  [SPHERES, 8, DIRECT],
])("for %j on %i points, %s", (model, points, method) => {
  const { operator } = setUp(caseOf(model, points, method), {});

  it("keeps mass and lowers the entropy of noise", () => {
    const state = noise(operator).map((f) => f ** 4);
    const rate = rateOf(operator, state);
    expect(Math.abs(sum(rate))).toBeLessThan(1e-13 * sum(rate.map(Math.abs)));
    expect(dot(rate, state.map(Math.log))).toBeLessThan(0);
  });

  it("takes nothing from an empty node", () => {
    const state = noise(operator).map((f) => (f > 0.95 ? f : 0));
    const rate = rateOf(operator, state);
    expect(Math.min(...rate.filter((_, j) => state[j] === 0))).toBeGreaterThan(-1e-14 * maxAbs(rate));
  });
});

it("gives a node on a jump the mean of both sides", () => {
  const initial = { kind: "expression", f: "(vx > 0 ? 3 : 1) exp(-v^2)" };
  expect(setUp({ ...caseOf(PLANE, 8, FAST), initial }, {}).state[4 * 8 + 4]).toBeCloseTo(2, 12);
});

it("with Fejer's filter has the known error, and stays positive between the nodes", async () => {
  const points = range(40).map((j) => [j / 5.3, 0.1]);
  const { error, samples } = await solve({
    ...maxwellCase(2, 32, FEJER, { angles: 4 }),
    time: { step: 0.1, end: 1 },
    observe: { points },
  });
  expect(error.relativeL1).toBeCloseTo(0.506, 2);
  expect(Math.min(...samples[1].values)).toBeGreaterThan(0);
});

it.each([
  [{ dimension: 3 }, 8, { id: FAST, form: "carleman" }, /needs 2D Maxwell molecules or 3D hard spheres/],
  [PLANE, 8, { id: FAST, radialPoints: 8 }, /radialPoints: the form "carleman" has no radial rule/],
  [PLANE, 64, { id: DIRECT, summation: "lattice" }, /at most 1000 nodes/],
  [{ dimension: 2, gamma: -1 }, 8, FEJER, /bounded kernel/],
])("refuses %j on %i points by %j", (model, points, method, message) => {
  expect(() => setUp(caseOf(model, points, method), {})).toThrow(message);
});
