/**
 * The loops over the collisions of a Cubature, which explains its arrays. `table` has four numbers side by side for each
 * node, so that one read from memory brings them all: f, its logarithm, the inverse of the node's weight, and the rate.
 */
import type { Doubles, f64, Ints, i32 } from "../../../../core/kernels/portable.ts";

const LOGARITHM: i32 = 1;
const INVERSE_WEIGHT: i32 = 2;
const RATE: i32 = 3;

/** Up to this x, the series of 2 atanh x below has nine digits. */
const SERIES_REACH: f64 = 0.1;

/** The logarithm of a value which is not positive is minus infinity. */
export function fillTable(size: i32, f: Doubles, inverseWeights: Doubles, table: Doubles): void {
  for (let j = 0; j < size; j++) {
    table[4 * j] = f[j];
    table[4 * j + LOGARITHM] = Math.log(Math.max(0, f[j]));
    table[4 * j + INVERSE_WEIGHT] = inverseWeights[j];
    table[4 * j + RATE] = 0;
  }
}

export function readValues(size: i32, table: Doubles, out: Doubles): void {
  for (let j = 0; j < size; j++) {
    out[j] = table[4 * j];
  }
}

export function readRates(size: i32, table: Doubles, out: Doubles): void {
  for (let j = 0; j < size; j++) {
    out[j] = table[4 * j + RATE];
  }
}

/** Of f at two entries in a row. */
function productOf(at: i32, entries: Ints, table: Doubles): f64 {
  return table[4 * entries[at]] * table[4 * entries[at + 1]];
}

/** ln(f' f'*), by the power law (57), for the collision whose entries are from `start` up to `end`. */
function exponentOf(start: i32, end: i32, entries: Ints, shares: Doubles, table: Doubles): f64 {
  let first: f64 = 0;
  let second: f64 = 0;
  for (let n = start + 2; n < end; n += 2) {
    first += shares[n] * table[4 * entries[n] + LOGARITHM];
    second += shares[n + 1] * table[4 * entries[n + 1] + LOGARITHM];
  }
  return first + second;
}

/** It leaves out a collision whose f' f'* is above the ceiling. */
export function addRate(
  count: i32,
  stride: i32,
  entries: Ints,
  shares: Doubles,
  kernels: Doubles,
  scale: f64,
  table: Doubles,
  ceiling: f64,
): void {
  for (let c = 0, at = 0; c < count; c++, at += stride) {
    const inverse = Math.exp(exponentOf(at, at + stride, entries, shares, table));
    const direct = productOf(at, entries, table);
    const moved: f64 = inverse <= ceiling ? scale * kernels[c] * (direct - inverse) : 0;
    for (let n = at; n < at + stride; n++) {
      table[4 * entries[n] + RATE] += moved * shares[n] * table[4 * entries[n] + INVERSE_WEIGHT];
    }
  }
}

/** Of two collisions. */
function swap(first: i32, second: i32, stride: i32, entries: Ints, shares: Doubles, kernels: Doubles): void {
  for (let n = 0; n < stride; n++) {
    const entry = entries[stride * first + n];
    const share = shares[stride * first + n];
    entries[stride * first + n] = entries[stride * second + n];
    shares[stride * first + n] = shares[stride * second + n];
    entries[stride * second + n] = entry;
    shares[stride * second + n] = share;
  }
  const kernel = kernels[first];
  kernels[first] = kernels[second];
  kernels[second] = kernel;
}

/** Each collision changes places with one up to it, as `places` says. */
export function shuffle(count: i32, stride: i32, entries: Ints, shares: Doubles, kernels: Doubles, places: Ints): void {
  for (let c = 0; c < count; c++) {
    swap(c, places[c], stride, entries, shares, kernels);
  }
}

/**
 * Cuts the collisions into waves: runs of at most `longest` that share no node. `waves` gets where each ends, and `lastUse`
 * starts as zeros for all nodes. Returns their number.
 */
export function findWaves(count: i32, stride: i32, entries: Ints, longest: i32, lastUse: Ints, waves: Ints): i32 {
  let found = 0;
  for (let k = 0, start = 0; k < count; k++) {
    const at = stride * k;
    let clashes = k - start === longest ? 1 : 0;
    for (let n = at; n < at + stride; n++) {
      clashes |= lastUse[entries[n]] > start ? 1 : 0;
    }
    for (let n = at; n < at + stride; n++) {
      lastUse[entries[n]] = k + 1;
    }
    if (clashes === 1 || k === 0) {
      start = k;
      found++;
    }
    waves[found - 1] = k + 1;
  }
  return found;
}

/**
 * One collision after another. Those of a wave do not depend on each other, so all their masses are found before any is
 * moved, and the processor need not wait for each exponential. `masses` has room for one wave, and `replaced` for one
 * collision. Returns the size of the collisions that were left out.
 */
export function step(
  waveCount: i32,
  stride: i32,
  entries: Ints,
  shares: Doubles,
  kernels: Doubles,
  scale: f64,
  table: Doubles,
  waves: Ints,
  timeStep: f64,
  masses: Doubles,
  replaced: Doubles,
): f64 {
  let skipped: f64 = 0;
  for (let wave = 0, start = 0; wave < waveCount; start = waves[wave++]) {
    const end = waves[wave];
    for (let c = start; c < end; c++) {
      masses[c - start] = exponentOf(stride * c, stride * (c + 1), entries, shares, table);
    }
    for (let c = start; c < end; c++) {
      const direct = productOf(stride * c, entries, table);
      masses[c - start] = timeStep * (scale * kernels[c]) * (direct - Math.exp(masses[c - start]));
    }
    for (let c = start, at = stride * start; c < end; c++, at += stride) {
      if (!move(at, stride, entries, shares, table, masses[c - start], replaced)) {
        skipped += scale * kernels[c] * Math.abs(productOf(at + 2, entries, table) - productOf(at, entries, table));
      }
    }
  }
  return skipped;
}

/** Moves the mass from the partners to the stencils, or takes it back if a value turns negative. A node may occur twice. */
function move(
  at: i32,
  stride: i32,
  entries: Ints,
  shares: Doubles,
  table: Doubles,
  mass: f64,
  replaced: Doubles,
): boolean {
  for (let n = 0; ; n++) {
    n = changeSlightly(n, at, stride, entries, shares, table, mass, replaced);
    if (n === stride) {
      break;
    }
    const j = 4 * entries[at + n];
    const next = table[j] + mass * shares[at + n] * table[j + INVERSE_WEIGHT];
    if (!(next >= 0 && next <= Number.MAX_VALUE)) {
      for (n--; n >= 0; n--) {
        table[4 * entries[at + n]] = replaced[n];
        table[4 * entries[at + n] + LOGARITHM] = Math.log(Math.max(0, replaced[n]));
      }
      return false;
    }
    replaced[n] = table[j];
    table[j] = next;
    table[j + LOGARITHM] = Math.log(next);
  }
  return true;
}

/**
 * Changes a collision's nodes from the place `first` on, and returns the place of the first whose change is not small.
 * ln(next / old) = 2 atanh x, whose series costs a fraction of a logarithm. If x is small, `next` is positive.
 */
function changeSlightly(
  first: i32,
  at: i32,
  stride: i32,
  entries: Ints,
  shares: Doubles,
  table: Doubles,
  mass: f64,
  replaced: Doubles,
): i32 {
  let n = first;
  for (; n < stride; n++) {
    const node = entries[at + n];
    const old = table[4 * node];
    const change = mass * shares[at + n] * table[4 * node + INVERSE_WEIGHT];
    const x = change / (old + change + Math.abs(old));
    const square = x * x;
    if (!(square < SERIES_REACH * SERIES_REACH)) {
      break;
    }
    replaced[n] = old;
    table[4 * node] = old + change;
    table[4 * node + LOGARITHM] += x * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7))));
  }
  return n;
}
