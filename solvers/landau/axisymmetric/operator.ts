/** The operator (3.29) around any sum over pairs, with the Euler step of section 5 that keeps f positive. */
import type { Operator } from "../../../core/contract/operator.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import type { PairSum } from "./pairs.ts";
import type { RingGrid } from "./rings.ts";
import { peakOf, vacuumOf } from "./steep-data.ts";
import type { Stencils } from "./stencils.ts";

/** The part of its value that a ring may lose in one sub-step. */
const LARGEST_LOSS = 0.5;

/**
 * The longest sub-step, times the fastest rate. Euler's method is stable up to 2. The entropy falls up to 1.63, since
 * (1 + x) ln(1 + x) <= x + x^2 / 1.63 for x >= -LARGEST_LOSS.
 */
export const STABLE_STEP = 1.6;

/** The stiffness of a sum that changes is the largest of so many calls. */
const TRIALS = 4;

export function ringOperator(
  representation: RingGrid,
  stencils: Stencils,
  pairs: PairSum,
  work: WorkCounter,
): Operator<Float64Array> {
  const change = representation.create();

  function rate(state: Float64Array, out: Float64Array): void {
    stencils.load(state);
    work.operations += pairs.add() + state.length;
    stencils.divergence(out);
  }

  /** Evaluates Q into `change`, and gives the longest Euler step with it that is stable and keeps f positive. */
  function longestStep(state: Float64Array): number {
    rate(state, change);
    return Math.min(STABLE_STEP / stencils.fastestRate(), LARGEST_LOSS / fastestLoss(state, change));
  }

  return {
    representation,
    history: pairs.history,
    rate,

    /** It leaves a changing sum at its start, so that a run is the same whether its step was given or chosen. */
    stiffness(state) {
      let shortest = Number.POSITIVE_INFINITY;
      for (let trial = 0; trial < (pairs.rewind === undefined ? 1 : TRIALS); trial++) {
        shortest = Math.min(shortest, longestStep(state));
      }
      pairs.rewind?.();
      return STABLE_STEP / shortest;
    },

    step(state, timeStep) {
      for (let left = timeStep; left > 0; ) {
        fillVacuum(state);
        const length = left / Math.max(1, Math.ceil(left / longestStep(state)));
        for (let node = 0; node < state.length; node++) {
          state[node] += length * change[node];
        }
        left -= length;
      }
    },
  };
}

/** Gives zeros, and values that the scheme cannot tell from them, the value that it takes for them. */
function fillVacuum(state: Float64Array): void {
  const vacuum = vacuumOf(peakOf(state));
  for (let node = 0; node < state.length; node++) {
    if (state[node] >= 0 && state[node] < vacuum) {
      state[node] = vacuum;
    }
  }
}

/** The largest -Q/f where f is not negative. */
function fastestLoss(state: Float64Array, change: Float64Array): number {
  const vacuum = vacuumOf(peakOf(state));
  let fastest = 0;
  for (let node = 0; node < state.length; node++) {
    if (state[node] >= vacuum && -change[node] > fastest * state[node]) {
      fastest = -change[node] / state[node];
    }
  }
  return fastest;
}
