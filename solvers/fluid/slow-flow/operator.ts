import type { Operator } from "../../../core/contract/operator.ts";
import { InputError } from "../../../core/errors.ts";
import { lazy } from "../../../core/lazy.ts";
import { CellList } from "../../../core/physics/flow/cell-list.ts";
import type { Flow } from "../../../core/physics/flow/flow.ts";
import type { Mesh } from "../../../core/physics/flow/mesh.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import type { Closure } from "./equations.ts";
import { LocalGas } from "./local-gas.ts";
import { steadyFlow } from "./steady.ts";

/** Its one step puts the steady flow into the cells. With no closure, the gas is at rest and only conducts heat. */
export function fluidOperator(problem: Problem, subdivisions: number, closure?: Closure): Operator<Float64Array[]> {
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
