/**
 * The linearly implicit Euler method, (I - h J) change = h Q, taken in 1 to 5 substeps and extrapolated to h = 0.
 * J is the whole Jacobian at the start of the step, so every linear invariant of Q is kept, however long the step.
 * The last two columns of the extrapolation give its error.
 */
import type { Stepper } from "../../../core/contract/method.ts";
import { type Operator, preconditionerOf } from "../../../core/contract/operator.ts";
import { pack, unpack } from "../../../core/contract/representation.ts";
import { addMultiple, product, range, typedDot } from "../../../core/numerics/arrays.ts";
import type { Attempts, EmbeddedPair } from "../attempts.ts";
import { denseSolvers, recycledSolvers, type SolverFor } from "./linear-solvers.ts";

const SUBSTEPS = range(5).map((k) => k + 1);

/** A system with more unknowns is solved by iterations. */
const MOST_DENSE = 160;

/** The extrapolation magnifies the error of a solve, which is held to this power of the tolerance. */
const SOLVER_POWER = 1.5;

/** Of the solves of a fixed step. */
const FIXED_TOLERANCE = 1e-13;

/** For forecasts: about so many rates and products with the Jacobian. */
export const EVALUATIONS_PER_STEP = 70;

/** Without a `jacobianProduct`, a central difference moves the state by this share. Any J would keep the order. */
const DIFFERENCE = 1e-5;

/** The weights that extrapolate the results of these numbers of substeps. */
function weightsOf(counts: readonly number[]): number[] {
  const weight = (n: number): number => product(counts.map((other) => (other === n ? 1 : n / (n - other))));
  return SUBSTEPS.map((n) => (counts.includes(n) ? weight(n) : 0));
}

const WEIGHTS = weightsOf(SUBSTEPS);
const ERROR_WEIGHTS = weightsOf(SUBSTEPS.slice(1)).map((weight, k) => WEIGHTS[k] - weight);
const MIDDLE_WEIGHTS = weightsOf([2, 4]);

export const implicitExtrapolation: Stepper = {
  id: "implicit-extrapolation",
  title: "Linearly implicit Euler steps with the whole Jacobian, extrapolated to the fifth order",
  equation: String.raw`$(I - h \, Q'(f^n)) (f_{j+1} - f_j) = h \, Q(f_j)$, with $h = \Delta t / m$ for $m = 1, \dots, 5$, extrapolated to $h = 0$`,
  order: SUBSTEPS.length,
  needs: [],
  inFlow: "cell",
  stabilityLimit: Number.POSITIVE_INFINITY,
  prepare(operator) {
    const attempts = extrapolated(operator, FIXED_TOLERANCE);
    return (state, timeStep) => {
      attempts.attempt(state, timeStep);
      attempts.accept(state);
    };
  },
};

export const EXTRAPOLATION_PAIR: EmbeddedPair = {
  law: { order: SUBSTEPS.length - 1, constant: 1 / product(SUBSTEPS), addsUp: false },
  isImplicit: true,
  prepare: (operator, tolerance) => extrapolated(operator, tolerance ** SOLVER_POWER),
};

function extrapolated<State>(operator: Operator<State>, tolerance: number): Attempts<State> {
  const { representation } = operator;
  const [next, error, middle, given, found] = range(5).map(() => representation.create());
  const onArrays = (compute: (input: State, out: State) => void) => (values: Float64Array) => {
    unpack(representation, values, given);
    compute(given, found);
    return pack(representation, found).slice();
  };
  const rateOf = onArrays((input, out) => operator.rate(input, out));
  const solversAt = (state: State, values: Float64Array): SolverFor => {
    const scale = Math.sqrt(typedDot(values, values));
    const byDifference = (unit: Float64Array): Float64Array => {
      const [ahead, behind] = [1, -1].map((sign) =>
        rateOf(values.map((x, j) => x + sign * DIFFERENCE * scale * unit[j])),
      );
      return ahead.map((rate, j) => (rate - behind[j]) / (2 * DIFFERENCE * scale));
    };
    const jacobian = operator.jacobianProduct
      ? onArrays((direction, out) => operator.jacobianProduct?.(state, direction, out))
      : byDifference;
    if (values.length <= MOST_DENSE) {
      return denseSolvers(jacobian, values.length);
    }
    const precondition = preconditionerOf(operator)?.(state) ?? (() => () => undefined);
    return recycledSolvers(jacobian, precondition, tolerance, scale);
  };
  return {
    next,
    error,
    attempt(state, timeStep) {
      const start = pack(representation, state).slice();
      const [firstRate, solverFor] = [rateOf(start), solversAt(state, start)];
      const [end, halfway, estimate] = [start.slice(), start.slice(), new Float64Array(start.length)];
      for (const [k, count] of SUBSTEPS.entries()) {
        const solve = solverFor(timeStep / count);
        const change = new Float64Array(start.length);
        for (let substep = 1; substep <= count; substep++) {
          const rate = substep === 1 ? firstRate : rateOf(start.map((value, j) => value + change[j]));
          const increment = rate.map((value) => (value * timeStep) / count);
          solve(increment);
          addMultiple(change, 1, increment);
          addMultiple(halfway, 2 * substep === count ? MIDDLE_WEIGHTS[k] : 0, change);
        }
        addMultiple(end, WEIGHTS[k], change);
        addMultiple(estimate, ERROR_WEIGHTS[k], change);
      }
      unpack(representation, end, next);
      unpack(representation, halfway, middle);
      unpack(representation, estimate, error);
      operator.correct?.(next);
    },
    // The parabola through the start, the middle and the end. It serves plots only.
    between: (state, s, out) =>
      representation.combine(out, [(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)], [state, middle, next]),
    accept: (state) => representation.combine(state, [1], [next]),
  };
}
