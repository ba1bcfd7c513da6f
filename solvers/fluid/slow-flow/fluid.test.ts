import { expect, it } from "vitest";
import { maxAbs } from "../../../core/arrays.ts";
import { evaluate } from "../../../suites/studies/evaluate.ts";
import { problemOf } from "../../../suites/studies/setup.ts";
import { solve } from "../../../suites/studies/solve.ts";
import { steadyFlow } from "./steady.ts";

const MODEL = { equation: "boltzmann", dimension: 3, gamma: 1, constant: 1 / (8 * Math.sqrt(2 * Math.PI)) };
const K = 0.03;

function box(boundaries, space = {}, rest = {}) {
  return {
    model: MODEL,
    initial: { kind: "maxwellians", components: [{ temperature: 0.5 }] },
    space: {
      kind: "mesh",
      cells: [6, 6],
      knudsen: K,
      boundaries: { left: "specular", right: "specular", ...boundaries },
      ...space,
    },
    method: "kgf",
    time: { end: 1 },
    ...rest,
  };
}

const wall = (temperature, velocity) => ({ kind: "wall", temperature, velocity });
const WALLS = { lower: wall(0.5), upper: wall(1) };

it("conducts a uniform flux of heat, with T^(3/2) linear between the walls", async () => {
  const { samples } = await solve(box(WALLS, {}, { method: "heat-conduction" }));
  const rise = 2 ** 1.5 - 1;
  for (const { position, temperature, heatFlux } of samples[1].profile) {
    expect(2 * temperature).toBeCloseTo((1 + rise * position[1]) ** (2 / 3), 5);
    expect(heatFlux[1]).toBeCloseTo((-5 / 12) * 1.922284 * K * rise, 5);
  }
});

it("meets the second-order conditions on a curved wall, as differences in polar coordinates see them", () => {
  const ring = { cells: [8, 10], x: "(1 + t) * cos(pi s / 2)", y: "(1 + t) * sin(pi s / 2)" };
  const problem = problemOf(box({ lower: wall("(1 + 0.3 (x^2 - y^2)) / 2"), upper: wall(0.7) }, ring));
  const { at, pressure } = steadyFlow(problem, 1, { wallOrder: "second", creep: -0.64642, thermalStress: 1.758705 });
  const [angle, h, p0] = [0.6, 1e-4, 2 * pressure];
  const local = (a, n) => at((2 * a) / Math.PI, n);
  const T = (a, n) => 2 * local(a, n).temperature;
  const u = (a, n) => (p0 / K) * (local(a, n).velocity[1] * Math.cos(a) - local(a, n).velocity[0] * Math.sin(a));
  const byNormal = (f) => (4 * f(h) - 3 * f(0) - f(2 * h)) / (2 * h);
  const [TB, slope, bend] = [1 + 0.3 * Math.cos(2 * angle), -0.6 * Math.sin(2 * angle), -1.2 * Math.cos(2 * angle)];
  const path = (K * TB) / p0;
  const Tn = byNormal((n) => T(angle, n));
  const Tnt = byNormal((n) => (T(angle + h, n) - T(angle - h, n)) / (2 * h * (1 + n)));
  const Tnn = -Tn - bend - (Tn ** 2 + (1 - (4 * 0.64642) / 1.922284) * slope ** 2) / (2 * TB);
  const second = path * Math.sqrt(TB) * (0.0331 * Tnt + (0.23353 / 2 - 1.99878) * slope);
  expect(T(angle, 0)).toBeCloseTo(TB + 2.40014 * path * Tn + path ** 2 * (0.4993 * Tnn + 2.309 * Tn), 5);
  expect(u(angle, 0)).toBeCloseTo(
    0.64642 * Math.sqrt(TB) * slope + 1.254 * path * byNormal((n) => u(angle, n)) - second,
    4,
  );
});

it("drags the gas along with a sliding wall", () => {
  const problem = problemOf(box({ lower: wall(0.5, ["0.01 sin(pi x)", 0, 0]), upper: "specular" }));
  const { at } = steadyFlow(problem, 1, { wallOrder: "leading", creep: 0, thermalStress: 0 });
  expect(at(0.5, 0).velocity[0]).toBeCloseTo(0.01, 5);
});

it("gives the same flow in any units of length and temperature", async () => {
  const speeds = async (length, unit) => {
    const walls = { lower: wall(`${unit} (1 - cos(pi x / ${length}) / 4)`), upper: "specular" };
    const { samples } = await solve(
      box(walls, { x: `${length} s`, y: `${length} t`, knudsen: K * length, cells: [3, 3] }),
    );
    return samples[1].profile.map(({ velocity }) => velocity[0] / Math.sqrt(unit));
  };
  const [plain, scaled] = [await speeds(1, 1), await speeds(1e-4, 6e4)];
  expect(maxAbs(plain.map((u, c) => u - scaled[c])) / maxAbs(plain)).toBeLessThan(1e-6);
});

it.each([
  [box(WALLS, {}, { space: undefined }), /kgf cannot solve this problem: it gives the steady state.*mesh/],
  [box({ lower: wall(1) }), /the upper side is neither/],
  [box(WALLS, { knudsen: "1 + x" }), /the same space.knudsen everywhere/],
  [box(WALLS, {}, { model: { ...MODEL, gamma: 0 } }), /model.gamma 1/],
  [box(WALLS, { y: "t^2" }), /the map has no inverse/],
  [
    box(
      { lower: wall("1 - 0.9 cos(pi x)"), upper: wall(9) },
      { knudsen: 30, cells: [3, 3] },
      { method: { id: "kgf", wallOrder: "second" } },
    ),
    /no steady state/,
  ],
])("refuses case %#", async (input, message) => {
  await expect(solve(input)).rejects.toThrow(message);
});

it("has no rate", async () => {
  await expect(evaluate(box(WALLS))).rejects.toThrow(/no rate to evaluate/);
});
