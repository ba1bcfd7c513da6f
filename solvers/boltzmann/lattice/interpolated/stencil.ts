/**
 * Morris's stencil, (3.2.9) and (3.2.11): mass at any velocity goes to nodes with the same mass, momentum and energy.
 * With offsets a_i from an origin, which are positive towards its inner neighbours, and m outer neighbours on the grid,
 *
 *   f_origin = 1 - sum a_i^2,   f_outer = -(sum a_i - sum a_i^2) / 2m,   f_inner = a_i, plus f_outer if it has an outer one.
 *
 * `shape` has the nodes on each axis. A point is in spacings from the first node, and may lie outside the grid.
 * The file keeps the rules of portable.ts.
 */
import { type Doubles, type f64, type Ints, i32 } from "../../../../core/kernels/portable.ts";

/**
 * The stencil is linear in 1, sum a_i^2, the signed offsets and their sizes. So an outcome only adds its amount times these
 * eight numbers to the `moments` of its origin, which needs no branch, and `spread` applies each node's stencil once.
 */
export const MOMENTS: i32 = 8;

/** The node nearest to x on one axis, without a branch. */
export function originOf(x: f64, last: f64): f64 {
  const node = Math.floor(x + 0.5);
  return 0.5 * (Math.abs(node) - Math.abs(node - last) + last);
}

/** For an outcome at these offsets from its origin, which must not be a corner. */
export function addMoments(moments: Doubles, origin: i32, a: f64, b: f64, c: f64, amount: f64): void {
  const at = MOMENTS * origin;
  moments[at] += amount;
  moments[at + 1] += amount * (a * a + b * b + c * c);
  moments[at + 2] += amount * a;
  moments[at + 3] += amount * Math.abs(a);
  moments[at + 4] += amount * b;
  moments[at + 5] += amount * Math.abs(b);
  moments[at + 6] += amount * c;
  moments[at + 7] += amount * Math.abs(c);
}

/** Gives the nodes what has been added up in `moments`. */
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
  offset: f64,
  size: f64,
  each: f64,
): void {
  if (index === 0) {
    out[node + step] += offset;
  } else if (index === last) {
    out[node - step] -= offset;
  } else {
    out[node + step] += each + 0.5 * (size + offset);
    out[node - step] += each + 0.5 * (size - offset);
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
  return 0 - (((0 - node) & (node - last)) >> 31);
}

/** Where the inner neighbour lies: towards the point, unless that leaves the grid. */
function inwards(x: f64, node: i32, last: i32): i32 {
  return 2 * ((node === 0 ? 1 : 0) | ((node < last ? 1 : 0) & (x - node >= 0 ? 1 : 0))) - 1;
}
