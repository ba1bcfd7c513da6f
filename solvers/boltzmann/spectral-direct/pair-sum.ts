import { type LoopLinker, together } from "../../../core/kernels/compiled.ts";
import { type ComplexArray, dot, forEachIndex } from "../../../core/numerics/arrays.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";
import type { KernelModes } from "./kernel-modes.ts";
import { loops } from "./loops.generated.ts";

/** Values of p in one call of the loop. V8 optimises WebAssembly only between calls. */
const BATCH = 64;

/**
 * The sum over all pairs of modes. With p = l + m and q = l - m, two symmetries save three quarters of the terms.
 * The sum for -p is the conjugate of that for p, so half the p are summed, and doubled: Q is the real part of the
 * result's transform. And the weight Bh(l, m) - (Bh(l, l) + Bh(m, m)) / 2 is the same for q and -q.
 *
 * Waves have three components here, the first being 0 in 2D.
 */
export class PairSum {
  /**
   * `data` has Re fh, Im fh and Bh(m, m) / 2 of each paired mode in turn, row-major with wavenumbers rising from -K to K.
   * `highest` has each K, `targets` each p that is summed with its row, and `sums` the results of one batch of them.
   * The others are the kernel's.
   */
  private readonly arrays: Record<"data" | "table" | "sums", Float64Array> &
    Record<"targets" | "highest" | "column", Int32Array>;
  private readonly harmonics: number;
  /** Where the engine has each of those modes. */
  private readonly places: readonly number[];
  /** The place of the mode that each p adds to. */
  private readonly destinations: readonly number[];

  constructor(
    private readonly box: ModeBox,
    kernel: KernelModes,
    part: "whole" | "gain" = "whole",
    linker?: LoopLinker,
  ) {
    const highest = box.shape.length === 2 ? [0, ...box.highest] : box.highest;
    const shape = box.shape.length === 2 ? [1, ...box.shape] : box.shape;
    const placeOf = (wave: readonly number[]): number =>
      wave.reduce((flat, k, axis) => flat * shape[axis] + ((k + shape[axis]) % shape[axis]), 0);
    const waves = wavesUpTo(highest);
    const all = wavesUpTo(box.scheme === "galerkin" ? highest : highest.map((k) => 2 * k));
    const targets = all.slice((all.length - 1) / 2);
    const arrays = together(
      { data: 3 * waves.length, sums: 2 * BATCH, table: kernel.length },
      { highest: 3, column: kernel.column.length, targets: 4 * targets.length },
      linker,
    );
    arrays.targets.set(targets.flatMap((p) => [...p, kernel.rows[dot(p, p)]]));
    kernel.fill(arrays.table);
    arrays.highest.set(highest);
    arrays.column.set(kernel.column);
    for (const [j, m] of waves.entries()) {
      arrays.data[3 * j + 2] = part === "gain" ? 0 : arrays.table[kernel.rows[4 * dot(m, m)]] / 2;
    }
    [this.arrays, this.harmonics, this.places] = [arrays, kernel.harmonics, waves.map(placeOf)];
    this.destinations = targets.map(placeOf);
  }

  /** Fills `rates` from `modes`, with every `stride`-th p from the `first`, and returns the number of terms. */
  run(modes: ComplexArray, rates: ComplexArray, first = 0, stride = 1): number {
    const { data, table, sums, highest, column, targets } = this.arrays;
    const { destinations, harmonics } = this;
    const dimension = this.box.shape.length;
    for (let j = 0; j < this.places.length; j++) {
      data[3 * j] = modes.re[this.places[j]];
      data[3 * j + 1] = modes.im[this.places[j]];
    }
    rates.re.fill(0);
    rates.im.fill(0);
    let terms = 0;
    for (let start = first; start < destinations.length; start += BATCH * stride) {
      const end = Math.min(destinations.length, start + BATCH * stride);
      terms += loops.sumTargets(targets, start, end, stride, highest, data, table, column, harmonics, dimension, sums);
      for (let target = start, at = 0; target < end; target += stride, at += 2) {
        const copies = target === 0 ? 1 : 2;
        rates.re[destinations[target]] += copies * sums[at];
        rates.im[destinations[target]] += copies * sums[at + 1];
      }
    }
    return terms;
  }
}

/** Every wave with |k_i| <= highest[i], row-major. */
function wavesUpTo(highest: readonly number[]): number[][] {
  const waves: number[][] = [];
  const shape = highest.map((k) => 2 * k + 1);
  forEachIndex(shape, (index) => waves.push(index.map((i, axis) => i - highest[axis])));
  return waves;
}
