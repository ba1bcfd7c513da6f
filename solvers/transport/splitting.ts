/** Transport and collisions in turn. */

import type { Advance } from "../../core/contract/method.ts";
import type { FlowParts } from "../../core/contract/operator.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";

/** Advances one cell by its collisions. The result depends on nothing but these arguments. */
export type CellStep<State> = (state: State, cell: number, step: number, timeStep: number) => void;

/** The same for all cells. */
export type CollisionStep<State> = (cells: readonly State[], step: number, timeStep: number) => void;

export function cellStep<State>(
  { cell: operator, knudsen }: FlowParts<State>,
  advance: Advance<State>,
): CellStep<State> {
  return (state, cell, step, timeStep) => {
    if (Number.isFinite(knudsen[cell])) {
      operator.stream?.(step, cell);
      advance(state, timeStep / knudsen[cell]);
    }
  };
}

export function inTurn<State>(collide: CellStep<State>): CollisionStep<State> {
  return (cells, step, timeStep) => {
    for (const [c, state] of cells.entries()) {
      collide(state, c, step, timeStep);
    }
  };
}

/** Lie's splitting collides and then moves, and is of first order. Strang's moves for half a step before and after. */
export function splitAdvance<State>(
  parts: FlowParts<State>,
  splitting: Flow["splitting"],
  collide: CollisionStep<State>,
): Advance<State[]> {
  const move = (cells: State[], timeStep: number, stream: number): void => {
    parts.cell.stream?.(parts.step, stream);
    parts.transport.move(cells, timeStep);
  };
  return (cells, timeStep) => {
    if (splitting === "strang") {
      move(cells, timeStep / 2, -2);
    }
    collide(cells, parts.step, timeStep);
    move(cells, splitting === "strang" ? timeStep / 2 : timeStep, -3);
  };
}
