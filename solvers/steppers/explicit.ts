/** Explicit Runge-Kutta methods. Each stage is one linear combination, so a correction can act after every stage. */
import type { Advance, Stepper } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import type { Attempts, EmbeddedPair, ErrorLaw } from "./attempts.ts";

/** The Shu-Osher form: u_i = sum over j < i of states[j] u_j + step rates[j] Q(u_j). The last u_i is the result. */
interface Stage {
  readonly states: readonly number[];
  readonly rates: readonly number[];
}

/** The result less that of an embedded scheme is step times the sum of weights[j] Q(u_j). The last u_j is the result. */
interface Pair extends Omit<ErrorLaw, "addsUp"> {
  readonly weights: readonly number[];
}

interface Scheme extends Pick<Stepper, "id" | "title" | "equation" | "order" | "stabilityLimit"> {
  readonly stages: readonly Stage[];
  readonly pair: Pair;
}

const SCHEMES: readonly Scheme[] = [
  {
    id: "euler",
    title: "Forward Euler",
    equation: String.raw`$f^{n+1} = f^n + \Delta t \, Q(f^n)$`,
    order: 1,
    stabilityLimit: 2,
    stages: [{ states: [1], rates: [1] }],
    // Against the trapezoid rule.
    pair: { weights: [1 / 2, -1 / 2], order: 1, constant: 1 / 2 },
  },
  {
    id: "heun",
    title: "Heun's method, also called SSP-RK2 or TVD-RK2; not the midpoint rule",
    equation: String.raw`$f^{n+1} = \tfrac{1}{2} f^n + \tfrac{1}{2} E(E(f^n))$, with $E(f) = f + \Delta t \, Q(f)$`,
    order: 2,
    stabilityLimit: 2,
    stages: [
      { states: [1], rates: [1] },
      { states: [1 / 2, 1 / 2], rates: [0, 1 / 2] },
    ],
    // Against the trapezoid rule.
    pair: { weights: [0, 1 / 2, -1 / 2], order: 2, constant: 1 / 4 },
  },
  {
    id: "ssp-rk3",
    title: "Shu and Osher's strong-stability-preserving third-order method",
    equation: String.raw`$f^{n+1} = \tfrac{1}{3} f^n + \tfrac{2}{3} E(\tfrac{3}{4} f^n + \tfrac{1}{4} E(E(f^n)))$, with $E(f) = f + \Delta t \, Q(f)$`,
    order: 3,
    stabilityLimit: 2.512,
    stages: [
      { states: [1], rates: [1] },
      { states: [3 / 4, 1 / 4], rates: [0, 1 / 4] },
      // 1 - 2/3 and 2/3 add up to exactly 1 in floating point. 1/3 and 2/3 do not, and would drain mass.
      { states: [1 - 2 / 3, 0, 2 / 3], rates: [0, 0, 2 / 3] },
    ],
    // Against Heun's method.
    pair: { weights: [-1 / 3, -1 / 3, 2 / 3, 0], order: 2, constant: 1 / 6 },
  },
  {
    id: "kutta-rk3",
    title: "Kutta's third-order method; not strong-stability-preserving",
    equation: String.raw`$f^{n+1} = f^n + \tfrac{1}{6} (k_1 + 4 k_2 + k_3)$, with $k_1 = \Delta t \, Q(f^n)$, $k_2 = \Delta t \, Q(f^n + k_1 / 2)$ and $k_3 = \Delta t \, Q(f^n - k_1 + 2 k_2)$`,
    order: 3,
    stabilityLimit: 2.512,
    stages: [
      { states: [1], rates: [1 / 2] },
      { states: [1], rates: [-1, 2] },
      { states: [1], rates: [1 / 6, 2 / 3, 1 / 6] },
    ],
    // Against the midpoint rule.
    pair: { weights: [1 / 6, -1 / 3, 1 / 6, 0], order: 2, constant: 1 / 6 },
  },
  {
    id: "rk4",
    title: "The classical fourth-order Runge-Kutta method",
    equation: String.raw`$f^{n+1} = f^n + \tfrac{1}{6} (k_1 + 2 k_2 + 2 k_3 + k_4)$, with $k_1 = \Delta t \, Q(f^n)$, $k_2 = \Delta t \, Q(f^n + k_1 / 2)$, $k_3 = \Delta t \, Q(f^n + k_2 / 2)$ and $k_4 = \Delta t \, Q(f^n + k_3)$`,
    order: 4,
    stabilityLimit: 2.785,
    stages: [
      { states: [1], rates: [1 / 2] },
      { states: [1], rates: [0, 1 / 2] },
      { states: [1], rates: [0, 0, 1] },
      { states: [1], rates: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
    ],
    // Against the third-order scheme that has Q of the result in place of the last stage's.
    pair: { weights: [0, 0, 0, 1 / 6, -1 / 6], order: 3, constant: 1 / 72 },
  },
];

export const explicitSteppers: readonly Stepper[] = SCHEMES.map(({ stages, pair: _, ...declaration }) => ({
  ...declaration,
  needs: [],
  correctsStages: true,
  inFlow: "cell",
  prepare: (operator) => rungeKutta(stages, operator),
}));

/** Undefined unless the stepper is one of this file's. */
export function embeddedPairOf(stepper: Stepper): EmbeddedPair | undefined {
  const scheme: Scheme | undefined = SCHEMES[explicitSteppers.indexOf(stepper)];
  return (
    scheme && {
      law: { order: scheme.pair.order, constant: scheme.pair.constant, addsUp: scheme.pair.order === scheme.order },
      prepare: (operator) => embedded(scheme, operator),
    }
  );
}

function rungeKutta<State>(stages: readonly Stage[], operator: Operator<State>): Advance<State> {
  const { representation } = operator;
  const rates = stages.map(() => representation.create());
  const inner = stages.slice(1).map(() => representation.create());
  return (state, timeStep) => {
    operator.rate(state, rates[0]);
    takeStages(stages, operator, [state, ...inner, state], rates, timeStep);
  };
}

/** Q of one step's result is Q of the next step's start, so the estimate and the dense output cost no evaluation. */
function embedded<State>({ stages, pair }: Scheme, operator: Operator<State>): Attempts<State> {
  const { representation } = operator;
  const rates = pair.weights.map(() => representation.create());
  const later = stages.map(() => representation.create());
  const [next, error, last] = [later[later.length - 1], representation.create(), stages.length];
  let length: number | undefined;
  return {
    next,
    error,
    attempt(state, timeStep) {
      if (length === undefined) {
        operator.rate(state, rates[0]);
      }
      length = timeStep;
      takeStages(stages, operator, [state, ...later], rates, timeStep);
      operator.rate(next, rates[last]);
      const weights = pair.weights.map((weight) => weight * timeStep);
      combineUsed(operator, error, weights, rates);
    },
    // Hermite's cubic, through both ends and their slopes.
    between(state, s, out) {
      const [rise, slope] = [s * s * (3 - 2 * s), Number(length) * s * (1 - s)];
      representation.combine(out, [1 - rise, rise, slope * (1 - s), -slope * s], [state, next, rates[0], rates[last]]);
    },
    accept(state) {
      representation.combine(state, [1], [next]);
      [rates[0], rates[last]] = [rates[last], rates[0]];
    },
  };
}

/** From states[0] and its rates[0] to the last of `states`. */
function takeStages<State>(
  stages: readonly Stage[],
  operator: Operator<State>,
  states: readonly State[],
  rates: readonly State[],
  timeStep: number,
): void {
  for (const [i, stage] of stages.entries()) {
    if (i > 0) {
      operator.rate(states[i], rates[i]);
    }
    const coefficients = [...stage.states, ...stage.rates.map((weight) => weight * timeStep)];
    combineUsed(operator, states[i + 1], coefficients, [...states.slice(0, stage.states.length), ...rates]);
    operator.correct?.(states[i + 1]);
  }
}

function combineUsed<State>(
  { representation }: Operator<State>,
  out: State,
  coefficients: readonly number[],
  terms: readonly State[],
): void {
  const used = [...coefficients.keys()].filter((j) => coefficients[j] !== 0);
  representation.combine(
    out,
    used.map((j) => coefficients[j]),
    used.map((j) => terms[j]),
  );
}
