/** The passes of the penalty over a grid. Along one axis it has `lines` lines of `count` nodes, which are `stride` apart. */
import type { Doubles, f64, Ints, i32 } from "../../../core/kernels/portable.ts";

/** out += factor P f, along the axis. */
export function addPenalty(
  lines: i32,
  count: i32,
  stride: i32,
  starts: Ints,
  up: Doubles,
  down: Doubles,
  factor: f64,
  f: Doubles,
  out: Doubles,
): void {
  for (let j: i32 = 0; j + 1 < count; j++) {
    const rising = factor * up[j];
    const falling = factor * down[j + 1];
    for (let line: i32 = 0; line < lines; line++) {
      const at = starts[line] + j * stride;
      const flux = rising * f[at] - falling * f[at + stride];
      out[at] -= flux;
      out[at + stride] += flux;
    }
  }
}

/** f = (shift - strength P)^-1 f, by elimination. All lines have one matrix, and advance together. */
export function solveLines(
  lines: i32,
  count: i32,
  stride: i32,
  starts: Ints,
  up: Doubles,
  down: Doubles,
  pivots: Doubles,
  shift: f64,
  strength: f64,
  f: Doubles,
): void {
  pivots[0] = 1 / (shift + strength * (up[0] + down[0]));
  for (let j: i32 = 1; j < count; j++) {
    const below = strength * up[j - 1] * pivots[j - 1];
    pivots[j] = 1 / (shift + strength * (up[j] + down[j] - below * down[j]));
    for (let line: i32 = 0; line < lines; line++) {
      const at = starts[line] + j * stride;
      f[at] += below * f[at - stride];
    }
  }
  for (let line: i32 = 0; line < lines; line++) {
    f[starts[line] + (count - 1) * stride] *= pivots[count - 1];
  }
  for (let j: i32 = count - 2; j >= 0; j--) {
    const pivot = pivots[j];
    const above = strength * down[j + 1];
    for (let line: i32 = 0; line < lines; line++) {
      const at = starts[line] + j * stride;
      f[at] = pivot * (f[at] + above * f[at + stride]);
    }
  }
}

/** f += factor residual, and then residual = given - f. */
export function correct(size: i32, factor: f64, given: Doubles, f: Doubles, residual: Doubles): void {
  for (let j: i32 = 0; j < size; j++) {
    const value = f[j] + factor * residual[j];
    f[j] = value;
    residual[j] = given[j] - value;
  }
}

/** The L1 norm. */
export function magnitude(size: i32, values: Doubles): f64 {
  let total: f64 = 0;
  for (let j: i32 = 0; j < size; j++) {
    total += Math.abs(values[j]);
  }
  return total;
}
