/** The figures that a run reports with each sample. */

import type { Representation } from "../../../core/contract/representation.ts";
import { remember } from "../../../core/lazy.ts";
import { dot, sum } from "../../../core/numerics/arrays.ts";
import { AXES, type ThreeWayArray } from "./tensor/array.ts";
import { threeWayFit } from "./tensor/parafac.ts";
import { compress, storedNumbers, type Tucker } from "./tensor/tucker.ts";

export function tuckerFigures(tensor: Tucker): Record<string, number> {
  const [rankX, rankY, rankZ] = tensor.core.shape;
  return { rankX, rankY, rankZ, tuckerBytes: 8 * storedNumbers(tensor) };
}

/** The ranks that a full array would have at this tolerance. */
export function rankFigures(array: ThreeWayArray, tolerance: number): Record<string, number> {
  return { ...tuckerFigures(compress(array, tolerance)), threeWayRank: threeWayFit(array, tolerance).length };
}

/**
 * Section 2.3, with moments per unit mass of c = v - V: P = <c c^T>, q = <c |c|^2> / 2 and g = <|c|^4> - 15 T^2.
 *
 *   Crit = sqrt(|P - T I|^2 / 2 + 2 |q|^2 / 5T + g^2 / 120 T^2) / T
 */
export function equilibriumCriterion<State>(representation: Representation<State>, state: State): number {
  const known = new Map<string, number>();
  const raw = (axes: readonly number[]): number => {
    const powers = AXES.map((axis) => axes.filter((each) => each === axis).length);
    return remember(known, String(powers), () => representation.integrate(state, [{ coefficient: 1, powers }]));
  };
  const density = raw([]);
  const velocity = AXES.map((axis) => raw([axis]) / density);
  // The mean of the product of c along `axes` and of v along `taken`.
  const central = ([axis, ...axes]: readonly number[], taken: readonly number[] = []): number =>
    axis === undefined ? raw(taken) / density : central(axes, [...taken, axis]) - velocity[axis] * central(axes, taken);
  const temperature = sum(AXES.map((i) => central([i, i]))) / 3;
  const stress = AXES.flatMap((i) => AXES.map((j) => central([i, j]) - (i === j ? temperature : 0)));
  const flux = AXES.map((i) => sum(AXES.map((j) => central([i, j, j]))) / 2);
  const excess = sum(AXES.flatMap((i) => AXES.map((j) => central([i, i, j, j])))) - 15 * temperature ** 2;
  const square = dot(stress, stress) / 2 + (0.4 * dot(flux, flux)) / temperature + (excess / temperature) ** 2 / 120;
  return Math.sqrt(square) / temperature;
}
