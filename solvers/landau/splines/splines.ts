/** B-splines in the speed, for one species. */
import { range } from "../../../core/numerics/arrays.ts";
import { BandedLu } from "../../../core/numerics/linear/banded.ts";
import { gaussLegendre, type Rule } from "../../../core/numerics/quadrature/gauss.ts";

export const DEGREE = 5;

/** So many splines are not zero in a cell. In cell c they are c, c + 1, and so on. */
export const SUPPORT = DEGREE + 1;

/** The knots are uniform in asinh(v / thermalSpeed), from 0 to `radius`. */
export interface Extent {
  readonly thermalSpeed: number;
  readonly radius: number;
}

export function knotsOf({ thermalSpeed, radius }: Extent, cells: number): number[] {
  const step = Math.asinh(radius / thermalSpeed) / cells;
  return range(cells + 1).map((i) => (i === cells ? radius : thermalSpeed * Math.sinh(i * step)));
}

/** Gauss's rule in each cell, for int g(v) 4 pi v^2 dv. */
export function speedRule(edges: readonly number[], count: number): Rule {
  const unit = gaussLegendre(count, 0, 1);
  const cells = edges.slice(1).map((end, c) => [edges[c], end - edges[c]]);
  const nodes = cells.flatMap(([start, width]) => unit.nodes.map((x) => start + width * x));
  const lengths = cells.flatMap(([, width]) => unit.weights.map((weight) => width * weight));
  return { nodes, weights: nodes.map((v, q) => 4 * Math.PI * v * v * lengths[q]) };
}

/** The splines at some speeds. Entry SUPPORT q + i belongs to the spline cells[q] + i. */
export interface Samples {
  readonly cells: Int32Array;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

/** Each is scaled so that the root of int b^2 4 pi v^2 dv is `unit`. A typical f then has coefficients of order 1. */
export class Splines {
  readonly count: number;
  readonly radius: number;
  /** Entry SUPPORT i + k is int b_i b_(i+k) 4 pi v^2 dv / unit^2. */
  private readonly products: Float64Array;
  private readonly scales: Float64Array;
  /** For the harmonic 0, and for the others. */
  private readonly massSolvers: readonly BandedLu[];

  constructor(
    readonly knots: readonly number[],
    readonly unit: number,
  ) {
    this.count = knots.length - 1 + DEGREE;
    this.radius = knots[knots.length - 1];
    this.scales = new Float64Array(this.count).fill(1);
    const plain = this.integrateProducts();
    this.scales = this.scales.map((_, j) => 1 / Math.sqrt(plain[SUPPORT * j]));
    this.products = this.integrateProducts();
    this.massSolvers = [0, 1].map((harmonic) => this.factored(harmonic, () => 0));
  }

  /** The speeds must not exceed the radius. */
  sample(speeds: readonly number[]): Samples {
    const cells = Int32Array.from(speeds, (v) => this.cellOf(v));
    const [values, slopes] = [0, 1].map(() => new Float64Array(SUPPORT * speeds.length));
    for (const [q, v] of speeds.entries()) {
      this.evaluate(v, cells[q], values.subarray(SUPPORT * q), slopes.subarray(SUPPORT * q));
    }
    return { cells, values, slopes };
  }

  /** Turns the integrals of a function against the splines, over unit^2, into its coefficients. */
  solveMass(harmonic: number, integrals: Float64Array): void {
    integrals[0] = harmonic === 0 ? integrals[0] : 0;
    this.massSolvers[Math.min(harmonic, 1)].solve(integrals);
  }

  /** The reverse, into `out`. */
  applyMass(coefficients: Float64Array, out: Float64Array): void {
    const { count, products } = this;
    for (let i = 0; i < count; i++) {
      let total = 0;
      for (let j = Math.max(0, i - DEGREE); j <= Math.min(count - 1, i + DEGREE); j++) {
        total += products[SUPPORT * Math.min(i, j) + Math.abs(i - j)] * coefficients[j];
      }
      out[i] = total;
    }
  }

  /** The mass matrix plus `extra`. Above the harmonic 0, f vanishes at v = 0, so the first spline is left out. */
  factored(harmonic: number, extra: (row: number, column: number) => number): BandedLu {
    const lu = new BandedLu(this.count, DEGREE);
    for (let i = 0; i < this.count; i++) {
      for (let j = Math.max(0, i - DEGREE); j <= Math.min(this.count - 1, i + DEGREE); j++) {
        const mass = this.products[SUPPORT * Math.min(i, j) + Math.abs(i - j)];
        lu.entries[lu.rowStart(i) + j] = harmonic > 0 && i * j === 0 ? Number(i === j) : mass + extra(i, j);
      }
    }
    lu.factor();
    return lu;
  }

  private cellOf(speed: number): number {
    const above = this.knots.findIndex((knot) => knot > speed);
    return (above < 0 ? this.knots.length - 1 : above) - 1;
  }

  /** By the recurrence of Cox and de Boor. Both ends are knots of full multiplicity. */
  private evaluate(v: number, cell: number, values: Float64Array, slopes: Float64Array): void {
    const { knots, scales } = this;
    values[0] = 1;
    for (let degree = 1; degree <= DEGREE; degree++) {
      let carried = 0;
      let carriedSlope = 0;
      for (let i = 0; i < degree; i++) {
        const right = knots[Math.min(knots.length - 1, cell + i + 1)];
        const left = knots[Math.max(0, cell + i + 1 - degree)];
        const term = values[i] / (right - left);
        values[i] = carried + (right - v) * term;
        slopes[i] = carriedSlope - degree * term;
        carried = (v - left) * term;
        carriedSlope = degree * term;
      }
      values[degree] = carried;
      slopes[degree] = carriedSlope;
    }
    for (let i = 0; i < SUPPORT; i++) {
      values[i] *= scales[cell + i];
      slopes[i] *= scales[cell + i];
    }
  }

  private integrateProducts(): Float64Array {
    const { nodes, weights } = speedRule(this.knots, DEGREE + 2);
    const { cells, values } = this.sample(nodes);
    const products = new Float64Array(SUPPORT * this.count);
    for (const [q, weight] of weights.entries()) {
      for (let i = 0; i < SUPPORT; i++) {
        for (let j = i; j < SUPPORT; j++) {
          products[SUPPORT * (cells[q] + i) + j - i] +=
            (weight * values[SUPPORT * q + i] * values[SUPPORT * q + j]) / this.unit ** 2;
        }
      }
    }
    return products;
  }
}

/** out[H q + l] = the sum over i of table[SUPPORT q + i] coefficients[N l + cells[q] + i], for H harmonics of N splines. */
export function alongSpeeds(
  coefficients: Float64Array,
  cells: Int32Array,
  table: Float64Array,
  harmonics: number,
  out: Float64Array,
): void {
  const count = coefficients.length / harmonics;
  for (let q = 0; q < cells.length; q++) {
    const at = SUPPORT * q;
    for (let l = 0, j = cells[q]; l < harmonics; l++, j += count) {
      out[harmonics * q + l] =
        table[at] * coefficients[j] +
        table[at + 1] * coefficients[j + 1] +
        table[at + 2] * coefficients[j + 2] +
        table[at + 3] * coefficients[j + 3] +
        table[at + 4] * coefficients[j + 4] +
        table[at + 5] * coefficients[j + 5];
    }
  }
}

/** The transpose of `alongSpeeds`, with a weight for each speed. It adds to `integrals`. */
export function addAgainstSplines(
  values: Float64Array,
  cells: Int32Array,
  table: Float64Array,
  weights: Float64Array,
  harmonics: number,
  integrals: Float64Array,
): void {
  const count = integrals.length / harmonics;
  for (let q = 0; q < cells.length; q++) {
    const at = SUPPORT * q;
    for (let l = 0, j = cells[q]; l < harmonics; l++, j += count) {
      const value = weights[q] * values[harmonics * q + l];
      integrals[j] += value * table[at];
      integrals[j + 1] += value * table[at + 1];
      integrals[j + 2] += value * table[at + 2];
      integrals[j + 3] += value * table[at + 3];
      integrals[j + 4] += value * table[at + 4];
      integrals[j + 5] += value * table[at + 5];
    }
  }
}
