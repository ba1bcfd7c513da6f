/**
 * Where the generated passes keep their arrays, in doubles.
 *
 * Every shape is seen as three axes, with ones in front. A vector's lanes hold neighbouring lines, a run of `lanes`
 * neighbours is a "group", and a complex vector takes 2 lanes doubles. An inverse transform goes
 *
 *   spectrum [group of k1][k2][k0]  --axis 0-->  slabs [x0][group of k1][k2]
 *     --axis 2, transposing-->  plane [group of x2][k1]  --axis 1-->  field [x0][x1][x2]
 *
 * and a forward one goes back, through a plane [group of k1][x2]. The last two passes run slab by slab, while the
 * plane is in cache. With no axis 0, a spectrum is one slab.
 */

export type Triple = readonly [number, number, number];

const CACHE_LINE = 8;

export function asTriple(shape: readonly number[]): Triple {
  return [shape.at(-3) ?? 1, shape.at(-2) ?? 1, shape.at(-1) ?? 1];
}

/** An odd number of cache lines, so that elements this far apart do not compete for one cache set. */
function paddedStride(size: number): number {
  return (Math.ceil(size / CACHE_LINE) | 1) * CACHE_LINE;
}

export class ModeLayout {
  /** Doubles in a complex vector. */
  readonly element: number;
  readonly groups: number;
  readonly size: number;
  /** Where each factor of a separable multiplier starts. Axis 1 is complex vectors; the others are (re, im) pairs. */
  readonly factorStarts: Triple;
  readonly separableSize: number;

  constructor(
    readonly modes: Triple,
    readonly lanes: number,
  ) {
    this.element = 2 * lanes;
    this.groups = Math.ceil(modes[1] / lanes);
    this.size = this.groups * modes[2] * modes[0] * this.element;
    const vectors = this.groups * this.element;
    this.factorStarts = [vectors, 0, vectors + 2 * modes[0]];
    this.separableSize = vectors + 2 * modes[0] + 2 * modes[2];
  }

  /** The offset of a mode's real part. Its imaginary part is `lanes` further. */
  offset(k0: number, k1: number, k2: number): number {
    const group = Math.floor(k1 / this.lanes);
    return ((group * this.modes[2] + k2) * this.modes[0] + k0) * this.element + (k1 % this.lanes);
  }
}

export class LatticeLayout extends ModeLayout {
  /** Groups along x2. */
  readonly nodeGroups: number;
  /** Strides of x1 and x0 in a field. */
  readonly row: number;
  readonly sheet: number;
  /** Stride of x0 in the slabs. */
  readonly slab: number;
  /** Strides of a group in the two planes, each with room for the idle lanes of a last group. */
  readonly inversePlaneRow: number;
  readonly forwardPlaneRow: number;

  constructor(
    modes: Triple,
    readonly points: Triple,
    /** The nodes that a field holds: the first so many on each axis. */
    readonly stored: Triple,
    lanes: number,
    /** The printer has shuffles, so that planes are transposed in registers. */
    readonly shuffles = false,
  ) {
    super(modes, lanes);
    this.nodeGroups = Math.ceil(stored[2] / lanes);
    this.row = this.nodeGroups * lanes;
    this.sheet = stored[1] * this.row;
    this.slab = paddedStride(this.groups * modes[2] * this.element);
    this.inversePlaneRow = paddedStride(this.groups * lanes * this.element);
    this.forwardPlaneRow = paddedStride(this.nodeGroups * lanes * this.element);
  }

  /** The axis that touches the spectrum: the first of an inverse transform and the last of a forward one. */
  get spectralAxis(): 0 | 2 {
    return this.points[0] > 1 ? 0 : 2;
  }
}
