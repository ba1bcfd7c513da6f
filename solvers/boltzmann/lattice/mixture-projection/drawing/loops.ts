/**
 * From the points of a lattice to the outcomes of their collisions, and on to nodes. Momenta are in units of the step.
 * `collide` and `project` have no branch and no scattered entry, and so suit vectors.
 */
import { type Doubles, type f64, type Ints, i32 } from "../../../../../core/kernels/portable.ts";

/** What has become of a collision. */
const FITS: i32 = 1;
const UNBRACKETED: i32 = 2;

/** Added to the squared distance of a pair that does not bracket the energy. No true distance is as large. */
const UNFIT: f64 = 64;

/**
 * Moves `point` on by `steps`, `count` times, and lists its eight coordinates in `points`. `turns` has the cosine and the
 * sine of two azimuths, which `azimuths` lists. Then it has those of the angles by which each point turns them, and the
 * negatives of those sines: with a difference here, GCC 12.2 would fuse the complex product, and so round it otherwise.
 */
export function listPoints(
  count: i32,
  point: Doubles,
  steps: Doubles,
  turns: Doubles,
  points: Doubles,
  azimuths: Doubles,
): void {
  for (let n = 0; n < count; n++) {
    for (let axis = 0; axis < 8; axis++) {
      const x = point[axis] + steps[axis];
      point[axis] = x - Math.floor(x);
      points[8 * n + axis] = point[axis];
    }
    for (let k = 0; k < 4; k += 2) {
      const cos = turns[k];
      const sin = turns[k + 1];
      turns[k] = cos * turns[k + 4] + sin * turns[k + 9];
      turns[k + 1] = sin * turns[k + 4] + cos * turns[k + 5];
      azimuths[4 * n + k] = turns[k];
      azimuths[4 * n + k + 1] = turns[k + 1];
    }
  }
}

/**
 * (4), in three dimensions. `partners` gets the height and the ring of both partners. `outcomes` gets the height of the first
 * outcome, both radii, and the rate for hard spheres. `squares` gets those of the relative speeds.
 */
export function collide(
  count: i32,
  points: Doubles,
  azimuths: Doubles,
  heights: i32,
  rings: i32,
  lowest: f64,
  m1: f64,
  m2: f64,
  scale: f64,
  step: f64,
  partners: Ints,
  outcomes: Doubles,
  squares: Doubles,
): void {
  for (let n = 0; n < count; n++) {
    const i1 = Math.floor(points[8 * n] * heights);
    const i2 = Math.floor(points[8 * n + 1] * heights);
    const k1 = Math.floor(points[8 * n + 2] * rings);
    const k2 = Math.floor(points[8 * n + 3] * rings);
    const x2 = (k2 + 0.5) * azimuths[4 * n];
    const y2 = (k2 + 0.5) * azimuths[4 * n + 1];
    const nz = points[8 * n + 6] * 2 - 1;
    const nx = Math.sqrt(1 - nz * nz) * azimuths[4 * n + 2];
    const ny = Math.sqrt(1 - nz * nz) * azimuths[4 * n + 3];
    const gx = x2 / m2 - (k1 + 0.5) / m1;
    const gy = y2 / m2;
    const gz = (lowest + i2) / m2 - (lowest + i1) / m1;
    const along = gx * nx + gy * ny + gz * nz;
    const kick = (2 * m1 * m2 * along) / (m1 + m2);
    squares[n] = gx * gx + gy * gy + gz * gz;
    partners[4 * n] = i32(i1);
    partners[4 * n + 1] = i32(k1);
    partners[4 * n + 2] = i32(i2);
    partners[4 * n + 3] = i32(k2);
    outcomes[4 * n] = i1 + kick * nz;
    outcomes[4 * n + 1] = Math.sqrt(squareOf(k1 + 0.5 + kick * nx) + squareOf(kick * ny));
    outcomes[4 * n + 2] = Math.sqrt(squareOf(x2 - kick * nx) + squareOf(y2 - kick * ny));
    outcomes[4 * n + 3] = scale * (k1 + 0.5) * (k2 + 0.5) * step * Math.abs(along);
  }
}

/**
 * Finds the two pairs of (16) for each collision. `found` gets eight numbers for it: the places of its six nodes within their
 * species, then FITS, UNBRACKETED or 0 if it leaves the grid, and a 0. `shares` gets r.
 */
export function project(
  count: i32,
  partners: Ints,
  outcomes: Doubles,
  heights: i32,
  rings: i32,
  lowest: f64,
  m1: f64,
  m2: f64,
  found: Ints,
  shares: Doubles,
): void {
  for (let n = 0; n < count; n++) {
    const i1 = partners[4 * n];
    const k1 = partners[4 * n + 1];
    const i2 = partners[4 * n + 2];
    const k2 = partners[4 * n + 3];
    const height = outcomes[4 * n];
    const radius1 = outcomes[4 * n + 1];
    const radius2 = outcomes[4 * n + 2];
    const i3 = i32(Math.floor(height + 0.5));
    const i4 = i1 + i2 - i3;
    const k3 = i32(radius1);
    const k4 = i32(radius2);
    const axial = 2 * (height > i3 ? 1 : 0) - 1;
    const radial1 = 2 * ((radius1 > 0.5 + k3 ? 1 : 0) | (k3 === 0 ? 1 : 0)) - 1;
    const radial2 = 2 * ((radius2 > 0.5 + k4 ? 1 : 0) | (k4 === 0 ? 1 : 0)) - 1;
    const nearest = energyOf(lowest, i3, k3, m1) + energyOf(lowest, i4, k4, m2);
    const missing = energyOf(lowest, i1, k1, m1) + energyOf(lowest, i2, k2, m2) - nearest;
    let best = 0;
    let least: f64 = 2 * UNFIT;
    // The bits of a corner say which of the three shifts it takes.
    for (let corner = 0; corner < 8; corner++) {
      const i5 = i3 + (corner & 1) * axial;
      const k5 = k3 + ((corner >> 1) & 1) * radial1;
      const k6 = k4 + (corner >> 2) * radial2;
      const surplus = energyOf(lowest, i5, k5, m1) + energyOf(lowest, i1 + i2 - i5, k6, m2) - nearest;
      const apart = 2 * squareOf(height - i5) + squareOf(0.5 + k5 - radius1) + squareOf(0.5 + k6 - radius2);
      const distance = apart + UNFIT * (missing * surplus < missing * missing ? 1 : 0);
      const isNearer = distance < least ? 1 : 0;
      best += isNearer * (corner - best);
      least = distance * isNearer + least * (1 - isNearer);
    }
    const i5 = i3 + (best & 1) * axial;
    const i6 = i1 + i2 - i5;
    const k5 = k3 + ((best >> 1) & 1) * radial1;
    const k6 = k4 + (best >> 2) * radial2;
    const isUnfit = least >= UNFIT ? 1 : 0;
    const fate = isUnfit * UNBRACKETED + (1 - isUnfit) * holds(heights, rings, i5, k5, i6, k6) * FITS;
    found[8 * n] = i1 * rings + k1;
    found[8 * n + 1] = i2 * rings + k2;
    found[8 * n + 2] = i3 * rings + k3;
    found[8 * n + 3] = i4 * rings + k4;
    found[8 * n + 4] = i5 * rings + k5;
    found[8 * n + 5] = i6 * rings + k6;
    found[8 * n + 6] = holds(heights, rings, i3, k3, i4, k4) * fate;
    found[8 * n + 7] = 0;
    // The nearest pair itself is the best only if no energy is missing.
    const surplus = energyOf(lowest, i5, k5, m1) + energyOf(lowest, i6, k6, m2) - nearest;
    shares[n] = missing / (surplus + (best === 0 ? 1 : 0));
  }
}

function squareOf(x: f64): f64 {
  return x * x;
}

function energyOf(lowest: f64, i: i32, k: i32, mass: f64): f64 {
  return (squareOf(lowest + i) + squareOf(0.5 + k)) / mass;
}

/** 1 if both nodes are on the grid, and else 0. */
function holds(heights: i32, rings: i32, i1: i32, k1: i32, i2: i32, k2: i32): i32 {
  return 1 + ((i1 | i2 | (heights - 1 - i1) | (heights - 1 - i2) | (rings - 1 - k1) | (rings - 1 - k2)) >> 31);
}

/**
 * Appends the collisions that fit, for species whose entries start at `start1` and `start2`. `counts` has the numbers of the
 * collisions and of the unbracketed ones so far. One that does not fit is overwritten by the next.
 */
export function append(
  count: i32,
  found: Ints,
  foundShares: Doubles,
  outcomes: Doubles,
  start1: i32,
  start2: i32,
  counts: Ints,
  nodes: Ints,
  rates: Doubles,
  shares: Doubles,
): void {
  let kept = counts[0];
  for (let n = 0; n < count; n++) {
    for (let k = 0; k < 6; k += 2) {
      nodes[6 * kept + k] = start1 + found[8 * n + k];
      nodes[6 * kept + k + 1] = start2 + found[8 * n + k + 1];
    }
    shares[kept] = foundShares[n];
    rates[kept] = outcomes[4 * n + 3];
    kept += found[8 * n + 6] === FITS ? 1 : 0;
    counts[1] += found[8 * n + 6] === UNBRACKETED ? 1 : 0;
  }
  counts[0] = kept;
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
