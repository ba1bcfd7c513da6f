/** The correction steps of section 4: f = max(predictor + shift, floor) at each node. */
import { typedDot } from "../../../core/numerics/arrays.ts";
import type { Entropy } from "./entropy.ts";

type Nodes = Pick<Entropy, "weights" | "volume" | "floor">;

/** The shift for a predictor, given the values before the step. */
export type ShiftRule = (predictor: Float64Array, before: Float64Array, nodes: Nodes) => number;

/** (4.7) and (4.14): the cut alone, which adds mass. */
export const noShift: ShiftRule = () => 0;

/** Relative to the mass. It is under one unit of round-off, since what is left has one sign and adds up over steps. */
const MASS_TOLERANCE = Number.EPSILON / 16;

/**
 * The shift dt xi that keeps the mass: the root of (4.23), with the floor counted on the nodes that are cut, by the
 * secant rule (4.24). The excess of mass is convex and piecewise linear in the shift, and its slope is at most the
 * volume. Both starting values therefore lie above the root, and the excess falls in each iteration until round-off.
 */
export const conservingShift: ShiftRule = (predictor, before, { weights, volume, floor }) => {
  const excessAt = (shift: number, least = floor): number => {
    let total = 0;
    for (let j = 0; j < weights.length; j++) {
      total += weights[j] * (Math.max(predictor[j] + shift, least) - before[j]);
    }
    return total;
  };

  const tolerance = MASS_TOLERANCE * typedDot(weights, before);
  let [shift, excess, slope] = [0, excessAt(0), volume];
  if (excess < -tolerance) {
    // The operator itself has lost mass, so the root is above the paper's first value, 0.
    shift = -excessAt(0, Number.NEGATIVE_INFINITY) / volume;
    excess = excessAt(shift);
  }
  while (Math.abs(excess) > tolerance) {
    const next = shift - excess / slope;
    const nextExcess = excessAt(next);
    if (!(Math.abs(nextExcess) < Math.abs(excess))) {
      break;
    }
    slope = (nextExcess - excess) / (next - shift);
    [shift, excess] = [next, nextExcess];
  }
  return shift;
};

/** Corrects the predictor in place. Gives the mass that the cut adds to it, before the shift takes any back. */
export function cut(predictor: Float64Array, shift: number, { weights, floor }: Nodes): number {
  let added = 0;
  for (let j = 0; j < predictor.length; j++) {
    added += weights[j] * Math.max(floor - predictor[j], 0);
    predictor[j] = Math.max(predictor[j] + shift, floor);
  }
  return added;
}
