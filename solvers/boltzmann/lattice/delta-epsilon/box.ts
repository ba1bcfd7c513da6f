/** Work space for one evaluation: values on a box of lattice nodes, in rows along the last axis. */

import { range } from "../../../../core/numerics/arrays.ts";
import { type Frame, keyOf } from "./frame.ts";

export interface Extent {
  /** The lowest indices, and how many each axis spans. */
  readonly first: readonly number[];
  readonly spans: readonly number[];
}

/** Of `count` nodes with three indices each. */
export function extentOf(indices: Int32Array, count: number): Extent {
  const first = range(3).map((axis) => (count === 0 ? 0 : indices[axis]));
  const last = [...first];
  for (let n = 0; n < count; n++) {
    for (let axis = 0; axis < 3; axis++) {
      first[axis] = Math.min(first[axis], indices[3 * n + axis]);
      last[axis] = Math.max(last[axis], indices[3 * n + axis]);
    }
  }
  return { first, spans: last.map((index, axis) => index - first[axis] + 1) };
}

/** Wide enough for every outcome of a collision between two of its nodes. */
export function withOutcomes({ first, spans }: Extent): Extent & { readonly margin: number } {
  const margin = Math.ceil(Math.hypot(...spans) / 2);
  return { first: first.map((index) => index - margin), spans: spans.map((span) => span + 2 * margin), margin };
}

export class Box {
  first: readonly number[] = [0, 0, 0];
  planes = 0;
  rows = 0;
  columns = 0;
  values = new Float64Array(0);
  /** The row r is in use from the column starts[r] to the one before ends[r], and is 0 elsewhere. */
  starts = new Int32Array(0);
  ends = new Int32Array(0);

  /** It is all zeros afterwards. */
  fit({ first, spans }: Extent): void {
    for (let row = 0; row < this.planes * this.rows; row++) {
      for (let k = this.starts[row]; k < this.ends[row]; k++) {
        this.values[row * this.columns + k] = 0;
      }
    }
    this.first = first;
    [this.planes, this.rows, this.columns] = spans;
    const count = this.planes * this.rows;
    if (this.values.length < count * this.columns) {
      this.values = new Float64Array(count * this.columns);
    }
    if (this.starts.length < count) {
      [this.starts, this.ends] = [new Int32Array(count), new Int32Array(count)];
    }
    this.starts.fill(this.columns, 0, count);
    this.ends.fill(0, 0, count);
  }

  /** Must be called for whatever is written to `values`. */
  use(row: number, start: number, end: number): void {
    this.starts[row] = Math.min(this.starts[row], start);
    this.ends[row] = Math.max(this.ends[row], end);
  }

  /** The indices are those of the lattice. */
  add(i: number, j: number, k: number, value: number): void {
    const row = this.rowOf(i, j);
    const column = k - this.first[2];
    this.values[row * this.columns + column] += value;
    this.use(row, column, column + 1);
  }

  /** Where a node is in `values`. */
  placeOf(i: number, j: number, k: number): number {
    return this.rowOf(i, j) * this.columns + k - this.first[2];
  }

  /** out = factor times the values that are not 0. */
  collect(factor: number, out: Frame): void {
    const { values, starts, ends, rows, columns } = this;
    const [i, j, k] = this.first;
    let used = 0;
    for (let row = 0; row < this.planes * rows; row++) {
      used += Math.max(0, ends[row] - starts[row]);
    }
    out.reserve(used);
    for (let row = 0; row < this.planes * rows; row++) {
      for (let column = starts[row]; column < ends[row]; column++) {
        if (values[row * columns + column] !== 0) {
          out.push(
            keyOf(i + Math.floor(row / rows), j + (row % rows), k + column),
            factor * values[row * columns + column],
          );
        }
      }
    }
  }

  private rowOf(i: number, j: number): number {
    return (i - this.first[0]) * this.rows + j - this.first[1];
  }
}
