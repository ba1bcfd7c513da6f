import type { Warning } from "../formats/types.generated.ts";
import { lazy } from "../lazy.ts";
import type { Flow, Transport } from "../physics/flow/flow.ts";
import type { Representation } from "./representation.ts";

/** What an operator may offer besides its rate. Steppers and corrections name the ones that they need. */
export interface Capabilities<State = unknown> {
  /** out = nu[f], where the loss term is nu[f] f. */
  lossFrequency(state: State, out: State): void;
  /** out = Q'(state) direction */
  jacobianProduct(state: State, direction: State, out: State): void;
  /** out = div int A(v - v*) (f* grad g - f grad* g*) dv*, for f = state and g = direction. It is Q(f) at g = f. */
  contractedProduct(state: State, direction: State, out: State): void;
  /**
   * out = div int A(v - v*) f f* (grad (g/f) - grad* (g/f)*) dv*, which is symmetric and not positive in the product
   * int a b / f. At g = f ln f it is the logarithmic form of Q(f). States must be nodal.
   */
  logarithmicProduct(state: State, direction: State, out: State): void;
  /** out = Q(state) of a diffusion. Returns the largest eigenvalue of its matrix, at any velocity. */
  diffusiveRate(state: State, out: State): number;
  /** The rate of the fastest mode, for an operator whose Jacobian cannot be probed, such as a sampled one. */
  stiffness(state: State): number;
  /** The mean loss frequency, for an operator whose rate is too noisy to show how fast a state changes. */
  meanFrequency(state: State): number;
  /** Advances the state in place by the method's own rule: exact, sampled or semi-implicit. */
  step(state: State, timeStep: number): void;
}

export type Capability = keyof Capabilities;

/** What an operator or a stepper knows of a run. */
export interface Reporter<State = unknown> {
  /** Figures of its own for each sample, by name, such as iteration counts or a modified entropy. */
  diagnostics?(state: State): Record<string, number>;
  /** What the user should know. It is read at the end of a run, so it may grow until then. */
  readonly warnings?: readonly Warning[];
  /** What it carries from step to step, without which a run would not resume to the same bits. */
  readonly history?: History<State>;
}

export interface History<State = unknown> {
  save(): Float64Array[];
  /** `first` is the state that the run started from. */
  restore(saved: readonly Float64Array[], first: State): void;
}

/** A history that lives in these arrays. */
export function historyIn(arrays: Float64Array[]): History {
  return {
    save: () => arrays,
    restore(saved) {
      for (const [i, array] of arrays.entries()) {
        array.set(saved[i]);
      }
    },
  };
}

/** What the operator of a flow is made of. Its state is a list of the cells' states. */
export interface FlowParts<State = unknown> {
  readonly cell: Operator<State>;
  readonly transport: Transport<State>;
  readonly knudsen: readonly number[];
  /** The number of the current step. */
  readonly step: number;
}

/** A state, and the length of a step to try on it. */
export interface Trial<State = unknown> {
  readonly state: State;
  readonly timeStep: number;
}

/** A collision operator with all its tables built. */
export interface Operator<State = unknown> extends Partial<Capabilities<State>>, Reporter<State> {
  readonly representation: Representation<State>;
  /** out = Q(state). It leaves `state` unchanged, and allocates no arrays where states have a fixed size. */
  rate(state: State, out: State): void;
  /** Selects the random numbers of one step of a run, in one cell. Until it is called, each evaluation draws new ones. */
  stream?(step: number, cell: number): void;
  /** What its own `step` would report on these states together. It leaves them unchanged. */
  tryStep?(trials: readonly Trial<State>[]): { diagnostics: Record<string, number>; warnings: Warning[] };
  /** How to move its states through space, if they are not values on fixed nodes. */
  transport?(flow: Flow): Transport<State>;
  /** A correction's change of a state, in place. It acts on the initial data, and after each stage or step. */
  correct?(state: State): void;
  /** What the user should know about the state that a run has ended in, such as that it has outgrown the grid. */
  review?(state: State): Warning[];
}

/** A collision operator in each cell of a flow, with the transport between them. */
export interface FlowOperator<State = unknown> extends Operator<State[]> {
  readonly flow: FlowParts;
}

/** For a state and a step, an approximate inverse of I - step Q'(state). It changes a packed state in place. */
export type Preconditioner = (state: unknown) => (timeStep: number) => (values: Float64Array) => void;

/** An operator that helps an implicit stepper with its large systems. */
export interface StiffOperator<State = unknown> extends Operator<State> {
  readonly preconditioner: Preconditioner;
}

/** Undefined unless it is a `StiffOperator`. */
export function preconditionerOf<State>(operator: Operator<State>): Preconditioner | undefined {
  return (operator as Partial<StiffOperator<State>>).preconditioner;
}

/** Undefined unless it is a `FlowOperator`. */
export function flowPartsOf<State>(operator: Operator<State>): FlowParts | undefined {
  return (operator as Partial<Pick<FlowOperator, "flow">>).flow;
}

/** The operator of one cell of a flow, and any other operator itself. */
export function cellOf(operator: Operator): Operator {
  return flowPartsOf(operator)?.cell ?? operator;
}

/** The Jacobian product of an operator that is a quadratic form: Q'(f) g = (Q(f + a g) - Q(f - a g)) / 2a for any a. */
export function polarised<State>({ representation, rate }: Operator<State>): Capabilities<State>["jacobianProduct"] {
  const scratch = lazy(() => [representation.create(), representation.create()]);
  return (state, direction, out) => {
    const [moved, other] = scratch();
    // With a g as large as f, neither is lost in the round-off of the other.
    const scale = (representation.norm(state) || 1) / (representation.norm(direction) || 1);
    representation.combine(moved, [1, -scale], [state, direction]);
    rate(moved, other);
    representation.combine(moved, [1, scale], [state, direction]);
    rate(moved, out);
    representation.combine(out, [0.5 / scale, -0.5 / scale], [out, other]);
  };
}

/** A new state that holds Q(state). */
export function rateOf<State>(operator: Operator<State>, state: State): State {
  const out = operator.representation.create();
  operator.rate(state, out);
  return out;
}
