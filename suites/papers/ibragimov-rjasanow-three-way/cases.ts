/** The paper gives its data and its kernel. The box, the stepper and the step are chosen here. */
import type { Maxwellian } from "../../../core/physics/initial/distribution.ts";
import * as numbers from "../../../references/published/ibragimov-rjasanow-three-way.ts";
import { maxwelliansCase } from "../../standard-problems.ts";
import { type Case, type Choice, dot } from "../vocabulary.ts";

export const { IBRAGIMOV_RJASANOW: PAPER, IBRAGIMOV_RJASANOW_INDEPENDENT: KNOWN } = numbers;
export const [DENSE, TUCKER] = ["three-way-dense", "three-way-tucker"];

export const BEAMS: readonly Maxwellian[] = [
  { density: 0.5, velocity: [-2, 2, 0], temperature: [1, 1, 1] },
  { density: 0.5, velocity: [2, 0, 0], temperature: [1, 1, 1] },
];

const MEAN_VELOCITY = [0, 1, 0];

export function beams(points: number, method: Choice, gamma = 0): Case {
  return {
    model: { equation: "boltzmann", dimension: 3, gamma },
    initial: maxwelliansCase(BEAMS),
    grid: { points, halfWidth: 8, centre: MEAN_VELOCITY },
    method,
    observe: { points: [MEAN_VELOCITY] },
  };
}

export function bkw(points: number, method: Choice): Case {
  const initial = { kind: "bkw", k0: 1 - Math.exp(-6.5 / 6) } as const;
  return { model: { equation: "boltzmann", dimension: 3 }, initial, grid: { points, halfWidth: 6 }, method };
}

export const tucker = (tolerance: number, conservative = true): Choice => ({ id: TUCKER, tolerance, conservative });

export function until(end: number, samples: number[] = [], step = 0.25): Case["time"] {
  return { stepper: "rk4", step, end, samples };
}

/** Relative, in the Frobenius norm. */
export function distance(values: Float64Array, reference: Float64Array): number {
  const difference = values.map((value, j) => value - reference[j]);
  return Math.sqrt(dot(difference, difference) / dot(reference, reference));
}

/** 1e-6, as it is written. */
export const nameOf = (tolerance: number): string => tolerance.toExponential(0);
