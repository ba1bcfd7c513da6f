/** Arrays with three indices, and their products with matrices. */
import { product, range, typedDot } from "../../../../core/numerics/arrays.ts";

export const AXES = [0, 1, 2];

/** Row-major. */
export interface ThreeWayArray {
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

/** A matrix as a list of vectors of one length: its rows or its columns, as the user of it says. */
export type Vectors = readonly Float64Array[];

export function lengthOf(values: Float64Array): number {
  return Math.sqrt(typedDot(values, values));
}

export function transposed(vectors: Vectors): Float64Array[] {
  return range(vectors[0].length).map((i) => Float64Array.from(vectors.map((vector) => vector[i])));
}

/** out[.., i, ..] = sum over a of rows[i][a] array[.., a, ..] */
export function modeProduct({ shape, values }: ThreeWayArray, axis: number, rows: Vectors): ThreeWayArray {
  const [outer, count, inner] = [product(shape.slice(0, axis)), shape[axis], product(shape.slice(axis + 1))];
  const out = new Float64Array(outer * rows.length * inner);
  for (let block = 0, to = 0; block < outer; block++) {
    for (const row of rows) {
      for (let j = 0; j < inner; j++) {
        let total = 0;
        for (let a = 0, from = block * count * inner + j; a < count; a++, from += inner) {
          total += row[a] * values[from];
        }
        out[to++] = total;
      }
    }
  }
  return { shape: shape.with(axis, rows.length), values: out };
}

/** The product with one matrix, given by its rows, along each axis. */
export function multilinear(array: ThreeWayArray, matrices: readonly Vectors[]): ThreeWayArray {
  return matrices.reduce((partial, rows, axis) => modeProduct(partial, axis, rows), array);
}

/** Axis i of the result is axis order[i] of the array. */
export function permuted({ shape, values }: ThreeWayArray, order: readonly number[]): ThreeWayArray {
  const sizes = order.map((axis) => shape[axis]);
  const [first, second, third] = order.map((axis) => product(shape.slice(axis + 1)));
  const out = new Float64Array(values.length);
  for (let i = 0, to = 0; i < sizes[0]; i++) {
    for (let j = 0; j < sizes[1]; j++) {
      for (let k = 0; k < sizes[2]; k++) {
        out[to++] = values[i * first + j * second + k * third];
      }
    }
  }
  return { shape: sizes, values: out };
}

export function otherAxes(axis: number): number[] {
  return AXES.filter((other) => other !== axis);
}

/** The columns of the unfolding along an axis: every line of the array in that direction. */
export function fibresOf(array: ThreeWayArray, axis: number): Float64Array[] {
  return pieces(permuted(array, [...otherAxes(axis), axis]).values, array.shape[axis]);
}

/** The rows of that unfolding: every plane of the array across the axis. */
export function slicesOf(array: ThreeWayArray, axis: number): Float64Array[] {
  return pieces(permuted(array, [axis, ...otherAxes(axis)]).values, array.values.length / array.shape[axis]);
}

/** Consecutive views of this length. */
export function pieces(values: Float64Array, length: number): Float64Array[] {
  return range(values.length / length).map((i) => values.subarray(i * length, (i + 1) * length));
}

/**
 * out = left right^T, from `start` on, for row-major matrices with rows of this length. Two rows of each share their
 * loads; one past the end repeats the last. Returns the number of terms.
 */
export function multiplyRows(
  left: Float64Array,
  right: Float64Array,
  length: number,
  out: Float64Array,
  start = 0,
): number {
  const rows = (left.length / length) | 0;
  const columns = (right.length / length) | 0;
  for (let i0 = 0; i0 < rows; i0 += 2) {
    const i1 = Math.min(i0 + 1, rows - 1);
    for (let j0 = 0; j0 < columns; j0 += 2) {
      const j1 = Math.min(j0 + 1, columns - 1);
      const left0 = i0 * length;
      const left1 = i1 * length;
      const right0 = j0 * length;
      const right1 = j1 * length;
      let total00 = 0;
      let total01 = 0;
      let total10 = 0;
      let total11 = 0;
      for (let k = 0; k < length; k++) {
        const x0 = left[(left0 + k) | 0];
        const x1 = left[(left1 + k) | 0];
        const y0 = right[(right0 + k) | 0];
        const y1 = right[(right1 + k) | 0];
        total00 += x0 * y0;
        total01 += x0 * y1;
        total10 += x1 * y0;
        total11 += x1 * y1;
      }
      out[start + i0 * columns + j0] = total00;
      out[start + i0 * columns + j1] = total01;
      out[start + i1 * columns + j0] = total10;
      out[start + i1 * columns + j1] = total11;
    }
  }
  return rows * columns * length;
}
