/** The paper's cases, and how its quantities are read from a state. All have unit density and temperature. */

import type { Operator } from "../../../core/contract/operator.ts";
import { choose } from "../../../core/errors.ts";
import type { Case, InitialCase, ModelCase } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { LI_WANG_WANG_INDEPENDENT as KNOWN } from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { monicNorm } from "../../../solvers/landau/hermite/coefficients/theorem.ts";
import type { HermiteExpansion } from "../../../solvers/landau/hermite/expansion.ts";
import { type MultiIndex, positionOf } from "../../../solvers/landau/hermite/indices.ts";
import type { HermiteOptions } from "../../../solvers/landau/hermite/options.ts";
import { explicitSteppers } from "../../../solvers/steppers/explicit.ts";

export const METHOD = "landau-hermite";

/** The step of all the paper's runs. */
export const STEP = 0.01;

/** Lines closer than this share of the peak are on top of each other in a figure. */
export const LINE_WIDTH = 0.02;

/** Where marginals are drawn and compared. */
export const VELOCITIES = range(41).map((j) => (j - 20) / 5);

export const MAXWELLIAN: InitialCase = { kind: "maxwellians", components: [{}] };

/** Section 5.2 */
export const BI_GAUSSIAN: InitialCase = {
  kind: "maxwellians",
  components: [1, -1].map((sign) => ({ density: 0.5, velocity: [sign * Math.sqrt(1.5), 0, 0], temperature: 0.5 })),
};

/** (5.3) */
export const SHELL: InitialCase = {
  kind: "expression",
  f: `${KNOWN.shell.amplitude} exp(-(${KNOWN.shell.slope} v - 1)^2)`,
};

export function modelOf(gamma: number): ModelCase {
  return { equation: "landau", dimension: 3, constant: 1, gamma };
}

export function caseOf(gamma: number, initial: InitialCase, options: Partial<HermiteOptions>): Case {
  return { model: modelOf(gamma), initial, method: { id: METHOD, ...options } };
}

/** (4.10), which the paper runs. */
export function hybrid(degree: number, quadraticDegree: number): HermiteOptions {
  return { degree, quadraticDegree, tail: "fokker-planck" };
}

export interface HermiteSetup {
  readonly operator: Operator<Float64Array>;
  readonly expansion: HermiteExpansion;
  readonly state: Float64Array;
}

export function setUpHermite(input: Case, options: StudyOptions): HermiteSetup {
  const { operator, state } = setUp(input, options);
  const expansion = operator.representation as HermiteExpansion;
  return { operator: operator as Operator<Float64Array>, expansion, state: state as Float64Array };
}

export interface History {
  readonly expansion: HermiteExpansion;
  readonly times: readonly number[];
  at(time: number): Float64Array;
}

/** The state after every step of rk4: the paper's results are coefficients and marginals, which no sample holds. */
export function historyOf(input: Case, end: number, step: number, options: StudyOptions): History {
  const { operator, expansion, state } = setUpHermite(input, options);
  const advance = choose("stepper", "rk4", explicitSteppers).prepare(operator, {});
  const states = [state.slice()];
  while (states.length <= Math.round(end / step)) {
    advance(state, step);
    states.push(state.slice());
  }
  return { expansion, times: states.map((_, i) => i * step), at: (time) => states[Math.round(time / step)] };
}

/** "211" is (2, 1, 1). */
export function indexNamed(name: string): MultiIndex {
  return [...name].map(Number);
}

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
