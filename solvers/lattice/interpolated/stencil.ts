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
  /** Work space for a point near the faces. */
  private readonly point = new Float64Array(3);
  private readonly origin = new Int32Array(3);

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
      this.point[0] = x;
      this.point[1] = y;
      this.point[2] = z;
      this.depositNearFaces(out, amount);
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

  private depositNearFaces(out: Float64Array, amount: number): void {
    const { point, origin, last, planeStride, rowStride } = this;
    const outerCount = this.findOrigin();
    const node = origin[0] * planeStride + origin[1] * rowStride + origin[2];
    let offsets = 0;
    let squares = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = this.inwards(axis) * (point[axis] - origin[axis]);
      offsets += offset;
      squares += offset * offset;
    }
    const outer = (squares - offsets) / (2 * outerCount);
    out[node] += amount * (1 - squares);
    for (let axis = 0; axis < 3; axis++) {
      const sign = this.inwards(axis);
      const step = sign * (axis === 0 ? planeStride : axis === 1 ? rowStride : 1);
      out[node + step] += amount * sign * (point[axis] - origin[axis]);
      if (origin[axis] > 0 && origin[axis] < last[axis]) {
        out[node + step] += amount * outer;
        out[node - step] += amount * outer;
      }
    }
  }

  /** The nearest node that is no corner. Returns the number of its outer neighbours. */
  private findOrigin(): number {
    const { point, origin, last } = this;
    let [outerCount, nearest] = [0, 0];
    let deepest = Number.NEGATIVE_INFINITY;
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = Math.max(0, Math.min(last[axis], Math.round(point[axis])));
      outerCount += origin[axis] > 0 && origin[axis] < last[axis] ? 1 : 0;
      const depth = Math.min(point[axis], last[axis] - point[axis]);
      if (depth > deepest) {
        deepest = depth;
        nearest = axis;
      }
    }
    if (outerCount === 0) {
      origin[nearest] += this.inwards(nearest);
    }
    return Math.max(1, outerCount);
  }

  /** Where the inner neighbour lies: towards the point, unless that leaves the grid. */
  private inwards(axis: number): number {
    const { point, origin, last } = this;
    return origin[axis] === 0 || (origin[axis] < last[axis] && point[axis] >= origin[axis]) ? 1 : -1;
  }
}
