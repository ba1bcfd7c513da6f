/**
 * The kernel (1.15) on the grid, with the factor h^3 of the sum over u, which step 3 of Algorithm 3.1 lacks:
 *
 *   h^3 T(h k, h_y j) = weight(|k|^2) (sinc(2 pi |k| |j| / N) - exp(-2 pi i k.j / N))
 */

import { remember } from "../../../core/lazy.ts";
import { sinc } from "../../../core/numerics/special/waves.ts";
import type { Model } from "../../../core/physics/model.ts";
import { type Grid, spacing } from "../../../core/states/grid.ts";

/** Up to this size the table of 9 N^4 / 16 numbers is kept. Beyond it, a row costs less than the sum that uses it. */
const LARGEST_TABULATED = 32;

export class Kernel {
  /** N, the nodes on an axis. */
  readonly size: number;
  /** The most that a component of k can be, with both z - u and z + u in the box. */
  readonly reach: number;
  /** By |k|^2. Gain and loss cancel at k = 0, so any finite weight will do there. */
  readonly weights: Float64Array;
  private readonly rows = new Map<number, Float64Array>();

  constructor({ constant, gamma }: Model, grid: Grid) {
    const step = spacing(grid, 0);
    [this.size] = grid.points;
    this.reach = Math.floor((this.size - 1) / 2);
    const scale = 2 ** (5 + gamma) * Math.PI * constant * step ** 3;
    this.weights = new Float64Array(3 * Math.floor(this.size / 2) ** 2 + 1).map((_, square) =>
      square === 0 && gamma < 0 ? 0 : scale * (step * Math.sqrt(square)) ** gamma,
    );
  }

  /** sinc(2 pi |k| |j| / N) for this |j|^2, by |k|^2; or the other way round. */
  sincs(square: number): Float64Array {
    const row = (): Float64Array =>
      this.weights.map((_, other) => sinc((2 * Math.PI * Math.sqrt(square * other)) / this.size));
    return this.size <= LARGEST_TABULATED ? remember(this.rows, square, row) : row();
  }
}

export function kernelBytes(size: number): number {
  return size <= LARGEST_TABULATED ? 4.5 * size ** 4 : 0;
}
