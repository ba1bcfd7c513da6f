import type { Warning } from "./formats/types.generated.ts";
import type { Representation } from "./representation.ts";

/** What an operator may offer besides its rate. Steppers and corrections name the ones that they need. */
export interface Capabilities<State = unknown> {
  /** out = nu[f], where the loss term is nu[f] f. */
  lossFrequency(state: State, out: State): void;
  /** out = Q'(state) direction */
  jacobianProduct(state: State, direction: State, out: State): void;
  /** Advances the state in place by the method's own rule: exact, sampled or semi-implicit. */
  step(state: State, timeStep: number): void;
}

export type Capability = keyof Capabilities;

/** A collision operator with all its tables built. */
export interface Operator<State = unknown> extends Partial<Capabilities<State>> {
  readonly representation: Representation<State>;
  /** out = Q(state). It leaves `state` unchanged, and allocates no arrays where states have a fixed size. */
  rate(state: State, out: State): void;
  /** What the user should know about this set-up. */
  readonly warnings?: readonly Warning[];
}

/** A new state that holds Q(state). */
export function rateOf<State>(operator: Operator<State>, state: State): State {
  const out = operator.representation.create();
  operator.rate(state, out);
  return out;
}
