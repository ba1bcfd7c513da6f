/**
 * Two ways to draw a node's partner: any node but `own`, with a probability in proportion to its size |f|. At least two of
 * the `count` sizes are above 0. `random` is the state of a RandomStream. The file keeps the rules of portable.ts.
 */
import { type Doubles, type f64, type Ints, i32 } from "../../../../core/kernels/portable.ts";
import { nextUniform } from "../../../../core/numerics/xoshiro.ts";

/**
 * Sets sums[n] to the sum of the sizes below n, up to n = count. That sum is cut into `count` equal parts, and the search for
 * a target in the part k is from starts[k] to starts[k + 1]. So `starts` has count + 2 places.
 */
export function cumulate(count: i32, sizes: Doubles, sums: Doubles, starts: Ints): void {
  let total: f64 = 0;
  for (let n = 0; n < count; n++) {
    total += sizes[n];
    sums[n + 1] = total;
    starts[n + 2] = 0;
  }
  starts[1] = 0;
  const scale = partsInUnit(count, sums);
  for (let n = 0; n < count; n++) {
    starts[i32(sums[n] * scale) + 1] = n;
  }
  for (let part = 1, last = 0; part < count + 2; part++) {
    last += (starts[part] - last) & ((last - starts[part]) >> 31);
    starts[part] = last;
  }
}

/** A sum that is too small to divide by, or is no number, is one part. */
export function partsInUnit(count: i32, sums: Doubles): f64 {
  const parts: f64 = count;
  return sums[count] > 1e-290 ? parts / sums[count] : 0;
}

/** (3.2.6): one random number, and a binary search in the running sum, from which the node's own share is left out. */
export function drawCumulative(count: i32, sums: Doubles, starts: Ints, scale: f64, own: i32, random: Ints): i32 {
  const drawn = nextUniform(random) * (sums[count] - (sums[own + 1] - sums[own]));
  const target = drawn + (sums[own + (drawn >= sums[own] ? 1 : 0)] - sums[own]);
  const part = i32(target * scale);
  let low = starts[part];
  for (let length = starts[part + 1] - low + 1; length > 1; length -= length >> 1) {
    low += (length >> 1) * (sums[low + (length >> 1)] <= target ? 1 : 0);
  }
  return low;
}

/** (3.2.5): one random number picks a node, and another accepts it. `bound` is the largest size of the other nodes. */
export function drawByRejection(count: i32, sizes: Doubles, bound: f64, own: i32, random: Ints): i32 {
  let node = own;
  while (node === own || !(nextUniform(random) * bound < sizes[node])) {
    node = i32(nextUniform(random) * count);
  }
  return node;
}
