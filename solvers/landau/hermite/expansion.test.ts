import { describe, expect, it } from "vitest";
import { maxDifference } from "../../../core/numerics/arrays.ts";
import { maxwellianMixture } from "../../../core/physics/initial/maxwellians.ts";
import { errorNorms, moments, sampleState } from "../../../core/states/diagnostics.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { LI_WANG_WANG_INDEPENDENT as KNOWN } from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { HermiteExpansion } from "./expansion.ts";
import { frameOf } from "./projection.ts";

const COMPONENTS = [
  { density: 1.5, velocity: [3.4, -1, 0.2], temperature: [2, 1.8, 2.2] },
  { density: 1, velocity: [2.6, -0.5, 0], temperature: [1.7, 2.1, 1.9] },
];
const MIXTURE = maxwellianMixture(COMPONENTS);
const GRID = { points: [40, 42, 44], halfWidth: [13, 13, 13], centre: [3, -1, 0], centring: "cell" };

const flat = (all) => Object.values(all).flat(2);
const codes = (expansion, data) => expansion.assess(expansion.project(data), data).map(({ code }) => code);

describe("about a Maxwellian with other moments than the data", () => {
  const frame = { density: 2, velocity: [3, -1, 0.3], temperature: 2.1 };
  const expansion = new HermiteExpansion(frame, 24);
  const state = expansion.project(MIXTURE);
  const grid = new PeriodicGrid(GRID);
  const samples = grid.project(MIXTURE);

  it("moments are exact from the degree of the weight on", () => {
    const low = new HermiteExpansion(frame, 4);
    const exact = flat(moments(grid, samples, 3));
    expect(maxDifference(flat(moments(low, low.project(MIXTURE), 3)), exact)).toBeLessThan(1e-9);
  });

  it("values and the table are those of the data", () => {
    expect(expansion.valueAt(state, [2, 0.5, -1]) / MIXTURE.valueAt([2, 0.5, -1])).toBeCloseTo(1, 8);
    expect(expansion.valueAt(state, [1e200, 0, 0])).toBeCloseTo(0, 300);
    expect(errorNorms(expansion.tabulate(state), MIXTURE.valueAt).relativeMax).toBeLessThan(1e-8);
    const [own, plain] = [sampleState(expansion, state, 3, []), sampleState(grid, samples, 3, [])];
    expect(own.entropy).toBeCloseTo(plain.entropy, 7);
    expect(own.negativeMass).toBeLessThan(1e-8);
  });

  it.each([[[2.5]], [[2.5, -2]]])("the marginal at %j is that of the data", (velocity) => {
    const cut = (values) => values.slice(0, velocity.length);
    const lower = COMPONENTS.map((c) => ({ ...c, velocity: cut(c.velocity), temperature: cut(c.temperature) }));
    const coordinates = velocity.map((v) => [v]);
    expect(expansion.marginal(state, coordinates)[0]).toBeCloseTo(maxwellianMixture(lower).valueAt(velocity), 9);
  });
});

describe("a shell with a cusp, whose scales are known only roughly", () => {
  const { amplitude, slope, initialFourthMoment } = KNOWN.shell;
  const velocity = [0.01, 0, 0];
  const shell = {
    valueAt: (v) => amplitude * Math.exp(-((slope * Math.sqrt(v[0] ** 2 + v[1] ** 2 + v[2] ** 2) - 1) ** 2)),
    scales: () => ({ density: 1.1, velocity, temperature: 0.9, finest: 0.8, bumps: [{ centre: velocity, width: 1 }] }),
  };

  it("gets the frame of its own moments", () => {
    const frame = frameOf(shell);
    const expansion = new HermiteExpansion(frame, 4);
    expect(maxDifference(flat(frame), [1, 0, 0, 0, 1])).toBeLessThan(1e-5);
    expect(moments(expansion, expansion.project(shell), 3).fourthMoment).toBeCloseTo(initialFourthMoment, 5);
  });

  it("is refused if it is negative", () => {
    expect(() => frameOf({ ...shell, valueAt: (v) => -shell.valueAt(v) })).toThrow(/the density is -1/);
  });
});

it.each([
  [[1.3, 0.85, 0.85], 4, ["degree-too-low"]],
  [[1.3, 0.85, 0.85], 12, []],
  [[2.1, 0.45, 0.45], 12, ["expansion-diverges"]],
])("assesses the Gaussian %j at degree %i as %j", (temperature, degree, expected) => {
  const data = maxwellianMixture([{ density: 1, velocity: [1, 2, 3], temperature }]);
  expect(codes(new HermiteExpansion(frameOf(data), degree), data)).toEqual(expected);
});
