/** Has the solver answer its batches, smallest first, and times it. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { OutsideTiming } from "../../core/contract/method.ts";
import { range } from "../../core/numerics/arrays.ts";
import { type Batch, writeRecord } from "./batches.ts";
import type { OutsideSolver } from "./declaration.ts";
import type { Outcome } from "./launch.ts";
import { answersIn, writeRequest } from "./requests.ts";
import { type Session, withSession } from "./session.ts";

export interface AnsweringOptions {
  /** Seconds for each start. It overrides the solver's own. */
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  /** Whether to spend a third start on a time that two have not resolved. */
  readonly isTimed: boolean;
  onStart?(size: number, states: number): void;
}

const FIRST_LIMIT = 60;

/** Two starts differ by chance by up to about a third of this: so many seconds, and this share of the start-up. */
const RESOLVED = { seconds: 0.2, share: 0.3 };

/** A batch that is made longer for its time stays within so many values, repeats of its states, and expected seconds. */
const LONGEST_BATCH = { values: 2 ** 23, repeats: 10, seconds: 3 };

export function answerBatches(
  solver: OutsideSolver,
  batches: readonly Batch[],
  folder: string,
  options: AnsweringOptions,
): Promise<void> {
  return withSession(solver, options.signal, (session) => answerInTurn(solver, session, batches, folder, options));
}

async function answerInTurn(
  solver: OutsideSolver,
  session: Session,
  batches: readonly Batch[],
  folder: string,
  options: AnsweringOptions,
): Promise<void> {
  let givenUp: Outcome | undefined;
  let last: { size: number; seconds: number } | undefined;
  for (const batch of batches.toSorted((a, b) => a.grid.points[0] - b.grid.points[0])) {
    const { points } = batch.grid;
    // No method needs more than N^2d for its set-up and one evaluation.
    const expected = last === undefined ? 0 : last.seconds * (points[0] / last.size) ** (2 * points.length);
    const start = starter(solver, session, batch, options);
    const one = (): Promise<Outcome> => start(join(folder, "single"), 1, FIRST_LIMIT + 3 * expected);
    const first: Outcome = givenUp ?? (await one());
    // A solver that stays alive starts, and may build its tables, only in its first request.
    const single: Outcome = solver.keepAlive && options.isTimed && !first.failure ? await one() : first;
    const count = batch.states.size;
    const whole = single.failure ? single : await start(folder, count, FIRST_LIMIT + 3 * count * first.seconds);
    const isAnswered = whole.failure === undefined && answersIn(folder, points[0]).length > 0;
    const longer = (states: number, limit: number): Promise<Outcome> => start(join(folder, "longer"), states, limit);
    const timing = isAnswered && options.isTimed ? await timingOf(batch, single, whole, longer) : undefined;
    writeRecord(folder, points[0], {
      hashes: [...batch.states.keys()],
      failure: whole.failure,
      errors: whole.errors,
      timing,
    });
    last = single.failure ? last : { size: points[0], seconds: first.seconds };
    // What hangs on one state of the smallest size would hang on all the others.
    givenUp = last === undefined && single.isHopeless ? single : givenUp;
  }
}

/** Starts the solver on so many of the batch's states, repeated if need be. */
function starter(
  solver: OutsideSolver,
  session: Session,
  { grid, states }: Batch,
  { timeLimit, onStart }: AnsweringOptions,
): (folder: string, count: number, defaultLimit: number) => Promise<Outcome> {
  const all = [...states.values()];
  return (folder, count, defaultLimit) => {
    for (const stale of answersIn(folder, grid.points[0])) {
      rmSync(stale);
    }
    onStart?.(grid.points[0], count);
    const request = writeRequest(
      folder,
      solver.model,
      grid,
      range(count).map((i) => all[i % all.length]),
    );
    return session.ask({ request, timeLimit: timeLimit ?? solver.timeLimit ?? defaultLimit });
  };
}

/** The time of a start is that of the start-up, plus that of one evaluation for each state. Two batches give both. */
async function timingOf(
  { states }: Batch,
  single: Outcome,
  whole: Outcome,
  longer: (count: number, timeLimit: number) => Promise<Outcome>,
): Promise<OutsideTiming | undefined> {
  const needed = RESOLVED.seconds + RESOLVED.share * Math.min(single.seconds, whole.seconds);
  const between = (first: Outcome, fewer: number, second: Outcome, more: number): OutsideTiming => {
    const isUpperBound = second.seconds - first.seconds < needed / 3;
    const evaluationSeconds = Math.max(needed / 3, second.seconds - first.seconds) / (more - fewer);
    const startSeconds = Math.max(0, first.seconds - (isUpperBound ? 0 : fewer * evaluationSeconds));
    return { evaluationSeconds, startSeconds, isUpperBound };
  };
  const gap = whole.seconds - single.seconds;
  if (gap >= needed && states.size > 1) {
    return between(single, 1, whole, states.size);
  }
  const [{ length: nodes }] = states.values();
  const each = Math.max(gap, needed / 30) / states.size;
  const count = Math.floor(
    Math.min(
      Math.max(2 * states.size, states.size + (2 * needed) / each),
      LONGEST_BATCH.repeats * states.size,
      LONGEST_BATCH.values / nodes,
      (LONGEST_BATCH.seconds - single.seconds) / each,
    ),
  );
  if (count < 2 * states.size) {
    return states.size > 1 ? between(single, 1, whole, states.size) : undefined;
  }
  const third = await longer(count, FIRST_LIMIT + (3 * count * whole.seconds) / states.size);
  return third.failure === undefined ? between(whole, states.size, third, count) : undefined;
}
