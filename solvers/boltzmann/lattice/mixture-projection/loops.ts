/** The sums over the collisions of a PairGeometry, which explains their arrays. */
import type { Doubles, f64, Ints, i32 } from "../../../../core/kernels/portable.ts";

/** Raises each shell's peak to the largest |f| of one species in it. Returns the mean of |f| over the volume of the box. */
export function findPeaks(start: i32, heights: i32, rings: i32, shells: Ints, f: Doubles, peaks: Doubles): f64 {
  let total: f64 = 0;
  for (let row = start; row < start + heights * rings; row += rings) {
    let radius = 0.5;
    let inRow: f64 = 0;
    for (let n = row; n < row + rings; n++, radius += 1) {
      const size = Math.abs(f[n]);
      inRow += radius * size;
      if (size > peaks[shells[n]]) {
        peaks[shells[n]] = size;
      }
    }
    total += inRow;
  }
  return total / (0.5 * heights * rings * rings);
}

/**
 * The next three loops add the mass that the nodes gain from `count` collisions. Section 2.3 gives the inverse collisions
 * the same factor as the direct ones, which would count each collision twice.
 */
export function direct(count: i32, nodes: Ints, rates: Doubles, shares: Doubles, f: Doubles, out: Doubles): void {
  for (let c = 0, at = 0; c < count; c++, at += 6) {
    move(nodes, at, rates[c] * (f[nodes[at]] * f[nodes[at + 1]]), shares[c], out);
  }
}

export function linear(count: i32, nodes: Ints, rates: Doubles, shares: Doubles, f: Doubles, out: Doubles): void {
  for (let c = 0, at = 0; c < count; c++, at += 6) {
    const r = shares[c];
    const nearest = (1 - r) * f[nodes[at + 2]] * f[nodes[at + 3]];
    const surplus = f[nodes[at]] * f[nodes[at + 1]] - nearest - r * f[nodes[at + 4]] * f[nodes[at + 5]];
    move(nodes, at, rates[c] * (0.5 * surplus), r, out);
  }
}

export function logarithmic(
  count: i32,
  nodes: Ints,
  rates: Doubles,
  shares: Doubles,
  f: Doubles,
  out: Doubles,
  logarithms: Doubles,
): void {
  for (let c = 0, at = 0; c < count; c++, at += 6) {
    const r = shares[c];
    const nearest = logarithms[nodes[at + 2]] + logarithms[nodes[at + 3]];
    const other = logarithms[nodes[at + 4]] + logarithms[nodes[at + 5]];
    const surplus = f[nodes[at]] * f[nodes[at + 1]] - Math.exp((1 - r) * nearest + r * other);
    move(nodes, at, rates[c] * (0.5 * surplus), r, out);
  }
}

/** It reads the nodes before it writes, so that the compiler can reuse what the caller has read. */
function move(nodes: Ints, at: i32, moved: f64, share: f64, out: Doubles): void {
  const n1 = nodes[at];
  const n2 = nodes[at + 1];
  const n3 = nodes[at + 2];
  const n4 = nodes[at + 3];
  const n5 = nodes[at + 4];
  const n6 = nodes[at + 5];
  const second = share * moved;
  out[n1] -= moved;
  out[n2] -= moved;
  out[n3] += moved - second;
  out[n4] += moved - second;
  out[n5] += second;
  out[n6] += second;
}
