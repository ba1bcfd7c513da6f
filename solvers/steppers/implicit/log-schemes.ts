/**
 * The schemes on the logarithmic form, (14) and (16). Both are written with A u = q^l(f, f u), the diffusion of u with
 * the mobility f f*: the logarithmic form of Q(f) is A ln f, and (14) is g = f + step A ln g.
 */

import type { Advance } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import type { Representation } from "../../../core/contract/representation.ts";
import { InputError, StepError } from "../../../core/errors.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { type IncrementSolver, incrementSolver, type SolverOptions } from "./increment.ts";
import { findNonPositive } from "./node-products.ts";

/** Newton's method stops at a change of this relative size at every node, which leaves about its square. */
const NEWTON_TOLERANCE = 1e-7;
const MOST_NEWTON_STEPS = 100;

/** A Newton step is shortened until it takes no more than this share of any value away. */
const LARGEST_FALL = 0.9;

/** Newton's method for (14), from g = f. It adds only conservative increments to g, and keeps it positive. */
class LogIteration<State> {
  private readonly representation: Representation<State>;
  /** f, the state at the start of the step. */
  private readonly start: State;
  /** g */
  readonly iterate: State;
  readonly increment: State;
  private readonly argument: State;
  private readonly residual: State;
  private readonly solve: IncrementSolver<State>;
  private isFirstStep = true;

  constructor(
    private readonly operator: Operator<State>,
    options: Partial<SolverOptions>,
  ) {
    const { representation } = operator;
    this.representation = representation;
    [this.start, this.iterate, this.increment, this.argument, this.residual] = range(5).map(() =>
      representation.create(),
    );
    const structure = { weight: this.iterate, scale: this.iterate };
    this.solve = incrementSolver(
      representation,
      options,
      (direction, out) => this.linearised(direction, out),
      structure,
    );
  }

  begin(state: State): void {
    const gap = findNonPositive(this.representation, state);
    if (gap !== undefined && this.isFirstStep) {
      const remedy = "Give a stepper that does not, such as implicit-theta, or a smaller box if the tail underflows.";
      throw new InputError(`time.stepper: it takes the logarithm of f, which is ${gap}. ${remedy}`);
    }
    if (gap !== undefined) {
      throw new StepError(`The stepper takes the logarithm of f, which the step before left at ${gap}.`);
    }
    this.isFirstStep = false;
    this.representation.combine(this.start, [1], [state]);
    this.representation.combine(this.iterate, [1], [state]);
  }

  /** Solves increment - factor step A (increment / g) = f - g + step A ln g. */
  findIncrement(timeStep: number, factor = 1): void {
    const { start, iterate, argument, residual } = this;
    const [f, g, scaled] = [this.valuesOf(start), this.valuesOf(iterate), this.valuesOf(argument)];
    for (let j = 0; j < f.length; j++) {
      scaled[j] = f[j] * Math.log(g[j]);
    }
    this.operator.logarithmicProduct?.(start, argument, residual);
    this.representation.combine(argument, [1, -1], [start, iterate]);
    this.representation.combine(residual, [timeStep, 1], [residual, argument]);
    this.solve(factor * timeStep, residual, iterate, this.increment);
  }

  /** Adds as much of the increment as keeps g positive, and returns the largest relative size of the whole. */
  addDamped(): number {
    const [g, increment] = [this.valuesOf(this.iterate), this.valuesOf(this.increment)];
    let [fall, rise] = [0, 0];
    for (let j = 0; j < g.length; j++) {
      fall = Math.max(fall, -increment[j] / g[j]);
      rise = Math.max(rise, increment[j] / g[j]);
    }
    this.representation.combine(this.iterate, [1, Math.min(1, LARGEST_FALL / fall)], [this.iterate, this.increment]);
    return Math.max(fall, rise);
  }

  /** out = A (direction / g) */
  private linearised(direction: State, out: State): void {
    const f = this.valuesOf(this.start);
    const g = this.valuesOf(this.iterate);
    const values = this.valuesOf(direction);
    const scaled = this.valuesOf(this.argument);
    for (let j = 0; j < f.length; j++) {
      scaled[j] = (f[j] / g[j]) * values[j];
    }
    this.operator.logarithmicProduct?.(this.start, this.argument, out);
  }

  private valuesOf(state: State): Float64Array {
    return this.representation.tabulate(state).values;
  }
}

/** (16), with the factor of Remark 1. At factor 1 it is the first, undamped, Newton step of (14). */
export function logLinear<State>(
  operator: Operator<State>,
  factor: number,
  options: Partial<SolverOptions>,
): Advance<State> {
  const iteration = new LogIteration(operator, options);
  return (state, timeStep) => {
    iteration.begin(state);
    iteration.findIncrement(timeStep, factor);
    operator.representation.combine(state, [1, 1], [state, iteration.increment]);
  };
}

/** (14) */
export function nonlinearLog<State>(operator: Operator<State>, options: Partial<SolverOptions>): Advance<State> {
  const iteration = new LogIteration(operator, options);
  return (state, timeStep) => {
    iteration.begin(state);
    let change = Number.POSITIVE_INFINITY;
    for (let taken = 0; taken < MOST_NEWTON_STEPS && change > NEWTON_TOLERANCE; taken++) {
      iteration.findIncrement(timeStep);
      change = iteration.addDamped();
    }
    if (!(change <= NEWTON_TOLERANCE) && options.iterations === undefined) {
      throw new StepError(`Newton's method did not converge in ${MOST_NEWTON_STEPS} iterations.`);
    }
    operator.representation.combine(state, [1], [iteration.iterate]);
  };
}
