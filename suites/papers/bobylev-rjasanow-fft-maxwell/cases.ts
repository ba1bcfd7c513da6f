/** The paper's one experiment: two beams with rho = 1 and T = 7/3, and steps of 0.1 in the default box. */

import type { Case } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";

export const METHOD = "fourier-difference";
export const AUTHORS = "Bobylev and Rjasanow";
export const STEP = 0.1;
export const TEMPERATURE = 7 / 3;

export function beams(points: number, options: object = {}): Case {
  return {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "maxwellians", components: [2, -2].map((u) => ({ density: 0.5, velocity: [u, 0, 0] })) },
    grid: { points },
    method: { id: METHOD, ...options },
    observe: { points: [[0, 0, 0]] },
  };
}

/** p11 and p22. */
export function exactStress(time: number): number[] {
  return [8 / 3, -4 / 3].map((excess) => TEMPERATURE + excess * Math.exp(-time / 2));
}

export interface Instant {
  readonly time: number;
  readonly density: number;
  /** p11 and p22, as sums over the nodes. p33 is p22. */
  readonly stress: readonly number[];
}

/** After every step. `solve` would also take the entropy, which costs more than a step does. */
export function stressHistory(input: Case, end: number, options: StudyOptions): Instant[] {
  const { operator, state } = setUp(input, options);
  const moment = (...powers: number[]): number =>
    operator.representation.integrate(state, [{ coefficient: 1, powers }]);
  return range(Math.round(end / STEP) + 1).map((steps) => {
    if (steps > 0) {
      operator.step?.(state, STEP);
    }
    return { time: steps * STEP, density: moment(0, 0, 0), stress: [moment(2, 0, 0), moment(0, 2, 0)] };
  });
}
