import { describe, expect, it } from "vitest";
import { rateOf } from "../../../core/contract/operator.ts";
import { dot } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { prepare, setUp } from "../../../driver/setup.ts";

const CONSTANT = 0.7;

/** The steps along and across the axis differ, and neither count fills a tree. */
const [ALONG, ACROSS] = [15, 7];

function rig(gamma, id, options = {}, points = [2 * ACROSS, 2 * ACROSS, ALONG], seed = 1) {
  const input = {
    model: { equation: "landau", dimension: 3, constant: CONSTANT, gamma },
    initial: { kind: "bkw" },
    grid: { points, halfWidth: [3, 3, 2] },
    method: { id: `axisymmetric-${id}`, ...options },
  };
  const work = { operations: 0 };
  const setup = setUp(input, {});
  const operator = prepare(setup, { seed }, work);
  const random = seededRandom(5);
  const f = setup.state.map(() => 0.1 + random());
  return { f, work, operator, rate: () => rateOf(operator, f) };
}

describe("the Monte Carlo sum", () => {
  it("repeats with its seed, which the option overrides", () => {
    const first = (options, seed) => rig(-3, "multigrid", options, undefined, seed).rate();
    expect(first({}, 4)).toEqual(first({ seed: 4 }, 9));
    expect(first({}, 4)).not.toEqual(first({}, 9));
  });
});

describe.each(["quadratic", "sublattice", "multigrid", "multipole"])("the %s sum", (id) => {
  it.each([4, 5, 6, 7, 10, 19, 36])("conserves, and lowers the entropy, on %d points", (points) => {
    const { f, operator, rate } = rig(-1.5, id, {}, points);
    const { nodes, weights } = operator.representation.tabulate(f);
    const change = rate().map((value, j) => value * weights[j]);
    const share = (psi) => dot(change, psi) / dot(change.map(Math.abs), psi.map(Math.abs));
    for (const invariant of [() => 1, (v) => v[2], (v) => dot(v, v)]) {
      expect(Math.abs(share(f.map((_, j) => invariant(nodes.subarray(3 * j, 3 * j + 3)))))).toBeLessThan(1e-13);
    }
    expect(share(f.map(Math.log))).toBeLessThan(-0.01);
  });
});

it.each([
  ["sublattice", { sublattices: [7, 8] }, -3, 20],
  ["multigrid", {}, -3, 12],
  ["multipole", {}, -3, 30],
  ["multipole", {}, 0, 300],
])("saves work with %s %j for gamma = %d", (id, options, gamma, gain) => {
  const { f, work, rate } = rig(gamma, id, options, 65);
  rate();
  expect(work.operations).toBeGreaterThan(2 * f.length);
  expect(work.operations).toBeLessThan((64 * 31) ** 2 / 2 / gain);
});
