/** The loops over the collisions of a PairGeometry, which explains their arrays. Momenta are in units of the step. */
import { type Doubles, type f64, type Ints, i32 } from "../../../../core/kernels/portable.ts";

/** Added to the squared distance of a pair that does not bracket the energy. No true distance is as large. */
const UNFIT: f64 = 64;

/**
 * Finds the two pairs of (16) for each of `points` collisions, and appends those that fit the grid. `partners` has the height
 * and the ring of both partners. `outcomes` has the height of the first outcome, both radii, and the rate. `counts` has the
 * numbers of the collisions and of the unbracketed ones so far, and `corners` room for 16 numbers.
 */
export function project(
  points: i32,
  partners: Ints,
  outcomes: Doubles,
  heights: i32,
  rings: i32,
  lowest: f64,
  m1: f64,
  m2: f64,
  start1: i32,
  start2: i32,
  corners: Doubles,
  counts: Ints,
  nodes: Ints,
  rates: Doubles,
  shares: Doubles,
): void {
  let count = counts[0];
  for (let at = 0; at < 4 * points; at += 4) {
    const i1 = partners[at];
    const k1 = partners[at + 1];
    const i2 = partners[at + 2];
    const k2 = partners[at + 3];
    const height = outcomes[at];
    const radius1 = outcomes[at + 1];
    const radius2 = outcomes[at + 2];
    const i3 = i32(Math.floor(height + 0.5));
    const i4 = i1 + i2 - i3;
    const k3 = i32(radius1);
    const k4 = i32(radius2);
    if (!holds(heights, rings, i3, k3, i4, k4)) {
      continue;
    }
    const axial = 2 * (height > i3 ? 1 : 0) - 1;
    const radial1 = 2 * ((radius1 > 0.5 + k3 ? 1 : 0) | (k3 === 0 ? 1 : 0)) - 1;
    const radial2 = 2 * ((radius2 > 0.5 + k4 ? 1 : 0) | (k4 === 0 ? 1 : 0)) - 1;
    const exact = energyOf(lowest, i1, k1, m1) + energyOf(lowest, i2, k2, m2);
    const nearest = energyOf(lowest, i3, k3, m1) + energyOf(lowest, i4, k4, m2);
    const missing = exact - nearest;
    // The bits of a corner say which of the three shifts it takes.
    for (let shift = 0; shift < 2; shift++) {
      const i5 = i3 + shift * axial;
      const along = 2 * squareOf(height - i5);
      const first = energyOf(lowest, i5, k3, m1);
      const second = energyOf(lowest, i1 + i2 - i5, k4, m2);
      const shifted1 = energyOf(lowest, i5, k3 + radial1, m1);
      const shifted2 = energyOf(lowest, i1 + i2 - i5, k4 + radial2, m2);
      const near1 = along + squareOf(0.5 + k3 - radius1);
      const far1 = along + squareOf(0.5 + (k3 + radial1) - radius1);
      const near2 = squareOf(0.5 + k4 - radius2);
      const far2 = squareOf(0.5 + (k4 + radial2) - radius2);
      setCorner(corners, shift, missing, first + second - nearest, near1 + near2);
      setCorner(corners, shift + 2, missing, shifted1 + second - nearest, far1 + near2);
      setCorner(corners, shift + 4, missing, first + shifted2 - nearest, near1 + far2);
      setCorner(corners, shift + 6, missing, shifted1 + shifted2 - nearest, far1 + far2);
    }
    const lower = nearer(corners, nearer(corners, 0, 1), nearer(corners, 2, 3));
    const best = nearer(corners, lower, nearer(corners, nearer(corners, 4, 5), nearer(corners, 6, 7)));
    const i5 = i3 + (best & 1) * axial;
    const k5 = k3 + ((best >> 1) & 1) * radial1;
    const k6 = k4 + (best >> 2) * radial2;
    if (corners[best] >= UNFIT) {
      counts[1]++;
    } else if (holds(heights, rings, i5, k5, i1 + i2 - i5, k6)) {
      nodes[6 * count] = start1 + i1 * rings + k1;
      nodes[6 * count + 1] = start2 + i2 * rings + k2;
      nodes[6 * count + 2] = start1 + i3 * rings + k3;
      nodes[6 * count + 3] = start2 + i4 * rings + k4;
      nodes[6 * count + 4] = start1 + i5 * rings + k5;
      nodes[6 * count + 5] = start2 + (i1 + i2 - i5) * rings + k6;
      // The nearest pair itself is the best only if no energy is missing.
      shares[count] = missing / (corners[8 + best] + (best === 0 ? 1 : 0));
      rates[count++] = outcomes[at + 3];
    }
  }
  counts[0] = count;
}

function squareOf(x: f64): f64 {
  return x * x;
}

function energyOf(lowest: f64, i: i32, k: i32, mass: f64): f64 {
  return (squareOf(lowest + i) + squareOf(0.5 + k)) / mass;
}

function holds(heights: i32, rings: i32, i1: i32, k1: i32, i2: i32, k2: i32): boolean {
  return (i1 | i2 | (heights - 1 - i1) | (heights - 1 - i2) | (rings - 1 - k1) | (rings - 1 - k2)) >= 0;
}

/** Keeps a corner's squared distance from the outcome, and 8 places on the energy that it has more than the nearest pair. */
function setCorner(corners: Doubles, corner: i32, missing: f64, surplus: f64, distance: f64): void {
  corners[corner] = distance + UNFIT * (missing * surplus < missing * missing ? 1 : 0);
  corners[8 + corner] = surplus;
}

/** Without a branch. */
function nearer(corners: Doubles, first: i32, second: i32): i32 {
  return first + (second - first) * (corners[second] < corners[first] ? 1 : 0);
}

/**
 * Copies the collisions in the order of their level: the least sum of two shells among their three pairs. `ends` starts
 * as zeros, and has one place more than there are levels. It then says where the collisions of each level end.
 */
export function sortByLevel(
  count: i32,
  nodes: Ints,
  rates: Doubles,
  shares: Doubles,
  shells: Ints,
  levels: i32,
  ends: Ints,
  sortedNodes: Ints,
  sortedRates: Doubles,
  sortedShares: Doubles,
): void {
  for (let c = 0; c < count; c++) {
    ends[levelOf(nodes, 6 * c, shells) + 1]++;
  }
  for (let level = 1; level < levels; level++) {
    ends[level] += ends[level - 1];
  }
  for (let c = 0; c < count; c++) {
    const level = levelOf(nodes, 6 * c, shells);
    const place = ends[level];
    ends[level] = place + 1;
    for (let n = 0; n < 6; n += 2) {
      sortedNodes[6 * place + n] = nodes[6 * c + n];
      sortedNodes[6 * place + n + 1] = nodes[6 * c + n + 1];
    }
    sortedRates[place] = rates[c];
    sortedShares[place] = shares[c];
  }
}

function levelOf(nodes: Ints, at: i32, shells: Ints): i32 {
  const before = shells[nodes[at]] + shells[nodes[at + 1]];
  const nearest = shells[nodes[at + 2]] + shells[nodes[at + 3]];
  return lesser(before, lesser(nearest, shells[nodes[at + 4]] + shells[nodes[at + 5]]));
}

function lesser(a: i32, b: i32): i32 {
  return a + ((b - a) & ((b - a) >> 31));
}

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
