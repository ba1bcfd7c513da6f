import { describe, expect, it } from "vitest";
import { maxAbs, sum } from "../../core/numerics/arrays.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { solve } from "../../studies/solve.ts";

const FREE = { equation: "boltzmann", dimension: 2, constant: 0 };
const GRID = { points: 8, halfWidth: 4, centring: "cell" };
const WAVY = { x: "s + 0.06 sin(2 pi t)", y: "t + 0.06 sin(2 pi s) + 0.05 sin(2 pi t)" };
const RING = { x: "(1 + t) * cos(pi s / 2)", y: "(1 + t) * sin(pi s / 2)" };
const SIDES = { left: "specular", right: "specular", lower: "wall", upper: "wall" };

function meshCase(space, density, rest = {}) {
  return {
    model: FREE,
    initial: { kind: "maxwellians", components: [{ density }] },
    grid: GRID,
    method: "spectral-carleman",
    space: { kind: "mesh", cells: [8, 8], ...space },
    time: { end: 0.1 },
    ...rest,
  };
}

/** Each node carries the wave along, so it decays like the Fourier transform of the Maxwellian on the nodes. */
async function waveError(space, cells) {
  const input = meshCase({ ...space, cells: [cells, cells] }, "1 + 0.5 sin(2 pi * (x + y))");
  const { samples } = await solve(input);
  const speeds = [0.5, 1.5, 2.5, 3.5];
  const decay = (2 * sum(speeds.map((v) => Math.exp(-(v * v) / 2) * Math.cos(0.2 * Math.PI * v)))) ** 2 / (2 * Math.PI);
  const exact = ([x, y]) => samples[0].density + 0.5 * decay * Math.sin(2 * Math.PI * (x + y));
  return sum(samples[1].profile.map(({ position, density }) => Math.abs(density - exact(position)))) / cells ** 2;
}

describe("transport on a mesh", () => {
  it.each([
    ["van-leer", WAVY, 1.8],
    ["upwind", WAVY, 0.8],
    ["fourth-order", WAVY, 1.8],
    ["fourth-order", {}, 3.7],
  ])("%s on %j has an order above %d", async (scheme, map, order) => {
    const [coarse, fine] = await Promise.all([16, 32].map((cells) => waveError({ ...map, scheme }, cells)));
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order);
  });

  it("has the rate -v.grad f, exactly for linear data on graded cells", async () => {
    const initial = { kind: "maxwellians", components: [{ density: "2 + y", velocity: [0, 0.5] }] };
    const input = meshCase({ grading: [1, 10], boundaries: {} }, 1, { initial, grid: { points: 24, halfWidth: 8 } });
    // Data are sampled at the images of the centres. Over the middles of the cells, that lowers their slope by this factor.
    const slope = 1 / Math.cosh(Math.log(10) / 16);
    expect((await evaluate(input)).rates.profile[36].density).toBeCloseTo(-0.5 * slope, 8);
  });

  it("makes no new extremum of a jump, and keeps its mass, in steps of any length", async () => {
    const density = "1e-9 + (1 + tanh(1e4 * (x - 1.2))) / 2";
    const space = { ...RING, grading: [1, 20], boundaries: SIDES };
    const { samples } = await solve(meshCase(space, density, { time: { step: 0.3, end: 0.6, samples: [0.01, 0.3] } }));
    expect(Math.min(...samples.map(({ minimum }) => minimum))).toBeGreaterThanOrEqual(0);
    expect(maxAbs(samples[1].profile.map((cell) => cell.density))).toBeLessThan(1);
    expect(samples[3].density / samples[0].density).toBeCloseTo(1, 13);
  });

  it.each(["van-leer", "fourth-order"])("%s keeps a gas at rest between curved walls", async (scheme) => {
    const { samples } = await solve(meshCase({ ...RING, scheme, boundaries: SIDES }, 1));
    expect(maxAbs(samples[1].profile.map(({ density }) => density - samples[0].density))).toBeLessThan(1e-14);
    expect(samples[1].diagnostics.upperForceX).toBeCloseTo(2 * samples[0].secondMoment[0][0], 10);
  });

  it("moves the same gas with one stepper over both axes", async () => {
    const input = meshCase({ ...WAVY, cells: [12, 12] }, "1 + 0.5 sin(2 pi x)");
    const runs = await Promise.all(
      ["strang", "none"].map((splitting) => solve({ ...input, space: { ...input.space, splitting } })),
    );
    const [split, whole] = runs.map(({ samples }) => samples[1].profile);
    expect(maxAbs(split.map(({ density }, c) => density - whole[c].density))).toBeLessThan(0.02);
  });

  it.each([
    [{ ...RING, boundaries: { ...SIDES, upper: "specular" } }, /boundaries.upper: a specular side must be straight/],
    [RING, /it is periodic, but right is no shifted copy/],
    [{ boundaries: { lower: { kind: "wall", temperature: "1 - 0.95 x" } } }, /cannot resolve a wall of temperature/],
    [{ boundaries: { lower: { kind: "wall", temperature: 20 } } }, /cannot resolve a wall of temperature 20/],
  ])("refuses %j", async (space, message) => {
    await expect(solve(meshCase(space, 1))).rejects.toThrow(message);
  });
});
