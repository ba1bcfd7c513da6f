/** Explicit Runge-Kutta methods. Each stage is one linear combination, so a correction can act after every stage. */
import type { Advance, Stepper } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";

/** The Shu-Osher form: u_i = sum over j < i of states[j] u_j + step rates[j] Q(u_j). The last u_i is the result. */
interface Stage {
  readonly states: readonly number[];
  readonly rates: readonly number[];
}

type Scheme = Pick<Stepper, "id" | "title" | "order" | "stabilityLimit"> & { readonly stages: readonly Stage[] };

const SCHEMES: readonly Scheme[] = [
  {
    id: "euler",
    title: "Forward Euler",
    order: 1,
    stabilityLimit: 2,
    stages: [{ states: [1], rates: [1] }],
  },
  {
    id: "heun",
    title: "Heun's method, also called SSP-RK2 or TVD-RK2; not the midpoint rule",
    order: 2,
    stabilityLimit: 2,
    stages: [
      { states: [1], rates: [1] },
      { states: [1 / 2, 1 / 2], rates: [0, 1 / 2] },
    ],
  },
  {
    id: "ssp-rk3",
    title: "Shu and Osher's strong-stability-preserving third-order method",
    order: 3,
    stabilityLimit: 2.512,
    stages: [
      { states: [1], rates: [1] },
      { states: [3 / 4, 1 / 4], rates: [0, 1 / 4] },
      // 1 - 2/3 and 2/3 add up to exactly 1 in floating point. 1/3 and 2/3 do not, and would drain mass.
      { states: [1 - 2 / 3, 0, 2 / 3], rates: [0, 0, 2 / 3] },
    ],
  },
  {
    id: "kutta-rk3",
    title: "Kutta's third-order method; not strong-stability-preserving",
    order: 3,
    stabilityLimit: 2.512,
    stages: [
      { states: [1], rates: [1 / 2] },
      { states: [1], rates: [-1, 2] },
      { states: [1], rates: [1 / 6, 2 / 3, 1 / 6] },
    ],
  },
  {
    id: "rk4",
    title: "The classical fourth-order Runge-Kutta method",
    order: 4,
    stabilityLimit: 2.785,
    stages: [
      { states: [1], rates: [1 / 2] },
      { states: [1], rates: [0, 1 / 2] },
      { states: [1], rates: [0, 0, 1] },
      { states: [1], rates: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
    ],
  },
];

export const explicitSteppers: readonly Stepper[] = SCHEMES.map(({ stages, ...declaration }) => ({
  ...declaration,
  needs: [],
  correctsStages: true,
  inFlow: "cell",
  prepare: (operator) => rungeKutta(stages, operator),
}));

function rungeKutta<State>(stages: readonly Stage[], operator: Operator<State>): Advance<State> {
  const { representation } = operator;
  const rates = stages.map(() => representation.create());
  const inner = stages.slice(1).map(() => representation.create());
  return (state, timeStep) => {
    const states = [state, ...inner, state];
    for (const [i, stage] of stages.entries()) {
      operator.rate(states[i], rates[i]);
      const coefficients = [...stage.states, ...stage.rates.map((weight) => weight * timeStep)];
      const terms = [...states.slice(0, stage.states.length), ...rates];
      const used = [...coefficients.keys()].filter((j) => coefficients[j] !== 0);
      representation.combine(
        states[i + 1],
        used.map((j) => coefficients[j]),
        used.map((j) => terms[j]),
      );
      operator.correct?.(states[i + 1]);
    }
  };
}
