/**
 * Morris's stencil, (3.2.9) and (3.2.11): mass at any velocity goes to nodes with the same mass, momentum and energy.
 * With offsets a_i from an origin, which are positive towards its inner neighbours, and m outer neighbours on the grid,
 *
 *   f_origin = 1 - sum a_i^2,   f_outer = -(sum a_i - sum a_i^2) / 2m,   f_inner = a_i, plus f_outer if it has an outer one.
 */
export class Stencil {
  private readonly planeStride: number;
  private readonly rowStride: number;
  private readonly last: Int32Array;

  constructor([planes, rows, columns]: readonly number[]) {
    this.planeStride = (rows * columns) | 0;
    this.rowStride = columns | 0;
    this.last = Int32Array.of(planes - 1, rows - 1, columns - 1);
  }

  /** The point is in spacings from the first node, and may lie outside the grid. */
  deposit(out: Float64Array, x: number, y: number, z: number, amount: number): void {
    const { last, planeStride, rowStride } = this;
    const i = (x + 0.5) | 0;
    const j = (y + 0.5) | 0;
    const k = (z + 0.5) | 0;
    if (i <= 0 || j <= 0 || k <= 0 || i >= last[0] || j >= last[1] || k >= last[2]) {
      this.depositNearFaces(out, x, y, z, amount);
      return;
    }
    const a = x - i;
    const b = y - j;
    const c = z - k;
    const squares = a * a + b * b + c * c;
    const outer = (squares - Math.abs(a) - Math.abs(b) - Math.abs(c)) / 6;
    const node = i * planeStride + j * rowStride + k;
    // (|a| + a) / 2 and (|a| - a) / 2 give the offset to the inner neighbour without a branch.
    const half = amount / 2;
    const each = amount * outer;
    out[node] += amount * (1 - squares);
    out[node + planeStride] += each + half * (Math.abs(a) + a);
    out[node - planeStride] += each + half * (Math.abs(a) - a);
    out[node + rowStride] += each + half * (Math.abs(b) + b);
    out[node - rowStride] += each + half * (Math.abs(b) - b);
    out[node + 1] += each + half * (Math.abs(c) + c);
    out[node - 1] += each + half * (Math.abs(c) - c);
  }

  private depositNearFaces(out: Float64Array, x: number, y: number, z: number, amount: number): void {
    const { last, planeStride, rowStride } = this;
    let i = nearest(x, last[0]);
    let j = nearest(y, last[1]);
    let k = nearest(z, last[2]);
    if (hasOuter(i, last[0]) + hasOuter(j, last[1]) + hasOuter(k, last[2]) === 0) {
      // A corner has no outer neighbour, so the origin moves inwards along the axis on which the point lies deepest.
      const depthX = Math.min(x, last[0] - x);
      const depthY = Math.min(y, last[1] - y);
      const deepest = Math.max(depthX, depthY, Math.min(z, last[2] - z));
      if (depthX === deepest) {
        i += inwards(x, i, last[0]);
      } else if (depthY === deepest) {
        j += inwards(y, j, last[1]);
      } else {
        k += inwards(z, k, last[2]);
      }
    }
    const signX = inwards(x, i, last[0]);
    const signY = inwards(y, j, last[1]);
    const signZ = inwards(z, k, last[2]);
    const a = signX * (x - i);
    const b = signY * (y - j);
    const c = signZ * (z - k);
    const outerX = hasOuter(i, last[0]);
    const outerY = hasOuter(j, last[1]);
    const outerZ = hasOuter(k, last[2]);
    const squares = a * a + b * b + c * c;
    const each = (amount * (squares - (a + b + c))) / (2 * Math.max(1, outerX + outerY + outerZ));
    const node = i * planeStride + j * rowStride + k;
    out[node] += amount * (1 - squares);
    out[node + signX * planeStride] += amount * a + outerX * each;
    out[node - outerX * signX * planeStride] += outerX * each;
    out[node + signY * rowStride] += amount * b + outerY * each;
    out[node - outerY * signY * rowStride] += outerY * each;
    out[node + signZ] += amount * c + outerZ * each;
    out[node - outerZ * signZ] += outerZ * each;
  }
}

function nearest(x: number, last: number): number {
  return Math.max(0, Math.min(last, (x + 0.5) | 0));
}

/** 1 if the node has a neighbour on both sides. */
function hasOuter(node: number, last: number): number {
  return ((0 - node) & (node - last)) >>> 31;
}

/** Where the inner neighbour lies: towards the point, unless that leaves the grid. */
function inwards(x: number, node: number, last: number): number {
  return 2 * (Number(node === 0) | (Number(node < last) & Number(x >= node))) - 1;
}
