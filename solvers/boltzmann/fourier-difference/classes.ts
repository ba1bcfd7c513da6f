import { remember } from "../../../core/lazy.ts";
import { forEachIndex } from "../../../core/numerics/arrays.ts";

/** Lattice points of one length and one parity in each component: for any two, (k + m)/2 is a lattice point too. */
export interface SphereClass {
  /** |k|^2 */
  readonly square: number;
  readonly members: readonly (readonly number[])[];
}

/** The equivalence classes of section 4, of the points whose components run from `lowest` to `highest`. */
export function sphereClasses(lowest: number, highest: number): SphereClass[] {
  const classes = new Map<number, { square: number; members: number[][] }>();
  forEachIndex(Array(3).fill(highest - lowest + 1), (index) => {
    const [x, y, z] = [index[0] + lowest, index[1] + lowest, index[2] + lowest];
    const square = x * x + y * y + z * z;
    const key = 8 * square + 4 * (x & 1) + 2 * (y & 1) + (z & 1);
    remember(classes, key, () => ({ square, members: [] })).members.push([x, y, z]);
  });
  return [...classes.values()];
}
