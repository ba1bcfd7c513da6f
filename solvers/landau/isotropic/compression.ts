/**
 * The O(N) kernel product of section 3.2.2. On each level the scaling functions of two cells become those of one, and
 * multiwavelets. Entries of T that involve a multiwavelet are small away from the diagonal, and are dropped in
 * symmetric pairs, which keeps energy; the rest of T goes on to the next level. This is the non-standard form.
 *
 * A pyramid holds every level, the finest first. Each has, for each of its coarse cells, the scaling coefficients and
 * then the multiwavelet ones. The scaling coefficients of the single last cell come at the end.
 */
import { dot, range, typedDot } from "../../../core/arrays.ts";
import { type SparseEntry, SparseMatrix } from "../../../core/linear/sparse.ts";
import { gaussLegendre } from "../../../core/quadrature/gauss.ts";
import { type KernelProduct, kernelMatrix } from "./kernel-products.ts";
import { type EnergyMesh, lagrangeWeights } from "./meshes.ts";

export interface CompressedProduct extends KernelProduct {
  readonly entries: number;
}

/** Entries below `threshold` times the Frobenius norm are dropped. The set-up is O(N^2). */
export function compressedProduct(
  gamma: number,
  { fluxEnergies, widths }: EnergyMesh,
  degree: number,
  threshold: number,
): CompressedProduct {
  const size = widths.length;
  const roots = widths.map(Math.sqrt);
  const filter = new TwoScaleFilter(degree + 1);
  // Equation (42).
  const matrix = kernelMatrix(gamma, fluxEnergies).map(
    (entry, k) => entry * roots[Math.floor(k / size)] * roots[k % size],
  );
  const sparse = nonStandardForm(matrix, size, filter, threshold * Math.sqrt(typedDot(matrix, matrix)));
  const [pyramid, image] = [0, 1].map(() => new Float64Array(2 * size));
  return {
    entries: sparse.entries,
    operations: sparse.entries + 8 * size * filter.order,
    apply(values, out) {
      for (let a = 0; a < size; a++) {
        out[a] = roots[a] * values[a];
      }
      filter.decompose(out, pyramid);
      sparse.apply(pyramid, image);
      filter.reconstruct(image, out);
      for (let a = 0; a < size; a++) {
        out[a] /= roots[a];
      }
    },
  };
}

function nonStandardForm(finest: Float64Array, size: number, filter: TwoScaleFilter, least: number): SparseMatrix {
  const { order } = filter;
  const rows: SparseEntry[][] = range(2 * size - order).map(() => []);
  let matrix = finest;
  for (let count = size, start = 0; count >= order; start += count, count /= 2) {
    const isLast = count === order;
    const level = isLast ? matrix : filter.turnMatrix(matrix, count);
    const scaling = range(count).filter((i) => !isLast && i % (2 * order) < order);
    const isPassedOn = range(count).map((i) => !isLast && i % (2 * order) < order);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        const entry = level[Math.max(i, j) * count + Math.min(i, j)];
        if (Math.abs(entry) > least && !(isPassedOn[i] && isPassedOn[j])) {
          rows[start + i].push([start + j, entry]);
        }
      }
    }
    const half = scaling.length;
    matrix = new Float64Array(half * half).map(
      (_, k) => level[scaling[Math.floor(k / half)] * count + scaling[k % half]],
    );
  }
  return new SparseMatrix(rows);
}

/** The orthogonal change from the scaling functions of two cells to the scaling functions and multiwavelets of one. */
class TwoScaleFilter {
  /** Row-major, 2 `order` square: the scaling functions' rows, and then the multiwavelets'. */
  private readonly matrix: Float64Array;

  /** `order` is the number of scaling functions on a cell. */
  constructor(readonly order: number) {
    const { nodes, weights } = gaussLegendre(order, 0, 1);
    const fine = [0, 1].flatMap((cell) =>
      nodes.map((y, j) => ({ x: (cell + y) / 2, root: Math.sqrt(weights[j] / 2) })),
    );
    const rows = range(order).map((i) =>
      fine.map(({ x, root }) => (root * lagrangeWeights(nodes, x)[i]) / Math.sqrt(weights[i])),
    );
    // Any orthonormal complement has `order` vanishing moments. This one starts from the jumps between the two cells.
    for (const i of range(order)) {
      const jump = rows[i].map((entry, j) => (j < order ? -entry : entry));
      const rest = [...rows, ...rows].reduce(
        (row, other) => row.map((entry, j) => entry - dot(row, other) * other[j]),
        jump,
      );
      rows.push(rest.map((entry) => entry / Math.hypot(...rest)));
    }
    this.matrix = Float64Array.from(rows.flat());
  }

  /** Fills the pyramid. It overwrites `values`. */
  decompose(values: Float64Array, pyramid: Float64Array): void {
    const { order } = this;
    let start = 0;
    for (let count = values.length; count > order; start += count, count /= 2) {
      this.turn(values, 0, pyramid, start, count, false);
      for (let i = 0; i < count / 2; i++) {
        values[i] = pyramid[start + 2 * i - (i % order)];
      }
    }
    for (let i = 0; i < order; i++) {
      pyramid[start + i] = values[i];
    }
  }

  /** The transpose of `decompose`. It overwrites the pyramid. */
  reconstruct(pyramid: Float64Array, values: Float64Array): void {
    const { order } = this;
    for (let i = 0; i < order; i++) {
      values[i] = pyramid[2 * (values.length - order) + i];
    }
    for (let count = 2 * order; count <= values.length; count *= 2) {
      const start = 2 * (values.length - count);
      for (let i = 0; i < count / 2; i++) {
        pyramid[start + 2 * i - (i % order)] += values[i];
      }
      this.turn(pyramid, start, values, 0, count, true);
    }
  }

  /** U A U^T of a symmetric matrix: the rows are turned, and then those of the transpose. */
  turnMatrix(matrix: Float64Array, count: number): Float64Array {
    const turned = new Float64Array(matrix.length);
    this.turn(matrix, 0, turned, 0, matrix.length, false);
    const transposed = turned.map((_, k) => turned[(k % count) * count + Math.floor(k / count)]);
    this.turn(transposed, 0, turned, 0, matrix.length, false);
    return turned;
  }

  /** Applies the filter, or its transpose, to each pair of cells in a run of `count` coefficients. */
  private turn(
    from: Float64Array,
    fromStart: number,
    to: Float64Array,
    toStart: number,
    count: number,
    isBack: boolean,
  ): void {
    const { matrix } = this;
    const block = 2 * this.order;
    const rowStride = isBack ? 1 : block;
    const columnStride = isBack ? block : 1;
    for (let first = 0; first < count; first += block) {
      for (let i = 0; i < block; i++) {
        let total = 0;
        for (let j = 0; j < block; j++) {
          total += matrix[i * rowStride + j * columnStride] * from[fromStart + first + j];
        }
        to[toStart + first + i] = total;
      }
    }
  }
}
