/** The paper gives its data and its kernel. The box, the stepper and the step are chosen here. */

import type { Case, Choice, Sample } from "../../../core/formats/types.generated.ts";
import { addMultiple, dot } from "../../../core/numerics/arrays.ts";
import type { Maxwellian } from "../../../core/physics/initial/distribution.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { maxwelliansCase } from "../../standard-problems.ts";

export const DENSE = "three-way-dense";
export const TUCKER = "three-way-tucker";
export const AUTHORS = "Ibragimov and Rjasanow";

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
  return {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "bkw", k0: 1 - Math.exp(-6.5 / 6) },
    grid: { points, halfWidth: 6 },
    method,
  };
}

export function tucker(tolerance: number, conservative = true): Choice {
  return { id: TUCKER, tolerance, conservative };
}

export function until(end: number, samples: readonly number[] = [], step = 0.25): Pick<Case, "time"> {
  return { time: { stepper: "rk4", step, end, samples: [...samples] } };
}

export function ranksOf({ diagnostics = {} }: Pick<Sample, "diagnostics">): number[] {
  return [diagnostics.rankX, diagnostics.rankY, diagnostics.rankZ].map(Number);
}

export function largestRank(sample: Sample): number {
  return Math.max(...ranksOf(sample));
}

/** Relative, in the Frobenius norm. */
export function distance(values: Float64Array, reference: Float64Array): number {
  const difference = values.slice();
  addMultiple(difference, -1, reference);
  return Math.sqrt(dot(difference, difference) / dot(reference, reference));
}

export async function rateValues(input: Case, options: StudyOptions): Promise<Float64Array> {
  let values: Float64Array = new Float64Array(0);
  await evaluate(input, {
    ...options,
    onArrays(_, rate) {
      values = rate.values;
    },
  });
  return values;
}

/** 1e-6, as it is written. */
export function nameOf(tolerance: number): string {
  return tolerance.toExponential(0);
}
