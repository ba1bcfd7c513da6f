/** A gas whose drift changes spoils every moment, so no other cause can be read from those. */
import { dot, range } from "../../core/numerics/arrays.ts";
import { percent } from "../../studies/ladder.ts";
import type { Shape } from "./gases.ts";

/** Of the drift. No grid, step or noise that can show a rate moves the mean velocity so far. */
const MOVED = 0.1;

/** A cause is named only if it leaves less than this share of the change, and of the drift. */
const LEFT = 0.1;

/** Axis i of the result is the axis order[i], reversed if bit i of `mirrors` is set. */
export interface Turn {
  readonly order: readonly number[];
  readonly mirrors: number;
}

function ordersOf(axes: readonly number[]): number[][] {
  return axes.length === 0
    ? [[]]
    : axes.flatMap((first) => ordersOf(axes.filter((axis) => axis !== first)).map((rest) => [first, ...rest]));
}

/** All swaps and mirrors of the axes. The first changes nothing. */
export function turnsOf(dimension: number): Turn[] {
  return ordersOf(range(dimension)).flatMap((order) => range(2 ** dimension).map((mirrors) => ({ order, mirrors })));
}

export function describeTurn({ order, mirrors }: Turn, swapped: string): string {
  return [order.some((axis, i) => axis !== i) && swapped, mirrors > 0 && "mirrored"].filter(Boolean).join(" and ");
}

/** A sentence that names the fault, if the mean velocity has changed by this much, in the units of the shape. */
export function driftFaultOf({ drift }: Pick<Shape, "drift">, found: readonly number[]): string | undefined {
  // The gas drifts along every axis that a symmetry does not fix.
  const change = drift.map((u, axis) => (u === 0 ? 0 : found[axis]));
  const [speed, size] = [Math.hypot(...drift), Math.hypot(...change)];
  if (!(size > MOVED * speed)) {
    return undefined;
  }
  const endsAt = (velocity: readonly number[]): boolean =>
    Math.hypot(...drift.map((u, axis) => u + change[axis] - velocity[axis])) < LEFT * Math.min(size, speed);
  const lost = -dot(drift, change) / speed ** 2;
  if (lost > 0 && lost < 1 + LEFT && endsAt(drift.map((u) => (1 - lost) * u))) {
    return `The gas loses ${percent(lost)} of its mean velocity. Check that the solver does not take it to be at rest.`;
  }
  const turn = turnsOf(drift.length).find(({ order, mirrors }) =>
    endsAt(order.map((axis, i) => ((mirrors >> i) & 1 ? -drift[axis] : drift[axis]))),
  );
  return turn === undefined
    ? `The mean velocity of the gas changes by ${percent(size / speed)} of its size, but collisions keep it.`
    : `The mean velocity comes back with its components ${describeTurn(turn, "exchanged")}. Check that the output has the axes of the input.`;
}
