import { describe, expect, it } from "vitest";
import { evaluate } from "../../studies/evaluate.ts";
import { solve } from "../../studies/solve.ts";

const MODEL = { equation: "boltzmann", dimension: 2 };
const FREE = { ...MODEL, constant: 0 };
const GRID = { points: 16, halfWidth: 6, centring: "cell" };
const WAVE = { kind: "maxwellians", components: [{ density: "1 + 0.5 sin(2 pi x)", velocity: [0.3, 0] }] };

function slab(space, rest = {}) {
  return {
    model: MODEL,
    initial: WAVE,
    grid: GRID,
    method: "spectral-carleman",
    space: { kind: "slab", cells: 8, ...space },
    time: { end: 0.2 },
    ...rest,
  };
}

/** A free wave drifts with the gas, and decays like the Maxwellian's Fourier transform. */
async function waveError(scheme, cells, step) {
  const { samples } = await solve(slab({ scheme, cells }, { model: FREE, time: { end: 0.1, step } }));
  const exact = (x) => 1 + 0.5 * Math.exp(-2 * (Math.PI * 0.1) ** 2) * Math.sin(2 * Math.PI * (x - 0.03));
  return (
    samples[1].profile.reduce((total, { position, density }) => total + Math.abs(density - exact(position[0])), 0) /
    cells
  );
}

describe("free transport", () => {
  it.each([
    ["upwind", 0.9],
    ["van-leer", 1.8],
    ["shasta", 1.5],
    ["fourth-order", 3.8],
  ])("%s has an order above %d", async (scheme, order) => {
    expect(Math.log2((await waveError(scheme, 16)) / (await waveError(scheme, 32)))).toBeGreaterThan(order);
  });

  it("cuts a step beyond its limit into pieces", async () => {
    expect(await waveError("van-leer", 32, 0.1)).toBeLessThan(2e-3);
  });

  it("has the rate -v df/dx", async () => {
    const { rates } = await evaluate(slab({ scheme: "fourth-order", cells: 32 }, { model: FREE }));
    const { position, density } = rates.profile[3];
    expect(density).toBeCloseTo(-0.3 * Math.PI * Math.cos(2 * Math.PI * position[0]), 3);
  });
});

describe("boundaries", () => {
  const walls = { lower: { kind: "wall", temperature: 1.5, velocity: [0, 0.4] }, upper: "specular" };

  it.each(["upwind", "van-leer", "shasta", "fourth-order"])("a closed box keeps its mass with %s", async (scheme) => {
    const { samples } = await solve(slab({ scheme, boundaries: walls }));
    expect(samples[1].density / samples[0].density).toBeCloseTo(1, 13);
    expect(samples[1].velocity[1]).toBeGreaterThan(0.01);
  });

  it("mirrors keep the energy of a free gas", async () => {
    const { samples } = await solve(slab({ boundaries: { lower: "specular", upper: "specular" } }, { model: FREE }));
    const [before, after] = samples.map(({ secondMoment }) => secondMoment[0][0] + secondMoment[1][1]);
    expect(after).toBeCloseTo(before, 13);
  });

  it("an inflow fills the slab with its data", async () => {
    const inflow = { kind: "inflow", data: { kind: "maxwellians", components: [{ density: 3 }] } };
    const { samples } = await solve(
      slab({ boundaries: { lower: inflow, upper: inflow } }, { model: FREE, time: { end: 8 } }),
    );
    expect(samples[1].density).toBeCloseTo(3, 3);
  });

  it("the force on a wall is far more accurate than by upwind fluxes", async () => {
    const boundaries = { lower: { kind: "wall", velocity: [0, -0.1] }, upper: { kind: "wall", velocity: [0, 0.1] } };
    const force = async ([cells, scheme]) => {
      const rest = { initial: { kind: "maxwellians", components: [{}] }, time: { end: 1 } };
      return (await solve(slab({ cells, scheme, boundaries, knudsen: 0.3 }, rest))).samples[1].diagnostics.lowerForceY;
    };
    const [limited, upwind, fine] = await Promise.all([[8], [8, "upwind"], [48]].map(force));
    expect(Math.abs(limited - fine)).toBeLessThan(Math.abs(upwind - fine) / 5);
  });
});

it.each([
  [slab({ splitting: "none" }, { time: { end: 1, step: 0.5 } }), /time\.step: 0\.5 is too long/],
  [slab({ boundaries: { lower: "periodic" } }), /upper must be periodic too/],
  [slab({ boundaries: { lower: { kind: "wall", velocity: [1, 0] } } }), /only slide along itself/],
  [slab({ boundaries: { lower: { kind: "wall", temperature: 0.01 } } }), /cannot resolve a wall/],
  [slab({ knudsen: "x - 0.5" }), /space\.knudsen.*must be positive/],
  [slab({ domain: [1, 0] }), /space\.domain/],
  [slab({}, { space: undefined, initial: { kind: "shock", mach: 2 } }), /needs a space/],
  [slab({}, { time: { end: 1, stepper: "sav-1st" } }), /cannot step a flow/],
])("refuses a bad flow, %#", async (input, message) => {
  await expect(solve(input)).rejects.toThrow(message);
});
