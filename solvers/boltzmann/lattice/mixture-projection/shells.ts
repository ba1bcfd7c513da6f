/**
 * The points of the cubature fill the box evenly, so most of them join nodes at which f is far below round-off. Each node
 * lies in a shell of energy, and the level of a pair is the sum of its two shells. A cell sums only the collisions up to the
 * last level at which a product of two values of f can matter.
 */
import { maxAbs, range } from "../../../../core/numerics/arrays.ts";
import type { Species } from "../../../../core/physics/model.ts";
import type { MomentumGrid } from "./momentum-grid.ts";

export const SHELLS = 128;
export const LEVELS = 2 * SHELLS - 1;

/**
 * A product is left out below this share of the product of the means of |f| over the box. All such collisions together then
 * move less than this share of the mass that the same gas would move if it filled the box evenly.
 */
const NEGLIGIBLE = 1e-14;

/** For each entry of a state, by its energy in a frame that moves along the axis. The heaviest gas fills half of the shells. */
export function shellsOf({ step, heights, rings }: MomentumGrid, species: readonly Species[], drift: number): number[] {
  const energiesOf = (mass: number): number[] =>
    [...heights].flatMap((p) => range(rings).map((k) => ((p - mass * drift) ** 2 + ((k + 0.5) * step) ** 2) / mass));
  const width = (2 * maxAbs(energiesOf(1))) / SHELLS;
  return species.flatMap(({ mass }) =>
    energiesOf(mass).map((energy) => Math.min(SHELLS - 1, Math.floor(energy / width))),
  );
}

/** From the largest |f| of each species in each shell, and the product of their means. It overwrites the second list. */
export function lastLevel(first: Float64Array, second: Float64Array, means: number): number {
  if (!Number.isFinite(means)) {
    return LEVELS - 1;
  }
  for (let shell = SHELLS - 2; shell >= 0; shell--) {
    second[shell] = Math.max(second[shell], second[shell + 1]);
  }
  // The second list now falls, so one walk along both finds the level.
  let last = 0;
  for (let shell = SHELLS - 1, other = 0; shell >= 0; shell--) {
    for (; other < SHELLS && first[shell] * second[other] > NEGLIGIBLE * means; other++) {
      last = Math.max(last, shell + other);
    }
  }
  return last;
}
