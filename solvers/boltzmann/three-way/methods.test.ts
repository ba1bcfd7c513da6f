import { describe, expect, it, vi } from "vitest";
import { dot, forEachIndex, maxAbs, maxDifference, range } from "../../../core/arrays.ts";
import { rateOf } from "../../../core/operator.ts";
import { pack, unpack } from "../../../core/representation.ts";
import { sinc } from "../../../core/special/waves.ts";
import { equalTemperatureRate } from "../../../references/equal-temperatures.ts";
import { evaluate } from "../../../suites/studies/evaluate.ts";
import { setUp } from "../../../suites/studies/setup.ts";
import { solve } from "../../../suites/studies/solve.ts";
import { explicitSteppers } from "../../steppers/explicit.ts";

const [DENSE, TUCKER] = ["three-way-dense", "three-way-tucker"];
const components = [
  { density: 0.7, velocity: [0.6, -0.2, 0.3], temperature: [1, 1, 1] },
  { density: 0.4, velocity: [-0.8, 0.5, 0], temperature: [1, 1, 1] },
];
const caseOf = (method, grid, gamma = 1) => ({
  model: { equation: "boltzmann", dimension: 3, gamma },
  initial: { kind: "maxwellians", components },
  grid,
  method,
});
const relative = (a, b) => maxDifference(a, b) / maxAbs(b);

function indices(size, first) {
  const all = [];
  forEachIndex([size, size, size], (index) => all.push(index.map((i) => i + first)));
  return all;
}

/** Algorithm 3.1 as it is written, with C = 1 / 4 pi. */
function literalRate(f, size, step, gamma) {
  const [nodes, modes] = [indices(size, 0), indices(size, -Math.floor(size / 2))];
  const at = (node) => (node.every((i) => i >= 0 && i < size) ? f[(node[0] * size + node[1]) * size + node[2]] : 0);
  const turn = (2 * Math.PI) / size;
  const out = new Float64Array(f.length);
  for (const j of modes) {
    let [re, im] = [0, 0];
    for (const k of modes.filter((each) => dot(each, each) > 0)) {
      const weight = 2 ** (3 + gamma) * (step * Math.hypot(...k)) ** gamma * step ** 3;
      const gain = sinc(turn * Math.hypot(...k) * Math.hypot(...j));
      for (const z of nodes) {
        const g1 = weight * at(z.map((i, axis) => i - k[axis])) * at(z.map((i, axis) => i + k[axis]));
        const [phase, shifted] = [turn * dot(j, z), turn * (dot(j, z) + dot(j, k))];
        re += g1 * (gain * Math.cos(phase) - Math.cos(shifted));
        im -= g1 * (gain * Math.sin(phase) - Math.sin(shifted));
      }
    }
    for (const [flat, v] of nodes.entries()) {
      out[flat] += (re * Math.cos(turn * dot(j, v)) - im * Math.sin(turn * dot(j, v))) / size ** 3;
    }
  }
  return out;
}

describe("the scheme on full arrays", () => {
  it.each([
    [4, 1],
    [5, -1.5],
  ])("is Algorithm 3.1 on %d points with gamma = %d", (points, gamma) => {
    const { operator, state } = setUp(caseOf(DENSE, { points, halfWidth: 3 }, gamma), {});
    expect(relative(rateOf(operator, state), literalRate(state, points, 6 / points, gamma))).toBeLessThan(1e-13);
  });

  it.each([-2, -0.5])("has the order 7 + gamma in the spacing for gamma = %d", async (gamma) => {
    const exact = equalTemperatureRate({ constant: 1 / (4 * Math.PI), gamma }, components)([0, 0, 0]);
    const errorAt = async (points) => {
      const input = { ...caseOf(DENSE, { points, halfWidth: 6 }, gamma), observe: { points: [[0, 0, 0]] } };
      return (await evaluate(input)).values[0] - exact;
    };
    const order = Math.log((await errorAt(24)) / (await errorAt(30))) / Math.log(30 / 24);
    expect(Math.abs(order - (7 + gamma))).toBeLessThan(0.6);
  });
});

describe("the Tucker form", () => {
  it.each([
    [{ points: 13, halfWidth: 5, centring: "closed" }, -1],
    [{ points: 12, halfWidth: 5, centring: "cell", centre: [0.2, 0, -0.1] }, 0.5],
  ])("has the rate and the loss frequency of the full arrays on %j", (grid, gamma) => {
    const [full, compressed] = [DENSE, { id: TUCKER, tolerance: 1e-9 }].map((method) => {
      const { operator, state } = setUp(caseOf(method, grid, gamma), {});
      const { representation } = operator;
      const [rate, frequency] = [rateOf(operator, state), representation.create()];
      operator.lossFrequency(state, frequency);
      const probe = [representation.valueAt(rate, [0.3, -0.4, 1.1])];
      return [representation.tabulate(rate).values, representation.tabulate(frequency).values, probe];
    });
    expect(maxAbs(range(3).map((i) => relative(compressed[i], full[i])))).toBeLessThan(1e-7);
  });

  it("steps without a table of values, and resumes from its packed state", () => {
    const { operator, state } = setUp(caseOf({ id: TUCKER, tolerance: 1e-4 }, { points: 20 }), {});
    const { representation } = operator;
    const tabulate = vi.spyOn(representation, "tabulate");
    const advance = explicitSteppers[0].prepare(operator, {});
    const copy = representation.create();
    advance(state, 0.1);
    unpack(representation, pack(representation, state), copy);
    advance(state, 0.1);
    advance(copy, 0.1);
    expect(pack(representation, copy)).toEqual(pack(representation, state));
    expect(pack(representation, state).length).toBeLessThan(20 ** 3 / 8);
    expect(tabulate).not.toHaveBeenCalled();
  });

  it("keeps a Maxwellian at rank 1, with the default step", async () => {
    const initial = { kind: "maxwellians", components: components.slice(1) };
    const input = { ...caseOf({ id: TUCKER, tolerance: 1e-5 }, { points: 24 }, 0), initial, time: { end: 1 } };
    const { samples } = await solve(input);
    expect(samples[1].diagnostics).toMatchObject({ rankX: 1, rankY: 1, rankZ: 1 });
    expect(samples[1].temperature).toBeCloseTo(samples[0].temperature, 12);
  });
});

describe.each([DENSE, TUCKER])("%s", (method) => {
  it("reports the criterion of equilibrium", () => {
    // Shares 3/4 and 1/4 at cx = 1 and -3, with T = 1 each: T = 2, P - T I = diag(2, -1, -1), qx = -3, <|c|^4> = 66.
    const beams = [
      { density: 1.5, velocity: [2, 1, 0], temperature: 1 },
      { density: 0.5, velocity: [-2, 1, 0], temperature: 1 },
    ];
    const input = { ...caseOf(method, { points: 32 }), initial: { kind: "maxwellians", components: beams } };
    const { operator, state } = setUp(input, {});
    expect(operator.diagnostics(state).equilibriumCriterion).toBeCloseTo(Math.sqrt(3 + 1.8 + 9 / 120) / 2, 4);
  });

  it("refuses what it cannot take", () => {
    expect(() => setUp(caseOf(method, { points: [8, 8, 12] }), {})).toThrow(/needs a cube/);
    expect(() => setUp(caseOf(method, { points: 8 }, -3), {})).toThrow(/gamma above -3/);
  });
});
