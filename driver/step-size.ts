/** Whether an attempted step is good enough, and how long the next may be. */

import { layoutOf } from "../core/contract/released.ts";
import type { Representation } from "../core/contract/representation.ts";
import { sum } from "../core/numerics/arrays.ts";
import { tableMap } from "../core/states/diagnostics.ts";
import type { Setup } from "./configuration.ts";
import type { Control } from "./stepping.ts";

/** The estimated error of a step and the change that it makes, both relative to the state. */
export interface Outcome {
  readonly error: number;
  readonly change: number;
}

/** A step aims a little below what is allowed, and changes by no more than these factors. */
const FACTOR = { safety: 0.85, least: 0.2, most: 5 };

/** However little is left to decay, a step follows it: it is no longer than this many of its relaxation times. */
export const LONGEST_DECAY = 0.6;

/** A doubled step may hide a linear solver, whose noise is taken to be below this share of the tolerance. */
const SOLVER_NOISE = 1e-3;
const ROUND_OFF = 1e-14;

/** Gives the size of each part over that of the state. Each species counts on its own scale, however rare it is. */
export function relativeSizes({ operator, problem }: Setup): (parts: readonly unknown[], state: unknown) => number[] {
  const { representation } = operator;
  const gases = representation.species ?? [{ representation, stateOf: (whole: unknown) => whole }];
  const norms = gases.flatMap((gas) =>
    normsOf(gas.representation, problem.initial.scales().velocity).map(
      (norm) => (whole: unknown) => norm(gas.stateOf(whole)),
    ),
  );
  return (parts, state) => {
    const scales = norms.map((norm) => norm(state));
    const ratio = (size: number, scale: number): number => (size === 0 ? 0 : size / scale);
    return parts.map((part) => Math.max(...norms.map((norm, i) => ratio(norm(part), scales[i]))));
  };
}

/** Its own norm; and on fixed nodes, where that sees only the peak, also int |f| |v - u|^2 dv, which bounds the stress. */
function normsOf(representation: Representation, centre: readonly number[]): ((state: unknown) => number)[] {
  const own = (state: unknown): number => representation.norm(state);
  const table = representation.isNodal ? representation.tabulate(representation.create()) : undefined;
  if (table === undefined || !["box", "list"].includes(layoutOf(table))) {
    return [own];
  }
  const squares = tableMap(table, (_, v) => sum(centre.map((u, axis) => (v[axis] - u) ** 2)));
  const weights = squares.map((square, j) => square * Math.abs(table.weights[j]));
  const ofEnergy = (state: unknown): number => {
    const { values } = representation.tabulate(state);
    let total = 0;
    for (let j = 0; j < weights.length; j++) {
      total += weights[j] * Math.abs(values[j]);
    }
    return total;
  };
  return [own, ofEnergy];
}

/**
 * The error of the run that such steps lead to, over the tolerance. Errors that add up do so for one relaxation time
 * 1 / nu, and reach error / (nu step). The law gives nu step, since error / change = constant (nu step)^order.
 */
export function excessOf({ tolerance, law: { order, constant, addsUp } }: Control, { error, change }: Outcome): number {
  const added = addsUp ? error ** (1 - 1 / order) * (constant * change) ** (1 / order) : 0;
  return Math.max(error, added) / tolerance;
}

/**
 * `usual` is a step that is known to be sound. Beyond it, the error must also be small beside the change. That keeps the
 * late decay accurate, and keeps a stiff mode from hovering at the size of the tolerance, so that the state can settle.
 */
export function nextStep(control: Control, outcome: Outcome, step: number, usual: number): number {
  const { tolerance, law, pair } = control;
  const factorFor = (excess: number, power: number): number =>
    Math.min(FACTOR.most, Math.max(FACTOR.least, FACTOR.safety * excess ** (-1 / power) || 0));
  const noise = Math.max(ROUND_OFF, pair === undefined ? SOLVER_NOISE * tolerance : 0);
  const allowed = noise + law.constant * LONGEST_DECAY ** law.order * outcome.change;
  // An implicit pair damps what is left by itself, and the noise of its solver may exceed a late change.
  const following = pair?.isImplicit
    ? Number.POSITIVE_INFINITY
    : Math.max(usual, step * factorFor(outcome.error / allowed, law.order + 1));
  return Math.min(following, step * factorFor(excessOf(control, outcome), law.order + (law.addsUp ? 0 : 1)));
}
