import { maxAbs, product, range, sum } from "../../core/arrays.ts";
import { integrateTable } from "../../core/diagnostics.ts";
import type { TimeCase } from "../../core/formats/types.generated.ts";
import { equilibriumOf } from "../../core/initial/maxwellians.ts";
import type { Estimate, Stepper } from "../../core/method.ts";
import { type Operator, rateOf } from "../../core/operator.ts";
import type { Problem } from "../../core/problem.ts";

/** How fast a state changes, in inverse time. */
export interface Frequencies {
  /** Of the bulk of the gas; it limits accuracy. */
  readonly typical: number;
  /** Of the fastest mode; it limits stability. */
  readonly fastest: number;
}

/** The fastest mode of a diffusion is not in Q at first: it has to grow out of the round-off of the differences. */
const POWER_ITERATIONS = 24;

/** A run whose step is not given is expected to make at least this many evaluations. */
const USUAL_EVALUATIONS = 20;

/** A fifth of the error that three digits allow. */
const TIME_TOLERANCE = 2e-4;

/** Leaves room for the frequencies to rise as the state evolves. */
const STABILITY_MARGIN = 0.7;

export function frequencies<State>(operator: Operator<State>, { initial, model }: Problem): Frequencies {
  const { representation } = operator;
  const state = representation.project(initial);
  if (operator.lossFrequency === undefined) {
    // A run may get stiffer as it relaxes. A mixture's equilibrium is no single Maxwellian, and is left out.
    const ends = model.species === undefined ? [state, representation.project(equilibriumOf(initial))] : [state];
    const [first, last = first] = ends.map((end) => probedFrequencies(operator, end, initial.scales().velocity));
    return { typical: first.typical, fastest: Math.max(first.fastest, last.fastest || 0) };
  }
  const frequency = representation.create();
  operator.lossFrequency(state, frequency);
  const { values } = representation.tabulate(frequency);
  const density = representation.tabulate(state).values;
  return { typical: Math.abs(values[density.indexOf(maxAbs(density))] ?? maxAbs(values)), fastest: maxAbs(values) };
}

function probedFrequencies<State>(operator: Operator<State>, state: State, centre: readonly number[]): Frequencies {
  const { representation } = operator;
  if (operator.stiffness === undefined) {
    return iteratedFrequencies(operator, state);
  }
  const rate = rateOf(operator, state);
  const change = representation.norm(rate) / representation.norm(state);
  return {
    typical: Math.max(change, curvatureFrequency(operator, state, rate, centre)),
    fastest: operator.stiffness(state),
  };
}

/**
 * The root of m'' / m for the fourth moment m. Near equilibrium Q is small, and only this shows how fast the rest of
 * the way goes. Unlike a norm, a moment does not see the oscillations of a scheme's truncation error.
 */
function curvatureFrequency<State>(
  { representation, jacobianProduct }: Operator<State>,
  state: State,
  rate: State,
  centre: readonly number[],
): number {
  const squareFrom = (v: Float64Array): number => sum(centre.map((u, axis) => (v[axis] - u) ** 2));
  const curvature = representation.create();
  jacobianProduct?.(state, rate, curvature);
  const moment = (values: State): number =>
    integrateTable(representation.tabulate(values), (f, v) => f * squareFrom(v) ** 2);
  return Math.sqrt(Math.abs(moment(curvature) / moment(state)));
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

/** About how long a run takes, before anything has been set up. */
export function runSeconds(estimate: Estimate, stepper: Stepper, { step, end }: TimeCase): number {
  const { evaluationSeconds, stiffness = 0, secondsPerUnitTime } = estimate;
  if (step === undefined && secondsPerUnitTime !== undefined && !Number.isFinite(stepper.stabilityLimit)) {
    return Number(end) * secondsPerUnitTime;
  }
  const steps = Number(end) / Number(step ?? stableStep(stepper, { typical: 0, fastest: stiffness }));
  return evaluationSeconds * (stepper.order * steps + (step === undefined ? USUAL_EVALUATIONS : 0));
}
