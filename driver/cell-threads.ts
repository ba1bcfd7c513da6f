/** Shares the collisions of a flow's cells out over threads. */

import { hasPacking, pack, type Representation, unpack } from "../core/contract/representation.ts";
import type { Case } from "../core/formats/types.generated.ts";
import type { CellStep, CollisionStep } from "../solvers/transport/splitting.ts";
import { Crew, sharedDoubles, type Task } from "./crew.ts";

/** What the threads share. Each cell has a slot: the count of its numbers, and then the numbers. */
export interface Board {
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

/** A state that outgrows its slot, or whose step throws, is marked so. The main thread then does it again itself. */
const LEFT_UNDONE = -1;

/** Room for a state that grows. */
const SLOT_MARGIN = 3;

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

export function cellTask<State>(board: Board, representation: Representation<State>, collide: CellStep<State>): Task {
  const [{ clock }, scratch] = [board, representation.create()];
  return (cell) => {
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
  };
}

export function onThreads<State>(
  threads: number,
  order: Omit<ThreadOrder, "board">,
  representation: Representation<State>,
  initial: readonly State[],
  collide: CellStep<State>,
): { collide: CollisionStep<State>; stop(): void } {
  const longest = initial.reduce((most, state) => Math.max(most, pack(representation, state).length), 0);
  const slotLength = 1 + longest * (hasPacking(representation) ? SLOT_MARGIN : 1);
  const board: Board = {
    clock: sharedDoubles(2),
    slots: sharedDoubles(slotLength * initial.length),
    cells: initial.length,
  };
  const [crew, task] = [new Crew(board.cells), cellTask(board, representation, collide)];
  crew.hire(threads - 1, "./cell-worker.js", { ...order, board });
  return {
    collide(cells, step, timeStep) {
      for (const [c, state] of cells.entries()) {
        store(slotOf(board, c), pack(representation, state));
      }
      board.clock.set([step, timeStep]);
      crew.round(task);
      for (const [c, state] of cells.entries()) {
        const slot = slotOf(board, c);
        if (slot[0] === LEFT_UNDONE) {
          collide(state, c, step, timeStep);
        } else {
          unpack(representation, slot.subarray(1, 1 + slot[0]), state);
        }
      }
    },
    stop: () => crew.dismiss(),
  };
}
