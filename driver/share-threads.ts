/** Shares the terms of one evaluation out over threads, each of which has its own copy of the operator. */

import type { Rate, Shares } from "../core/contract/shares.ts";
import type { Case } from "../core/formats/types.generated.ts";
import { usualThreads } from "../core/machine.ts";
import { addMultiple, range } from "../core/numerics/arrays.ts";
import { Crew, sharedDoubles, type Task } from "./crew.ts";

export interface ShareOrder {
  readonly input: Case;
  readonly options: { readonly engine?: string; readonly seed?: number };
  readonly state: Float64Array;
  readonly parts: readonly Float64Array[];
}

export interface ThreadedRate extends Rate {
  /** Starts the threads now, waits for them, and returns how many there are with this one. */
  muster(): number;
}

/** A round costs about 0.05 ms, and a thread half a second to load its code and warm it up. */
const PAYS = { evaluationSeconds: 5e-4, startSeconds: 0.5 };

/** Nothing tells the threads that an operator is no longer used, so they leave by themselves. */
export const IDLE_MS = 3000;

export function shareTask(shares: Shares, { state, parts }: Pick<ShareOrder, "state" | "parts">): Task {
  let loaded = 0;
  return (index, round) => {
    if (round !== loaded) {
      shares.load(state);
      loaded = round;
    }
    shares.compute(index, parts[index]);
  };
}

/** Threads are started once the evaluations have taken as long as starting them would. `most` is what memory allows. */
export function onShareThreads(
  shares: Shares,
  alone: Rate,
  order: Pick<ShareOrder, "input" | "options">,
  {
    length,
    setupSeconds,
    threads = usualThreads(),
    most,
  }: { length: number; setupSeconds: number; threads?: number; most: number },
): ThreadedRate {
  const others = Math.min(threads, shares.count, most) - 1;
  const crew = new Crew(shares.count);
  let shared: { board: Pick<ShareOrder, "state" | "parts">; task: Task } | undefined;
  let [spent, last, hirings] = [0, 0, 0];
  function hire(): void {
    const board = shared?.board ?? {
      state: sharedDoubles(length),
      parts: range(shares.count).map(() => sharedDoubles(length)),
    };
    shared ??= { board, task: shareTask(shares, board) };
    crew.hire(others, "./share-worker.js", { ...order, ...board });
    hirings++;
  }
  const rate: Rate = (state, out) => {
    const start = performance.now();
    if (shared === undefined) {
      alone(state, out);
    } else {
      shared.board.state.set(state);
      if (crew.round(shared.task) === 0) {
        shares.load(state);
      }
      out.set(shared.board.parts[0]);
      for (let index = 1; index < shares.count; index++) {
        addMultiple(out, 1, shared.board.parts[index]);
      }
      shares.finish?.(out);
    }
    last = (performance.now() - start) / 1000;
    spent = crew.awake > 0 ? 0 : spent + last;
    if (others > 0 && last > PAYS.evaluationSeconds && spent > (PAYS.startSeconds + setupSeconds) * 4 ** hirings) {
      hire();
    }
  };
  const muster = (): number => {
    if (others > 0 && hirings === 0) {
      hire();
    }
    crew.waitFor(others, 1000 * (10 + 4 * setupSeconds + 4 * last));
    return 1 + crew.awake;
  };
  return Object.assign(rate, { muster });
}
