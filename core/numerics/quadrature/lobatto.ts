/** Legendre-Gauss-Lobatto points, and the calculus of the polynomial through values on them. */
import { range, sum } from "../arrays.ts";
import type { Rule } from "./gauss.ts";

/** From Chebyshev's points, Newton's method reaches round-off in five steps. */
const NEWTON_STEPS = 7;

/** P_0(x), ..., P_degree(x), by (2n + 1) x P_n = (n + 1) P_(n+1) + n P_(n-1). */
export function legendreValues(degree: number, x: number): number[] {
  const values = [1];
  for (let n = 0; n < degree; n++) {
    values.push(((2 * n + 1) * x * values[n] - n * (values[n - 1] ?? 0)) / (n + 1));
  }
  return values;
}

/**
 * Both ends, and the zeros of P_N' between them, for N = count - 1. The rule is exact up to degree 2N - 1.
 * A single point is the middle, and carries a constant.
 */
export class LobattoPoints implements Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** The nodes on [-1, 1]. They are symmetric to the last bit. */
  private readonly standard: readonly number[];
  /** 1 / P_N at the nodes: the weights of barycentric interpolation. */
  private readonly barycentric: readonly number[];

  constructor(
    readonly count: number,
    from: number,
    to: number,
  ) {
    const N = count - 1;
    this.standard = range(count).map((j) => Math.sign(2 * j - N) * upperNode(N, Math.min(j, N - j)));
    this.barycentric = this.standard.map((x) => 1 / legendreValues(N, x)[N]);
    this.nodes = this.standard.map((x) => (from + to) / 2 + (x * (to - from)) / 2);
    this.weights = this.barycentric.map((b) => ((to - from) * b * b) / Math.max(1, N * (N + 1)));
  }

  /** Row-major: p'(x_i) is the sum of entry [i count + j] times p(x_j). Rows sum to 0. */
  derivativeMatrix(): Float64Array {
    const { count, nodes, barycentric } = this;
    const matrix = new Float64Array(count * count);
    for (const i of range(count)) {
      const row = nodes.map((x, j) => (j === i ? 0 : barycentric[j] / (barycentric[i] * (nodes[i] - x))));
      matrix.set(row.with(i, -sum(row)), i * count);
    }
    return matrix;
  }

  /**
   * Row-major: the coefficient of P_n is the sum of entry [n count + j] times p(x_j). The rule is not exact for P_N^2,
   * whose discrete norm is 2/N.
   */
  legendreTransform(): Float64Array {
    const { count, standard, weights } = this;
    const length = sum(weights);
    const matrix = new Float64Array(count * count);
    for (const [j, x] of standard.entries()) {
      for (const [n, value] of legendreValues(count - 1, x).entries()) {
        const inverseNorm = n > 0 && n === count - 1 ? n : 2 * n + 1;
        matrix[n * count + j] = (inverseNorm * weights[j] * value) / length;
      }
    }
    return matrix;
  }

  /** p(x) is the sum of these times p(x_j). */
  interpolationWeights(x: number): number[] {
    const terms = this.nodes.map((node, j) => this.barycentric[j] / (x - node));
    const hit = terms.findIndex((term) => !Number.isFinite(term));
    const total = sum(terms);
    return terms.map((term, j) => (hit < 0 ? term / total : Number(j === hit)));
  }
}

/** The zero of x P_N - P_(N-1) that is `index` places below 1. The derivative of that polynomial is (N + 1) P_N. */
function upperNode(N: number, index: number): number {
  if (index === 0) {
    return 1;
  }
  let x = Math.cos((Math.PI * index) / N);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const values = legendreValues(N, x);
    x -= (x * values[N] - values[N - 1]) / ((N + 1) * values[N]);
  }
  return Math.abs(x);
}
