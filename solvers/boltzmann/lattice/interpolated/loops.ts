/** The loops over the queue of a Collider, which explains their arrays. Velocities are in spacings from the first node. */
import { type Doubles, type f64, type Ints, i32 } from "../../../../core/kernels/portable.ts";
import { nextUniform } from "../../../../core/numerics/xoshiro.ts";
import { BLOCK } from "./block.ts";
import { cumulate, drawByRejection, drawCumulative, partsInUnit } from "./selectors.ts";
import { addMoments, deposit, originOf, spread } from "./stencil.ts";

/** A node with no more than this share of the mass elsewhere has no partner. */
const ALONE: f64 = 1e-14;

/** Sets the sizes |f| and what `cumulate` does. `peaks` gets the largest size, and the second largest. */
export function measure(count: i32, f: Doubles, sizes: Doubles, sums: Doubles, starts: Ints, peaks: Doubles): void {
  let largest: f64 = 0;
  let second: f64 = 0;
  for (let n = 0; n < count; n++) {
    const size = Math.abs(f[n]);
    sizes[n] = size;
    if (size > second) {
      second = size > largest ? largest : size;
      largest = size > largest ? size : largest;
    }
  }
  peaks[0] = largest;
  peaks[1] = second;
  cumulate(count, sizes, sums, starts);
}

/**
 * Queues the collisions of the nodes from next[0] on, until more than `enough` wait, and returns their number. A node draws
 * partners, with repeats, until they hold its fraction of |f|; but never more of them than there are nodes.
 */
export function drawPartners(
  next: Ints,
  enough: i32,
  count: i32,
  f: Doubles,
  sizes: Doubles,
  sums: Doubles,
  starts: Ints,
  peaks: Doubles,
  rejects: i32,
  least: f64,
  most: f64,
  unit: f64,
  outcomes: i32,
  random: Ints,
  pairs: Ints,
  amounts: Doubles,
  discs: Doubles,
): i32 {
  const total = sums[count];
  const scale = partsInUnit(count, sums);
  let waiting = 0;
  let a = next[0];
  for (; a < count && waiting <= enough; a++) {
    if (f[a] !== 0 && total - sizes[a] > ALONE * total) {
      const wanted = total * (least + ((most - least) * sizes[a]) / peaks[0]);
      const bound = sizes[a] === peaks[0] ? peaks[1] : peaks[0];
      const first = waiting;
      let held: f64 = 0;
      for (; held <= wanted && waiting < first + count; waiting++) {
        const b =
          rejects === 1
            ? drawByRejection(count, sizes, bound, a, random)
            : drawCumulative(count, sums, starts, scale, a, random);
        pairs[2 * waiting] = a;
        pairs[2 * waiting + 1] = b;
        held += sizes[b];
      }
      const share = (unit * f[a] * (total - sizes[a])) / (2 * (waiting - first));
      for (let c = first; c < waiting; c++) {
        amounts[c] = share * (f[pairs[2 * c + 1]] > 0 ? 1 : -1);
      }
      drawDiscs(outcomes * first, outcomes * waiting, random, discs);
    }
  }
  next[0] = a;
  return waiting;
}

/** Draws the directions of `count` outcomes. */
export function aim(count: i32, random: Ints, discs: Doubles): void {
  drawDiscs(0, count, random, discs);
}

/** A point outside the disc is overwritten by the next. */
function drawDiscs(first: i32, end: i32, random: Ints, discs: Doubles): void {
  for (let at = 2 * first; at < 2 * end; ) {
    const x = -1 + nextUniform(random) * 2;
    const y = -1 + nextUniform(random) * 2;
    discs[at] = x;
    discs[at + 1] = y;
    at += 2 * (x * x + y * y < 1 ? 1 : 0);
  }
}

/**
 * Each collision takes its amount times |g|^gamma from its two nodes, and shares it among pairs of outcomes. They go through
 * three passes, a BLOCK at a time. The second has no branch and no scattered entry, and so suits vectors.
 */
export function scatter(
  count: i32,
  outcomes: i32,
  pairs: Ints,
  amounts: Doubles,
  discs: Doubles,
  indices: Doubles,
  powers: Doubles,
  shape: Ints,
  isCorner: Ints,
  spheres: Doubles,
  landings: Doubles,
  origins: Ints,
  moments: Doubles,
  out: Doubles,
): void {
  for (let first = 0; first < count * outcomes; first += BLOCK) {
    const length = i32(Math.min(count * outcomes - first, BLOCK));
    findSpheres(first, length, outcomes, pairs, amounts, indices, powers, spheres, out);
    land(first, length, shape, spheres, discs, landings, origins);
    for (let n = 0; n < length; n++) {
      tally(n, landings, origins, spheres[4 * BLOCK + n], indices, shape, isCorner, moments, out);
      tally(BLOCK + n, landings, origins, spheres[4 * BLOCK + n], indices, shape, isCorner, moments, out);
    }
  }
}

/** For the outcomes from `first` on. It depletes the nodes of each collision at its first outcome. */
function findSpheres(
  first: i32,
  length: i32,
  outcomes: i32,
  pairs: Ints,
  amounts: Doubles,
  indices: Doubles,
  powers: Doubles,
  spheres: Doubles,
  out: Doubles,
): void {
  for (let c = i32((0.5 + first) / outcomes), n = 0; n < length; c++) {
    const a = pairs[2 * c];
    const b = pairs[2 * c + 1];
    const dx = indices[3 * a] - indices[3 * b];
    const dy = indices[3 * a + 1] - indices[3 * b + 1];
    const dz = indices[3 * a + 2] - indices[3 * b + 2];
    const square = dx * dx + dy * dy + dz * dz;
    const amount = amounts[c] * powers[i32(square)];
    if (first + n === c * outcomes) {
      out[a] -= amount;
      out[b] -= amount;
    }
    for (; n < length && first + n < (c + 1) * outcomes; n++) {
      spheres[n] = 0.5 * dx + indices[3 * b];
      spheres[BLOCK + n] = 0.5 * dy + indices[3 * b + 1];
      spheres[2 * BLOCK + n] = 0.5 * dz + indices[3 * b + 2];
      spheres[3 * BLOCK + n] = square;
      spheres[4 * BLOCK + n] = amount / outcomes;
    }
  }
}

function land(
  first: i32,
  length: i32,
  shape: Ints,
  spheres: Doubles,
  discs: Doubles,
  landings: Doubles,
  origins: Ints,
): void {
  for (let n = 0; n < length; n++) {
    const u = discs[2 * (first + n)];
    const v = discs[2 * (first + n) + 1];
    const radius = 0.5 * Math.sqrt(spheres[3 * BLOCK + n]);
    const square = u * u + v * v;
    const scale = 2 * Math.sqrt(1 - square);
    const sx = radius * (u * scale);
    const sy = radius * (v * scale);
    const sz = radius * (1 - 2 * square);
    const x = spheres[n];
    const y = spheres[BLOCK + n];
    const z = spheres[2 * BLOCK + n];
    setLanding(n, landings, origins, shape, x + sx, y + sy, z + sz);
    setLanding(BLOCK + n, landings, origins, shape, x - sx, y - sy, z - sz);
  }
}

function setLanding(n: i32, landings: Doubles, origins: Ints, shape: Ints, x: f64, y: f64, z: f64): void {
  const i = originOf(x, shape[0] - 1);
  const j = originOf(y, shape[1] - 1);
  const k = originOf(z, shape[2] - 1);
  landings[n] = x - i;
  landings[2 * BLOCK + n] = y - j;
  landings[4 * BLOCK + n] = z - k;
  origins[n] = i32((i * shape[1] + j) * shape[2] + k);
}

function tally(
  n: i32,
  landings: Doubles,
  origins: Ints,
  amount: f64,
  indices: Doubles,
  shape: Ints,
  isCorner: Ints,
  moments: Doubles,
  out: Doubles,
): void {
  const origin = origins[n];
  const a = landings[n];
  const b = landings[2 * BLOCK + n];
  const c = landings[4 * BLOCK + n];
  if (isCorner[origin] === 1) {
    deposit(shape, out, indices[3 * origin] + a, indices[3 * origin + 1] + b, indices[3 * origin + 2] + c, amount);
  } else {
    addMoments(moments, origin, a, b, c, amount);
  }
}

export function spreadMoments(shape: Ints, moments: Doubles, out: Doubles): void {
  spread(shape, moments, out);
}
