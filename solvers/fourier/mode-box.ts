import { fastLength, wavenumber } from "../../core/fft/engine.ts";
import { lazy, remember } from "../../core/lazy.ts";
import { type ComplexArray, product } from "../../core/numerics/arrays.ts";
import { type Grid, spacing } from "../../core/states/grid.ts";

/** What happens to l + m outside the box of modes: collocation wraps it round, and Galerkin drops it. */
export type Scheme = "collocation" | "galerkin";

/**
 * For even N the mode -N/2 has no partner. `zero` gives it no weight. `keep` reads it as a cosine, half at -N/2 and
 * half at N/2, so that its weight is the mean of the two; that is the more accurate on a coarse grid.
 */
export type Nyquist = "keep" | "zero";

/** The modes grouped by |xi|, so that a radial function is computed once for each group. */
export interface Shells {
  readonly radii: readonly number[];
  /** The index into `radii` of each mode. */
  readonly ofMode: Int32Array;
}

export type Weight = (xi: readonly number[], mode: number) => number;

interface ModeList {
  /** Component i of xi is entry mode d + i. */
  readonly frequencies: Float64Array;
  /** The mode at -xi, on the periodic box of modes. */
  readonly opposite: Int32Array;
  /** 1 if no component of xi is at the unpaired wavenumber -N/2. */
  readonly isPaired: Uint8Array;
}

/**
 * The Fourier modes of a grid: f = sum_k fh_k exp(i xi_k.v), with xi_k = 2 pi k / period.
 * Galerkin's box has paired modes only. Collocation's has all N on each axis, since a product at the nodes has.
 */
export class ModeBox {
  /** Modes on each axis, in the engine's order. */
  readonly shape: readonly number[];
  readonly size: number;
  /** The highest paired wavenumber on each axis. */
  readonly highest: readonly number[];
  /** xi of the wavenumber 1 on each axis. */
  readonly fundamental: readonly number[];
  /** The lattice on which products are formed. Galerkin's is so fine that no product wraps into the box. */
  readonly productPoints: readonly number[];
  private readonly modes = lazy(() => this.listModes());
  private readonly knownShells = lazy(() => this.listShells());

  constructor(
    readonly grid: Grid,
    readonly scheme: Scheme,
    readonly nyquist: Nyquist,
  ) {
    this.highest = grid.points.map((count) => Math.floor((count - 1) / 2));
    this.shape = scheme === "galerkin" ? this.highest.map((k) => 2 * k + 1) : grid.points;
    this.size = product(this.shape);
    this.fundamental = grid.points.map((count, axis) => (2 * Math.PI) / (count * spacing(grid, axis)));
    this.productPoints = scheme === "galerkin" ? this.highest.map((k) => fastLength(3 * k + 1)) : grid.points;
  }

  /** The largest |xi| of a paired mode. */
  get radius(): number {
    return Math.hypot(...this.highest.map((k, axis) => k * this.fundamental[axis]));
  }

  /** A real, even weight at each mode. It is asked for one of each pair +-xi, in an array that is reused. */
  tabulate(weight: Weight, table: Float64Array = new Float64Array(this.size)): Float64Array {
    const { frequencies, opposite, isPaired } = this.modes();
    const xi = this.fundamental.slice();
    for (let mode = 0; mode < this.size; mode++) {
      if (opposite[mode] < mode) {
        table[mode] = table[opposite[mode]];
        continue;
      }
      for (let axis = 0; axis < xi.length; axis++) {
        xi[axis] = frequencies[mode * xi.length + axis];
      }
      table[mode] = isPaired[mode] ? weight(xi, mode) : this.unpairedWeight(weight, xi, mode, 0);
    }
    return table;
  }

  /** The factors of exp(i xi.shift), which turns f(v) into f(v + shift). */
  shiftFactors(shift: readonly number[]): ComplexArray[] {
    return this.shape.map((count, axis) => {
      const ks = Float64Array.from({ length: count }, (_, index) => wavenumber(index, count));
      const part = (wave: (angle: number) => number, keepsUnpaired: boolean): Float64Array =>
        ks.map((k) => (-k <= this.highest[axis] || keepsUnpaired ? wave(k * this.fundamental[axis] * shift[axis]) : 0));
      return { re: part(Math.cos, this.nyquist === "keep"), im: part(Math.sin, false) };
    });
  }

  /** Visits one of each pair +-xi of paired modes, in an array that is reused. */
  forEachPair(visit: (xi: readonly number[], mode: number, opposite: number) => void): void {
    const { frequencies, opposite, isPaired } = this.modes();
    const xi = this.fundamental.slice();
    for (let mode = 0; mode < this.size; mode++) {
      for (let axis = 0; axis < xi.length; axis++) {
        xi[axis] = frequencies[mode * xi.length + axis];
      }
      if (isPaired[mode] && opposite[mode] >= mode) {
        visit(xi, mode, opposite[mode]);
      }
    }
  }

  shells(): Shells {
    return this.knownShells();
  }

  private listShells(): Shells {
    const { frequencies } = this.modes();
    const dimension = this.shape.length;
    const radii: number[] = [];
    const known = new Map<number, number>();
    const ofMode = new Int32Array(this.size);
    for (let mode = 0; mode < this.size; mode++) {
      let square = 0;
      for (let entry = mode * dimension; entry < (mode + 1) * dimension; entry++) {
        square += frequencies[entry] * frequencies[entry];
      }
      const radius = Math.sqrt(square);
      ofMode[mode] = remember(known, radius, () => radii.push(radius) - 1);
    }
    return { radii, ofMode };
  }

  private listModes(): ModeList {
    const { shape, size } = this;
    const frequencies = new Float64Array(size * shape.length);
    const [opposite, isPaired] = [new Int32Array(size), new Uint8Array(size).fill(1)];
    for (const [axis, count] of shape.entries()) {
      const stride = product(shape.slice(axis + 1));
      for (let mode = 0; mode < size; mode++) {
        const index = Math.floor(mode / stride) % count;
        const k = wavenumber(index, count);
        frequencies[mode * shape.length + axis] = k * this.fundamental[axis];
        opposite[mode] += stride * ((count - index) % count);
        if (-k > this.highest[axis]) {
          isPaired[mode] = 0;
        }
      }
    }
    return { frequencies, opposite, isPaired };
  }

  /** The mean of `weight` over both signs of each unpaired component of xi, from `axis` on. */
  private unpairedWeight(weight: Weight, xi: number[], mode: number, axis: number): number {
    if (this.nyquist === "zero") {
      return 0;
    }
    if (axis === xi.length) {
      return weight(xi, mode);
    }
    const first = this.unpairedWeight(weight, xi, mode, axis + 1);
    if (-xi[axis] <= this.highest[axis] * this.fundamental[axis]) {
      return first;
    }
    xi[axis] = -xi[axis];
    const second = this.unpairedWeight(weight, xi, mode, axis + 1);
    xi[axis] = -xi[axis];
    return (first + second) / 2;
  }
}

/** xi.direction, for the loops over modes. Unlike `dot` it sees few kinds of array, and so stays fast. */
export function along(xi: readonly number[], direction: readonly number[]): number {
  return xi[0] * direction[0] + xi[1] * direction[1] + (xi.length > 2 ? xi[2] * direction[2] : 0);
}
