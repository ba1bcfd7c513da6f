import { describe, expect, it, vi } from "vitest";
import { pack, unpack } from "../../../core/contract/representation.ts";
import { setUp } from "../../../driver/setup.ts";
import { equalTemperatureRate } from "../../../references/equal-temperatures.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { solve } from "../../../studies/solve.ts";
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

describe("the scheme on full arrays", () => {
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
