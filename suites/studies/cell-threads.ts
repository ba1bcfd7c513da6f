/**
 * Shares the collisions of a flow's cells out over threads. Each thread takes the next cell that nobody has, so one that
 * starts late, or never, costs nothing. A cell's result does not depend on who computes it.
 */
import { Worker } from "node:worker_threads";
import { range } from "../../core/arrays.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import { pack, type Representation, unpack } from "../../core/representation.ts";
import type { CellStep, CollisionStep } from "../../solvers/transport/splitting.ts";

/** What the threads share. Each cell has a slot: the count of its numbers, and then the numbers. */
export interface Board {
  readonly counters: Int32Array;
  /** The number of the step, and its length. */
  readonly clock: Float64Array;
  readonly slots: Float64Array;
  readonly cells: number;
}

export interface ThreadOrder {
  readonly board: Board;
  readonly input: Case;
  readonly options: { readonly engine?: string; readonly seed?: number };
}

export const [ROUND, NEXT, DONE] = [0, 1, 2];

/** A state that outgrows its slot, or whose step throws, is marked so. The main thread then does it again itself. */
const LEFT_UNDONE = -1;

/** Room for a state that grows. */
const SLOT_MARGIN = 3;

/** A thread that has taken a cell and is silent for so long has died. */
const PATIENCE_MS = 600_000;

function slotOf({ slots, cells }: Board, cell: number): Float64Array {
  const length = slots.length / cells;
  return slots.subarray(cell * length, (cell + 1) * length);
}

function store(slot: Float64Array, numbers: Float64Array): void {
  const fits = numbers.length < slot.length;
  slot[0] = fits ? numbers.length : LEFT_UNDONE;
  if (fits) {
    slot.set(numbers, 1);
  }
}

/** Takes cells until none is left. */
export function work<State>(
  board: Board,
  representation: Representation<State>,
  scratch: State,
  collide: CellStep<State>,
): void {
  const { counters, clock, cells } = board;
  for (let cell = Atomics.add(counters, NEXT, 1); cell < cells; cell = Atomics.add(counters, NEXT, 1)) {
    const slot = slotOf(board, cell);
    try {
      if (slot[0] !== LEFT_UNDONE) {
        unpack(representation, slot.subarray(1, 1 + slot[0]), scratch);
        collide(scratch, cell, clock[0], clock[1]);
        store(slot, pack(representation, scratch));
      }
    } catch {
      slot[0] = LEFT_UNDONE;
    }
    Atomics.add(counters, DONE, 1);
    Atomics.notify(counters, DONE);
  }
}

export function onThreads<State>(
  threads: number,
  order: Omit<ThreadOrder, "board">,
  representation: Representation<State>,
  initial: readonly State[],
  collide: CellStep<State>,
): { collide: CollisionStep<State>; stop(): void } {
  const longest = initial.reduce((most, state) => Math.max(most, pack(representation, state).length), 0);
  const slotLength = 1 + longest * (representation.pack === undefined ? 1 : SLOT_MARGIN);
  const board: Board = {
    counters: new Int32Array(new SharedArrayBuffer(12)),
    clock: new Float64Array(new SharedArrayBuffer(16)),
    slots: new Float64Array(new SharedArrayBuffer(8 * slotLength * initial.length)),
    cells: initial.length,
  };
  const { counters, clock } = board;
  Atomics.store(counters, NEXT, board.cells);
  const workers = range(threads - 1).map(() => {
    const worker = new Worker(new URL("./cell-worker.js", import.meta.url), {
      workerData: { ...order, board },
      execArgv: [],
    });
    worker.on("error", () => undefined).unref();
    return worker;
  });
  const scratch = representation.create();
  return {
    collide(cells, step, timeStep) {
      for (const [c, state] of cells.entries()) {
        store(slotOf(board, c), pack(representation, state));
      }
      clock.set([step, timeStep]);
      Atomics.store(counters, DONE, 0);
      Atomics.store(counters, NEXT, 0);
      Atomics.add(counters, ROUND, 1);
      Atomics.notify(counters, ROUND);
      work(board, representation, scratch, collide);
      for (let done = Atomics.load(counters, DONE); done < board.cells; done = Atomics.load(counters, DONE)) {
        if (Atomics.wait(counters, DONE, done, PATIENCE_MS) === "timed-out") {
          throw new Error("A thread has stopped answering. Run again with --threads 1.");
        }
      }
      for (const [c, state] of cells.entries()) {
        const slot = slotOf(board, c);
        if (slot[0] === LEFT_UNDONE) {
          collide(state, c, step, timeStep);
        } else {
          unpack(representation, slot.subarray(1, 1 + slot[0]), state);
        }
      }
    },
    stop() {
      for (const worker of workers) {
        void worker.terminate();
      }
    },
  };
}
