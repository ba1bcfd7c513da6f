/** The sums over the pairs of modes with the same p = l + m. PairSum explains it, and its arrays. */
import type { Doubles, f64, Ints, i32 } from "../../../core/kernels/portable.ts";

function most(a: i32, b: i32): i32 {
  return a > b ? a : b;
}

function least(a: i32, b: i32): i32 {
  return a < b ? a : b;
}

/** The sum over i < count of table[start + i] zonal_(2i)(cosine), by the recurrence of Legendre, or of Chebyshev in 2D. */
function zonalSum(table: Doubles, start: i32, count: i32, cosine: f64, dimension: i32): f64 {
  let total = table[start];
  let even: f64 = 1;
  let odd = cosine;
  let n: f64 = 1;
  for (let i = 1; i < count; i++, n += 2) {
    even = cosine * odd + (dimension === 3 ? n / (n + 1) : 1) * (cosine * odd - even);
    odd = cosine * even + (dimension === 3 ? (n + 1) / (n + 2) : 1) * (cosine * even - odd);
    total += table[start + i] * even;
  }
  return total;
}

/**
 * Sets sums[at] + i sums[at + 1] to the sum of the lines of pairs along the last axis that have (q0, q1) >= (0, 0), and their mirror images.
 * The kernel's row for |p|^2 starts at table[row]. Returns the number of terms.
 */
function sumPairs(
  highest: Ints,
  p0: i32,
  p1: i32,
  p2: i32,
  data: Doubles,
  table: Doubles,
  row: i32,
  column: Ints,
  harmonics: i32,
  dimension: i32,
  sums: Doubles,
  at: i32,
): i32 {
  const K0 = highest[0];
  const K1 = highest[1];
  const K2 = highest[2];
  const square: f64 = p0 * p0 + p1 * p1 + p2 * p2;
  const reach = 2 * K2 - most(p2, -p2);
  let terms = 0;
  sums[at] = 0;
  sums[at + 1] = 0;
  for (let l0 = (p0 + 1) >> 1; l0 <= least(K0, p0 + K0); l0++) {
    const q0 = 2 * l0 - p0;
    for (let l1 = q0 === 0 ? (p1 + 1) >> 1 : most(0, p1) - K1; l1 <= least(K1, p1 + K1); l1++) {
      const q1 = 2 * l1 - p1;
      const across = q0 * q0 + q1 * q1;
      let l = 3 * (((l0 + K0) * (2 * K1 + 1) + l1 + K1) * (2 * K2 + 1) + most(0, p2));
      let m = 3 * (((p0 - l0 + K0) * (2 * K1 + 1) + p1 - l1 + K1) * (2 * K2 + 1) + most(0, p2) + reach);
      let re: f64 = 0;
      let im: f64 = 0;
      if (harmonics === 1) {
        // The two ends of the line share Bh(l, m), so they are taken together.
        for (let q2 = reach; q2 >= 0; q2 -= 2, l += 3, m -= 3) {
          const gain = table[row + column[across + q2 * q2]];
          const u = l + 3 * q2;
          const v = m - 3 * q2;
          const near = gain - data[l + 2] - data[m + 2];
          const far: f64 = q2 === 0 ? 0 : gain - data[u + 2] - data[v + 2];
          const a = near * data[l];
          const b = near * data[l + 1];
          const c = far * data[u];
          const d = far * data[u + 1];
          re += a * data[m] - b * data[m + 1] + (c * data[v] - d * data[v + 1]);
          im += a * data[m + 1] + b * data[m] + (c * data[v + 1] + d * data[v]);
        }
      } else {
        for (let q2 = -reach; q2 <= reach; q2 += 2, l += 3, m -= 3) {
          const other = across + q2 * q2;
          const projection: f64 = p0 * q0 + p1 * q1 + p2 * q2;
          const cosine = projection / Math.sqrt(Math.max(1, square * other));
          const gain = zonalSum(table, row + column[other] * harmonics, harmonics, cosine, dimension);
          const weight = gain - data[l + 2] - data[m + 2];
          re += weight * (data[l] * data[m] - data[l + 1] * data[m + 1]);
          im += weight * (data[l] * data[m + 1] + data[l + 1] * data[m]);
        }
      }
      // The line through q = 0 is its own mirror image.
      sums[at] += across === 0 ? re : re + re;
      sums[at + 1] += across === 0 ? im : im + im;
      terms += reach + 1;
    }
  }
  return terms;
}

/** Does so for every `stride`-th target from the `first`, up to `end`. A target is p and its row. */
export function sumTargets(
  targets: Ints,
  first: i32,
  end: i32,
  stride: i32,
  highest: Ints,
  data: Doubles,
  table: Doubles,
  column: Ints,
  harmonics: i32,
  dimension: i32,
  sums: Doubles,
): f64 {
  let terms: f64 = 0;
  for (let target = first, at = 0; target < end; target += stride, at += 2) {
    const p0 = targets[4 * target];
    const p1 = targets[4 * target + 1];
    const p2 = targets[4 * target + 2];
    terms += sumPairs(
      highest,
      p0,
      p1,
      p2,
      data,
      table,
      targets[4 * target + 3],
      column,
      harmonics,
      dimension,
      sums,
      at,
    );
  }
  return terms;
}
