/**
 * Step 3 of Algorithm 3.1 for single entries of g3, from the core and the tables of the factors.
 *
 * A line of entries has two components of y fixed. It contracts core x core with the tables of those two axes once, in
 * O(n^2 r^4); each entry then sums that against the kernel and the table of the third axis, in O(n^3 r^2).
 */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { remember } from "../../../core/lazy.ts";
import { range, sum, typedDot } from "../../../core/numerics/arrays.ts";
import {
  type FactorTable,
  gainTable,
  hartleyMatrix,
  lossTable,
  type SeparatedWeights,
  separatedWeights,
} from "./factor-tables.ts";
import type { Kernel } from "./kernel.ts";
import { AXES, multiplyRows, otherAxes, permuted, pieces, type Vectors } from "./tensor/array.ts";
import type { Line, Source } from "./tensor/cross.ts";
import type { Tucker } from "./tensor/tucker.ts";

/** What does not depend on the state. */
export interface Tables {
  readonly kernel: Kernel;
  readonly hartley: Float64Array;
  readonly weights: SeparatedWeights;
  /** The different values of k2^2 + k3^2. */
  readonly rings: Int32Array;
  /** Which of them each (|k2|, |k3|) has, row-major. */
  readonly ringOf: Int32Array;
}

/** Near equilibrium Q is the small difference of gain and loss. It is resolved as if it were this share of the loss. */
const LEAST_SHARE = 0.02;

export function tablesOf(kernel: Kernel): Tables {
  const components = range(kernel.reach + 1);
  const squares = components.flatMap((k2) => components.map((k3) => k2 * k2 + k3 * k3));
  const rings = Int32Array.from(new Set(squares));
  return {
    kernel,
    hartley: hartleyMatrix(kernel.size),
    weights: separatedWeights(kernel),
    rings,
    ringOf: Int32Array.from(squares, (square) => rings.indexOf(square)),
  };
}

/** The core as one matrix for each index a of an axis, over the other two indices: [b, c], and [c, b]. */
interface CoreSlices {
  readonly straight: Vectors;
  readonly turned: Vectors;
}

/** g3 of one state, scaled to be the orthogonal Hartley transform of Q. */
export class TransformedRate implements Source {
  readonly size: number;
  readonly cheapestAxis: number;
  readonly leastScale: number;
  private readonly ranks: readonly number[];
  private readonly slices: readonly CoreSlices[];
  private readonly gains: readonly FactorTable[];
  private readonly losses: readonly FactorTable[];
  /** The kernel of one entry, by |k1| and ring. */
  private readonly kernelValues: Float64Array;

  constructor(
    private readonly tables: Tables,
    { core, factors }: Tucker,
    private readonly work: WorkCounter,
  ) {
    const { kernel, hartley, weights, rings } = tables;
    this.size = kernel.size;
    this.ranks = core.shape;
    this.cheapestAxis = core.shape.indexOf(Math.min(...core.shape));
    this.slices = AXES.map((axis) => {
      const [straight, turned] = [otherAxes(axis), otherAxes(axis).reverse()].map((others) =>
        pieces(permuted(core, [axis, ...others]).values, core.values.length / core.shape[axis]),
      );
      return { straight, turned };
    });
    this.gains = factors.map((factor) => gainTable(factor, kernel.reach, hartley));
    this.losses = factors.map((factor) => lossTable(factor, weights, hartley));
    work.operations += this.size ** 2 * sum([...this.gains, ...this.losses].map(([row]) => row.length));
    this.kernelValues = new Float64Array((kernel.reach + 1) * rings.length);
    const middle = this.size >> 1;
    this.leastScale = LEAST_SHARE * Math.abs(this.lossLine(0, [middle, middle, middle])(middle));
  }

  line(axis: number, point: readonly number[]): Line {
    const [gain, loss] = [this.gainLine(axis, point), this.lossLine(axis, point)];
    return (y) => gain(y) - loss(y);
  }

  private gainLine(axis: number, point: readonly number[]): Line {
    const { kernel, rings, ringOf } = this.tables;
    const rank = this.ranks[axis];
    const contract = this.contraction(this.gains, axis, point);
    // The tables are symmetric, so the pairs a <= a' will do.
    const pairs = range(rank).flatMap((a) => range(rank - a).map((gap) => [a, a + gap]));
    const places = Int32Array.from(pairs, ([a, b]) => a * rank + b);
    const byRing = new Float64Array(pairs.length * rings.length);
    const plane = new Float64Array(ringOf.length);
    for (const [p, [a, b]] of pairs.entries()) {
      contract(a, b, plane, 0);
      for (let j = 0; j < plane.length; j++) {
        byRing[p * rings.length + ringOf[j]] += (a === b ? 1 : 2) * plane[j];
      }
    }
    return this.summedAgainstKernel(this.gains[axis], byRing, places, rank, modeSquare(point, axis, kernel.size));
  }

  /** `byRing` has a row for each pair, and `places` says where that pair is in a matrix of the table. */
  private summedAgainstKernel(
    table: FactorTable,
    byRing: Float64Array,
    places: Int32Array,
    rank: number,
    across: number,
  ): Line {
    const known = new Map<number, Float64Array>();
    return (y) => {
      const square = across + (y - (this.size >> 1)) ** 2;
      const sums = remember(known, square, () => this.kernelSums(byRing, square));
      let total = 0;
      for (let m = 0, entry = 0; entry < sums.length; m++) {
        for (let p = 0; p < places.length; p++) {
          total += table[y][m * rank * rank + places[p]] * sums[entry++];
        }
      }
      return total;
    };
  }

  /** The sums over the rings of the gain's kernel at this |j|^2 times each row, by |k1| and row. */
  private kernelSums(byRing: Float64Array, square: number): Float64Array {
    const { kernel, rings } = this.tables;
    const { kernelValues } = this;
    const { weights, reach } = kernel;
    const sincs = kernel.sincs(square);
    for (let m = 0, entry = 0; m <= reach; m++) {
      for (let ring = 0; ring < rings.length; ring++) {
        const shell = m * m + rings[ring];
        kernelValues[entry++] = weights[shell] * sincs[shell];
      }
    }
    const sums = new Float64Array(((reach + 1) * byRing.length) / rings.length);
    this.work.operations += multiplyRows(kernelValues, byRing, rings.length, sums);
    return sums;
  }

  private lossLine(axis: number, point: readonly number[]): Line {
    const { core, basis } = this.tables.weights;
    const [rank, planeSize] = [this.ranks[axis], basis.length ** 2];
    const contract = this.contraction(this.losses, axis, point);
    const planes = new Float64Array(rank * rank * planeSize);
    for (let pair = 0; pair < rank * rank; pair++) {
      contract(Math.floor(pair / rank), pair % rank, planes, pair * planeSize);
    }
    const sums = new Float64Array(basis.length * rank * rank);
    this.work.operations += multiplyRows(core.values, planes, planeSize, sums);
    return dotWith(this.losses[axis], sums);
  }

  /** Writes out[m2, m3] = sum of core[a, b, c] core[a', b', c'] table2[m2, b, b'] table3[m3, c, c'], for given a and a'. */
  private contraction(
    tables: readonly FactorTable[],
    axis: number,
    point: readonly number[],
  ): (a: number, other: number, out: Float64Array, start: number) => void {
    const { work } = this;
    const [rankB, rankC] = otherAxes(axis).map((other) => this.ranks[other]);
    const [tableB, tableC] = otherAxes(axis).map((other) => tables[other][point[other]]);
    const count = tableB.length / rankB ** 2;
    const turnedB = permuted({ shape: [count, rankB, rankB], values: tableB }, [0, 2, 1]).values;
    const matricesC = pieces(tableC, rankC ** 2);
    const length = rankB * rankC;
    // Both halves are [m, b', c].
    const halves = pieces(new Float64Array(2 * this.ranks[axis] * count * length), count * length);
    const { straight, turned } = this.slices[axis];
    for (const [a, slice] of straight.entries()) {
      work.operations += multiplyRows(turnedB, turned[a], rankB, halves[2 * a]);
      for (const [m, matrix] of matricesC.entries()) {
        work.operations += multiplyRows(slice, matrix, rankC, halves[2 * a + 1], m * length);
      }
    }
    return (a, other, out, start) => {
      work.operations += multiplyRows(halves[2 * a], halves[2 * other + 1], length, out, start);
    };
  }
}

/** The part of |j|^2 that is fixed along a line. */
function modeSquare(point: readonly number[], axis: number, size: number): number {
  return sum(otherAxes(axis).map((other) => (point[other] - (size >> 1)) ** 2));
}

function dotWith(table: FactorTable, sums: Float64Array): Line {
  return (y) => typedDot(table[y], sums);
}
