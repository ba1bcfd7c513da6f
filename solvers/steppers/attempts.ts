/** Steps that know their own error, and may be taken back. Any stepper without a memory gives them by step doubling. */
import type { Advance } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import { product, range } from "../../core/numerics/arrays.ts";

/** On f' = -nu f, the estimate of one step's error is `constant` (nu step)^(`order` + 1) f. */
export interface ErrorLaw {
  readonly order: number;
  readonly constant: number;
  /** The estimate is that of the result itself, and not of a cruder one. So the errors of the steps add up. */
  readonly addsUp: boolean;
}

export interface Attempts<State = unknown> {
  /** The result of the last attempt, and the estimate of its error. */
  readonly next: State;
  readonly error: State;
  /** It leaves `state` unchanged. */
  attempt(state: State, timeStep: number): void;
  /** Dense output: out = the solution at this share of the last attempt, which started from `state`. */
  between(state: State, share: number, out: State): void;
  /** state = next */
  accept(state: State): void;
}

/** A stepper's own estimate of its error. */
export interface EmbeddedPair {
  readonly law: ErrorLaw;
  /** Its steps may be far longer than the decay of a mode, so that nothing between them can be trusted to its order. */
  readonly isImplicit?: boolean;
  prepare<State>(operator: Operator<State>, tolerance: number): Attempts<State>;
}

/** Two half steps of order p differ from one whole step by 2^p - 1 times their own error. */
export function doublingLaw(order: number, extrapolates: boolean): ErrorLaw {
  const factorial = product(range(order + 1).map((n) => n + 1));
  return { order, constant: 1 / (factorial * 2 ** order), addsUp: !extrapolates };
}

/** Unless the errors add up, the estimate is taken off the result, which gains an order: Richardson's extrapolation. */
export function byDoubling<State>(
  operator: Operator<State>,
  advance: Advance<State>,
  { order, addsUp }: ErrorLaw,
): Attempts<State> {
  const { representation } = operator;
  const [middle, next, error] = range(3).map(() => representation.create());
  const stepped = (out: State, from: State, timeStep: number): void => {
    representation.combine(out, [1], [from]);
    advance(out, timeStep);
  };
  const weight = 1 / (2 ** order - 1);
  return {
    next,
    error,
    attempt(state, timeStep) {
      stepped(error, state, timeStep);
      stepped(middle, state, timeStep / 2);
      stepped(next, middle, timeStep / 2);
      representation.combine(error, [weight, -weight], [error, next]);
      if (!addsUp) {
        representation.combine(middle, [1, -1 / 2], [middle, error]);
        representation.combine(next, [1, -1], [next, error]);
        operator.correct?.(next);
      }
    },
    // The parabola through the start, the middle and the end.
    between: (state, s, out) =>
      representation.combine(out, [(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)], [state, middle, next]),
    accept: (state) => representation.combine(state, [1], [next]),
  };
}
