/**
 * The O(N) product with the kernel matrix (42), in the non-standard form of Beylkin, Coifman and Rokhlin (section
 * 3.2.2). Each level splits the matrix into four blocks, passes the one between scaling functions on to the next, and
 * keeps the entries of the other three that are above a threshold: those near the diagonal, where K is not smooth.
 */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { range, sum, typedDot } from "../../../core/numerics/arrays.ts";
import type { FluxSum } from "./flux-sums.ts";
import { type Interaction, kernelMatrix } from "./kernel.ts";
import type { MultiwaveletMesh } from "./multiwavelet-mesh.ts";
import { analyse, type Level, levelsOf, placeOf, synthesise, twoScaleMatrix } from "./wavelet-transform.ts";

/**
 * The compressed matrix is H + H^T, which is symmetric, and so conserves energy, whatever was dropped. These are the
 * rows of H, over the places of `Level`: row r has the entries from ends[r - 1] to ends[r].
 */
interface HalfMatrix {
  readonly rows: number[];
  readonly ends: number[];
  readonly columns: number[];
  readonly values: number[];
}

export class CompressedKernel {
  /** The entries of the whole matrix that were kept. */
  entries = 0;
  private readonly cellSize: number;
  private readonly filter: readonly number[];
  private readonly levels: readonly Level[];
  /** The factor from a value to its coefficient, alpha in (36), but for a constant. */
  private readonly roots: Float64Array;
  private readonly kept: HalfMatrix = { rows: [], ends: [], columns: [], values: [] };
  /**
   * The rows of the first cell, whole. K is so small there that the round-off which the transforms spread from the
   * rest of the matrix would swamp it, and a cold gas would not keep its energy.
   */
  private readonly firstRows: readonly number[];

  /** Entries of at most `threshold` times the Frobenius norm are dropped. It takes O(N^2) time and memory. */
  constructor(
    interaction: Interaction,
    private readonly mesh: MultiwaveletMesh,
    threshold: number,
  ) {
    const { rule, length } = mesh;
    this.cellSize = rule.nodes.length;
    this.filter = twoScaleMatrix(rule);
    this.levels = levelsOf(length, this.cellSize);
    this.roots = mesh.create().map((_, j) => Math.sqrt(rule.weights[j % this.cellSize]));
    let matrix = scaleBothSides(kernelMatrix(interaction, mesh.fluxPoints.speeds), this.roots);
    const least = threshold * Math.sqrt(typedDot(matrix, matrix));
    this.firstRows = [...matrix.subarray(0, this.cellSize * length)];
    for (const level of this.levels) {
      matrix = this.split(matrix, level, least);
    }
    const coarsest = this.levels.at(-1)?.start ?? 0;
    for (let i = 0; i < this.cellSize; i++) {
      for (let j = i; j < this.cellSize; j++) {
        this.keep(coarsest + i, coarsest + j, matrix[i * this.cellSize + j]);
      }
    }
  }

  fluxSum(work: WorkCounter): FluxSum {
    const { cellSize, levels, mesh } = this;
    const inverseRoots = this.roots.map((root) => 1 / root);
    const weights = mesh.fluxPoints.weights.map((weight, j) => weight * inverseRoots[j]);
    // Plain arrays are faster than typed ones here. A fraction makes V8 store them as doubles from the start.
    const [coefficients, images] = [0, 1].map(() =>
      range(2 * 3 * mesh.length)
        .map(() => 0.5)
        .fill(0),
    );
    const firstCell = new Float64Array((2 * this.firstRows.length) / mesh.length);
    const terms = this.entries + 2 * this.firstRows.length + sum(levels.map(({ half }) => 8 * cellSize * half));
    return (value, slope, out) => {
      for (let j = 0; j < out.length; j++) {
        coefficients[2 * j] = weights[j] * value[j];
        coefficients[2 * j + 1] = weights[j] * slope[j];
      }
      for (let j = 0; j < firstCell.length; j++) {
        firstCell[j] = coefficients[j];
        coefficients[j] = 0;
      }
      this.applyCompressed(coefficients, images);
      for (let j = 0; j < firstCell.length; j++) {
        coefficients[j] = firstCell[j];
      }
      applyFirstRows(this.firstRows, mesh.length, coefficients, images);
      for (let j = 0; j < out.length; j++) {
        out[j] = (slope[j] * images[2 * j] - value[j] * images[2 * j + 1]) * inverseRoots[j];
      }
      work.operations += 2 * terms;
    };
  }

  /** From the finest coefficients of two interleaved vectors to those of their products with the matrix. */
  private applyCompressed(pairs: number[], out: number[]): void {
    const { filter, cellSize, levels } = this;
    for (const level of levels) {
      analyse(filter, cellSize, level, pairs);
    }
    multiply(this.kept, pairs, out);
    for (let i = levels.length - 1; i >= 0; i--) {
      synthesise(filter, cellSize, levels[i], out);
    }
  }

  /** Keeps what is above `least` of one level, and returns its block between scaling functions. */
  private split(matrix: Float64Array, level: Level, least: number): Float64Array {
    const { filter, cellSize } = this;
    const [width, length] = [2 * cellSize, 2 * level.half];
    const coarser = new Float64Array(level.half ** 2);
    const line = new Float64Array(length);
    for (let parent = 0; parent < level.half; parent += cellSize) {
      // On cells in speed, K and the nodes' volumes vanish like powers of x. The threshold must fall with them.
      const bound = this.mesh.partition.power === 1 ? least : least * ((parent + cellSize) / level.half) ** 3;
      for (let row = 0; row < width; row++) {
        mixRows(matrix, 2 * parent, filter.slice(row * width, (row + 1) * width), line);
        for (let other = parent; other < level.half; other += cellSize) {
          for (let column = other === parent ? row : 0; column < width; column++) {
            const entry = dotAt(line, 2 * other, filter, column * width, width);
            if (row < cellSize && column < cellSize) {
              coarser[(parent + row) * level.half + other + column] = entry;
              coarser[(other + column) * level.half + parent + row] = entry;
            } else if (Math.abs(entry) > bound) {
              this.keep(placeOf(level, cellSize, parent, row), placeOf(level, cellSize, other, column), entry);
            }
          }
        }
      }
    }
    return coarser;
  }

  /** An entry and its mirror image. Those of a row come together. */
  private keep(row: number, column: number, entry: number): void {
    const { rows, ends, columns, values } = this.kept;
    if (rows.at(-1) !== row) {
      rows.push(row);
    }
    columns.push(column);
    ends[rows.length - 1] = values.push(row === column ? entry / 2 : entry);
    this.entries += row === column ? 1 : 2;
  }
}

function scaleBothSides(matrix: Float64Array, factors: Float64Array): Float64Array {
  for (let i = 0, entry = 0; i < factors.length; i++) {
    for (let j = 0; j < factors.length; j++, entry++) {
      matrix[entry] *= factors[i] * factors[j];
    }
  }
  return matrix;
}

/** line = sum of shares[k] times row `first` + k of the matrix, from column `first` on. */
function mixRows(matrix: Float64Array, first: number, shares: readonly number[], line: Float64Array): void {
  line.fill(0);
  for (let k = 0; k < shares.length; k++) {
    const share = shares[k];
    for (let j = first, start = (first + k) * line.length; j < line.length; j++) {
      line[j] += share * matrix[start + j];
    }
  }
}

function dotAt(
  left: Float64Array,
  leftStart: number,
  right: readonly number[],
  rightStart: number,
  count: number,
): number {
  let total = 0;
  for (let j = 0; j < count; j++) {
    total += left[leftStart + j] * right[rightStart + j];
  }
  return total;
}

/** out = (H + H^T) pairs, for two interleaved vectors. */
function multiply({ rows, ends, columns, values }: HalfMatrix, pairs: number[], out: number[]): void {
  out.fill(0);
  for (let r = 0, entry = 0; r < rows.length; r++) {
    const row = 2 * rows[r];
    const first = pairs[row];
    const second = pairs[row + 1];
    let firstTotal = 0;
    let secondTotal = 0;
    for (const end = ends[r]; entry < end; entry++) {
      const column = 2 * columns[entry];
      const value = values[entry];
      firstTotal += value * pairs[column];
      secondTotal += value * pairs[column + 1];
      out[column] += value * first;
      out[column + 1] += value * second;
    }
    out[row] += firstTotal;
    out[row + 1] += secondTotal;
  }
}

/** Sets the first entries of `out` from these rows, and adds their mirror images, the first columns, to the others. */
function applyFirstRows(rows: readonly number[], length: number, pairs: number[], out: number[]): void {
  const count = rows.length / length;
  for (let i = 0; i < count; i++) {
    const first = pairs[2 * i];
    const second = pairs[2 * i + 1];
    let firstTotal = 0;
    let secondTotal = 0;
    for (let j = 0; j < length; j++) {
      const value = rows[i * length + j];
      firstTotal += value * pairs[2 * j];
      secondTotal += value * pairs[2 * j + 1];
      if (j >= count) {
        out[2 * j] += value * first;
        out[2 * j + 1] += value * second;
      }
    }
    out[2 * i] = firstTotal;
    out[2 * i + 1] = secondTotal;
  }
}
