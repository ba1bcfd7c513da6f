/** What a flow's `refined` and `conserve` make of a method's operator. */
import type { Operator } from "../../core/contract/operator.ts";
import { InputError } from "../../core/errors.ts";
import { addMultiple } from "../../core/numerics/arrays.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";
import { keepsEnergy, type Model } from "../../core/physics/model.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import { RefinedGrid, refinedGridOf, rulesOf } from "../../core/states/refined-grid.ts";
import { TensorNodes } from "../../core/states/tensor-nodes.ts";
import { conservation } from "../models/basis.ts";
import { discreteMaxwellian, gasIn, isGas } from "../models/equilibria.ts";
import { refinedOperator } from "./refined-operator.ts";

type Nodal = Operator<Float64Array>;

export function canConserve({ representation }: Operator): boolean {
  return rulesOf(representation) !== undefined;
}

export function canRefine(operator: Operator): boolean {
  return canConserve(operator) && operator.lossFrequency !== undefined;
}

export function cellOperator(own: Operator, flow: Flow, model: Model, methodId: string): Operator {
  const { representation } = own;
  if (flow.refined && !canRefine(own)) {
    const problem = `it needs one gas on a uniform grid, and a loss frequency. ${methodId} does not offer that here`;
    throw new InputError(`space.refined: ${problem}. Leave it out.`);
  }
  if (flow.conserve && !canConserve(own)) {
    throw new InputError(`space.conserve: it needs one gas on a uniform grid, which ${methodId} does not have here.`);
  }
  const grid = representation instanceof PeriodicGrid ? refinedGridOf(flow, representation.grid) : undefined;
  const operator = grid instanceof RefinedGrid ? refinedOperator(own as Nodal, grid) : own;
  return flow.conserve ? conserving(operator as Nodal, model) : operator;
}

/**
 * Q(f) - Q(M) for the discrete Maxwellian M of f, less the multiple of M that carries its invariants. Near an equilibrium
 * the error Q(M) would outweigh Q itself. It is kept where M is no equilibrium of the model.
 */
function conserving(operator: Nodal, model: Model): Nodal {
  const { superthermal, quantum, dimension } = model;
  const nodes = new TensorNodes(rulesOf(operator.representation) ?? []);
  const isElastic = keepsEnergy(model);
  const kept = isElastic ? dimension + 2 : superthermal === 0 ? dimension + 1 : 1;
  const [maxwellianOf, conserve, sums] = [discreteMaxwellian(nodes), conservation(nodes, kept), nodes.table()];
  const [maxwellian, error] = [operator.representation.create(), operator.representation.create()];
  let selected: [step: number, cell: number] | undefined;
  return {
    ...operator,
    stream:
      operator.stream &&
      ((step, cell) => {
        selected = [step, cell];
        operator.stream?.(step, cell);
      }),
    rate(state, out) {
      operator.rate(state, out);
      const gas = gasIn(nodes, nodes.sums(state, sums));
      if (!isGas(gas)) {
        return;
      }
      maxwellianOf(gas, maxwellian);
      if (isElastic && quantum === 0) {
        // With the random numbers of Q(f) again, most of a sampled method's noise cancels.
        if (selected !== undefined) {
          operator.stream?.(...selected);
          selected = undefined;
        }
        operator.rate(maxwellian, error);
        addMultiple(out, -1, error);
      }
      conserve(out, maxwellian);
    },
  };
}
