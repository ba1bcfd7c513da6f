/**
 * Hu, Jin and Yan's (3.4) and (3.16). Only a linear penalty P is implicit; transport, Q and -P are extrapolated:
 *
 *   (a f' - b f + c f_old) / dt = [transport + (Q - lambda P f) / Kn]_extrapolated + lambda P' f' / Kn
 *
 * The invariants that P' needs are carried beside f, and advanced by the transport alone, (3.2).
 */

import type { Advance } from "../../../core/contract/method.ts";
import { flowPartsOf, historyIn, type Operator } from "../../../core/contract/operator.ts";
import { addMultiple, range } from "../../../core/numerics/arrays.ts";

export interface Penalty {
  /** The numbers that set its equilibrium. They are linear in f. */
  invariantsOf(f: Float64Array): number[];
  /** out = P f */
  apply(conserved: ArrayLike<number>, f: Float64Array, out: Float64Array): void;
  /** f = (1 - strength P)^-1 given. It starts from f. */
  solve(conserved: ArrayLike<number>, strength: number, given: Float64Array, f: Float64Array): void;
}

/** One cell at one time. */
type Level = Record<"f" | "conserved" | "flux" | "explicit" | "penalty", Float64Array>;

/** Backward differences for a step that is `ratio` times the last. At 0 they are of first order. */
function weightsOf(ratio: number): { own: number; levels: readonly number[]; rates: readonly number[] } {
  return {
    own: (1 + 2 * ratio) / (1 + ratio),
    levels: [1 + ratio, -(ratio * ratio) / (1 + ratio)],
    rates: [1 + ratio, -ratio],
  };
}

/** The operator is a cell's with `diffusiveRate`, or a flow of those. `strength` is the factor on lambda. */
export function penalisedAdvance(
  operator: Operator,
  penalty: Penalty,
  order: number,
  strength: number,
): Advance<unknown> {
  const { cell = operator, transport, knudsen = [1] } = flowPartsOf(operator) ?? {};
  const blank = (): Float64Array => cell.representation.create() as Float64Array;
  const count = penalty.invariantsOf(blank()).length;
  const level = (): Level => ({
    f: blank(),
    conserved: new Float64Array(count),
    flux: new Float64Array(count),
    explicit: blank(),
    penalty: blank(),
  });
  const [now, old] = range(2).map(() => knudsen.map(level));
  const [given, next] = [blank(), new Float64Array(count)];
  /** The last step; 0 before the first. */
  const last = new Float64Array(1);
  const stepCell = (f: Float64Array, c: number, timeStep: number, ratio: number): void => {
    const { own, levels, rates } = weightsOf(ratio);
    now[c].f.set(f);
    now[c].flux.set(penalty.invariantsOf(now[c].explicit));
    const lambda = (strength * Number(cell.diffusiveRate?.(f, given))) / knudsen[c];
    addMultiple(now[c].explicit, 1 / knudsen[c], given);
    penalty.apply(now[c].conserved, f, now[c].penalty);
    given.fill(0);
    next.fill(0);
    for (const [i, each] of [now[c], old[c]].entries()) {
      addMultiple(given, levels[i] / own, each.f);
      addMultiple(given, (timeStep * rates[i]) / own, each.explicit);
      addMultiple(given, (-lambda * timeStep * rates[i]) / own, each.penalty);
      addMultiple(next, levels[i] / own, each.conserved);
      addMultiple(next, (timeStep * rates[i]) / own, each.flux);
    }
    penalty.solve(next, (lambda * timeStep) / own, given, f);
    for (const name of Object.keys(old[c]) as (keyof Level)[]) {
      old[c][name].set(now[c][name]);
    }
    now[c].conserved.set(next);
  };
  const advance = (state: unknown, timeStep: number): void => {
    const cells = (transport === undefined ? [state] : state) as Float64Array[];
    const ratio = order === 2 && last[0] > 0 ? timeStep / last[0] : 0;
    const moving = now.map(({ explicit }) => explicit.fill(0));
    // One forward step needs the slopes' factor 1 - |v| dt/dx to be stable. The extrapolation must not have it.
    transport?.rate?.(cells, moving, order === 1 ? timeStep : undefined);
    for (const [c, f] of cells.entries()) {
      if (last[0] === 0) {
        now[c].conserved.set(penalty.invariantsOf(f));
      }
      stepCell(f, c, timeStep, ratio);
    }
    last[0] = timeStep;
  };
  return Object.assign(advance, { history: historyIn([last, ...[...now, ...old].flatMap(Object.values)]) });
}
