/** Section 4.5: the nodes that share the two outcomes of a collision, and their shares r. */
import type { StretchedGrid } from "./stretched-grid.ts";

export type StencilSize = 2 | 5 | 7;

export class Projector {
  /** Entries of the state. Those of the two outcomes alternate, and the nearest nodes come first. */
  readonly entries: Int32Array;
  readonly shares: Float64Array;
  private readonly nodes: readonly Float64Array[];
  private readonly strides: Int32Array;
  /** Along each axis: the nearest node, the offset eta from it, and the direction of that offset. */
  private readonly nearest = new Int32Array(3);
  private readonly offset = new Float64Array(3);
  private readonly side = new Int32Array(3);
  /** h+ and h-. */
  private readonly near = new Float64Array(3);
  private readonly far = new Float64Array(3);

  constructor(
    private readonly grid: StretchedGrid,
    private readonly size: StencilSize,
  ) {
    const { points } = grid.grid;
    [this.entries, this.shares] = [new Int32Array(2 * size), new Float64Array(2 * size)];
    this.nodes = grid.axes.map(({ nodes }) => nodes);
    this.strides = Int32Array.of(points[1] * points[2], points[2], 1);
  }

  /** The outcomes are given from the grid's centre. False if a stencil leaves the grid. */
  project(first: Float64Array, second: Float64Array): boolean {
    const fits = this.size === 2 ? this.projectPair(first, second) : this.spread(first, 0) && this.spread(second, 1);
    for (let n = 0; fits && n < this.entries.length; n++) {
      if (this.entries[n] < 0) {
        return false;
      }
    }
    return fits;
  }

  /** The cell of the box that holds the nearest node, or -1 if that has not `margin` nodes on either side. */
  private locate(velocity: Float64Array, margin: number): number {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++) {
      const nodes = this.nodes[axis];
      const v = velocity[axis];
      let k = 0;
      for (let n = 1; n < nodes.length; n++) {
        k += Number(nodes[n - 1] + nodes[n] < 2 * v);
      }
      if (k < margin || k >= nodes.length - margin) {
        return -1;
      }
      this.nearest[axis] = k;
      this.offset[axis] = v - nodes[k];
      this.side[axis] = 2 * Number(v >= nodes[k]) - 1;
      cell += k * this.strides[axis];
    }
    return cell;
  }

  private set(place: number, outcome: number, cell: number, share: number): void {
    this.entries[2 * place + outcome] = this.grid.entries[cell];
    this.shares[2 * place + outcome] = share;
  }

  private spread(velocity: Float64Array, outcome: number): boolean {
    const cell = this.locate(velocity, 1);
    if (cell < 0) {
      return false;
    }
    for (let axis = 0; axis < 3; axis++) {
      const nodes = this.nodes[axis];
      const k = this.nearest[axis];
      this.near[axis] = nodes[k + this.side[axis]] - nodes[k];
      this.far[axis] = nodes[k - this.side[axis]] - nodes[k];
    }
    this.set(0, outcome, cell, 1 - (this.size === 5 ? this.compact(cell, outcome) : this.symmetric(cell, outcome)));
    return true;
  }

  /** (75) and (76). Returns the share of the outer nodes. */
  private compact(cell: number, outcome: number): number {
    const { offset, near, far, side, strides } = this;
    let above = 0;
    let below = 0;
    let corner = cell;
    for (let axis = 0; axis < 3; axis++) {
      above += offset[axis] * (offset[axis] - near[axis]);
      below += far[axis] * (far[axis] - near[axis]);
      corner -= side[axis] * strides[axis];
    }
    let total = above / below;
    this.set(4, outcome, corner, total);
    for (let axis = 0; axis < 3; axis++) {
      const share = (offset[axis] - (above / below) * far[axis]) / near[axis];
      this.set(1 + axis, outcome, cell + side[axis] * strides[axis], share);
      total += share;
    }
    return total;
  }

  /** (78) and (79), whose numerator must hold the step to the other side. */
  private symmetric(cell: number, outcome: number): number {
    const { offset, near, far, side, strides } = this;
    let total = 0;
    for (let axis = 0; axis < 3; axis++) {
      const slope = offset[axis] / (near[axis] - far[axis]);
      const nearShare = (slope * (offset[axis] - far[axis])) / near[axis];
      const farShare = (-slope * (offset[axis] - near[axis])) / far[axis];
      this.set(1 + axis, outcome, cell + side[axis] * strides[axis], nearShare);
      this.set(4 + axis, outcome, cell - side[axis] * strides[axis], farShare);
      total += nearShare + farShare;
    }
    return total;
  }

  /**
   * (72) and (73), on a uniform grid. Of the 26 neighbouring pairs that bracket the energy with the nearest pair, it
   * takes the closest. The corners of the cell about the outcome alone would fail for one collision in 40.
   */
  private projectPair(first: Float64Array, second: Float64Array): boolean {
    const { offset, near: steps, far: relative, strides } = this;
    const partner = this.locate(second, 1);
    const cell = this.locate(first, 1);
    if (cell < 0 || partner < 0) {
      return false;
    }
    // E0 - E1, with the relative velocity of the nearest pair.
    let excess = 0;
    for (let axis = 0; axis < 3; axis++) {
      steps[axis] = this.nodes[axis][1] - this.nodes[axis][0];
      relative[axis] = first[axis] - second[axis] - 2 * offset[axis];
      excess += 2 * offset[axis] * (relative[axis] + offset[axis]);
    }
    let least = Number.POSITIVE_INFINITY;
    for (let i = -1; i <= 1; i++) {
      for (let j = -1; j <= 1; j++) {
        for (let k = -1; k <= 1; k++) {
          const x = i * steps[0];
          const y = j * steps[1];
          const z = k * steps[2];
          const share = excess / (2 * (x * (relative[0] + x) + y * (relative[1] + y) + z * (relative[2] + z)));
          const distance = (x - offset[0]) ** 2 + (y - offset[1]) ** 2 + (z - offset[2]) ** 2;
          if (share >= 0 && share < 1 && distance < least) {
            const shift = i * strides[0] + j * strides[1] + k;
            least = distance;
            this.set(0, 0, cell, 1 - share);
            this.set(0, 1, partner, 1 - share);
            this.set(1, 0, cell + shift, share);
            this.set(1, 1, partner - shift, share);
          }
        }
      }
    }
    return Number.isFinite(least);
  }
}
