/** The problems that the fluid solvers take, their options, and their cost. */

import type { Discretisation, Estimate, Request } from "../../../core/contract/method.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { MESH_SIDES, type Mesh } from "../../../core/physics/flow/mesh.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { type Closure, HARD_SPHERES, WALL_ORDERS } from "./equations.ts";
import { SplineSpace } from "./splines.ts";

export interface FluidOptions {
  readonly subdivisions: number;
}

export function supports(problem: Problem): true | string {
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

const subdivisions: Schema = {
  type: "integer",
  minimum: 1,
  maximum: 32,
  description: "The number of spline intervals in each cell of the mesh, along each axis. Default: 1.",
};

export const conductionSchemas = { subdivisions };

export const kgfSchemas = {
  subdivisions,
  wallOrder: {
    enum: [...WALL_ORDERS],
    description:
      "Which terms the wall conditions have: only thermal creep (leading), also temperature jump and velocity slip (first), or also the paper's (34) and (36) (second). Default: first.",
  },
  creep: {
    type: ["number", "string"],
    description: "The coefficient K1 of thermal creep along a wall. Default: that of hard spheres, -0.64642.",
  },
  thermalStress: {
    type: ["number", "string"],
    description: "The coefficient gamma7 of the nonlinear thermal stress. Default: that of hard spheres, 1.758705.",
  },
};

export function discretiseConduction(
  _: Problem,
  { size, options }: Request<FluidOptions>,
): Discretisation<FluidOptions> {
  const own = size ?? options.subdivisions ?? 1;
  return { size: own, options: { subdivisions: own } };
}

export function discretiseKgf(
  problem: Problem,
  request: Request<FluidOptions & Closure>,
): Discretisation<FluidOptions & Closure> {
  const { wallOrder = "first", creep = HARD_SPHERES.K1, thermalStress = HARD_SPHERES.gamma7 } = request.options;
  const { size, options } = discretiseConduction(problem, request);
  return { size, options: { ...options, wallOrder, creep, thermalStress } };
}

/** For so many unknown fields on the mesh. */
export function estimateOf({ flow }: Problem, subdivisions: number, fields: number): Estimate {
  const { size, band } = new SplineSpace(flow?.geometry as Mesh, subdivisions);
  const setupSeconds = fields ** 2 * size * (5e-4 + 8e-9 * fields * band ** 2);
  return { evaluationSeconds: 0, setupSeconds, bytes: size * (30_000 + 24 * fields ** 2 * band) };
}
