/**
 * The search through one method's settings, for the cheapest that meets a tolerance. It climbs through the sizes. Near
 * the tolerance it thins the quadratures and the steps, and moves the box and the cutoff to where the error is least.
 * It yields each case that it wants run, and is handed the trial.
 */
import type { Case } from "../../core/formats/types.generated.ts";
import { atSize } from "../../driver/configure.ts";
import type { Contender } from "./contenders.ts";

export interface Trial {
  /** With every default filled in, if it ran. */
  readonly case: Case;
  /** Infinity if it did not. */
  readonly error: number;
}

export type Search<Result = void> = Generator<Case, Result, Trial>;

/** A setting that buys accuracy with time. */
interface Ladder {
  /** Rising. */
  readonly values: readonly number[];
  get(input: Case): number | undefined;
  set(input: Case, value: number): Case;
}

/** Tuning the box and the cutoff seldom gains more than this factor. */
const TUNING_GAIN = 100;

/** An error that is over the tolerance may grow by this factor for a cheaper quadrature. */
const SLACK = 1.1;

const STEP_COUNTS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 1024, 2048, 4096];

const optionsOf = ({ method }: Case): Record<string, unknown> => method as Record<string, unknown>;

function withOption(input: Case, option: string, value: number): Case {
  return { ...input, method: { ...(input.method as { id: string }), [option]: value } };
}

function optionLadder(option: string, values: readonly number[]): Ladder {
  return {
    values,
    get: (input) => optionsOf(input)[option] as number | undefined,
    set: (input, value) => withOption(input, option, value),
  };
}

const STEPS: Ladder = {
  values: STEP_COUNTS,
  get: ({ time }) => time && Math.ceil(Number(time.end) / Number(time.step) - 1e-9),
  set: (input, count) => ({ ...input, time: input.time && { ...input.time, step: Number(input.time.end) / count } }),
};

export function* search(contender: Contender, tolerance: number): Search {
  const { method, promises, start } = contender;
  const ladders = [...(promises.quadratures ?? []).map(({ option, values }) => optionLadder(option, values)), STEPS];
  const hasFreeBox = method.sizeOption === undefined && start.grid === undefined;
  let previous = Number.POSITIVE_INFINITY;
  for (const size of method.sizes) {
    let trial = yield atSize(start, method, size);
    if (!mayReach(contender, size, trial.error, previous, tolerance)) {
      return;
    }
    previous = trial.error;
    trial = yield* raised(trial, STEPS, tolerance);
    if (trial.error <= (promises.accuracy.level === "spectral" && hasFreeBox ? TUNING_GAIN : 1) * tolerance) {
      trial = yield* thinned(trial, ladders, tolerance);
      if (hasFreeBox && trial.case.grid !== undefined) {
        trial = yield* tuned(trial);
        for (const ladder of ladders) {
          trial = yield* raised(trial, ladder, tolerance);
        }
        trial = yield* thinned(trial, ladders, tolerance);
      }
    }
    if (trial.error <= tolerance) {
      return;
    }
  }
}

/** False once the errors fall, and yet at the promised order the largest size would be far from enough. */
function mayReach({ method, promises }: Contender, size: number, error: number, last: number, goal: number): boolean {
  const accuracy = promises.accuracy.level;
  if (accuracy === "spectral" || accuracy === "round-off" || !(error < last && Number.isFinite(last))) {
    return true;
  }
  const order = accuracy === "not-held" ? 2 : accuracy.order;
  return error * (size / Math.max(...method.sizes)) ** order <= TUNING_GAIN * goal;
}

/** Each ladder at its lowest value that costs no accuracy which is needed. */
function* thinned(start: Trial, ladders: readonly Ladder[], tolerance: number): Search<Trial> {
  const allowed = start.error <= tolerance ? tolerance : SLACK * start.error;
  let best = start;
  for (const ladder of ladders) {
    const own = ladder.get(best.case) ?? 0;
    for (const value of ladder.values.filter((each) => each < own)) {
      const trial = yield ladder.set(best.case, value);
      if (trial.error <= allowed) {
        best = trial;
        break;
      }
    }
  }
  return best;
}

/** Up one ladder, for as long as that is needed and helps. */
function* raised(start: Trial, ladder: Ladder, tolerance: number): Search<Trial> {
  const own = ladder.get(start.case) ?? Number.POSITIVE_INFINITY;
  let best = start;
  for (const value of ladder.values.filter((each) => each >= 1.3 * own)) {
    const trial = best.error > tolerance ? yield ladder.set(best.case, value) : best;
    if (!(SLACK * trial.error < best.error)) {
      break;
    }
    best = trial;
  }
  return best;
}

/** A compass search in the logarithms of the box's width and the cutoff. */
function* tuned(start: Trial): Search<Trial> {
  const hasCutoff = typeof optionsOf(start.case).cutoff === "number";
  const moves = hasCutoff
    ? [
        [-1, -1],
        [1, 1],
        [0, -1],
        [0, 1],
        [-1, 0],
        [1, 0],
      ]
    : [
        [-1, 0],
        [1, 0],
      ];
  let best = start;
  for (const factor of [1.08, 1.03]) {
    for (const [box, cutoff] of moves) {
      for (;;) {
        const trial = yield scaled(best.case, factor ** box, factor ** cutoff);
        if (!(trial.error < 0.97 * best.error)) {
          break;
        }
        best = trial;
      }
    }
  }
  return best;
}

function scaled(input: Case, boxFactor: number, cutoffFactor: number): Case {
  const times = (factor: number, value: unknown): number => Number((factor * Number(value)).toPrecision(4));
  const width = input.grid?.halfWidth;
  const halfWidth = Array.isArray(width) ? width.map((each) => times(boxFactor, each)) : times(boxFactor, width);
  const moved = { ...input, grid: { ...input.grid, halfWidth } };
  return cutoffFactor === 1 ? moved : withOption(moved, "cutoff", times(cutoffFactor, optionsOf(input).cutoff));
}
