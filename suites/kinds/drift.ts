/** A gas that loses its drift spoils every moment, so no other cause can be read from those. */
import { percent } from "../../studies/ladder.ts";
import type { Shape } from "./gases.ts";

/** Of the drift. No grid, step or noise that can show a rate moves the mean velocity so far. */
const LOST = 0.1;

/** A sentence that names the fault, if the mean velocity has changed by this much, in the units of the shape. */
export function lostDriftOf({ drift }: Shape, change: readonly number[]): string | undefined {
  const square = drift.reduce((total, u) => total + u * u, 0);
  const lost = -drift.reduce((total, u, axis) => total + u * change[axis], 0) / square;
  return lost > LOST
    ? `The gas loses ${percent(lost)} of its mean velocity. Check that the solver does not take it to be at rest.`
    : undefined;
}
