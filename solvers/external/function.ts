import type { Method } from "../../core/contract/method.ts";
import type { SolverDeclaration, SolverGrid } from "../../core/formats/types.generated.ts";
import { checkSolver } from "../../core/formats/validate.ts";
import { axisNodes } from "../../core/states/grid.ts";
import { declareSolver, requireMethod } from "./declaration.ts";
import { outsideMethod } from "./method.ts";
import { requestOf, type SolverRequest } from "./requests.ts";
import { suiteUnits } from "./units.ts";

/** The declaration of a solver that has a `grid`. */
export interface SolverFile extends SolverDeclaration {
  grid: SolverGrid;
}

export interface FunctionSolver extends Pick<SolverFile, "name" | "model" | "grid" | "temperature" | "promises"> {
  /** Q at the nodes, from f at the nodes, both row-major. `axes` holds the velocities of the nodes along each axis. */
  rate(f: Float64Array, request: SolverRequest & { readonly axes: readonly Float64Array[] }): ArrayLike<number>;
}

/** A function on a grid as a method for the suites. It is declared as a solver file is, with `rate` for `command`. */
export function functionSolver({ rate, ...declaration }: FunctionSolver): Method {
  const solver = requireMethod(declareSolver(checkSolver(declaration), "."));
  return outsideMethod(solver, suiteUnits(solver), {
    rate: (grid, values) =>
      rate(values, { ...requestOf(solver.model, grid), axes: grid.points.map((_, axis) => axisNodes(grid, axis)) }),
  });
}
