/** One advance serves all cells of a split flow, so a stepper with a memory would mix the cells up. */

import { type Operator, rateOf } from "../core/contract/operator.ts";
import { pack, unpack } from "../core/contract/representation.ts";
import { InputError } from "../core/errors.ts";
import { maxAbs, maxDifference } from "../core/numerics/arrays.ts";
import type { CellStep } from "../solvers/transport/splitting.ts";

/** Two steps count as the same within this share of their change, which an iterative solver may leave, and round-off. */
const SAME = { ofChange: 1e-4, ofState: 1e-13 };

/** So many steps are watched at first. After them, those whose number is a power of two are. */
const FIRST_STEPS = 4;

export function remembers(id: string): InputError {
  return new InputError(
    `time.stepper: ${id} remembers the gas that it started with, so it cannot step a flow. Use heun.`,
  );
}

/** The step of a cell. It throws if it is seen to differ from that of a `fresh` advance, which can remember nothing. */
export function watchedForMemory(fresh: () => CellStep<unknown>, cell: Operator, id: string): CellStep<unknown> {
  const { representation } = cell;
  const [collide, copy] = [fresh(), representation.create()];
  let [steps, lastStep] = [0, Number.NaN];
  return (state, index, step, timeStep) => {
    steps += step === lastStep ? 0 : 1;
    lastStep = step;
    if (steps > FIRST_STEPS && !Number.isInteger(Math.log2(steps))) {
      collide(state, index, step, timeStep);
      return;
    }
    const before = numbersOf(cell, state);
    unpack(representation, before.slice(), copy);
    fresh()(copy, index, step, timeStep);
    collide(state, index, step, timeStep);
    if (differ(numbersOf(cell, state), numbersOf(cell, copy), before) && isRepeatable(cell, state, step, index)) {
      throw remembers(id);
    }
  };
}

function numbersOf({ representation }: Operator, state: unknown): Float64Array {
  return pack(representation, state).slice();
}

function differ(first: Float64Array, second: Float64Array, before: Float64Array): boolean {
  const change = first.length === before.length ? maxDifference(first, before) : 0;
  const allowed = SAME.ofChange * change + SAME.ofState * maxAbs(first);
  return first.length !== second.length || maxDifference(first, second) > allowed;
}

/** A sampled operator with no `stream` never gives the same step twice, whatever the stepper. */
function isRepeatable(cell: Operator, state: unknown, step: number, index: number): boolean {
  const [first, second] = [0, 1].map(() => {
    cell.stream?.(step, index);
    return numbersOf(cell, rateOf(cell, state));
  });
  return !differ(first, second, new Float64Array(first.length));
}
