/** The fluid solvers: against closed forms, their own conservation laws, and themselves in another frame. */

import type { Case, Measurement } from "../../core/formats/types.generated.ts";
import { dot, range, sum } from "../../core/numerics/arrays.ts";
import { problemOf } from "../../driver/problem.ts";
import { riemannSolution } from "../../references/riemann.ts";
import { annulusTemperature } from "../../references/slow-flows.ts";
import { type Conserved, fluxSplitting, pressureOf } from "../../solvers/fluid/flux-splitting.ts";
import { steadyFlow } from "../../solvers/fluid/slow-flow/steady.ts";
import { atMost } from "../expectations.ts";
import { runOf } from "./decay.ts";
import { valueAt } from "./gaussians.ts";
import { agree, type Relation, relationsOf } from "./relation.ts";

const [CONSTANT, KNUDSEN, DENSITY] = [0.11, 0.05, 1.3];

/** Of hard spheres: the heat conductivity over sqrt(T), the jump of temperature and its terms of second order. */
const CONDUCTIVITY = (2.5 * 1.922284066 * KNUDSEN) / (16 * Math.sqrt(Math.PI) * CONSTANT);
const JUMP = { d1: 2.40014, d3: 0.4993, d5: 4.618 };

/** Rogozin's k, at unit density. */
const RAREFACTION = KNUDSEN / (8 * Math.sqrt(2 * Math.PI) * CONSTANT);

const SPLINES = atMost(5e-4, "splines of order 4 or more, on about six spans");
const NEWTON = atMost(1e-7, "Newton's method stops at 1e-9, and the map is differenced");

const wall = (temperature: number | string, velocity?: (number | string)[]): object => ({
  kind: "wall",
  temperature,
  velocity,
});

function fluidCase(method: Case["method"], space: object, boundaries: object): Case {
  return {
    model: { equation: "boltzmann", dimension: 3, gamma: 1, constant: CONSTANT },
    initial: { kind: "maxwellians", components: [{ density: DENSITY }] },
    space: {
      kind: "mesh",
      knudsen: KNUDSEN,
      boundaries: { left: "specular", right: "specular", ...boundaries },
      ...space,
    },
    method,
    time: { step: 1, end: 1 },
  };
}

/** T^(3/2) is linear between the plates, the pressure is uniform, and the gas keeps its mass. */
function conductionRows(): Measurement[] {
  const [cold, hot, gap, v] = [0.7, 1.2, 1.7, [0.31, -0.43, 0.57]];
  const input = fluidCase("heat-conduction", { y: `${gap} t`, cells: [3, 6] }, { lower: wall(cold), upper: wall(hot) });
  const { profile = [] } = runOf({ ...input, observe: { points: [v] } }).last;
  const slope = (hot ** 1.5 - cold ** 1.5) / gap;
  const pressure = (DENSITY * slope * gap) / (3 * (Math.sqrt(hot) - Math.sqrt(cold)));
  const flux = (-2 * CONDUCTIVITY * slope) / 3;
  const temperatures = profile.map(({ position }) => (cold ** 1.5 + slope * position[1]) ** (2 / 3));
  const grad = temperatures.map((T) => {
    const maxwellian = valueAt([{ density: pressure / T, velocity: [0, 0, 0], temperature: [T, T, T] }], v);
    return maxwellian * (1 + (flux * v[1] * (dot(v, v) / (5 * T) - 1)) / (pressure * T));
  });
  const entropies = temperatures.map(
    (T) => (pressure / T) * (Math.log(pressure / T) - 1.5 * Math.log(2 * Math.PI * Math.E * T)),
  );
  const bound = atMost(1e-4, "splines of order 4, on six spans");
  return [
    agree(
      "state",
      "Error of the temperature and the density",
      profile.map(({ temperature, density }) => [temperature, density]),
      temperatures.map((T) => [T, pressure / T]),
      bound,
    ),
    agree(
      "heat-flux",
      "Error of the heat flux",
      profile.map(({ heatFlux }) => heatFlux),
      profile.map(() => [0, flux, 0]),
      bound,
    ),
    agree(
      "values",
      "Error of f against Grad's form",
      profile.map(({ values }) => values),
      grad,
      bound,
    ),
    agree(
      "entropy",
      "Error of the entropy against the Maxwellian's",
      profile.map(({ entropy }) => entropy),
      entropies,
      atMost(1e-3, "the square of the heat flux"),
    ),
  ];
}

/** The reference takes twice the usual temperature, and a mean density of 1. */
function annulusRows(): Measurement[] {
  const [radii, temperatures] = [
    [0.8, 1.7],
    [1.2, 0.7],
  ];
  const space = { x: "t * cos(s)", y: "t * sin(s)", domain: [[0, Math.PI / 2], radii], cells: [6, 6] };
  const rarefaction = RAREFACTION / DENSITY;
  return Object.entries({ first: { d1: JUMP.d1 }, second: JUMP }).map(([wallOrder, jump]) => {
    const { profile = [] } = runOf(
      fluidCase({ id: "kgf", wallOrder }, space, { lower: wall(temperatures[0]), upper: wall(temperatures[1]) }),
    ).last;
    const exact = annulusTemperature({ radii, temperatures: temperatures.map((T) => 2 * T), rarefaction }, jump);
    const title = `The temperature between cylinders against the reference, with walls of ${wallOrder} order`;
    return agree(
      wallOrder,
      title,
      profile.map(({ temperature }) => 2 * temperature),
      profile.map(({ position }) => exact(Math.hypot(...position))),
      atMost(1e-4, "splines of order 4, on six spans"),
    );
  });
}

/**
 * Between a wall that slides slowly at U sin(k x) and a mirror at y = h, the stream function of Stokes's flow is
 * sin(k x) (A sinh(k z) + B z cosh(k z)), with z = y - h. At the wall it vanishes, and the gas slips by 1.254 l du/dy.
 */
function stokesRows(): Measurement[] {
  const [U, k, h, T] = [1e-6, Math.PI / 1.2, 0.7, 0.9];
  const walls = { lower: wall(T, [`${U} * sin(${k} * x)`, 0, 0]), upper: "specular" };
  const { profile = [] } = runOf(fluidCase("kgf", { x: "1.2 s", y: `${h} t`, cells: [6, 6] }, walls)).last;
  const A = -h / Math.tanh(k * h);
  const shape = (z: number): number[] => {
    const [sinh, cosh] = [Math.sinh(k * z), Math.cosh(k * z)];
    return [A * sinh + z * cosh, (A * k + 1) * cosh + k * z * sinh, (A * k + 2) * k * sinh + k * k * z * cosh];
  };
  const path = RAREFACTION / DENSITY;
  const B = U / (shape(-h)[1] - 1.254 * path * shape(-h)[2]);
  const exact = profile.map(({ position: [x, y] }) => [
    B * Math.sin(k * x) * shape(y - h)[1],
    -B * k * Math.cos(k * x) * shape(y - h)[0],
    0,
  ]);
  return [
    agree(
      "velocity",
      "Error of the velocity against Stokes's flow",
      profile.map(({ velocity }) => velocity),
      exact,
      SPLINES,
    ),
  ];
}

/** A bent box with four unevenly heated walls, turned by `angle`, and in units of length and speed. */
function creepFlow(angle: number, length: number, speed: number): number[][] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [a, b] = ["(s + t^2 / 5)", "(t + s^2 / 4)"];
  const [x, y] = [`((${cos}) * x + (${sin}) * y) / ${length}`, `((${cos}) * y - (${sin}) * x) / ${length}`];
  const heated = wall(`${speed ** 2} * (0.8 + sin(2 * ${x} + (${y})^2) / 4)`);
  const space = {
    x: `${length} * ((${cos}) * ${a} - (${sin}) * ${b})`,
    y: `${length} * ((${sin}) * ${a} + (${cos}) * ${b})`,
    cells: [3, 3],
    knudsen: length * KNUDSEN,
  };
  const { profile = [] } = runOf(
    fluidCase({ id: "kgf", wallOrder: "second" }, space, { left: heated, right: heated, lower: heated, upper: heated }),
  ).last;
  const back = ([u, v]: number[], unit: number): number[] => [(cos * u + sin * v) / unit, (cos * v - sin * u) / unit];
  return [
    profile.flatMap(({ velocity }) => back(velocity, speed)),
    profile.flatMap(({ heatFlux }) => back(heatFlux, speed ** 3)),
    profile.flatMap(({ density, temperature }) => [density, temperature / speed ** 2]),
  ];
}

function frameRows(): Measurement[] {
  const [plain, turned] = [creepFlow(0, 1, 1), creepFlow(0.7, 2.3, 1.6)];
  return ["velocity", "heat-flux", "state"].map((name, i) =>
    agree(
      name,
      `Change of the ${name.replace("-", " ")} in a turned frame and other units`,
      turned[i],
      plain[i],
      NEWTON,
    ),
  );
}

/**
 * Rogozin's conditions (34) to (42) on a cylinder of unit radius, with derivatives by differences in polar coordinates. In
 * his units T is twice the usual one, u = p0 v / k, and the free path is k T_B / p0.
 */
function wallConditionRows(): Measurement[] {
  const [K1, gamma2, angle, h] = [-0.64642, 1.922284066, 0.6, 1e-4];
  const ring = { x: "(1 + t) * cos(pi s / 2)", y: "(1 + t) * sin(pi s / 2)", cells: [8, 7], knudsen: 2 * KNUDSEN };
  const problem = problemOf(fluidCase("kgf", ring, { lower: wall("(1 + 0.4 (x^2 - y^2)) / 2"), upper: wall(0.7) }));
  const { at, pressure } = steadyFlow(problem, 1, { wallOrder: "second", creep: K1, thermalStress: 1.758705 });
  const unit = (2 * RAREFACTION) / (2 * pressure);
  const T = (a: number, n: number): number => 2 * at((2 * a) / Math.PI, n).temperature;
  const u = (n: number): number =>
    dot(at((2 * angle) / Math.PI, n).velocity, [-Math.sin(angle), Math.cos(angle)]) / unit;
  const byNormal = (f: (n: number) => number): number => (4 * f(h) - 3 * f(0) - f(2 * h)) / (2 * h);
  const [TB, slope, bend] = [1 + 0.4 * Math.cos(2 * angle), -0.8 * Math.sin(2 * angle), -1.6 * Math.cos(2 * angle)];
  const path = unit * TB;
  const Tn = byNormal((n) => T(angle, n));
  const Tnt = byNormal((n) => (T(angle + h, n) - T(angle - h, n)) / (2 * h * (1 + n)));
  const Tnn = -Tn - bend - (Tn ** 2 + (1 + (4 * K1) / gamma2) * slope ** 2) / (2 * TB);
  const jump = JUMP.d1 * path * Tn + path ** 2 * (JUMP.d3 * Tnn + (JUMP.d5 * Tn) / 2);
  const second = path * Math.sqrt(TB) * (0.0331 * Tnt + (0.23353 / 2 - 1.99878) * slope);
  const bound = atMost(2e-4, "splines of order 4 or more, on eight spans along the wall");
  return [
    agree("jump", "Error of the jump of the temperature at a curved wall", T(angle, 0) - TB, jump, bound),
    agree(
      "slip",
      "Error of the slip at a curved wall",
      u(0),
      -K1 * Math.sqrt(TB) * slope + 1.254 * path * byNormal(u) - second,
      bound,
    ),
  ];
}

/** In a steady flow, q + 5 p u / 2 carries as much energy up through each level. */
function energyRows(): Measurement[] {
  const walls = { lower: wall("1.1 + cos(pi x) / 3"), upper: wall(0.7) };
  const { profile = [] } = runOf(fluidCase({ id: "kgf", wallOrder: "leading" }, { cells: [6, 8] }, walls)).last;
  const levels = range(8).map((j) =>
    sum(
      profile
        .slice(6 * j, 6 * j + 6)
        .map(({ heatFlux, density, temperature, velocity }) => heatFlux[1] + 2.5 * density * temperature * velocity[1]),
    ),
  );
  return [
    agree(
      "levels",
      "Change of the flux of energy from level to level",
      levels,
      levels.map(() => sum(levels) / 8),
      SPLINES,
    ),
  ];
}

/** For any statistics, the Euler equations with two velocity components are those of a classical gas. */
function splittingRows(): Measurement[] {
  const [cells, steps, pace] = [40, 30, 0.2];
  const [left, right] = [
    { density: 1.3, velocity: 0.2, pressure: 2.1 },
    { density: 0.9, velocity: -0.1, pressure: 1.1 },
  ];
  const conserved = ({ density, velocity: u, pressure }: typeof left): Conserved => [
    density,
    density * u,
    (density * u * u) / 2 + pressure,
  ];
  const start = range(cells).map((c) => conserved(c < cells / 2 ? left : right));
  const found = fluxSplitting(-1.9, start, pace, steps);
  const exact = riemannSolution(left, right, 2)(0);
  const mirrored = (line: readonly Conserved[]): Conserved[] => line.map(([n, j, e]) => [n, -j, e]).toReversed();
  const few = start.slice(cells / 2 - 3, cells / 2 + 3);
  const middle = found[cells / 2];
  return [
    agree(
      "plateau",
      "The velocity and the pressure between the waves against the Riemann solution",
      [middle[1] / middle[0], pressureOf(middle)],
      [exact.velocity, exact.pressure],
      atMost(5e-3, "the waves are smeared over a few cells"),
    ),
    agree(
      "mirror",
      "A run against the mirror image of its mirror image",
      mirrored(fluxSplitting(1.9, mirrored(few), pace, 3)),
      fluxSplitting(1.9, few, pace, 3),
      atMost(1e-9, "the half-range quadrature, and the search for the fugacity"),
    ),
  ];
}

export function fluidRelations(): Relation[] {
  const relation = relationsOf("fluids/kgf", "kgf");
  return [
    relationsOf("fluids/heat-conduction", "heat-conduction")("plates", "Between plates", conductionRows),
    relation("annulus", "Between cylinders", annulusRows),
    relation("stokes", "Beside a sliding wall", stokesRows),
    relation("frame", "Thermal creep in a bent box", frameRows),
    relation("wall", "Thermal creep round a cylinder", wallConditionRows),
    relation("energy", "Thermal creep between plates", energyRows),
    relationsOf("fluids", "references")("flux-splitting", "A shock tube of fermions", splittingRows),
  ];
}
