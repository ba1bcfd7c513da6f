/** Velocity nodes that are a product of one rule for each axis. Sums of polynomials over them go one axis at a time. */
import { type AxisProduct, axisProduct } from "../fft/axis-product.ts";
import { product, range } from "../numerics/arrays.ts";
import { axisNodes, type Grid, spacing } from "./grid.ts";

export interface AxisRule {
  /** Rising. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Each component is taken to the powers 0 to 4. */
export const POWERS = 5;

/** Half of the box is about so many units of xi, so that a gas which fits it has moments near 1. */
const UNITS_IN_HALF = 6;

export function uniformRules(grid: Grid): AxisRule[] {
  return grid.points.map((count, axis) => ({
    nodes: axisNodes(grid, axis),
    weights: new Float64Array(count).fill(spacing(grid, axis)),
  }));
}

/**
 * Values on the nodes are row-major. Polynomials are in xi = (v - centre) / unit. A table has one entry for each
 * monomial: that of xi_0^k0 xi_1^k1 ... is at the sum of k_axis strides[axis].
 */
export class TensorNodes {
  readonly length: number;
  readonly centre: readonly number[];
  readonly unit: number;
  readonly strides: readonly number[];
  /** The nodes of each axis, as xi. */
  readonly scaled: readonly Float64Array[];
  /** Entry POWERS j + k of an axis is xi_j^k, and that times the weight. */
  private readonly powers: readonly Float64Array[];
  readonly weighted: readonly Float64Array[];
  /** Stage a has nodes along the axes up to a, and powers along the others. */
  private readonly stages: readonly Float64Array[];
  /** Partial sum a has powers along the axes up to a, and nodes along the others: `inners[a]` of them in all. */
  private readonly partials: readonly Float64Array[];
  private readonly inners: readonly number[];
  private readonly sumFirstAxis: AxisProduct;

  constructor(readonly axes: readonly AxisRule[]) {
    const counts = axes.map(({ nodes }) => nodes.length);
    const ends = axes.map(({ nodes }) => [nodes[0], nodes[nodes.length - 1]]);
    this.length = product(counts);
    this.centre = ends.map(([first, last]) => (first + last) / 2);
    this.unit = Math.max(...ends.map(([first, last]) => (last - first) / 2)) / UNITS_IN_HALF;
    this.strides = axes.map((_, axis) => POWERS ** (axes.length - 1 - axis));
    this.scaled = axes.map(({ nodes }, axis) => nodes.map((v) => (v - this.centre[axis]) / this.unit));
    this.powers = this.scaled.map((xi) =>
      new Float64Array(POWERS * xi.length).map((_, entry) => xi[Math.floor(entry / POWERS)] ** (entry % POWERS)),
    );
    this.weighted = this.powers.map((powers, axis) =>
      powers.map((power, entry) => power * axes[axis].weights[Math.floor(entry / POWERS)]),
    );
    this.inners = axes.map((_, axis) => product(counts.slice(axis + 1)));
    this.partials = this.inners.slice(0, -1).map((inner, axis) => new Float64Array(POWERS ** (axis + 1) * inner));
    const rows = range(POWERS).map((k) => this.weighted[0].filter((_, entry) => entry % POWERS === k));
    this.sumFirstAxis = axisProduct(rows, 1, this.inners[0]);
    this.stages = range(axes.length - 1).map(
      (axis) => new Float64Array(product(counts.slice(0, axis + 1)) * this.strides[axis]),
    );
  }

  table(): Float64Array {
    return new Float64Array(POWERS ** this.axes.length);
  }

  /** out = the table of the integrals of `values` against each monomial. */
  sums(values: Float64Array, out: Float64Array): Float64Array {
    const { partials, weighted, inners } = this;
    this.sumFirstAxis(values, partials[0] ?? out);
    for (let axis = 1; axis < inners.length; axis++) {
      sumAxis(partials[axis - 1], weighted[axis], inners[axis], partials[axis] ?? out);
    }
    return out;
  }

  /** out = the values of the polynomial with this table of coefficients. */
  evaluate(coefficients: Float64Array, out: Float64Array): Float64Array {
    const { stages, powers, strides } = this;
    for (const [axis, stage] of stages.entries()) {
      evaluateAxis(stages[axis - 1] ?? coefficients, powers[axis], strides[axis], stage);
    }
    evaluateLines(stages.at(-1) ?? coefficients, this.scaled[stages.length], out);
    return out;
  }
}

/** out = factors[0][j0] factors[1][j1] ... */
export function outerProduct(factors: readonly Float64Array[], out: Float64Array): Float64Array {
  let filled = 1;
  out[0] = 1;
  for (const factor of factors) {
    for (let i = filled - 1; i >= 0; i--) {
      const value = out[i];
      for (let j = 0, at = i * factor.length; j < factor.length; j++, at++) {
        out[at] = value * factor[j];
      }
    }
    filled *= factor.length;
  }
  return out;
}

/** From [outer][node][inner] to [outer][power][inner]. */
function sumAxis(values: Float64Array, weighted: Float64Array, inner: number, out: Float64Array): void {
  const stride = (weighted.length / POWERS) * inner;
  for (let from = 0, to = 0; to < out.length; from += stride, to += POWERS * inner) {
    for (let i = 0; i < inner; i++) {
      let s0 = 0;
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      let s4 = 0;
      for (let entry = 0, at = from + i; entry < weighted.length; entry += POWERS, at += inner) {
        const value = values[at];
        s0 += value * weighted[entry];
        s1 += value * weighted[entry + 1];
        s2 += value * weighted[entry + 2];
        s3 += value * weighted[entry + 3];
        s4 += value * weighted[entry + 4];
      }
      out[to + i] = s0;
      out[to + i + inner] = s1;
      out[to + i + 2 * inner] = s2;
      out[to + i + 3 * inner] = s3;
      out[to + i + 4 * inner] = s4;
    }
  }
}

/** From [outer][power][inner] to [outer][node][inner]. */
function evaluateAxis(coefficients: Float64Array, powers: Float64Array, inner: number, out: Float64Array): void {
  for (let from = 0, to = 0; to < out.length; from += POWERS * inner) {
    for (let entry = 0; entry < powers.length; entry += POWERS) {
      for (let i = 0; i < inner; i++) {
        let total = 0;
        for (let k = 0; k < POWERS; k++) {
          total += powers[entry + k] * coefficients[from + k * inner + i];
        }
        out[to++] = total;
      }
    }
  }
}

function evaluateLines(coefficients: Float64Array, nodes: Float64Array, out: Float64Array): void {
  for (let at = 0, from = 0; at < out.length; from += POWERS) {
    const c0 = coefficients[from];
    const c1 = coefficients[from + 1];
    const c2 = coefficients[from + 2];
    const c3 = coefficients[from + 3];
    const c4 = coefficients[from + 4];
    for (let j = 0; j < nodes.length; j++) {
      const x = nodes[j];
      out[at++] = c0 + x * (c1 + x * (c2 + x * (c3 + x * c4)));
    }
  }
}
