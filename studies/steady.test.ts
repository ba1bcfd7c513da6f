import { describe, expect, it } from "vitest";
import { axisProduct, plainAxisProduct } from "../core/fft/axis-product.ts";
import { maxDifference, range } from "../core/numerics/arrays.ts";
import { withFlowDefaults } from "../driver/flow-defaults.ts";
import { HARD_SPHERE_PLATES, STRONG_COUETTE } from "../references/plates/hard-spheres.ts";
import { plateFigures, plates, spheres, strongCouette } from "../suites/flows/benchmarks.ts";
import { solve } from "./answers/answer.ts";
import { converge } from "./converge.ts";
import { recommend } from "./recommend/recommend.ts";

const AT_REST = { kind: "maxwellians", components: [{ temperature: 0.5 }] };
const wall = (more = {}) => ({ kind: "wall", temperature: 0.5, ...more });
const sliding = (more = {}) => ({
  lower: wall({ velocity: [0, -5e-4], ...more }),
  upper: wall({ velocity: [0, 5e-4], ...more }),
});

/** Linear flows along y of the BGK equation are the same in 2D as in 3D. Here delta is 1. */
const bgk = (space, rest = { steady: true }) => ({
  model: { equation: "bgk", dimension: 2, frequency: 1 },
  initial: AT_REST,
  space: { kind: "slab", boundaries: { lower: wall(), upper: wall() }, ...space },
  ...rest,
});

const lastOf = async (input) => (await solve(input, { accuracy: false })).samples.at(-1);
const stressOf = ({ diagnostics }) => (2 * Math.sqrt(Math.PI) * diagnostics.lowerForceY) / 1e-3;
const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

describe("the steady solver", () => {
  it("gives Couette flow between walls that reflect, and knows its error", async () => {
    const { samples, steady, accuracy, warnings } = await solve(bgk({ boundaries: sliding({ accommodation: 0.8 }) }));
    expectNear(stressOf(samples[0]), 0.458605, 2e-5);
    expect(steady).toMatchObject({ by: "iteration", converged: true, residual: steady.history.at(-1) });
    expect(accuracy.imbalance.momentum).toBeLessThan(1e-8);
    expect(accuracy.estimate).toBeLessThan(1e-3);
    expect(warnings).toEqual([]);
  });

  it("gives the same heat flow, and about the same estimate, in the frame of sliding walls", async () => {
    const [atRest, moving] = await Promise.all(
      [0, 2].map((u) => {
        const boundaries = { lower: wall({ velocity: [0, u] }), upper: wall({ velocity: [0, u] }) };
        return solve(bgk({ gradients: { pressure: 1e-3 }, boundaries }));
      }),
    );
    expectNear(moving.samples[0].diagnostics.heatFlowY, atRest.samples[0].diagnostics.heatFlowY, 1e-4);
    expect(Math.abs(Math.log(moving.accuracy.estimate / atRest.accuracy.estimate))).toBeLessThan(1);
  });

  it("starts from the walls' state if the data are far from it, and keeps their mass", async () => {
    const initial = { kind: "maxwellians", components: [{ density: 2, temperature: 10 }] };
    const input = { ...bgk({ boundaries: sliding({ accommodation: 0.8 }) }), initial };
    const { samples, case: resolved } = await solve(input, { accuracy: false });
    expect(resolved.initial.components).toMatchObject([{ density: 2, temperature: 0.5 }]);
    expectNear(stressOf(samples[0]), 2 * 0.458605, 2e-5);
  });

  it("refuses a gradient that is not small", async () => {
    await expect(solve(bgk({ gradients: { pressure: 5 } }))).rejects.toThrow(/gradients.pressure: 5 is too large/);
  });

  it("drives the same flow by a pressure gradient and by a force", async () => {
    const pressed = bgk({ gradients: { pressure: 1e-3 } });
    const pushed = { ...bgk({}), model: { ...pressed.model, acceleration: [0, -5e-4] } };
    for (const input of [pressed, pushed]) {
      expectNear((-2 * (await lastOf(input)).diagnostics.massFlowY) / 1e-3, 1.538679, 5e-5);
    }
  });

  it("gives transpiration, and half of the flow beside a mirror", async () => {
    const space = {
      domain: [0, 0.5],
      gradients: { temperature: 5e-4 },
      boundaries: { lower: wall(), upper: "specular" },
    };
    expectNear((4 * (await lastOf(bgk(space))).diagnostics.massFlowY) / 1e-3, 0.2949, 1e-4);
  });

  it("leaves a Boltzmann gas at rest between equal walls", async () => {
    const input = { ...bgk({ cells: 4 }), model: { equation: "boltzmann", dimension: 2 }, grid: { points: 16 } };
    const { samples, steady } = await solve(input, { accuracy: false });
    expect(steady.iterations).toBe(1);
    expect(Math.max(...samples[0].profile.flatMap(({ heatFlux }) => heatFlux.map(Math.abs)))).toBeLessThan(1e-12);
  });

  it("gives no rule of directions to a form of a method that has none", () => {
    const input = { ...bgk({}), model: { equation: "boltzmann", dimension: 3, gamma: 1 } };
    const ruleOf = (method) => withFlowDefaults({ ...input, method }, {}).method.polarPoints;
    expect([ruleOf("entropic-fourier"), ruleOf("entropic-fourier-fast") > 0]).toEqual([undefined, true]);
  });

  it("holds a shock between its two sides", async () => {
    const input = { ...bgk({ domain: [-24, 24], boundaries: undefined }), initial: { kind: "shock", mach: 2 } };
    const { profile } = await lastOf(input);
    expectNear(profile.at(-1).density / profile[0].density, 2, 2e-3);
    const { warnings } = await solve({ ...input, space: { ...input.space, domain: [-12, 12] } }, { accuracy: false });
    expect(warnings.map(({ code }) => code)).toEqual(["domain-too-short"]);
  });

  it("keeps the last iterate of a search that fails", async () => {
    for (const [steady, reason] of [
      [{ iterations: 1 }, /all 1 iterations/],
      [{ tolerance: 1e-30 }, /stalled/],
    ]) {
      const document = await solve(bgk({ cells: 4, boundaries: sliding() }, { steady }));
      expect(document.steady.converged).toBe(false);
      expect(document.warnings).toEqual([{ code: "not-steady", message: expect.stringMatching(reason) }]);
      expectNear(stressOf(document.samples[0]), 0.600729, 0.01);
    }
  });

  it("takes a sampled method whose draws do not depend on f, and knows its noise", async () => {
    const grid = { points: 6, halfWidth: 3.6 };
    const { model, space } = strongCouette(spheres("boltzmann"));
    const input = { ...bgk({ ...space, cells: 4 }), model, grid, method: "interpolated-pairs" };
    const runs = await Promise.all([1, 2].map((seed) => solve(input, { accuracy: false, seed })));
    expect(runs[0].steady).toMatchObject({ by: "iteration", converged: true });
    expectNear(runs[0].samples[0].secondMoment[0][1], STRONG_COUETTE.shear, 0.1);
    // Between two seeds, each position's figures differ by about their standard errors.
    const [first, second, noise, other] = [
      ...runs.map(({ samples }) => samples[0]),
      ...runs.map(({ steady }) => steady.standardErrors),
    ].map(({ profile }) =>
      profile.flatMap(({ temperature, velocity, heatFlux }) => [temperature, velocity[1], velocity[2], ...heatFlux]),
    );
    const scores = first.map((value, i) => (value - second[i]) / Math.hypot(noise[i], other[i]));
    expect(Math.abs(Math.log(Math.hypot(...scores) / Math.sqrt(scores.length)))).toBeLessThan(Math.log(2));
  });

  it("does not drown a weak flow in the noise of that method", async () => {
    const input = plates(spheres("boltzmann"), "walls", 1);
    const small = { ...input, space: { ...input.space, cells: 4 }, grid: { points: 6, halfWidth: 2.6 } };
    const { stress } = plateFigures(await lastOf({ ...small, method: "interpolated-pairs" }), 1);
    expectNear(stress, HARD_SPHERE_PLATES.find(({ k }) => k === 1).figures.stress, 0.05);
  });

  it("is refined in its cells, and recommended", async () => {
    const input = bgk({ gradients: { pressure: 1e-3 } });
    const { levels } = await converge(input, { refine: "cells", levels: [4, 8, 16] });
    expect(levels[0].error / levels[1].error).toBeGreaterThan(4);
    const { choices } = await recommend(input, { tolerance: 5e-3 });
    expectNear((-2 * (await lastOf(choices[0].case)).diagnostics.massFlowY) / 1e-3, 1.538679, 5e-3);
  });
});

describe("a march", () => {
  it("reaches the same flow on graded cells", async () => {
    const space = { cells: 12, grading: 3, scheme: "van-leer", boundaries: sliding({ accommodation: 0.8 }) };
    const { samples, steady } = await solve(bgk(space), { accuracy: false });
    expect(steady).toMatchObject({ by: "marching", converged: true });
    expectNear(stressOf(samples[0]), 0.458605, 3e-3);
  });

  it("makes up for the mass that a method loses, and says so", async () => {
    const boundaries = { lower: wall({ velocity: [0, -0.1, 0] }), upper: wall({ velocity: [0, 0.1, 0] }) };
    const method = { id: "delta-epsilon-exact", threshold: 1e-4 };
    const grid = { points: 6, halfWidth: 3 };
    const input = { ...bgk({ cells: 4, scheme: "upwind", boundaries }), model: spheres("boltzmann"), grid, method };
    const { steady, warnings } = await solve(input, { accuracy: false });
    expect(steady).toMatchObject({ by: "marching", converged: true });
    expect(warnings.find(({ code }) => code === "mass-restored").message).toMatch(/delta-epsilon-exact loses/);
  });

  it("holds a shock on a grid that misses its jump conditions", async () => {
    const space = { domain: [-24, 24], cells: 16, scheme: "van-leer", boundaries: undefined };
    const input = { ...bgk(space), initial: { kind: "shock", mach: 2 }, grid: { points: 10 } };
    const { samples, steady, warnings } = await solve(input, { accuracy: false });
    expect(steady).toMatchObject({ by: "marching", converged: true });
    // It stands in the middle, between the densities 1 and 2.
    expectNear(samples[0].density, 1.5, 0.01);
    expect(warnings.map(({ code }) => code)).not.toContain("mass-restored");
    const short = await solve({ ...input, space: { ...input.space, domain: [-6, 6] } }, { accuracy: false });
    expect(short.warnings.map(({ code }) => code)).toContain("domain-too-short");
    const coarse = await solve({ ...input, grid: { points: 8, halfWidth: 5 } }, { accuracy: false });
    expect(coarse.warnings.find(({ code }) => code === "mass-restored").message).toMatch(/The shock drifts/);
  });

  it("does not hold a shock that a force drives out", async () => {
    const space = { domain: [-12, 12], cells: 12, boundaries: undefined };
    const input = { ...bgk(space), initial: { kind: "shock", mach: 2 }, grid: { points: 14 } };
    const pushed = { ...input, model: { ...input.model, acceleration: [0.05, 0] } };
    const { samples, warnings } = await solve(pushed, { accuracy: false });
    // The flux of mass is the upstream one, which is the Mach number times the speed of sound.
    for (const { density, velocity } of samples[0].profile) {
      expectNear(density * velocity[0], 2 * Math.SQRT2, 0.03);
    }
    expect(warnings.filter(({ code }) => ["mass-restored", "domain-too-short"].includes(code))).toEqual([]);
  });

  it("averages particles, with standard errors", async () => {
    const boundaries = { lower: wall({ accommodation: 0.5 }), upper: wall({ accommodation: 0.5 }) };
    const model = { equation: "boltzmann", dimension: 3, gamma: 1, acceleration: [0, 0.2, 0] };
    const input = { ...bgk({ cells: 4, boundaries }), model, method: { id: "dsmc", particles: 1000 } };
    const { samples, steady } = await solve(input, { accuracy: false });
    const [{ diagnostics: loads }, { diagnostics: errors }] = [samples[0], steady.standardErrors];
    expect(steady).toMatchObject({ by: "averaging", converged: true });
    // The walls take up the whole force.
    const noise = Math.hypot(errors.lowerForceY, errors.upperForceY);
    expect(Math.abs(loads.lowerForceY + loads.upperForceY - 0.2)).toBeLessThan(4 * noise);
    expect(noise).toBeLessThan(0.01);
  });
});

describe("a flow in time", () => {
  it("has no nodes that never reach a wall", async () => {
    const boundaries = { lower: { kind: "wall" }, upper: { kind: "wall", temperature: 4 } };
    const input = {
      ...bgk({ cells: 3, boundaries }, { time: { end: 60 } }),
      initial: { kind: "maxwellians", components: [{}] },
    };
    const last = await lastOf({ ...input, model: { equation: "boltzmann", dimension: 2, constant: 0 } });
    expectNear(last.temperature, 2, 3e-3);
    expectNear(-last.heatFlux[0], 2.394, 3e-3);
  });

  it("shows that it still changes, though its walls balance", async () => {
    const space = { cells: 4, knudsen: 10, boundaries: sliding() };
    const accuracyAt = async (end) =>
      (await solve(bgk(space, { time: { end, samples: [end / 2] }, grid: { points: 12 } }))).accuracy;
    const [early, late] = [await accuracyAt(4), await accuracyAt(80)];
    expect(early.imbalance.momentum).toBeLessThan(1e-8);
    expect(early.lastChange).toBeGreaterThan(0.01);
    expect(late.lastChange).toBeLessThan(1e-3);
  });

  it("gives particles five cells to a mean free path, unless the case has its own", () => {
    const model = { equation: "boltzmann", dimension: 3, gamma: 1, constant: "1 / (8 sqrt(2 pi))" };
    const settled = (space, method = "dsmc") => {
      const found = withFlowDefaults({ ...bgk(space, { time: { end: 1 } }), model, method }, {});
      return [found.space.cells, found.method.particles];
    };
    // delta is 1 / (1.27 k).
    expect(settled({ knudsen: 0.1 })).toEqual([40, 2000]);
    expect(settled({ knudsen: 0.001 }, { id: "dsmc", particles: 50 })).toEqual([100, 50]);
    expect(settled({ knudsen: 1 })).toEqual([20, undefined]);
    expect(settled({ knudsen: 0.1, cells: 8 })).toEqual([8, undefined]);
  });

  it("shows what collisions that do not conserve make of an open budget", async () => {
    const input = (conserve) => ({
      ...bgk({ cells: 4, conserve, boundaries: sliding() }, { time: { end: 1 }, grid: { points: 12 } }),
      model: { equation: "boltzmann", dimension: 2 },
    });
    const [plain, kept] = [await solve(input(false)), await solve(input(undefined))];
    expect(plain.accuracy.drift.energy).toBeGreaterThan(1e-5);
    expect(kept.accuracy.drift.energy).toBeLessThan(1e-13);
  });
});

it.each([
  [bgk({ boundaries: sliding({ accommodation: 1.2 }) }), /accommodation.*1\.2/],
  [bgk({ boundaries: undefined, gradients: { pressure: 1e-3 } }), /no steady state. Nothing takes up/],
  [
    { ...bgk({ gradients: { pressure: 1e-3 } }), model: { equation: "bgk", dimension: 2, constant: 0 } },
    /gain speed for ever/,
  ],
  [bgk({}, { steady: true, time: { end: 1 } }), /takes the place of time/],
  [{ ...bgk({}), space: undefined }, /steady: it is for a flow/],
  [
    { ...bgk({ grading: 2 }), model: { equation: "boltzmann", dimension: 3 }, method: "dsmc" },
    /beyond the transport of dsmc/,
  ],
])("refuses case %#", async (input, message) => {
  await expect(solve(input)).rejects.toThrow(message);
});

it("multiplies along an axis as its plain twin does", () => {
  const rows = range(7).map((r) => Float64Array.from(range(5), (k) => Math.sin(3 * r + k)));
  const values = Float64Array.from(range(3 * 5 * 80), Math.cos);
  const [fast, plain] = range(2).map(() => new Float64Array(3 * 7 * 80));
  axisProduct(rows, 3, 80)(values, fast);
  plainAxisProduct(rows, 80)(values, plain);
  expect(maxDifference(fast, plain)).toBeLessThan(1e-14);
});
