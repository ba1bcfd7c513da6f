/** Two ways to draw a node's partner, with a probability in proportion to |f|. */
import type { RandomStream } from "../../../../core/numerics/random.ts";

export interface Selector {
  /** `sizes` are the |f|, of which at least two are above 0. */
  load(sizes: Float64Array): void;
  /** Any node but `own`. */
  draw(own: number, random: RandomStream): number;
}

/** (3.2.6): one random number, and a binary search in the running sum, from which the node's own share is left out. */
export class CumulativeSelector implements Selector {
  /** sums[n] is that of the nodes below n. */
  private readonly sums: Float64Array;

  constructor(private readonly count: number) {
    this.sums = new Float64Array(count + 1);
  }

  load(sizes: Float64Array): void {
    for (let n = 0; n < sizes.length; n++) {
      this.sums[n + 1] = this.sums[n] + sizes[n];
    }
  }

  draw(own: number, random: RandomStream): number {
    const { sums } = this;
    const skipped = sums[own + 1] - sums[own];
    const drawn = random.uniform() * (sums[this.count] - skipped);
    const target = drawn < sums[own] ? drawn : drawn + skipped;
    let low = 0;
    for (let length = this.count; length > 1; ) {
      const half = length >> 1;
      low += half & -Number(sums[low + half] <= target);
      length -= half;
    }
    return low;
  }
}

/** (3.2.5): one random number picks a node, and another accepts it. */
export class RejectionSelector implements Selector {
  private sizes: Float64Array = new Float64Array(0);
  private largest = 0;
  /** The bound for the partners of the largest node. */
  private second = 0;

  load(sizes: Float64Array): void {
    this.sizes = sizes;
    [this.largest, this.second] = [0, 0];
    for (let n = 0; n < sizes.length; n++) {
      this.second = Math.max(this.second, Math.min(this.largest, sizes[n]));
      this.largest = Math.max(this.largest, sizes[n]);
    }
  }

  draw(own: number, random: RandomStream): number {
    const { sizes } = this;
    const bound = sizes[own] === this.largest ? this.second : this.largest;
    for (;;) {
      const node = random.below(sizes.length);
      if (node !== own && random.uniform() * bound < sizes[node]) {
        return node;
      }
    }
  }
}
