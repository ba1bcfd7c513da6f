/** The linear solver of an implicit stepper: its options, its choice, and what it reports. */
import { InputError } from "../../../core/errors.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { remember } from "../../../core/lazy.ts";
import { directSolver } from "../../../core/linear/direct.ts";
import { conjugateGradients, gmres, type LinearSolver, type LinearSystem } from "../../../core/linear/krylov.ts";

export interface SolverOptions {
  readonly solver: "gmres" | "cg" | "lu";
  readonly tolerance: number;
  readonly iterations: number;
}

export function solverSchemas(solvers: readonly SolverOptions["solver"][]): Record<keyof SolverOptions, Schema> {
  return {
    solver: { enum: solvers, description: "Default: conjugate gradients for a symmetric system, and else GMRES." },
    tolerance: {
      type: ["number", "string"],
      exclusiveMinimum: 0,
      maximum: 0.1,
      description: "Of the relative residual.",
    },
    iterations: { type: "integer", minimum: 1, description: "Stop a Krylov solver after so many, converged or not." },
  };
}

/** Of each step's change, and so far below the error of a scheme of order 2. */
const TOLERANCE = 1e-8;

/** In exact arithmetic a solver ends after as many iterations as there are unknowns. Round-off and restarts add more. */
const ITERATIONS_PER_UNKNOWN = 20;
const MOST_ITERATIONS = 20_000;

/** Its matrix then takes 128 MiB, and each step about a minute. */
const LARGEST_DENSE = 4096;

export class Solving {
  readonly warnings: Warning[] = [];
  private readonly solvers = new Map<SolverOptions["solver"], LinearSolver>();
  private mostIterations = 0;

  constructor(
    private readonly id: string,
    private readonly size: number,
    private readonly options: Partial<SolverOptions>,
  ) {
    if (options.solver === "lu" && size > LARGEST_DENSE) {
      const remedy = `It takes at most ${LARGEST_DENSE}; use gmres.`;
      throw new InputError(`time.stepper.solver: "lu" would factor a dense matrix of ${size} rows. ${remedy}`);
    }
  }

  solve(system: LinearSystem, b: Float64Array, x: Float64Array): void {
    const { solver = system.weights === undefined ? "gmres" : "cg", tolerance = TOLERANCE, iterations } = this.options;
    if (solver === "cg" && system.weights === undefined) {
      const cause = `the system of ${this.id} is not symmetric for this method and its options`;
      throw new InputError(`time.stepper.solver: "cg" cannot be used, since ${cause}. Use gmres.`);
    }
    const stopping = {
      tolerance,
      iterations: iterations ?? Math.min(ITERATIONS_PER_UNKNOWN * this.size, MOST_ITERATIONS),
    };
    const build = { gmres, cg: conjugateGradients, lu: directSolver }[solver];
    const progress = remember(this.solvers, solver, () => build(this.size, stopping))(system, b, x);
    this.mostIterations = Math.max(this.mostIterations, progress.iterations);
    if (iterations === undefined && progress.residual > tolerance) {
      this.warn(`${solver} stopped at a residual of ${progress.residual.toExponential(1)}`);
    }
  }

  /** Once in a run. */
  warn(what: string): void {
    if (this.warnings.length === 0) {
      this.warnings.push({ code: "not-converged", message: `In a step of ${this.id}, ${what}. Lower time.step.` });
    }
  }

  /** The most that one solve has taken so far. */
  diagnostics(): Record<string, number> {
    return { krylovIterations: this.mostIterations };
  }
}
