import type { Doubles, f64, i32 } from "../../../core/kernels/portable.ts";

/**
 * sums[k] and sums[6 + k] are the products of two rows with products[6 j + k], j < width.
 * Twelve running sums fit in the registers, and each number that is loaded serves at least two terms.
 */
export function sumTwoRows(upperRow: Doubles, lowerRow: Doubles, width: i32, products: Doubles, sums: Doubles): void {
  let u0: f64 = 0;
  let u1: f64 = 0;
  let u2: f64 = 0;
  let u3: f64 = 0;
  let u4: f64 = 0;
  let u5: f64 = 0;
  let l0: f64 = 0;
  let l1: f64 = 0;
  let l2: f64 = 0;
  let l3: f64 = 0;
  let l4: f64 = 0;
  let l5: f64 = 0;
  for (let pair = 0, j = 0; pair < width; pair++, j += 6) {
    const upper = upperRow[pair];
    const lower = lowerRow[pair];
    u0 += upper * products[j];
    l0 += lower * products[j];
    u1 += upper * products[j + 1];
    l1 += lower * products[j + 1];
    u2 += upper * products[j + 2];
    l2 += lower * products[j + 2];
    u3 += upper * products[j + 3];
    l3 += lower * products[j + 3];
    u4 += upper * products[j + 4];
    l4 += lower * products[j + 4];
    u5 += upper * products[j + 5];
    l5 += lower * products[j + 5];
  }
  sums[0] = u0;
  sums[1] = u1;
  sums[2] = u2;
  sums[3] = u3;
  sums[4] = u4;
  sums[5] = u5;
  sums[6] = l0;
  sums[7] = l1;
  sums[8] = l2;
  sums[9] = l3;
  sums[10] = l4;
  sums[11] = l5;
}
