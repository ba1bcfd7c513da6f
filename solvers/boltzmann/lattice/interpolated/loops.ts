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
 * Each collision takes its amount from its two nodes, and shares it among pairs of outcomes. `indices` has three numbers
 * for each node, and `directions` three for each outcome.
 */
export function scatter(
  count: i32,
  pairs: Ints,
  amounts: Doubles,
  outcomes: i32,
  directions: Doubles,
  indices: Ints,
  shape: Ints,
  out: Doubles,
): void {
  for (let c = 0; c < count; c++) {
    const a = pairs[2 * c];
    const b = pairs[2 * c + 1];
    const dx: f64 = indices[3 * a] - indices[3 * b];
    const dy: f64 = indices[3 * a + 1] - indices[3 * b + 1];
    const dz: f64 = indices[3 * a + 2] - indices[3 * b + 2];
    const radius = 0.5 * Math.sqrt(dx * dx + dy * dy + dz * dz);
    const x = 0.5 * dx + indices[3 * b];
    const y = 0.5 * dy + indices[3 * b + 1];
    const z = 0.5 * dz + indices[3 * b + 2];
    const each = amounts[c] / outcomes;
    out[a] -= amounts[c];
    out[b] -= amounts[c];
    for (let at = 3 * outcomes * c; at < 3 * outcomes * (c + 1); at += 3) {
      const sx = radius * directions[at];
      const sy = radius * directions[at + 1];
      const sz = radius * directions[at + 2];
      deposit(shape, out, x + sx, y + sy, z + sz, each);
      deposit(shape, out, x - sx, y - sy, z - sz, each);
    }
  }
}

export function deposit(shape: Ints, out: Doubles, x: f64, y: f64, z: f64, amount: f64): void {
  const i = i32(x + 0.5);
  const j = i32(y + 0.5);
  const k = i32(z + 0.5);
  const row = shape[2];
  if (i <= 0 || j <= 0 || k <= 0 || i >= shape[0] - 1 || j >= shape[1] - 1 || k >= row - 1) {
    depositNearFaces(shape, out, x, y, z, amount);
    return;
  }
  const plane = shape[1] * row;
  const a = x - i;
  const b = y - j;
  const c = z - k;
  const squares = a * a + b * b + c * c;
  const each = amount * ((squares - Math.abs(a) - Math.abs(b) - Math.abs(c)) / 6);
  const node = i * plane + j * row + k;
  // (|a| + a) / 2 and (|a| - a) / 2 give the offset to the inner neighbour without a branch.
  const half = 0.5 * amount;
  out[node] += amount * (1 - squares);
  out[node + plane] += each + half * (Math.abs(a) + a);
  out[node - plane] += each + half * (Math.abs(a) - a);
  out[node + row] += each + half * (Math.abs(b) + b);
  out[node - row] += each + half * (Math.abs(b) - b);
  out[node + 1] += each + half * (Math.abs(c) + c);
  out[node - 1] += each + half * (Math.abs(c) - c);
}

function depositNearFaces(shape: Ints, out: Doubles, x: f64, y: f64, z: f64, amount: f64): void {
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
