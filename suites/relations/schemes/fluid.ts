/** The fluid equations of slow flows: a closed form, and the wall conditions as plain differences see them. */
import type { Case } from "../../../core/formats/types.generated.ts";
import { steadyFlow } from "../../../solvers/fluid/slow-flow/steady.ts";
import { atMost } from "../../expectations.ts";
import { problemOf } from "../../studies/setup.ts";
import { solve } from "../../studies/solve.ts";
import { agree, type Relation } from "../relation.ts";
import { boltzmann, gas, relation } from "./kit.ts";

const KNUDSEN = 0.03;

/** Coefficients of hard spheres. */
const [CREEP, CONDUCTIVITY, THERMAL_STRESS] = [0.64642, 1.922284, 1.758705];

const SPLINES = atMost(1e-4, "the error of the splines");

function box(boundaries: object, mesh: object = {}, method = "kgf"): Case {
  const sides = { left: "specular", right: "specular", ...boundaries };
  return {
    model: boltzmann(3, { gamma: 1, constant: 1 / (8 * Math.sqrt(2 * Math.PI)) }),
    initial: gas({ temperature: 0.5 }),
    space: { kind: "mesh", cells: [6, 6], knudsen: KNUDSEN, boundaries: sides, ...mesh } as Case["space"],
    method,
    time: { end: 1 },
  };
}

function wall(temperature: number | string, velocity?: (number | string)[]): object {
  return { kind: "wall", temperature, velocity };
}

const conduction = relation("heat-conduction", "plates", "Two flat walls", async (scope) => {
  const { samples } = await solve(
    box({ lower: wall(0.5), upper: wall(1) }, { cells: [3, 6] }, "heat-conduction"),
    scope,
  );
  const [{ profile = [] }, rise] = [samples[1], 2 ** 1.5 - 1];
  const linear = profile.map(({ position }) => (1 + rise * position[1]) ** (2 / 3) / 2);
  const flux = profile.map(() => [0, (-5 / 12) * CONDUCTIVITY * KNUDSEN * rise, 0]);
  return [
    agree(
      "temperature",
      "T against a linear T^(3/2)",
      profile.map(({ temperature }) => temperature),
      linear,
      SPLINES,
    ),
    agree(
      "flux",
      "The heat flux against its closed form",
      profile.map(({ heatFlux }) => heatFlux),
      flux,
      SPLINES,
    ),
  ];
});

const curvedWall = relation("kgf", "curved-wall", "The second-order conditions on a circle", () => {
  const ring = { cells: [8, 10], x: "(1 + t) * cos(pi s / 2)", y: "(1 + t) * sin(pi s / 2)" };
  const problem = problemOf(box({ lower: wall("(1 + 0.3 (x^2 - y^2)) / 2"), upper: wall(0.7) }, ring));
  const { at, pressure } = steadyFlow(problem, 1, {
    wallOrder: "second",
    creep: -CREEP,
    thermalStress: THERMAL_STRESS,
  });
  const [angle, h, p0] = [0.6, 1e-4, 2 * pressure];
  const T = (a: number, n: number): number => 2 * at((2 * a) / Math.PI, n).temperature;
  const u = (n: number): number => {
    const [ux, uy] = at((2 * angle) / Math.PI, n).velocity;
    return (p0 / KNUDSEN) * (uy * Math.cos(angle) - ux * Math.sin(angle));
  };
  const byNormal = (f: (n: number) => number): number => (4 * f(h) - 3 * f(0) - f(2 * h)) / (2 * h);
  const [TB, slope, bend] = [1 + 0.3 * Math.cos(2 * angle), -0.6 * Math.sin(2 * angle), -1.2 * Math.cos(2 * angle)];
  const path = (KNUDSEN * TB) / p0;
  const Tn = byNormal((n) => T(angle, n));
  const Tnt = byNormal((n) => (T(angle + h, n) - T(angle - h, n)) / (2 * h * (1 + n)));
  const Tnn = -Tn - bend - (Tn ** 2 + (1 - (4 * CREEP) / CONDUCTIVITY) * slope ** 2) / (2 * TB);
  const second = path * Math.sqrt(TB) * (0.0331 * Tnt + (0.23353 / 2 - 1.99878) * slope);
  const jump = 2.40014 * path * Tn + path ** 2 * (0.4993 * Tnn + 2.309 * Tn);
  const slip = CREEP * Math.sqrt(TB) * slope + 1.254 * path * byNormal(u) - second;
  return [
    agree("jump", "T at the wall", T(angle, 0), TB + jump, atMost(5e-6, "the error of the splines")),
    agree("slip", "The slip along the wall", u(0), slip, atMost(2e-4, "the error of the splines")),
  ];
});

const slidingWall = relation("kgf", "sliding-wall", "A wall that slides", () => {
  const problem = problemOf(box({ lower: wall(0.5, ["0.01 sin(pi x)", 0, 0]), upper: "specular" }));
  const { at } = steadyFlow(problem, 1, { wallOrder: "leading", creep: 0, thermalStress: 0 });
  return [
    agree(
      "drag",
      "The speed of the gas at the wall",
      at(0.5, 0).velocity[0],
      0.01,
      atMost(5e-4, "the error of the splines"),
    ),
  ];
});

export const fluidRelations: readonly Relation[] = [conduction, curvedWall, slidingWall];
