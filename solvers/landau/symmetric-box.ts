import type { GridCase } from "../../core/formats/types.generated.ts";
import { reach } from "../../core/physics/initial/distribution.ts";
import { type Symmetry, symmetryCentre } from "../../core/physics/initial/symmetry.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { type Grid, perAxis } from "../../core/states/grid.ts";

/**
 * The box of a method that stores a symmetric f. Its centre moves onto the data's centre of symmetry, except along an
 * axis in `freeAxes`. The default half width cuts the data, and their equilibrium, at so many standard deviations.
 */
export function symmetricBox(
  { initial }: Problem,
  given: GridCase,
  symmetry: Symmetry,
  deviations: number,
  freeAxes: readonly number[] = [],
): Pick<Grid, "centre" | "halfWidth"> {
  const own = symmetryCentre(initial, symmetry);
  const wanted = perAxis("grid.centre", given.centre ?? (given.halfWidth === undefined ? own : 0), 3);
  const centre = own.map((u, axis) => (freeAxes.includes(axis) ? wanted[axis] : u));
  const width = given.halfWidth ?? Number(reach(initial.scales(), centre, deviations).toPrecision(4));
  return { centre, halfWidth: perAxis("grid.halfWidth", width, 3) };
}
