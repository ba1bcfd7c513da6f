import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { forecast, solve } from "../index.ts";
import { solveToState } from "../studies/solve.ts";
import { scratchFolder } from "../tests/scratch.ts";

const gas = (component) => ({ kind: "maxwellians", components: [component] });

/** The stress of Maxwell molecules decays as exp(-t / 2), whatever f is. */
const relaxing = (time, rest = {}) => ({
  model: { equation: "boltzmann", dimension: 2 },
  initial: gas({ temperature: [0.8, 1.4] }),
  method: "spectral-carleman",
  time,
  ...rest,
});

const stress = ({ secondMoment }) => secondMoment.at(-1).at(-1) - secondMoment[0][0];
const worstError = (samples, rate = 1 / 2) =>
  Math.max(...samples.map((sample) => Math.abs(stress(sample) - 0.6 * Math.exp(-rate * sample.time))));
const plain = (input, options = {}) => solveToState(input, options).document;
const TIMES = [0.1, 0.37, 1, 1.9, 2.6];

describe("the error in time", () => {
  it.each([
    ["euler", 1e-2],
    ["euler", 1e-3],
    ["heun", 1e-3],
    ["heun", 1e-5],
    ["ssp-rk3", 1e-4],
    ["kutta-rk3", 1e-4],
    ["rk4", 1e-3],
    ["rk4", 1e-5],
  ])("of %s is near its tolerance %d, also between the steps and from a bad first step", (stepper, tolerance) => {
    const { samples } = plain(relaxing({ end: 4, samples: TIMES, stepper, tolerance, step: 3 }));
    expect(samples.map(({ time }) => time)).toEqual([0, ...TIMES, 4]);
    // The tolerance is relative to the trace of the pressure. The grid's own error is 1e-5.
    expect(worstError(samples)).toBeLessThan(2.2 * tolerance + 1e-5);
    expect(worstError(samples)).toBeGreaterThan(tolerance / 100);
  });

  it.each(["implicit-theta", { id: "implicit-theta", theta: 1 }])("of %j is held by step doubling", (stepper) => {
    // The stress of Landau's Maxwell molecules decays at 4 d C n = 1, which Hermite's moments do exactly.
    const { samples } = plain({
      model: { equation: "landau", dimension: 3, gamma: 0, constant: 1 / 12 },
      initial: gas({ temperature: [0.8, 0.8, 1.4] }),
      method: { id: "landau-hermite", degree: 4 },
      time: { end: 3, samples: TIMES, stepper, tolerance: 1e-3 },
    });
    expect(worstError(samples, 1)).toBeLessThan(3e-3);
  });

  it("is averaged over the asked interval", () => {
    const { average } = plain(relaxing({ end: 4, averageFrom: 2, tolerance: 1e-5 }));
    expect(stress(average)).toBeCloseTo(0.6 * (Math.exp(-1) - Math.exp(-2)), 3);
  });
});

it("takes the same steps however many samples there are", () => {
  const [few, many] = [[], TIMES].map((samples) => plain(relaxing({ end: 4, samples, tolerance: 1e-4 })));
  expect(many.steps).toEqual(few.steps);
  expect(many.samples.at(-1)).toEqual(few.samples.at(-1));
});

it("keeps f positive in a method that promises it", () => {
  const input = relaxing(
    { end: 6, samples: TIMES, tolerance: 1e-2 },
    { method: "entropic-fourier", grid: { points: 16 } },
  );
  expect(Math.min(...plain(input).samples.map(({ minimum }) => minimum))).toBeGreaterThanOrEqual(0);
});

const PLASMA = {
  model: { equation: "landau", dimension: 3, gamma: -3, constant: 1 },
  initial: gas({ temperature: [0.8, 0.8, 1.4] }),
  method: "rosenbluth-collocation",
  grid: { points: 17 },
  time: { end: 2, samples: [0.3], tolerance: 1e-3 },
};

describe.each([
  ["an embedded pair", relaxing({ end: 1e6, samples: TIMES, averageFrom: 1 })],
  ["a correction", relaxing({ end: 4, samples: TIMES }, { correction: "moment-projection" })],
  ["doubled steps", PLASMA],
])("a run with %s", (_, input) => {
  const options = { accuracy: false };

  it("is repeated to the bit by its resolved case", async () => {
    const first = await solve(input, options);
    expect(first.case.time.step).toBeGreaterThan(0);
    expect(await solve(first.case, options)).toEqual(first);
  });

  it("resumes to the same bits", async () => {
    const whole = await solve(input, options);
    for (const stopAt of [2, whole.steps.accepted]) {
      const checkpoint = { path: join(scratchFolder(), "checkpoint.bin"), seconds: 0 };
      let steps = 0;
      const interrupt = () => {
        if (++steps === stopAt) {
          throw new Error("interrupted");
        }
      };
      await expect(solve(input, { ...options, checkpoint, onProgress: interrupt })).rejects.toThrow("interrupted");
      const times = [];
      const resume = { checkpoint: { ...checkpoint, resume: true }, onProgress: (time) => times.push(time) };
      expect(await solve(input, { ...options, ...resume })).toEqual(whole);
      expect(times.length).toBeLessThanOrEqual(whole.steps.accepted - stopAt + 2);
    }
  });
});

describe("a steady state", () => {
  it.each([
    [1e20, 1],
    [1, 1e9],
  ])("is reached at density %d and end %d in a few dozen steps", async (density, end) => {
    const initial = gas({ density, temperature: [0.8, 1.4] });
    const { samples, steps } = await solve(relaxing({ end }, { initial }), { accuracy: false });
    expect(steps.accepted).toBeLessThan(60);
    expect(samples).toHaveLength(2);
    expect(samples[1].temperature).toBeCloseTo(1.1, 4);
    expect(stress(samples[1]) / density).toBeCloseTo(0, 4);
  });

  it("does not go on heating hard discs", async () => {
    const model = { equation: "boltzmann", dimension: 2, gamma: 1 };
    const { samples } = await solve({ model, initial: gas({}), method: "spectral-general", time: { end: 100 } });
    expect(Math.abs(samples[1].temperature - 1)).toBeLessThan(1e-3);
  });

  it("of a heated granular gas is the balance T = 2 epsilon / ((1 - e^2) / 4)", async () => {
    const model = { equation: "boltzmann", dimension: 2, restitution: 0.5, heating: 3 / 32 };
    const input = {
      model,
      initial: gas({ temperature: 1.2 }),
      method: "inelastic-fast-separate",
      grid: { points: 24, halfWidth: 9 },
    };
    const { samples, steps } = plain({ ...input, time: { end: 1e4, tolerance: 1e-4 } });
    expect(samples[1].temperature).toBeCloseTo(1, 1);
    expect(steps.steadyFrom).toBeLessThan(1e3);
  });

  it("is not taken for the slow exchange between light and heavy species", () => {
    const { samples } = plain({
      model: {
        ...PLASMA.model,
        species: [
          { name: "light", mass: 1 },
          { name: "heavy", mass: 16 },
        ],
      },
      initial: {
        kind: "maxwellians",
        components: [
          { species: "light", temperature: 1 },
          { species: "heavy", temperature: 0.9 },
        ],
      },
      method: "rosenbluth-collocation",
      time: { end: 1e8, tolerance: 1e-4 },
    });
    for (const { temperature } of samples[1].species) {
      expect(temperature).toBeCloseTo(0.95, 2);
    }
  });

  it("is not taken for a tiny departure", () => {
    const input = relaxing({ end: 4, tolerance: 1e-4 }, { initial: gas({ temperature: [1, 1 + 1e-7] }) });
    const [first, last] = plain(input).samples.map(stress);
    expect(last / first).toBeCloseTo(Math.exp(-2), 2);
  });
});

it.each([
  ["dsmc samples its collisions", { ...PLASMA, model: { equation: "boltzmann", dimension: 3 }, method: "dsmc" }],
  ["axisymmetric-multigrid samples", { ...PLASMA, method: "axisymmetric-multigrid" }],
  ["sav-2nd remembers its earlier steps", relaxing({ end: 1, tolerance: 1e-4, stepper: "sav-2nd" })],
  ["the steps of a flow", relaxing({ end: 1, tolerance: 1e-4 }, { space: { kind: "slab", cells: 4, domain: [0, 1] } })],
  ["1e-15 is lost in round-off", relaxing({ end: 1, tolerance: 1e-15 })],
])("refuses time.tolerance since %s", async (reason, input) => {
  await expect(solve(input)).rejects.toThrow(`time.tolerance: ${reason}`);
});

it("leaves a given step fixed", async () => {
  const document = await solve(relaxing({ end: 1, step: 1, stepper: "euler" }), { accuracy: false });
  expect(document.steps).toBeUndefined();
  expect(stress(document.samples[1])).toBeCloseTo(0.6 * (1 - 1 / 2), 4);
});

it("gives a plot dozens of true points besides the samples", async () => {
  const instants = [];
  const { samples } = await solve(relaxing({ end: 4 }), { accuracy: false, onInstant: (each) => instants.push(each) });
  expect(samples).toHaveLength(2);
  expect(instants.length).toBeGreaterThan(30);
  expect(worstError(instants)).toBeLessThan(5e-4);
});

describe("a forecast", () => {
  const inUnits = (method, model, density, temperature) => ({
    model: { ...model, dimension: 3, constant: 1 },
    initial: gas({ density, temperature: [0.8, 0.8, 1.4].map((T) => T * temperature) }),
    method,
    time: { end: 0.3 / (density * temperature ** (model.gamma / 2)) },
  });

  it.each([
    ["dsmc", { equation: "boltzmann", gamma: 1 }],
    ["interpolated-monte-carlo", { equation: "boltzmann", gamma: 0 }],
    ["spectral-carleman", { equation: "boltzmann", gamma: 1 }],
    ["landau-galerkin", { equation: "landau", gamma: -3 }],
    ["rosenbluth-collocation", { equation: "landau", gamma: -3 }],
    ["axisymmetric-quadratic", { equation: "landau", gamma: -3 }],
  ])("of %s does not depend on the units", (method, model) => {
    const [usual, scaled] = [inUnits(method, model, 1, 1), inUnits(method, model, 1e20, 1e6)].map(
      (each) => forecast(each).cases[0],
    );
    expect(scaled.id).toBe(usual.id);
    expect(scaled.seconds / usual.seconds).toBeCloseTo(1, 1);
  });

  it("of over a day is a refusal, unless the run is asked for", async () => {
    const input = relaxing({ end: 1e9, step: 0.1 });
    expect(forecast(input).warnings.map(({ code }) => code)).toEqual(["too-long"]);
    await expect(solve(input)).rejects.toThrow(/over a day.*--allow-long/);
    const onProgress = () => {
      throw new Error("started");
    };
    await expect(solve(input, { allowLong: true, onProgress })).rejects.toThrow("started");
  });

  it("does not coarsen the grid for a tiny step", () => {
    const [tiny, usual] = [1e-7, 0.1].map((step) => forecast(relaxing({ end: 1, step })));
    expect(tiny.cases[0].seconds).toBeGreaterThan(600);
    expect(tiny.cases[0].id).toBe(usual.cases[0].id);
  });
});

it("takes an implicit stepper where stiffness would hold an explicit one back", async () => {
  const input = { model: PLASMA.model, initial: gas({}), method: "rosenbluth-difference", grid: { points: 385 } };
  const components = [
    { density: 0.5, temperature: 0.9 },
    { density: 0.5, temperature: 1.1 },
  ];
  const document = await solve(
    { ...input, initial: { kind: "maxwellians", components }, time: { end: 5 } },
    { accuracy: false },
  );
  expect(document.case.time.stepper).toBe("implicit-theta");
  expect(document.steps.accepted).toBeLessThan(100);
  expect(document.samples[1].temperature).toBeCloseTo(1, 2);
});
