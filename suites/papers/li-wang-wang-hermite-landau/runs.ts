/** How the paper's quantities are read from a state. */
import { choose } from "../../../core/errors.ts";
import { monicNorm } from "../../../solvers/landau/hermite/coefficients/theorem.ts";
import type { HermiteExpansion } from "../../../solvers/landau/hermite/expansion.ts";
import { type MultiIndex, positionOf } from "../../../solvers/landau/hermite/indices.ts";
import { explicitSteppers } from "../../../solvers/steppers/explicit.ts";
import { type ArraySetup, type Case, type Run, run } from "../vocabulary.ts";
import { STEP, VELOCITIES } from "./cases.ts";

export function hermite(input: Case, evaluations?: number): Run<ArraySetup & { expansion: HermiteExpansion }> {
  const ready = run.onArrays(input, evaluations);
  return ready.map((setup) => ({ ...setup, expansion: setup.operator.representation as HermiteExpansion }));
}

export interface History {
  readonly expansion: HermiteExpansion;
  readonly times: readonly number[];
  at(time: number): Float64Array;
}

/** The state after every step of rk4: the paper's results are coefficients and marginals, which no sample holds. */
export function historyOf(input: Case, end: number, step = STEP): Run<History> {
  return hermite(input, (4 * end) / step).map(({ operator, expansion, state }) => {
    const advance = choose("stepper", "rk4", explicitSteppers).prepare(operator, {});
    const states = [state.slice()];
    while (states.length <= Math.round(end / step)) {
      advance(state, step);
      states.push(state.slice());
    }
    return { expansion, times: states.map((_, i) => i * step), at: (time) => states[Math.round(time / step)] };
  });
}

/** "211" is (2, 1, 1). */
export const indexNamed = (name: string): MultiIndex => [...name].map(Number);

/** The paper's f_alpha. */
export function coefficient(state: Float64Array, name: string): number {
  return state[positionOf(indexNamed(name))] / monicNorm(indexNamed(name));
}

/** The state with these f_alpha. */
export function stateWith(expansion: HermiteExpansion, coefficients: Readonly<Record<string, number>>): Float64Array {
  const state = expansion.create();
  for (const [name, value] of Object.entries(coefficients)) {
    state[positionOf(indexNamed(name))] = value * monicNorm(indexNamed(name));
  }
  return state;
}

/** g(v_1) on `VELOCITIES`, or h(v_1, v_2) on their square. */
export function marginalOf({ expansion, at }: History, time: number, axes: 1 | 2): Float64Array {
  return expansion.marginal(at(time), Array(axes).fill(VELOCITIES));
}
