/** The true Q of a problem, in a form that any method can be held against. */

import type { Operator } from "../core/contract/operator.ts";
import { maxAbs, maxDifference, range } from "../core/numerics/arrays.ts";
import type { Problem } from "../core/physics/problem.ts";
import { closedForm, type VelocityFunction } from "../references/closed-forms.ts";
import { gridFreeRate, hasGridFreeRate } from "../references/grid-free.ts";
import { rateError } from "./evaluate.ts";

export type Probes = readonly (readonly number[])[];

export interface ReferenceRate {
  readonly kind: "closed-form" | "quadrature";
  readonly probes: Probes;
  /** Q at the probes. */
  readonly values: readonly number[];
  /** Q at any velocity, where that is cheap. */
  readonly everywhere?: VelocityFunction;
  /** The reference's own error, over its largest value. */
  readonly uncertainty: number;
  /** The largest error of a rate over the largest true value: on all nodes for a closed form, else at the probes. */
  errorOf(operator: Operator, rate: unknown): number;
}

/** In 3D a probe costs the quadrature about a second, so there are fewer. */
const PROBE_COUNTS: Readonly<Record<number, number>> = { 2: 12, 3: 4 };

/** Velocities within `widths` of the data's centres, on no grid and in no plane of symmetry. */
export function probesOf(
  { model: { dimension }, initial }: Problem,
  count = PROBE_COUNTS[dimension],
  widths = 2,
): Probes {
  const { bumps } = initial.scales();
  return range(count).map((i) => {
    const { centre, width } = bumps[i % bumps.length];
    const direction = [2, 3, 5].slice(0, dimension).map((prime) => Math.cos(2 * Math.PI * (i + 1) * Math.sqrt(prime)));
    const distance = (widths * width * (i + 0.25)) / count;
    return centre.map((v, axis) => v + (distance * direction[axis]) / Math.hypot(...direction));
  });
}

export function valuesAt({ representation }: Operator, state: unknown, probes: Probes): number[] {
  return probes.map((probe) => representation.valueAt(state, probe));
}

export function relativeDifference(values: ArrayLike<number>, reference: ArrayLike<number>): number {
  return maxDifference(values, reference) / maxAbs(reference);
}

export function hasReferenceRate(problem: Problem): boolean {
  return closedForm(problem) !== undefined || hasGridFreeRate(problem);
}

/** Needs `hasReferenceRate`. A quadrature aims at an error of `tolerance` times the size of Q. */
export function referenceRate(problem: Problem, tolerance: number): ReferenceRate {
  const probes = probesOf(problem);
  const exact = closedForm(problem);
  if (exact !== undefined) {
    const errorOf = (operator: Operator, rate: unknown): number => {
      const error = rateError({ problem, operator }, rate);
      // The Q of an equilibrium is zero, and its error is absolute.
      return error?.relativeMax ?? error?.max ?? Number.NaN;
    };
    return {
      kind: "closed-form",
      probes,
      values: probes.map(exact.rate),
      everywhere: exact.rate,
      uncertainty: 0,
      errorOf,
    };
  }
  const size = maxAbs(probes.map((probe) => gridFreeRate(problem, probe, Number.POSITIVE_INFINITY).value));
  const rates = probes.map((probe) => gridFreeRate(problem, probe, tolerance * size));
  const values = rates.map(({ value }) => value);
  return {
    kind: "quadrature",
    probes,
    values,
    uncertainty: maxAbs(rates.map(({ error }) => error)) / maxAbs(values),
    errorOf: (operator, rate) => relativeDifference(valuesAt(operator, rate, probes), values),
  };
}
