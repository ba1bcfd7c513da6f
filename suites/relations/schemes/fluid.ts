/** The wall conditions of slow flows, as plain differences in polar coordinates see them. */
import type { Case } from "../../../core/formats/types.generated.ts";
import { problemOf } from "../../../driver/problem.ts";
import { steadyFlow } from "../../../solvers/fluid/slow-flow/steady.ts";
import { atMost } from "../../expectations.ts";
import { agree, type Relation } from "../relation.ts";
import { boltzmann, gas, relation } from "./kit.ts";

const KNUDSEN = 0.03;

/** Coefficients of hard spheres. */
const [CREEP, CONDUCTIVITY, THERMAL_STRESS] = [0.64642, 1.922284, 1.758705];

const RING: Case = {
  model: boltzmann(3, { gamma: 1, constant: 1 / (8 * Math.sqrt(2 * Math.PI)) }),
  initial: gas({ temperature: 0.5 }),
  space: {
    kind: "mesh",
    cells: [8, 10],
    x: "(1 + t) * cos(pi s / 2)",
    y: "(1 + t) * sin(pi s / 2)",
    knudsen: KNUDSEN,
    boundaries: {
      left: "specular",
      right: "specular",
      lower: { kind: "wall", temperature: "(1 + 0.3 (x^2 - y^2)) / 2" },
      upper: { kind: "wall", temperature: 0.7 },
    },
  },
  method: "kgf",
};

const curvedWall = relation("kgf", "curved-wall", "The second-order conditions on a circle", () => {
  const problem = problemOf(RING);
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

export const fluidRelations: readonly Relation[] = [curvedWall];
