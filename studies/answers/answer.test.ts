import { expect, it } from "vitest";
import { evaluate, solve } from "./answer.ts";

const MAXWELL = { equation: "boltzmann", dimension: 2 };
const gas = (...components) => ({ kind: "maxwellians", components });
const STRESSED = { model: MAXWELL, initial: gas({ temperature: [0.8, 1.4] }), method: "spectral-carleman" };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** The stress of Maxwell molecules decays like exp(-t / 2). The error is that of P_yy, over the pressure. */
function stressError({ samples }) {
  const { secondMoment, time } = samples.at(-1);
  return Math.abs(secondMoment[1][1] - 1.1 - 0.3 * Math.exp(-time / 2)) / 1.1;
}

function expectCovered(estimate, error) {
  expect(estimate).toBeGreaterThan(error / 3);
  expect(estimate).toBeLessThan(error * 10);
}

it.each([
  ["step", { time: { end: 5.4, step: 2.7 } }],
  ["grid", { grid: { points: 14 } }],
  ["quadrature", { method: { id: "spectral-carleman", directions: 4 }, initial: gas({ temperature: [0.8, 1.4] }) }],
  ["box", { method: { id: "spectral-carleman", cutoff: 3 }, grid: { points: 32, halfWidth: 8 } }],
])("says how wrong a run is that its %s limits, and keeps what was given", async (cause, change) => {
  const document = await solve({ ...STRESSED, time: { end: 1 }, ...change });
  expect(document.accuracy.limitedBy).toBe(cause);
  expectCovered(document.accuracy.estimate, stressError(document));
  expect(codes(document)).toContain("inaccurate");
});

it("refines an open grid until the tolerance is met, and hands over only the last attempt's samples", async () => {
  const seen = [];
  const document = await solve(
    { ...STRESSED, tolerance: 1e-7, time: { end: 1 } },
    { onSample: (sample) => seen.push(sample) },
  );
  expect(stressError(document)).toBeLessThan(1e-7);
  expect(document.warnings).toEqual([]);
  expect(seen).toEqual(document.samples);
  const again = await solve(document.case, { accuracy: false });
  expect(again.samples).toEqual(document.samples);
  expect(again.accuracy).toBeUndefined();
});

it("reports the drift of only those invariants that the model has", async () => {
  const coarse = { ...STRESSED, grid: { points: 16 }, time: { end: 1, step: 0.25 } };
  const { accuracy, samples, warnings } = await solve(coarse);
  const [first, last] = samples.map(({ secondMoment }) => secondMoment[0][0] + secondMoment[1][1]);
  expect(accuracy.drift.energy / Math.abs(last / first - 1)).toBeCloseTo(1, 2);
  expect(codes({ warnings })).toContain("invariant-drift");
  const cooling = await solve({ ...coarse, model: { ...MAXWELL, restitution: 0.5 }, method: undefined });
  expect(Object.keys(cooling.accuracy.drift)).toEqual(["mass", "momentum"]);
  expect(cooling.case.method.id).toBe("inelastic-fast-separate");
});

it("gives a sampled run the standard errors of its particles", async () => {
  const particles = 20_000;
  const input = {
    model: { ...MAXWELL, dimension: 3 },
    initial: gas({}),
    method: { id: "dsmc", particles },
    time: { end: 2 },
  };
  const { accuracy } = await solve(input);
  // <vx vy> of a unit Maxwellian has the variance 1 / N. Six replicas give a deviation to within a factor of 3.
  expect(Math.abs(Math.log(accuracy.standardErrors.secondMoment[0][1] * Math.sqrt(particles)))).toBeLessThan(
    Math.log(3),
  );
  expect(accuracy.limitedBy).toBe("noise");
});

it("estimates the error of Q", async () => {
  const { accuracy, rates } = await evaluate({ ...STRESSED, grid: { points: 16 } });
  expectCovered(accuracy.estimate, Math.abs(rates.secondMoment[1][1] / -0.15 - 1));
  expect(codes(await evaluate(STRESSED))).toEqual([]);
});

it("says that no gas has a negative temperature", async () => {
  // One step of Euler's method takes T to 1 - (1 - e^2) t / 4.
  const [model, time] = [
    { ...MAXWELL, restitution: 0 },
    { stepper: "euler", step: 5, end: 5 },
  ];
  const document = await solve({ model, initial: gas({}), grid: { points: 24 }, time });
  expect(document.samples.at(-1).temperature).toBeLessThan(0);
  expect(codes(document)).toContain("impossible-state");
});

it("gives a heated gas a box for its final temperature, 1 + 2 epsilon t", async () => {
  const document = await solve(
    { model: { ...MAXWELL, heating: 1 }, initial: gas({}), time: { end: 1 } },
    { accuracy: false },
  );
  expect(document.samples.at(-1).temperature / 3).toBeCloseTo(1, 3);
});

it("gives distant beams a box that their scattered particles fit in", async () => {
  const initial = gas(...[5, -5].map((u) => ({ density: 0.5, velocity: [0, 0, u] })));
  const input = { model: { ...MAXWELL, dimension: 3 }, initial, method: "mixture-projection", time: { end: 1 } };
  const { secondMoment } = (await solve(input, { accuracy: false })).samples.at(-1);
  expect((secondMoment[2][2] - secondMoment[0][0]) / (25 * Math.exp(-1 / 2))).toBeCloseTo(1, 1);
});

it("sees by another method an error that all sizes of a lattice share", async () => {
  const document = await solve({ ...STRESSED, method: "dvm-fast", grid: { points: 24 }, time: { end: 1 } });
  expect(document.accuracy.estimate / stressError(document)).toBeGreaterThan(0.95);
  expect(document.warnings.at(-1).message).toContain("spectral-carleman converges faster");
});

it.each([
  // The halo has the fourth moment 8 n T^2 = 1.28, and the core 8.
  ["a faint halo", "exp(-v^2/2)/(2 pi) + 1e-6 exp(-v^2/800)/(800 pi)", 9.28],
  ["a power law", "(3/pi) (1 + v^2)^(-4)", 1],
])("covers the fourth moment that the box cuts off %s", async (_, f, fourth) => {
  const input = {
    ...STRESSED,
    initial: { kind: "expression", f },
    grid: { points: 96, halfWidth: 9 },
    time: { end: 0.1 },
  };
  const { accuracy, samples } = await solve(input);
  expect(accuracy.limitedBy).toBe("box");
  expectCovered(accuracy.estimate, Math.abs(samples[0].fourthMoment / fourth - 1));
});

it("keeps a cutoff that was given, and names it", async () => {
  const document = await solve({ ...STRESSED, method: { id: "spectral-carleman", cutoff: 3 }, time: { end: 1 } });
  expect(document.case.method.cutoff).toBe(3);
  expect(document.warnings.at(-1).message).toContain("Raise method.cutoff");
});

it("measures how much a correction changed the answer", async () => {
  const coarse = { ...STRESSED, grid: { points: 16 }, time: { end: 1, step: 0.25 } };
  const [plain, corrected] = await Promise.all(
    [coarse, { ...coarse, correction: "moment-projection" }].map((each) => solve(each)),
  );
  expect(corrected.accuracy.correction).toBeGreaterThan(plain.accuracy.drift.energy / 2);
  expect(corrected.accuracy.drift.energy).toBeLessThan(1e-12);
});

it("estimates the error of a flow's cells", async () => {
  const wave = { kind: "maxwellians", components: [{ density: "1 + 0.5 sin(2 pi x)" }] };
  const boundaries = { lower: "periodic", upper: "periodic" };
  const { accuracy, samples } = await solve({
    model: { ...MAXWELL, constant: 0 },
    initial: wave,
    space: { kind: "slab", cells: 12, boundaries },
    grid: { points: 16, halfWidth: 5 },
    time: { end: 0.2 },
  });
  // In free flight the wave decays like exp(-(2 pi t)^2 / 2).
  const exact = (x) => 1 + 0.5 * Math.sin(2 * Math.PI * x) * Math.exp(-((2 * Math.PI * 0.2) ** 2) / 2);
  const errors = samples.at(-1).profile.map(({ position: [x], density }) => Math.abs(density - exact(x)));
  expect(accuracy.limitedBy).toBe("cells");
  expectCovered(accuracy.estimate, Math.max(...errors));
});
