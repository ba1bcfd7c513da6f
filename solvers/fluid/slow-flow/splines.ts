/** Products of quartic B-splines on the unit square, carried onto the gas by the map of its mesh. */

import { InputError } from "../../../core/errors.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { formatPoint, type Mesh, type Point } from "../../../core/physics/flow/mesh.ts";

const DEGREE = 4;

/** So many splines are not zero at a point. */
export const ACTIVE = (DEGREE + 1) ** 2;

/** A jet is a value with its derivatives by x, y, xx, xy and yy. */
export const JET = 6;

/** Second differences over this share of the square lose as much to round-off as to truncation: 1e-8. */
export const DIFFERENCE = 1e-4;

/** The map must keep this share of its mean Jacobian everywhere. */
const LEAST_JACOBIAN = 1e-5;

export interface Basis {
  readonly indices: Int32Array;
  /** One after another, for these splines. */
  readonly jets: Float64Array;
  /** The area of the gas for a unit of that of the square. */
  readonly jacobian: number;
}

/** The derivatives of the map by a, b, aa, ab and bb. */
export type MapDerivatives = readonly [Point, Point, Point, Point, Point];

/** The splines of this degree that are not zero in a span, or a derivative of them. End knots are repeated. */
function splinesAt(spans: number, span: number, x: number, degree: number, derivative: number): number[] {
  if (degree === 0) {
    return [1];
  }
  const knot = (k: number): number => Math.min(spans, Math.max(0, k)) / spans;
  const values = Array(degree + 1).fill(0);
  for (const [k, lower] of splinesAt(spans, span, x, degree - 1, Math.max(0, derivative - 1)).entries()) {
    const [from, to] = [knot(span + k + 1 - degree), knot(span + k + 1)];
    values[k] += (lower * (derivative > 0 ? -degree : to - x)) / (to - from);
    values[k + 1] += (lower * (derivative > 0 ? degree : x - from)) / (to - from);
  }
  return values;
}

export class SplineSpace {
  readonly spans: readonly number[];
  /** Of splines, along each axis. */
  readonly counts: readonly number[];
  readonly size: number;
  /** The most by which the indices of two overlapping splines differ. */
  readonly band: number;
  /** About that of the gas. */
  readonly area: number;
  /** The shorter axis runs fastest, which keeps the band narrow. */
  private readonly strides: readonly number[];

  constructor(
    readonly mesh: Mesh,
    subdivisions: number,
  ) {
    this.spans = mesh.shape.map((cells) => cells * subdivisions);
    this.counts = this.spans.map((spans) => spans + DEGREE);
    this.size = this.counts[0] * this.counts[1];
    this.strides = this.counts[0] <= this.counts[1] ? [1, this.counts[0]] : [this.counts[1], 1];
    this.band = DEGREE * (this.strides[0] + this.strides[1]);
    this.area = mesh.cells.reduce((total, { volume }) => total + volume, 0);
  }

  /** The splines at this depth from a side. Only depth 0 has a value on it, and only 0 and 1 have a slope. */
  layer(side: number, depth: number): number[] {
    const axis = side >> 1;
    const across = side & 1 ? this.counts[axis] - 1 - depth : depth;
    return range(this.counts[1 - axis]).map((k) => across * this.strides[axis] + k * this.strides[1 - axis]);
  }

  /** By differences that stay inside the square, since the map need have no value outside it. */
  derivativesAt(a: number, b: number): MapDerivatives {
    const h = DIFFERENCE;
    const [a0, b0] = [a, b].map((x) => Math.min(1 - h, Math.max(h, x)));
    const p = [-h, 0, h].map((da) => [-h, 0, h].map((db) => this.mesh.pointAt(a0 + da, b0 + db)));
    const both = (of: (i: number) => number): Point => [of(0), of(1)];
    const aa = both((i) => (p[2][1][i] - 2 * p[1][1][i] + p[0][1][i]) / (h * h));
    const bb = both((i) => (p[1][2][i] - 2 * p[1][1][i] + p[1][0][i]) / (h * h));
    const ab = both((i) => (p[2][2][i] - p[2][0][i] - p[0][2][i] + p[0][0][i]) / (4 * h * h));
    return [
      both((i) => (p[2][1][i] - p[0][1][i]) / (2 * h) + (a - a0) * aa[i] + (b - b0) * ab[i]),
      both((i) => (p[1][2][i] - p[1][0][i]) / (2 * h) + (a - a0) * ab[i] + (b - b0) * bb[i]),
      aa,
      ab,
      bb,
    ];
  }

  basisAt(a: number, b: number): Basis {
    const map = this.derivativesAt(a, b);
    const jacobian = this.mesh.orientation * (map[0][0] * map[1][1] - map[0][1] * map[1][0]);
    if (!(jacobian > LEAST_JACOBIAN * this.area)) {
      const problem = `the map has no inverse at ${formatPoint(this.mesh.pointAt(a, b))}, which a fluid solver needs`;
      throw new InputError(`space: ${problem}. Keep the slopes of space.x and space.y from vanishing, or use grading.`);
    }
    const first = [a, b].map((x, axis) => Math.min(this.spans[axis] - 1, Math.floor(x * this.spans[axis])));
    const [u, w] = [a, b].map((x, axis) => range(3).map((n) => splinesAt(this.spans[axis], first[axis], x, DEGREE, n)));
    const [indices, jets] = [new Int32Array(ACTIVE), new Float64Array(JET * ACTIVE)];
    for (let n = 0; n < ACTIVE; n++) {
      const i = n % (DEGREE + 1);
      const j = (n - i) / (DEGREE + 1);
      indices[n] = (first[0] + i) * this.strides[0] + (first[1] + j) * this.strides[1];
      jets[JET * n] = u[0][i] * w[0][j];
      jets[JET * n + 1] = u[1][i] * w[0][j];
      jets[JET * n + 2] = u[0][i] * w[1][j];
      jets[JET * n + 3] = u[2][i] * w[0][j];
      jets[JET * n + 4] = u[1][i] * w[1][j];
      jets[JET * n + 5] = u[0][i] * w[2][j];
    }
    applyChainRule(map, jets);
    return { indices, jets, jacobian };
  }
}

/** Turns derivatives by a and b into those by x and y. */
function applyChainRule([[xa, ya], [xb, yb], aa, ab, bb]: MapDerivatives, jets: Float64Array): void {
  const determinant = xa * yb - ya * xb;
  const [ax, ay, bx, by] = [yb, -xb, -ya, xa].map((entry) => entry / determinant);
  for (let at = 0; at < jets.length; at += JET) {
    const fx = jets[at + 1] * ax + jets[at + 2] * bx;
    const fy = jets[at + 1] * ay + jets[at + 2] * by;
    const faa = jets[at + 3] - fx * aa[0] - fy * aa[1];
    const fab = jets[at + 4] - fx * ab[0] - fy * ab[1];
    const fbb = jets[at + 5] - fx * bb[0] - fy * bb[1];
    jets[at + 1] = fx;
    jets[at + 2] = fy;
    jets[at + 3] = faa * ax * ax + 2 * fab * ax * bx + fbb * bx * bx;
    jets[at + 4] = faa * ax * ay + fab * (ax * by + ay * bx) + fbb * bx * by;
    jets[at + 5] = faa * ay * ay + 2 * fab * ay * by + fbb * by * by;
  }
}
