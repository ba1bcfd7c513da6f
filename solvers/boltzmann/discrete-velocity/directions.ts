/** The lines through the origin of a lattice. */

import { forEachIndex } from "../../../core/numerics/arrays.ts";
import { greatestCommonDivisor } from "../../../core/numerics/special/divisors.ts";

/** A vector of whole numbers, in units of the grid's spacing. */
export type Offset = readonly number[];

/** Every offset but 0 with no component above `bound` in magnitude. */
export function offsetsWithin(dimension: number, bound: number): Offset[] {
  const offsets: Offset[] = [];
  forEachIndex(Array(dimension).fill(2 * bound + 1), (index) => offsets.push(index.map((i) => i - bound)));
  return offsets.filter((offset) => offset.some((component) => component !== 0));
}

/** The primitive offsets with |e|_inf <= order, section 3.2: of each pair +-e, that whose first entry but 0 is positive. */
export function fareyDirections(dimension: number, order: number): Offset[] {
  return offsetsWithin(dimension, order).filter(
    (e) => e.reduce(greatestCommonDivisor, 0) === 1 && Number(e.find((component) => component !== 0)) > 0,
  );
}

/** For estimates: about how many there are. A share 1 / zeta(d) of all offsets is primitive. */
export function approximateDirectionCount(dimension: number, order: number): number {
  return (2 * order + 1) ** dimension / (2 * (dimension === 2 ? 1.645 : 1.202));
}

/** For each direction of a plane, half the angle between its two neighbouring lines. They add up to pi. */
export function angularShares(directions: readonly Offset[]): number[] {
  const angles = directions.map(([x, y]) => Math.atan2(y, x));
  const sorted = angles.toSorted((a, b) => a - b);
  const wrapped = [sorted[sorted.length - 1] - Math.PI, ...sorted, sorted[0] + Math.PI];
  return angles.map((angle) => {
    const place = wrapped.indexOf(angle);
    return (wrapped[place + 1] - wrapped[place - 1]) / 2;
  });
}
