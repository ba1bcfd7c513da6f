/** The linear system of an implicit step, (I - scale L) increment = b, and the choice of its solver (section 4). */

import type { Representation } from "../../../core/contract/representation.ts";
import { InputError, StepError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { conjugateGradients } from "../../../core/numerics/linear/conjugate-gradients.ts";
import { gmres } from "../../../core/numerics/linear/gmres.ts";
import type { InnerProduct, LinearSolver } from "../../../core/numerics/linear/krylov.ts";
import { directSolver } from "./direct-solver.ts";
import { relativeProduct, weightedProduct } from "./node-products.ts";

export interface SolverOptions {
  readonly solver: "gmres" | "cg" | "lu";
  readonly tolerance: number;
  readonly iterations: number;
  readonly restart: number;
}

export const solverSchemas: Record<keyof SolverOptions, Schema> = {
  solver: {
    enum: ["gmres", "cg", "lu"],
    description:
      "How the linear system of a step is solved: by GMRES, by conjugate gradients if it is self-adjoint, or by LU factors for at most 4096 nodes. Default: cg where the system is self-adjoint and it converges, otherwise gmres.",
  },
  tolerance: {
    type: ["number", "string"],
    exclusiveMinimum: 0,
    exclusiveMaximum: 1,
    description:
      "The residual at which an iterative linear solver stops, relative to the smaller of f and the step times Q. Default: 1e-8.",
  },
  iterations: {
    type: "integer",
    minimum: 1,
    description:
      "The number of iterations after which an iterative linear solver stops, even if it has not converged. Default: it must converge.",
  },
  restart: {
    type: "integer",
    minimum: 1,
    description: "The number of iterations after which GMRES restarts. Default: 40, doubled while it converges slowly.",
  },
};

const DEFAULT_TOLERANCE = 1e-8;

/** A solve that the user has not capped is given up after so many iterations, in all or for each unknown. */
const PATIENCE = { inAll: 100_000, perUnknown: 50 };

/** Keeping a basis orthogonal costs the square of its length, so the cycles of GMRES start this short. */
const FIRST_CYCLE = 40;

/** By default its basis holds at most so many numbers (256 MiB), or else so few vectors as are still of use. */
const BASIS = { mostNumbers: 2 ** 25, fewestVectors: 10 };

/** out = L direction */
export type Product<State> = (direction: State, out: State) => void;

/** What is known of L. Both states are nodal and positive, and may change between solves. */
export interface Structure<State> {
  /** L is self-adjoint and not positive in int a b / weight. */
  readonly weight?: State;
  /** The increment must be accurate in units of this at each node, and not only in units of the peak of f. */
  readonly scale?: State;
}

/** Solves (I - factor L) increment = rightSide, to no better than the round-off of `state`, or throws `StepError`. */
export type IncrementSolver<State> = (factor: number, rightSide: State, state: State, increment: State) => void;

export function incrementSolver<State>(
  representation: Representation<State>,
  options: Partial<SolverOptions>,
  product: Product<State>,
  structure: Structure<State> = {},
): IncrementSolver<State> {
  const { tolerance = DEFAULT_TOLERANCE, iterations, restart } = options;
  let name = options.solver ?? (structure.weight === undefined ? "gmres" : "cg");
  let solve = solverNamed(name, representation, structure, restart);
  const mostIterations = iterations ?? Math.min(PATIENCE.inAll, PATIENCE.perUnknown * lengthOf(representation));
  const dot = residualProduct(representation, structure);
  const size = (state: State): number => Math.sqrt(dot(state, state));
  return (factor, rightSide, state, increment) => {
    const apply: Product<State> = (direction, out) => {
      product(direction, out);
      representation.combine(out, [-factor, 1], [out, direction]);
    };
    // One stiff node can make the right-hand side far larger than f, and would then hide the residual of all others.
    const whole = size(state);
    const largestResidual = Math.max(tolerance * Math.min(size(rightSide), whole), Number.EPSILON * whole);
    const system = { apply, rightSide, dot, largestResidual, mostIterations };
    while (!solve(system, increment) && iterations === undefined) {
      if (name !== "cg" || options.solver !== undefined) {
        throw new StepError(`The linear solver, ${name}, did not reach the tolerance ${tolerance}.`);
      }
      // Conjugate gradients can lose a tail that their weight does not see. GMRES measures it, and takes over.
      name = "gmres";
      solve = solverNamed(name, representation, structure, restart);
    }
  };
}

function solverNamed<State>(
  name: SolverOptions["solver"],
  representation: Representation<State>,
  { weight, scale }: Structure<State>,
  restart?: number,
): LinearSolver<State> {
  if (name === "lu") {
    return directSolver(representation, scale);
  }
  if (name === "gmres") {
    const length = lengthOf(representation);
    const longest = Math.max(BASIS.fewestVectors, Math.min(length, Math.floor(BASIS.mostNumbers / length)));
    return gmres(representation, restart ?? FIRST_CYCLE, restart ?? longest);
  }
  if (weight === undefined) {
    const reason = "needs a self-adjoint system, which this stepper does not have with this method";
    throw new InputError(`time.stepper.solver: "cg" ${reason}. Give "gmres".`);
  }
  return conjugateGradients(representation, weightedProduct(representation, weight));
}

/** About how many numbers a state holds. */
function lengthOf<State>(representation: Representation<State>): number {
  return representation.tabulate(representation.create()).values.length;
}

function residualProduct<State>(
  representation: Representation<State>,
  { scale }: Structure<State>,
): InnerProduct<State> {
  const dot = scale === undefined ? representation.dot?.bind(representation) : relativeProduct(representation, scale);
  if (dot === undefined) {
    const reason = "an implicit stepper needs the representation's dot, which this method does not offer";
    throw new InputError(`time.stepper: ${reason}. Give an explicit one, such as rk4.`);
  }
  return dot;
}
