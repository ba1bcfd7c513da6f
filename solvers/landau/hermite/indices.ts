/** Multi-indices in three dimensions. They are ordered by degree, so those of a lower degree are a leading part. */
import { range } from "../../../core/numerics/arrays.ts";

export type MultiIndex = readonly number[];

export const AXES = [0, 1, 2];

/** N_M of (5.1): how many have a degree up to this. */
export function countUpTo(degree: number): number {
  return ((degree + 1) * (degree + 2) * (degree + 3)) / 6;
}

/** How many have exactly this degree. */
export function countOf(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

export function degreeOf(index: MultiIndex): number {
  return index[0] + index[1] + index[2];
}

/** The place among those of the same degree, which the last two components fix. */
export function placeInDegree(second: number, third: number): number {
  return countOf(second + third - 1) + third;
}

export function positionOf(index: MultiIndex): number {
  return countUpTo(degreeOf(index) - 1) + placeInDegree(index[1], index[2]);
}

export function indicesOf(degree: number): MultiIndex[] {
  return range(degree + 1).flatMap((rest) => range(rest + 1).map((third) => [degree - rest, rest - third, third]));
}

export function indicesUpTo(degree: number): MultiIndex[] {
  return range(degree + 1).flatMap(indicesOf);
}

/** index + step e_axis */
export function shifted(index: MultiIndex, axis: number, step: number): MultiIndex {
  return index.with(axis, index[axis] + step);
}

/** Bit i is set if component i is odd. The parity of a sum is the exclusive or of those of its terms. */
export function parityOf(index: MultiIndex): number {
  return (index[0] & 1) | ((index[1] & 1) << 1) | ((index[2] & 1) << 2);
}

/** The indices of each of the eight parities, in their order. */
export function byParity(indices: readonly MultiIndex[]): MultiIndex[][] {
  return range(8).map((parity) => indices.filter((index) => parityOf(index) === parity));
}
