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
  /** The sum is cut into equal parts, and the search for a target in the part k is from starts[k] to starts[k + 1]. */
  private readonly starts: Int32Array;
  /** Parts for each unit of the sum. */
  private scale = 0;

  constructor(private readonly count: number) {
    this.sums = new Float64Array(count + 1);
    this.starts = new Int32Array(count + 2);
  }

  load(sizes: Float64Array): void {
    const { sums, starts, count } = this;
    let total = 0;
    for (let n = 0; n < count; n++) {
      total += sizes[n];
      sums[n + 1] = total;
    }
    const scale = count / total;
    starts.fill(0);
    for (let n = 0; n < count; n++) {
      starts[((sums[n] * scale) | 0) + 1] = n;
    }
    for (let part = 1, last = 0; part < starts.length; part++) {
      last += (starts[part] - last) & -Number(starts[part] > last);
      starts[part] = last;
    }
    this.scale = scale;
  }

  draw(own: number, random: RandomStream): number {
    const { sums, starts } = this;
    const skipped = sums[own + 1] - sums[own];
    const drawn = random.uniform() * (sums[this.count] - skipped);
    const target = drawn + skipped * Number(drawn >= sums[own]);
    const part = (target * this.scale) | 0;
    let low = starts[part];
    for (let length = starts[part + 1] - low + 1; length > 1; ) {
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
