import { maxAbs, product, range } from "../../core/arrays.ts";
import type { Stepper } from "../../core/method.ts";
import { type Operator, rateOf } from "../../core/operator.ts";

/** How fast a state changes, in inverse time. */
export interface Frequencies {
  /** Of the bulk of the gas; it limits accuracy. */
  readonly typical: number;
  /** Of the fastest mode; it limits stability. */
  readonly fastest: number;
}

const POWER_ITERATIONS = 12;

/** A fifth of the error that three digits allow. */
const TIME_TOLERANCE = 2e-4;

/** Leaves room for the frequencies to rise as the state evolves. */
const STABILITY_MARGIN = 0.7;

export function frequencies<State>(operator: Operator<State>, state: State): Frequencies {
  const { representation } = operator;
  if (operator.lossFrequency === undefined) {
    return iteratedFrequencies(operator, state);
  }
  const frequency = representation.create();
  operator.lossFrequency(state, frequency);
  const { values } = representation.tabulate(frequency);
  const density = representation.tabulate(state).values;
  return { typical: Math.abs(values[density.indexOf(maxAbs(density))] ?? maxAbs(values)), fastest: maxAbs(values) };
}

/** Power iteration on the Jacobian, by differences. It starts from Q, so its first growth factor is the bulk's. */
function iteratedFrequencies<State>(operator: Operator<State>, state: State): Frequencies {
  const { representation } = operator;
  const size = 1e-6 * representation.norm(state);
  const base = rateOf(operator, state);
  const [direction, moved] = [representation.create(), representation.create()];
  representation.combine(direction, [1], [base]);
  const growth = range(POWER_ITERATIONS).map(() => {
    representation.combine(moved, [1, size / (representation.norm(direction) || 1)], [state, direction]);
    operator.rate(moved, direction);
    representation.combine(direction, [1, -1], [direction, base]);
    return representation.norm(direction) / size;
  });
  return { typical: growth[0], fastest: Math.max(...growth) };
}

export function stableStep({ stabilityLimit }: Stepper, { fastest }: Frequencies): number {
  return Number(((STABILITY_MARGIN * stabilityLimit) / fastest).toPrecision(2));
}

/** A stable step that gives three digits. On f' = -nu f, a method of order p errs by (nu step)^p / (p + 1)!. */
export function defaultStep(stepper: Stepper, rates: Frequencies): number {
  const factorial = product(range(stepper.order + 1).map((n) => n + 1));
  const accurate = (TIME_TOLERANCE * factorial) ** (1 / stepper.order) / rates.typical;
  return Math.min(Number(accurate.toPrecision(2)), stableStep(stepper, rates));
}
