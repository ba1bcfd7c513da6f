import { type ComplexArray, dot, forEachIndex } from "../../../core/numerics/arrays.ts";
import { evenZonalSum } from "../../../core/numerics/special/waves.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";
import type { KernelModes } from "./kernel-modes.ts";

/**
 * The sum over all pairs of modes. With p = l + m and q = l - m, two symmetries save three quarters of the terms.
 * The sum for -p is the conjugate of that for p, so half the p are summed, and doubled: Q is the real part of the
 * result's transform. And the weight Bh(l, m) - (Bh(l, l) + Bh(m, m)) / 2 is the same for q and -q.
 *
 * Waves have three components here, the first being 0 in 2D.
 */
export class PairSum {
  private readonly highest: readonly number[];
  /**
   * Re fh, Im fh and Bh(m, m) / 2 of each paired mode in turn, row-major with wavenumbers rising from -K to K.
   * A plain array stays fast in a process that has detached a buffer, and a typed one does not.
   */
  private readonly data: number[] = [];
  /** Where the engine has each of those modes. */
  private readonly places: number[] = [];
  /** Each p that is summed, and the place of the mode that it adds to. */
  private readonly targets: { readonly p: readonly number[]; readonly place: number }[] = [];
  /** The sum for the current p. */
  private re = 0;
  private im = 0;

  constructor(
    private readonly box: ModeBox,
    private readonly kernel: KernelModes,
    part: "whole" | "gain" = "whole",
  ) {
    this.highest = box.shape.length === 2 ? [0, ...box.highest] : box.highest;
    const shape = box.shape.length === 2 ? [1, ...box.shape] : box.shape;
    const placeOf = (wave: readonly number[]): number =>
      wave.reduce((flat, k, axis) => flat * shape[axis] + ((k + shape[axis]) % shape[axis]), 0);
    for (const m of wavesUpTo(this.highest)) {
      this.places.push(placeOf(m));
      this.data.push(0, 0, part === "gain" ? 0 : kernel.rows[4 * dot(m, m)][0] / 2);
    }
    const sums = wavesUpTo(box.scheme === "galerkin" ? this.highest : this.highest.map((k) => 2 * k));
    for (const p of sums.slice((sums.length - 1) / 2)) {
      this.targets.push({ p, place: placeOf(p) });
    }
  }

  /** Fills `rates` from `modes`, with every `stride`-th p from the `first`, and returns the number of terms. */
  run(modes: ComplexArray, rates: ComplexArray, first = 0, stride = 1): number {
    for (let j = 0; j < this.places.length; j++) {
      this.data[3 * j] = modes.re[this.places[j]];
      this.data[3 * j + 1] = modes.im[this.places[j]];
    }
    rates.re.fill(0);
    rates.im.fill(0);
    let terms = 0;
    for (let target = first; target < this.targets.length; target += stride) {
      const { p, place } = this.targets[target];
      this.re = 0;
      this.im = 0;
      terms += this.addLines(p[0], p[1], p[2]);
      const copies = p === this.targets[0].p ? 1 : 2;
      rates.re[place] += copies * this.re;
      rates.im[place] += copies * this.im;
    }
    return terms;
  }

  /** Adds the lines of pairs along the last axis that have (q0, q1) >= (0, 0), and their mirror images. */
  private addLines(p0: number, p1: number, p2: number): number {
    const [K0, K1, K2] = this.highest;
    const square = (p0 * p0 + p1 * p1 + p2 * p2) | 0;
    const reach = 2 * K2 - Math.abs(p2);
    const first = Math.max(0, p2);
    let terms = 0;
    for (let l0 = (p0 + 1) >> 1; l0 <= Math.min(K0, p0 + K0); l0++) {
      const q0 = 2 * l0 - p0;
      for (let l1 = q0 === 0 ? (p1 + 1) >> 1 : Math.max(0, p1) - K1; l1 <= Math.min(K1, p1 + K1); l1++) {
        const q1 = 2 * l1 - p1;
        const l = 3 * (((l0 + K0) * (2 * K1 + 1) + l1 + K1) * (2 * K2 + 1) + first);
        const m = 3 * (((p0 - l0 + K0) * (2 * K1 + 1) + p1 - l1 + K1) * (2 * K2 + 1) + first + reach);
        const across = (q0 * q0 + q1 * q1) | 0;
        if (this.kernel.harmonics === 1) {
          this.addIsotropicLine(square, across, reach, l, m);
        } else {
          this.addAngularLine(square, across, reach, l, m, p0 * q0 + p1 * q1, p2);
        }
        terms += reach + 1;
      }
    }
    return terms;
  }

  /**
   * The pairs with q2 from -reach to reach, the first of which are at l and m in `data`. `square` is |p|^2, and
   * `across` is q0^2 + q1^2. The two ends of the line share Bh(l, m), so they are taken together.
   */
  private addIsotropicLine(square: number, across: number, reach: number, lStart: number, mStart: number): void {
    const { data } = this;
    const { column } = this.kernel;
    const row = this.kernel.rows[square];
    let re = 0;
    let im = 0;
    for (let q2 = reach, l = lStart, m = mStart; q2 >= 0; q2 -= 2, l += 3, m -= 3) {
      const gain = row[column[across + q2 * q2]];
      const lFar = l + 3 * q2;
      const mFar = m - 3 * q2;
      const near = gain - data[l + 2] - data[m + 2];
      const far = q2 === 0 ? 0 : gain - data[lFar + 2] - data[mFar + 2];
      re += near * (data[l] * data[m] - data[l + 1] * data[m + 1]);
      im += near * (data[l] * data[m + 1] + data[l + 1] * data[m]);
      re += far * (data[lFar] * data[mFar] - data[lFar + 1] * data[mFar + 1]);
      im += far * (data[lFar] * data[mFar + 1] + data[lFar + 1] * data[mFar]);
    }
    this.addLine(across, re, im);
  }

  /** The same for a kernel that also depends on p.q = `projection` + p2 q2. */
  private addAngularLine(
    square: number,
    across: number,
    reach: number,
    lStart: number,
    mStart: number,
    projection: number,
    p2: number,
  ): void {
    const { data } = this;
    const { column, harmonics, rows } = this.kernel;
    let re = 0;
    let im = 0;
    for (let q2 = -reach, l = lStart, m = mStart; q2 <= reach; q2 += 2, l += 3, m -= 3) {
      const other = across + q2 * q2;
      const cosine = (projection + p2 * q2) / Math.sqrt(square * other || 1);
      const gain = evenZonalSum(rows[square], column[other] * harmonics, harmonics, cosine, this.box.shape.length);
      const weight = gain - data[l + 2] - data[m + 2];
      re += weight * (data[l] * data[m] - data[l + 1] * data[m + 1]);
      im += weight * (data[l] * data[m + 1] + data[l + 1] * data[m]);
    }
    this.addLine(across, re, im);
  }

  /** The line through q = 0 is its own mirror image. */
  private addLine(across: number, re: number, im: number): void {
    const copies = across === 0 ? 1 : 2;
    this.re += copies * re;
    this.im += copies * im;
  }
}

/** Every wave with |k_i| <= highest[i], row-major. */
function wavesUpTo(highest: readonly number[]): number[][] {
  const waves: number[][] = [];
  const shape = highest.map((k) => 2 * k + 1);
  forEachIndex(shape, (index) => waves.push(index.map((i, axis) => i - highest[axis])));
  return waves;
}
