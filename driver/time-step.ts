import type { Estimate, Stepper } from "../core/contract/method.ts";
import { cellOf, type FlowOperator, type Operator, rateOf } from "../core/contract/operator.ts";
import type { TimeCase } from "../core/formats/types.generated.ts";
import { maxAbs, product, range, sum } from "../core/numerics/arrays.ts";
import type { Flow } from "../core/physics/flow/flow.ts";
import { reach } from "../core/physics/initial/distribution.ts";
import { equilibriumOf } from "../core/physics/initial/maxwellians.ts";
import type { Problem } from "../core/physics/problem.ts";
import { integrateTable, invariants } from "../core/states/diagnostics.ts";
import type { Setup } from "./configuration.ts";

/** How fast a state changes, in inverse time. */
export interface Frequencies {
  /** Of the bulk of the gas; it limits accuracy. */
  readonly typical: number;
  /** Of the fastest mode; it limits stability. */
  readonly fastest: number;
  /** The rate is sampled, so a step need not give more than two digits. */
  readonly isNoisy?: boolean;
}

/** Fast hard spheres collide this many times as often as the mean. */
const TAIL_FREQUENCY = 4;

/** The fastest mode of a diffusion is not in Q at first: it has to grow out of the round-off of the differences. */
const POWER_ITERATIONS = 24;

/** A run whose step is not given is expected to make at least this many evaluations. */
const USUAL_EVALUATIONS = 20;

/** A fifth of the error that three digits allow. */
const TIME_TOLERANCE = 2e-4;
const NOISY_TOLERANCE = 1e-2;

/** A splitting is accurate while a step is this share of the time between collisions. */
const SPLIT_SHARE = 0.25;

/** One step of a cell's transport, which is all that a gas without collisions needs. */
const MOVE_SECONDS_PER_BYTE = 5e-9;

/** Leaves room for the frequencies to rise as the state evolves. */
const STABILITY_MARGIN = 0.7;

/** With one iteration `fastest` may be far too low, which does no harm to a run that can reject a step. */
export function frequencies<State>(
  operator: Operator<State>,
  { initial, model }: Problem,
  iterations = POWER_ITERATIONS,
): Frequencies {
  const { representation } = operator;
  const state = representation.project(initial);
  if (operator.meanFrequency !== undefined) {
    const typical = operator.meanFrequency(state);
    return { typical, fastest: TAIL_FREQUENCY * typical, isNoisy: true };
  }
  if (operator.lossFrequency === undefined) {
    // A run may get stiffer as it relaxes. A mixture's equilibrium is no single Maxwellian, and is left out.
    const ends = model.species === undefined ? [state, representation.project(equilibriumOf(initial))] : [state];
    const [first, last = first] = ends.map((end) =>
      operator.stiffness === undefined
        ? iteratedFrequencies(operator, end, iterations)
        : probedFrequencies(operator, end, initial.scales().velocity),
    );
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
  const rate = rateOf(operator, state);
  const change = representation.norm(rate) / representation.norm(state);
  const typical = Math.max(change, curvatureFrequency(operator, state, rate, centre));
  // This comes last, since it leaves an operator whose sum changes from call to call at its start.
  return { typical, fastest: Number(operator.stiffness?.(state)) };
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
function iteratedFrequencies<State>(operator: Operator<State>, state: State, iterations: number): Frequencies {
  const { representation } = operator;
  const size = 1e-6 * representation.norm(state);
  const base = rateOf(operator, state);
  const [direction, moved] = [representation.create(), representation.create()];
  representation.combine(direction, [1], [base]);
  const growth = range(iterations).map(() => {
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
  const accurate =
    ((rates.isNoisy ? NOISY_TOLERANCE : TIME_TOLERANCE) * factorial) ** (1 / stepper.order) / rates.typical;
  return Math.min(Number(accurate.toPrecision(2)), stableStep(stepper, rates));
}

/** The density over the Knudsen number in the cell that now collides most, as a multiple of the density of the data. */
export function crowdingOf({ operator, state, problem }: Setup): number {
  const { cell, knudsen } = (operator as FlowOperator).flow;
  const densities = (state as unknown[]).map(
    (part) => invariants(cell.representation, part, problem.model.dimension).density,
  );
  return maxAbs(densities.map((density, c) => density / knudsen[c])) / problem.initial.scales().density;
}

/** Those of the blend of the data, in a cell with this `crowdingOf`. */
export function flowFrequencies({ operator, problem }: Setup, crowding: number): Frequencies {
  const { typical, fastest } = crowding === 0 ? { typical: 0, fastest: 0 } : frequencies(cellOf(operator), problem);
  return { typical: crowding * typical, fastest: crowding * fastest };
}

/** The longest step of a flow's transport. */
export function longestMove({ operator, state }: Setup, splitting: Flow["splitting"]): number {
  const { transport } = (operator as FlowOperator).flow;
  return (splitting === "none" && transport.longestUnsplitStep?.()) || transport.longestStep(state as unknown[]);
}

/** As long as the transport takes in one piece. A stepper that takes the flow whole is not held back by collisions. */
export function flowStep(setup: Setup, stepper: Stepper, rates: Frequencies, splitting: Flow["splitting"]): number {
  const longest = longestMove(setup, splitting);
  const moving = longest * (splitting === "strang" ? 2 : splitting === "lie" ? 1 : 0.5);
  const colliding =
    stepper.inFlow === "whole" ? moving : Math.min(SPLIT_SHARE / rates.typical, stableStep(stepper, rates));
  return Number((0.95 * Math.min(moving, colliding)).toPrecision(2));
}

/** About how long a run takes, before anything has been set up. */
export function runSeconds(estimate: Estimate, stepper: Stepper, { step, end }: TimeCase, problem?: Problem): number {
  const { evaluationSeconds, stiffness = 0, secondsPerUnitTime, stateBytes = Number.POSITIVE_INFINITY } = estimate;
  if (problem?.flow !== undefined) {
    const { cells, knudsen } = problem.flow;
    const width = Math.hypot(...cells[0].position.map((x, axis) => x - cells[1].position[axis]));
    const fastest = reach(problem.initial.scales(), Array(problem.model.dimension).fill(0), 4);
    const colliding = (problem.flow.conserve ? 2 : 1) * stepper.order * evaluationSeconds;
    const each = knudsen.some(Number.isFinite) ? colliding : Math.min(colliding, MOVE_SECONDS_PER_BYTE * stateBytes);
    return (cells.length * each * Number(end)) / Number(step ?? width / fastest);
  }
  if (step === undefined && secondsPerUnitTime !== undefined && !Number.isFinite(stepper.stabilityLimit)) {
    return Number(end) * secondsPerUnitTime;
  }
  const steps = Number(end) / Number(step ?? stableStep(stepper, { typical: 0, fastest: stiffness }));
  return evaluationSeconds * (stepper.order * steps + (step === undefined ? USUAL_EVALUATIONS : 0));
}
