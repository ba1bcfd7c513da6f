/**
 * Morris's stencil, (3.2.9) and (3.2.11): mass at any velocity goes to nodes with the same mass, momentum and energy.
 * With offsets a_i from an origin, which are positive towards its inner neighbours, and m outer neighbours on the grid,
 *
 *   f_origin = 1 - sum a_i^2,   f_outer = -(sum a_i - sum a_i^2) / 2m,   f_inner = a_i, plus f_outer if it has an outer one.
 *
 * `shape` has the nodes on each axis. A point is in spacings from the first node, and may lie outside the grid.
 */
import { type Doubles, type f64, type Ints, i32 } from "../../../../core/kernels/portable.ts";

/**
 * The stencil is linear in 1, sum a_i^2, the signed offsets and their sizes. So an outcome only adds its amount times these
 * eight numbers to the `moments` of its origin, which needs no branch, and `spread` applies each node's stencil once.
 */
const MOMENTS: i32 = 8;

/**
 * Each collision takes its amount from its two nodes, and shares it among pairs of outcomes. `indices` has three numbers
 * for each node. `discs` has a point of the unit disc for each outcome, which gives a direction by Marsaglia's rule.
 */
export function scatter(
  count: i32,
  pairs: Ints,
  amounts: Doubles,
  outcomes: i32,
  discs: Doubles,
  indices: Doubles,
  shape: Ints,
  isCorner: Ints,
  moments: Doubles,
  out: Doubles,
): void {
  const lastX: f64 = shape[0] - 1;
  const lastY: f64 = shape[1] - 1;
  const lastZ: f64 = shape[2] - 1;
  for (let c = 0; c < count; c++) {
    const a = pairs[2 * c];
    const b = pairs[2 * c + 1];
    const dx = indices[3 * a] - indices[3 * b];
    const dy = indices[3 * a + 1] - indices[3 * b + 1];
    const dz = indices[3 * a + 2] - indices[3 * b + 2];
    const radius = 0.5 * Math.sqrt(dx * dx + dy * dy + dz * dz);
    const x = 0.5 * dx + indices[3 * b];
    const y = 0.5 * dy + indices[3 * b + 1];
    const z = 0.5 * dz + indices[3 * b + 2];
    const each = amounts[c] / outcomes;
    out[a] -= amounts[c];
    out[b] -= amounts[c];
    for (let at = 2 * outcomes * c; at < 2 * outcomes * (c + 1); at += 2) {
      const square = discs[at] * discs[at] + discs[at + 1] * discs[at + 1];
      const scale = 2 * Math.sqrt(1 - square);
      const sx = radius * (discs[at] * scale);
      const sy = radius * (discs[at + 1] * scale);
      const sz = radius * (1 - 2 * square);
      tally(lastX, lastY, lastZ, shape, isCorner, moments, out, x + sx, y + sy, z + sz, each);
      tally(lastX, lastY, lastZ, shape, isCorner, moments, out, x - sx, y - sy, z - sz, each);
    }
  }
}

function tally(
  lastX: f64,
  lastY: f64,
  lastZ: f64,
  shape: Ints,
  isCorner: Ints,
  moments: Doubles,
  out: Doubles,
  x: f64,
  y: f64,
  z: f64,
  amount: f64,
): void {
  const i = originOf(x, lastX);
  const j = originOf(y, lastY);
  const k = originOf(z, lastZ);
  const node = i32((i * (lastY + 1) + j) * (lastZ + 1) + k);
  if (isCorner[node] === 1) {
    deposit(shape, out, x, y, z, amount);
    return;
  }
  const a = x - i;
  const b = y - j;
  const c = z - k;
  const at = MOMENTS * node;
  moments[at] += amount;
  moments[at + 1] += amount * (a * a + b * b + c * c);
  moments[at + 2] += amount * a;
  moments[at + 3] += amount * Math.abs(a);
  moments[at + 4] += amount * b;
  moments[at + 5] += amount * Math.abs(b);
  moments[at + 6] += amount * c;
  moments[at + 7] += amount * Math.abs(c);
}

/** `nearest`, without a branch. */
function originOf(x: f64, last: f64): f64 {
  const node = Math.floor(x + 0.5);
  return 0.5 * (Math.abs(node) - Math.abs(node - last) + last);
}

/** Gives the nodes what `scatter` has left in `moments`. */
export function spread(shape: Ints, moments: Doubles, out: Doubles): void {
  const row = shape[2];
  const plane = shape[1] * row;
  for (let i = 0, node = 0; i < shape[0]; i++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let k = 0; k < row; k++, node++) {
        const at = MOMENTS * node;
        const outers: f64 = hasOuter(i, shape[0] - 1) + hasOuter(j, shape[1] - 1) + hasOuter(k, row - 1);
        if (outers > 0) {
          const across = offsetOf(moments, at + 2, i, shape[0] - 1) + offsetOf(moments, at + 4, j, shape[1] - 1);
          const each = (moments[at + 1] - across - offsetOf(moments, at + 6, k, row - 1)) / (2 * outers);
          out[node] += moments[at] - moments[at + 1];
          spreadAlong(out, node, plane, i, shape[0] - 1, moments[at + 2], moments[at + 3], each);
          spreadAlong(out, node, row, j, shape[1] - 1, moments[at + 4], moments[at + 5], each);
          spreadAlong(out, node, 1, k, row - 1, moments[at + 6], moments[at + 7], each);
        }
      }
    }
  }
}

/** The sum of the offsets towards the inner neighbour, from those of the signed ones at `at` and of their sizes. */
function offsetOf(moments: Doubles, at: i32, index: i32, last: i32): f64 {
  return index === 0 ? moments[at] : index === last ? -moments[at] : moments[at + 1];
}

function spreadAlong(
  out: Doubles,
  node: i32,
  step: i32,
  index: i32,
  last: i32,
  signed: f64,
  size: f64,
  each: f64,
): void {
  if (index === 0) {
    out[node + step] += signed;
  } else if (index === last) {
    out[node - step] -= signed;
  } else {
    out[node + step] += each + 0.5 * (size + signed);
    out[node - step] += each + 0.5 * (size - signed);
  }
}

/** One outcome, straight to its stencil. */
export function deposit(shape: Ints, out: Doubles, x: f64, y: f64, z: f64, amount: f64): void {
  const lastX = shape[0] - 1;
  const lastY = shape[1] - 1;
  const lastZ = shape[2] - 1;
  let i = nearest(x, lastX);
  let j = nearest(y, lastY);
  let k = nearest(z, lastZ);
  if (hasOuter(i, lastX) + hasOuter(j, lastY) + hasOuter(k, lastZ) === 0) {
    // A corner has no outer neighbour, so the origin moves inwards along the axis on which the point lies deepest.
    const depthX = Math.min(x, -x + lastX);
    const depthY = Math.min(y, -y + lastY);
    const deepest = Math.max(Math.max(depthX, depthY), Math.min(z, -z + lastZ));
    if (depthX === deepest) {
      i += inwards(x, i, lastX);
    } else if (depthY === deepest) {
      j += inwards(y, j, lastY);
    } else {
      k += inwards(z, k, lastZ);
    }
  }
  const signX = inwards(x, i, lastX);
  const signY = inwards(y, j, lastY);
  const signZ = inwards(z, k, lastZ);
  const a = (x - i) * signX;
  const b = (y - j) * signY;
  const c = (z - k) * signZ;
  const outers: f64 = hasOuter(i, lastX) + hasOuter(j, lastY) + hasOuter(k, lastZ);
  const squares = a * a + b * b + c * c;
  const each = (amount * (squares - (a + b + c))) / (2 * Math.max(1, outers));
  const node = (i * shape[1] + j) * shape[2] + k;
  out[node] += amount * (1 - squares);
  addAlong(out, node, signX * shape[1] * shape[2], hasOuter(i, lastX), amount * a, each);
  addAlong(out, node, signY * shape[2], hasOuter(j, lastY), amount * b, each);
  addAlong(out, node, signZ, hasOuter(k, lastZ), amount * c, each);
}

/** `step` leads to the inner neighbour, and `outer` is 1 if there is one on the other side too. */
function addAlong(out: Doubles, node: i32, step: i32, outer: i32, inner: f64, each: f64): void {
  out[node + step] += inner + each * outer;
  out[node - outer * step] += each * outer;
}

function nearest(x: f64, last: i32): i32 {
  const node = i32(x + 0.5);
  return node < 0 ? 0 : node > last ? last : node;
}

/** 1 if the node has a neighbour on both sides. */
function hasOuter(node: i32, last: i32): i32 {
  return ((0 - node) & (node - last)) >>> 31;
}

/** Where the inner neighbour lies: towards the point, unless that leaves the grid. */
function inwards(x: f64, node: i32, last: i32): i32 {
  return 2 * ((node === 0 ? 1 : 0) | ((node < last ? 1 : 0) & (x - node >= 0 ? 1 : 0))) - 1;
}
