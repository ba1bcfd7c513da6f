/**
 * The fluid limits of a slow flow of hard spheres with large differences of temperature: the Kogan-Galkin-Friedlander
 * equations, and heat conduction. Rogozin, "Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann
 * equation".
 *
 * They take the case of a kinetic run. Both are steady, so the first step reaches the end state. The discretisation is
 * Galerkin's, with quartic splines on the mesh; n spans each way cost O(n^4), for an error of O(n^-3) or better.
 */

import type { Estimate, Method } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { lazy } from "../../../core/lazy.ts";
import { CellList } from "../../../core/physics/flow/cell-list.ts";
import type { Flow } from "../../../core/physics/flow/flow.ts";
import { MESH_SIDES, type Mesh } from "../../../core/physics/flow/mesh.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { type Closure, HARD_SPHERES, WALL_ORDERS } from "./equations.ts";
import { LocalGas } from "./local-gas.ts";
import { SplineSpace } from "./splines.ts";
import { steadyFlow } from "./steady.ts";

export interface FluidOptions {
  readonly subdivisions: number;
}

function supports(problem: Problem): true | string {
  const { model, flow } = problem;
  if (flow?.geometry.kind !== "mesh") {
    return "it gives the steady state of a gas between walls, and needs a space of the kind mesh";
  }
  const open = flow.boundaries.findIndex(({ kind }) => kind !== "wall" && kind !== "specular");
  const faults: [isAtFault: boolean, reason: string][] = [
    [model.dimension !== 3 || model.gamma !== 1, "its coefficients are for model.dimension 3 and model.gamma 1"],
    [!Number.isFinite(flow.knudsen[0]), "a gas without collisions is no fluid"],
    [flow.knudsen.some((number) => number !== flow.knudsen[0]), "it needs the same space.knudsen everywhere"],
    [open >= 0, `it takes walls and specular sides, and the ${MESH_SIDES[open]} side is neither`],
    [flow.boundaries.every(({ kind }) => kind !== "wall"), "it needs a wall to set the temperature"],
    [problem.initial.maxwellians?.some(({ velocity }) => velocity[2] !== 0) === true, "nothing may move along z"],
  ];
  const verdict = takes(problem, "boltzmann", []);
  return verdict === true ? (faults.find(([isAtFault]) => isAtFault)?.[1] ?? true) : verdict;
}

/** The promises are about a collision operator, and a fluid has none. */
const NO_PROMISES: Promises = {
  mass: "not-held",
  momentum: "not-held",
  energy: "not-held",
  positivity: "not-held",
  entropy: "not-held",
  steadyState: "not-held",
  bilinearity: "not-held",
  symmetry: "not-held",
  accuracy: "not-held",
};

function estimateOf({ flow }: Problem, subdivisions: number, fields: number): Estimate {
  const { size, band } = new SplineSpace(flow?.geometry as Mesh, subdivisions);
  const setupSeconds = fields ** 2 * size * (5e-4 + 8e-9 * fields * band ** 2);
  return { evaluationSeconds: 0, setupSeconds, bytes: size * (30_000 + 24 * fields ** 2 * band) };
}

function fluidOperator(problem: Problem, subdivisions: number, closure?: Closure): Operator<Float64Array[]> {
  const { cells, geometry } = problem.flow as Flow;
  const [columns, rows] = (geometry as Mesh).shape;
  const gas = new LocalGas();
  const steady = lazy(() => {
    const { at } = steadyFlow(problem, subdivisions, closure);
    return cells.map((_, c) =>
      gas.stateOf(at(((c % columns) + 0.5) / columns, (Math.floor(c / columns) + 0.5) / rows)),
    );
  });
  return {
    representation: new CellList(gas, cells),
    meanFrequency: () => 0,
    rate() {
      throw new InputError("method: a fluid solver gives only a steady state, and has no rate to evaluate. Use solve.");
    },
    step(state) {
      for (const [c, fields] of steady().entries()) {
        state[c].set(fields);
      }
    },
  };
}

const subdivisions: Schema = {
  type: "integer",
  minimum: 1,
  maximum: 32,
  description: "Spans of the splines in each cell, along each axis. Default: 1.",
};

const COMMON = {
  citation: "Rogozin, Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann equation",
  sizes: [1, 2, 4, 8],
  sizeOption: "subdivisions",
  stepper: "own-step",
  hasOnlyOwnStep: true,
  solvesFlow: true,
  supports,
  promises: () => NO_PROMISES,
} as const;

const kgf: Method<FluidOptions & Closure, Float64Array[]> = {
  ...COMMON,
  id: "kgf",
  title: "Kogan-Galkin-Friedlander fluid equations, for steady slow flows on a mesh",
  options: {
    subdivisions,
    wallOrder: {
      enum: [...WALL_ORDERS],
      description: "Thermal creep alone; with jump and slip (the default); or also with the second-order terms.",
    },
    creep: { type: ["number", "string"], description: "K1. Default: that of hard spheres, -0.64642." },
    thermalStress: { type: ["number", "string"], description: "gamma7. Default: that of hard spheres, 1.758705." },
  },
  discretise(_, { size, options }) {
    const { wallOrder = "first", creep = HARD_SPHERES.K1, thermalStress = HARD_SPHERES.gamma7 } = options;
    const own = size ?? options.subdivisions ?? 1;
    return { size: own, options: { subdivisions: own, wallOrder, creep, thermalStress } };
  },
  estimate: (problem, { size }) => estimateOf(problem, size, 2),
  prepare: (problem, { size, options }) => fluidOperator(problem, size, options),
};

const heatConduction: Method<FluidOptions, Float64Array[]> = {
  ...COMMON,
  id: "heat-conduction",
  title: "Steady heat conduction in a gas at rest, on a mesh",
  options: { subdivisions },
  discretise(_, { size, options }) {
    const own = size ?? options.subdivisions ?? 1;
    return { size: own, options: { subdivisions: own } };
  },
  estimate: (problem, { size }) => estimateOf(problem, size, 1),
  prepare: (problem, { size }) => fluidOperator(problem, size),
};

export const fluidMethods: readonly Method[] = [kgf, heatConduction];
