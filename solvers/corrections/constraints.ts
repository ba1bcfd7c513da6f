import { InputError } from "../../core/errors.ts";
import { addMultiple } from "../../core/numerics/arrays.ts";

/** The linear constraints M g = targets of equation (6.1), with the rows of M made orthonormal. */
export interface Constraints {
  readonly rows: readonly Float64Array[];
  readonly targets: readonly number[];
}

/** A row that keeps less than this share of its norm depends on the ones before it. */
const DEPENDENT = 1e-10;

/** Sums in blocks of this length, so that their round-off does not grow with the grid. */
const BLOCK = 128;

export function blockDot(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let start = 0; start < left.length; start += BLOCK) {
    let part = 0;
    for (let j = start, end = Math.min(start + BLOCK, left.length); j < end; j++) {
      part += left[j] * right[j];
    }
    total += part;
  }
  return total;
}

/** Gram-Schmidt, twice for each row, which makes them orthogonal to round-off. */
export function orthonormalise(given: readonly Float64Array[], moments: readonly number[]): Constraints {
  const rows: Float64Array[] = [];
  const targets: number[] = [];
  for (const [i, original] of given.entries()) {
    const row = original.slice();
    let target = moments[i];
    for (const k of [...rows.keys(), ...rows.keys()]) {
      const overlap = blockDot(rows[k], row);
      addMultiple(row, -overlap, rows[k]);
      target -= overlap * targets[k];
    }
    const norm = Math.sqrt(blockDot(row, row));
    if (!(norm > DEPENDENT * Math.sqrt(blockDot(original, original)))) {
      throw new InputError(`correction: on this grid moment ${i} follows from the others. Raise grid.points.`);
    }
    rows.push(row.map((entry) => entry / norm));
    targets.push(target / norm);
  }
  return { rows, targets };
}

/** Equation (2.4), in place: the nearest values that meet the constraints, g = f + M^T (targets - M f). */
export function projectLinearly({ rows, targets }: Constraints, values: Float64Array): void {
  for (const [i, row] of rows.entries()) {
    addMultiple(values, targets[i] - blockDot(row, values), row);
  }
}
