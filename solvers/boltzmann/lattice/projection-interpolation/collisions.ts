/** The sum (51) over the collisions of a cubature: as a rate, and as the steps (59). */
import { maxAbs } from "../../../../core/numerics/arrays.ts";
import type { Cubature } from "./cubature.ts";

/** Up to this x, the series of 2 atanh x below has nine digits. */
const SERIES_REACH = 0.1;

/** No true product f' f'* exceeds the square of the peak. A rate leaves out interpolants that are this far above it. */
const WILD = 16;

export class Collisions {
  /** Of f. That of a value which is not positive is minus infinity. */
  private readonly logarithms: Float64Array;
  private readonly inverseWeights: Float64Array;
  /** The values that the current collision has replaced. */
  private readonly replaced: Float64Array;

  constructor(
    private readonly cubature: Cubature,
    weights: Float64Array,
  ) {
    this.logarithms = new Float64Array(weights.length);
    this.inverseWeights = weights.map((weight) => 1 / weight);
    this.replaced = new Float64Array(cubature.stride);
  }

  rate(f: Float64Array, out: Float64Array): void {
    const { count, stride, entries, shares, kernels, scale } = this.cubature;
    const ceiling = WILD * maxAbs(f) ** 2;
    this.takeLogarithms(f);
    out.fill(0);
    for (let c = 0, at = 0; c < count; c++, at += stride) {
      const inverse = this.inverseProduct(at);
      const moved = inverse <= ceiling ? scale * kernels[c] * (f[entries[at]] * f[entries[at + 1]] - inverse) : 0;
      for (let n = at; n < at + stride; n++) {
        out[entries[n]] += moved * shares[n] * this.inverseWeights[entries[n]];
      }
    }
  }

  /** One collision after another, in place, but for those that would make a value negative (70). Returns rho eps_J, (71). */
  step(f: Float64Array, timeStep: number): number {
    const { count, stride, entries, kernels, scale, order } = this.cubature;
    let skipped = 0;
    this.takeLogarithms(f);
    for (let k = 0; k < count; k++) {
      const at = stride * order[k];
      const kernel = scale * kernels[order[k]];
      const direct = f[entries[at]] * f[entries[at + 1]];
      if (!this.move(f, at, timeStep * kernel * (direct - this.inverseProduct(at)))) {
        skipped += kernel * Math.abs(f[entries[at + 2]] * f[entries[at + 3]] - direct);
      }
    }
    return skipped;
  }

  private takeLogarithms(f: Float64Array): void {
    for (let j = 0; j < f.length; j++) {
      this.logarithms[j] = Math.log(Math.max(0, f[j]));
    }
  }

  /** f' f'*, by the power law (57). */
  private inverseProduct(at: number): number {
    const { entries, shares, stride } = this.cubature;
    const { logarithms } = this;
    let first = 0;
    let second = 0;
    for (let n = at + 2; n < at + stride; n += 2) {
      first += shares[n] * logarithms[entries[n]];
      second += shares[n + 1] * logarithms[entries[n + 1]];
    }
    return Math.exp(first + second);
  }

  /** Moves this mass from the partners to the stencils, unless a value would turn negative. A node may occur twice. */
  private move(f: Float64Array, at: number, mass: number): boolean {
    const { entries, shares, stride } = this.cubature;
    const { logarithms, inverseWeights, replaced } = this;
    for (let n = 0; n < stride; n++) {
      const j = entries[at + n];
      const old = f[j];
      const change = mass * shares[at + n] * inverseWeights[j];
      const value = old + change;
      if (!(value >= 0 && value < Number.POSITIVE_INFINITY)) {
        this.restore(f, at, n);
        return false;
      }
      replaced[n] = old;
      f[j] = value;
      // ln(value / old) = 2 atanh x, whose series costs a fraction of a logarithm.
      const x = change / (value + old);
      const square = x * x;
      if (square < SERIES_REACH * SERIES_REACH) {
        logarithms[j] += x * (2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7))));
      } else {
        logarithms[j] = Math.log(value);
      }
    }
    return true;
  }

  private restore(f: Float64Array, at: number, count: number): void {
    for (let n = count - 1; n >= 0; n--) {
      const j = this.cubature.entries[at + n];
      f[j] = this.replaced[n];
      this.logarithms[j] = Math.log(Math.max(0, f[j]));
    }
  }
}
