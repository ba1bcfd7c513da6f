/** The schemes that solve (I - step L) increment = step Q(f), and differ only in L: (53), (54), (56) and (57). */

import type { Advance } from "../../../core/contract/method.ts";
import type { History, Operator } from "../../../core/contract/operator.ts";
import type { Representation } from "../../../core/contract/representation.ts";
import { InputError } from "../../../core/errors.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import { type IncrementSolver, incrementSolver, type Product, type SolverOptions } from "./increment.ts";
import { findNonPositive, weightedProduct } from "./node-products.ts";

/** One of the operator's products, and its factor in L. */
export interface Linearisation {
  readonly product: "contractedProduct" | "jacobianProduct" | "logarithmicProduct";
  readonly factor: number;
}

/** L is taken at f itself, so it changes with every step. */
export function aboutState<State>(
  operator: Operator<State>,
  { product, factor }: Linearisation,
  options: Partial<SolverOptions>,
): Advance<State> {
  const { representation } = operator;
  const base = representation.create();
  const solve = incrementSolver(representation, options, (direction, out) => operator[product]?.(base, direction, out));
  const advance = stepWith(operator, factor, solve);
  return (state, timeStep) => {
    representation.combine(base, [1], [state]);
    advance(state, timeStep);
  };
}

/** L is taken at the Maxwellian with the discrete invariants of the first state, which the steps keep. */
export function aboutEquilibrium<State>(
  operator: Operator<State>,
  { product, factor }: Linearisation,
  options: Partial<SolverOptions>,
): Advance<State> {
  const { representation } = operator;
  let advance: Advance<State> | undefined;
  function prepare(state: State): Advance<State> {
    const { nodes, values } = representation.tabulate(state);
    const equilibrium = discreteEquilibrium(representation, state, nodes.length / values.length);
    const gap = findNonPositive(representation, equilibrium);
    if (gap !== undefined && product === "logarithmicProduct") {
      throw new InputError(`time.stepper: it divides by the equilibrium, which is ${gap}. Lower grid.halfWidth.`);
    }
    const frozen: Product<State> = (direction, out) => operator[product]?.(equilibrium, direction, out);
    const hasWeight = representation.isNodal && gap === undefined && isSelfAdjoint(representation, frozen, equilibrium);
    const solve = incrementSolver(representation, options, frozen, hasWeight ? { weight: equilibrium } : {});
    return stepWith(operator, factor, solve);
  }
  const step = (state: State, timeStep: number): void => {
    advance ??= prepare(state);
    advance(state, timeStep);
  };
  const history: History<State> = {
    save: () => [],
    restore(_, first) {
      advance = prepare(first);
    },
  };
  return Object.assign(step, { history });
}

function stepWith<State>(operator: Operator<State>, factor: number, solve: IncrementSolver<State>): Advance<State> {
  const { representation } = operator;
  const [change, increment] = [representation.create(), representation.create()];
  return (state, timeStep) => {
    operator.rate(state, change);
    representation.combine(change, [timeStep], [change]);
    solve(factor * timeStep, change, state, increment);
    representation.combine(state, [1, 1], [state, increment]);
  };
}

/** Far above round-off, and far below the truncation error of a scheme that is self-adjoint only in the limit. */
const ASYMMETRY_LIMIT = 1e-11;

/**
 * Whether <a, L b> = <L a, b> in int a b / weight, on two random states to which every node matters alike. The
 * Jacobian at equilibrium is so in the continuum, but only on a grid whose steady state is the sampled Maxwellian.
 */
function isSelfAdjoint<State>(representation: Representation<State>, product: Product<State>, weight: State): boolean {
  const random = seededRandom(1);
  const dot = weightedProduct(representation, weight);
  const roots = representation.tabulate(weight).values.map(Math.sqrt);
  const [a, b] = [0, 1].map(() => {
    const [probe, image] = [representation.create(), representation.create()];
    representation.tabulate(probe).values.set(roots.map((root) => root * (random() - 0.5)));
    product(probe, image);
    return { probe, image };
  });
  const gap = dot(a.probe, b.image) - dot(a.image, b.probe);
  return Math.abs(gap) <= ASYMMETRY_LIMIT * -dot(a.probe, a.image);
}
