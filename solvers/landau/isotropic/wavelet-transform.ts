/** Alpert's multiwavelets on the interpolating basis, section 3.2.1. */
import { dot, range } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import { lagrange } from "./mesh.ts";

/**
 * The orthogonal matrix, row-major, from the 2m coefficients of two neighbouring cells to the m of their parent,
 * followed by the m of its wavelets. Wavelet k is orthogonal to the polynomials of degree below m + k.
 */
export function twoScaleMatrix({ nodes, weights }: Rule): number[] {
  const size = nodes.length;
  const coefficientsOf = (polynomial: (y: number) => number): number[] =>
    [0, 1].flatMap((child) => nodes.map((y, j) => Math.sqrt(weights[j]) * polynomial((child + y) / 2)));
  const scalings = range(size).map((i) => coefficientsOf((y) => lagrange(nodes, i, y)));
  const chebyshevs = range(size).map((k) => coefficientsOf((y) => Math.cos((size + k) * Math.acos(2 * y - 1))));
  return orthonormalised([...scalings, ...chebyshevs]).flat();
}

/** Gram-Schmidt, twice over, which leaves the rows orthogonal to round-off. */
function orthonormalised(rows: readonly number[][]): number[][] {
  const basis: number[][] = [];
  for (let row of rows) {
    for (const other of [...basis, ...basis]) {
      const share = dot(row, other);
      row = row.map((value, j) => value - share * other[j]);
    }
    const length = Math.hypot(...row);
    basis.push(row.map((value) => value / length));
  }
  return basis;
}

/**
 * The coefficients of every level in one array. The N of the finest cells come first. Each level then has the scaling
 * coefficients of the parents of the cells before it, cell by cell, and after them as many wavelet coefficients.
 */
export interface Level {
  /** Where the scaling coefficients of the children start. */
  readonly children: number;
  /** Where its own start. */
  readonly start: number;
  /** How many it has of each kind. */
  readonly half: number;
}

/** From fine to coarse, down to one cell of `cellSize` coefficients. They fill less than 3 `length` places. */
export function levelsOf(length: number, cellSize: number): Level[] {
  const levels: Level[] = [];
  for (let children = 0, start = length, half = length / 2; half >= cellSize; half /= 2) {
    levels.push({ children, start, half });
    [children, start] = [start, start + 2 * half];
  }
  return levels;
}

/** Where row `row` of the two-scale matrix puts its result, for the parent whose first coefficient is `parent`. */
export function placeOf({ start, half }: Level, cellSize: number, parent: number, row: number): number {
  return start + parent + (row < cellSize ? row : half + row - cellSize);
}

/** Fills a level from its children. `pairs` holds two vectors, interleaved: place p is at 2p and 2p + 1. */
export function analyse(filter: readonly number[], cellSize: number, level: Level, pairs: number[]): void {
  const width = 2 * cellSize;
  for (let parent = 0; parent < level.half; parent += cellSize) {
    const from = 2 * (level.children + 2 * parent);
    for (let row = 0; row < width; row++) {
      let first = 0;
      let second = 0;
      for (let j = 0; j < width; j++) {
        first += filter[row * width + j] * pairs[from + 2 * j];
        second += filter[row * width + j] * pairs[from + 2 * j + 1];
      }
      const to = 2 * placeOf(level, cellSize, parent, row);
      pairs[to] = first;
      pairs[to + 1] = second;
    }
  }
}

/** The transpose of `analyse`: it adds a level to its children. */
export function synthesise(filter: readonly number[], cellSize: number, level: Level, pairs: number[]): void {
  const width = 2 * cellSize;
  for (let parent = 0; parent < level.half; parent += cellSize) {
    const scalings = 2 * (level.start + parent);
    const wavelets = scalings + 2 * level.half;
    for (let j = 0; j < width; j++) {
      let first = 0;
      let second = 0;
      for (let k = 0; k < cellSize; k++) {
        const low = filter[k * width + j];
        const high = filter[(cellSize + k) * width + j];
        first += low * pairs[scalings + 2 * k] + high * pairs[wavelets + 2 * k];
        second += low * pairs[scalings + 2 * k + 1] + high * pairs[wavelets + 2 * k + 1];
      }
      const to = 2 * (level.children + 2 * parent + j);
      pairs[to] += first;
      pairs[to + 1] += second;
    }
  }
}
