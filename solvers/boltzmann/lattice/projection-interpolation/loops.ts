/** The loops over the collisions of a Cubature, which explains its arrays. `logarithms` are those of f. */
import type { Doubles, f64, Ints, i32 } from "../../../../core/kernels/portable.ts";

/** Up to this x, the series of 2 atanh x below has nine digits. */
const SERIES_REACH: f64 = 0.1;

/** That of a value which is not positive is minus infinity. */
export function takeLogarithms(size: i32, f: Doubles, logarithms: Doubles): void {
  for (let j = 0; j < size; j++) {
    logarithms[j] = Math.log(Math.max(0, f[j]));
  }
}

/** f' f'*, by the power law (57), for the collision whose entries are from `start` up to `end`. */
function inverseProduct(start: i32, end: i32, entries: Ints, shares: Doubles, logarithms: Doubles): f64 {
  let first: f64 = 0;
  let second: f64 = 0;
  for (let n = start + 2; n < end; n += 2) {
    first += shares[n] * logarithms[entries[n]];
    second += shares[n + 1] * logarithms[entries[n + 1]];
  }
  return Math.exp(first + second);
}

/** It leaves out a collision whose f' f'* is above the ceiling. */
export function addRate(
  count: i32,
  stride: i32,
  entries: Ints,
  shares: Doubles,
  kernels: Doubles,
  scale: f64,
  inverseWeights: Doubles,
  f: Doubles,
  logarithms: Doubles,
  ceiling: f64,
  out: Doubles,
): void {
  for (let c = 0, at = 0; c < count; c++, at += stride) {
    const inverse = inverseProduct(at, at + stride, entries, shares, logarithms);
    const moved: f64 = inverse <= ceiling ? scale * kernels[c] * (f[entries[at]] * f[entries[at + 1]] - inverse) : 0;
    for (let n = at; n < at + stride; n++) {
      out[entries[n]] += moved * shares[n] * inverseWeights[entries[n]];
    }
  }
}

/** ln((old + change) / old) = 2 atanh x, whose series costs a fraction of a logarithm. */
function renewLogarithm(logarithms: Doubles, j: i32, old: f64, change: f64): void {
  const x = change / (old + change + old);
  const square = x * x;
  logarithms[j] += x * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7))));
  // Given a choice of two values, the optimiser would compute both.
  if (!(square < SERIES_REACH * SERIES_REACH)) {
    logarithms[j] = Math.log(old + change);
  }
}

/**
 * Moves each collision's mass from the partners to the stencils, and takes it back if a value turns negative. A node may
 * occur twice. `replaced` has room for one collision. Returns the size of the collisions that were left out.
 */
export function step(
  count: i32,
  stride: i32,
  entries: Ints,
  shares: Doubles,
  kernels: Doubles,
  scale: f64,
  inverseWeights: Doubles,
  f: Doubles,
  logarithms: Doubles,
  order: Ints,
  timeStep: f64,
  replaced: Doubles,
): f64 {
  let skipped: f64 = 0;
  for (let k = 0; k < count; k++) {
    const at = stride * order[k];
    const kernel = scale * kernels[order[k]];
    const direct = f[entries[at]] * f[entries[at + 1]];
    const mass = timeStep * kernel * (direct - inverseProduct(at, at + stride, entries, shares, logarithms));
    let n = 0;
    for (; n < stride; n++) {
      const j = entries[at + n];
      const old = f[j];
      const change = mass * shares[at + n] * inverseWeights[j];
      if (!(old + change >= 0 && old + change <= Number.MAX_VALUE)) {
        break;
      }
      replaced[n] = old;
      f[j] = old + change;
      renewLogarithm(logarithms, j, old, change);
    }
    if (n < stride) {
      for (n--; n >= 0; n--) {
        f[entries[at + n]] = replaced[n];
        logarithms[entries[at + n]] = Math.log(Math.max(0, replaced[n]));
      }
      skipped += kernel * Math.abs(f[entries[at + 2]] * f[entries[at + 3]] - direct);
    }
  }
  return skipped;
}
