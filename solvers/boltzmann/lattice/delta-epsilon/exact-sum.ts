/**
 * The exact sum (12). Pairs with one i + j and one |i - j| have the same outcomes, so they are added up first, and the
 * cost is O(N^2). The sums i + j = (x, y, z) are taken a line at a time, with x and y fixed. All the rows of nodes at one
 * distance from that line gain the same, so that is worked out once for them.
 */

import type { WorkCounter } from "../../../../core/contract/work.ts";
import { InputError } from "../../../../core/errors.ts";
import { product } from "../../../../core/numerics/arrays.ts";
import { SpeedPowers } from "../speed-powers.ts";
import { Box, extentOf, withOutcomes } from "./box.ts";
import { Frame } from "./frame.ts";
import type { SparseLattice } from "./lattice.ts";
import { outcomeCounts, RingTable } from "./outcomes.ts";

const MOST_BOX_NODES = 2 ** 24;

export class ExactSum {
  private readonly rings = new RingTable();
  private readonly speeds: SpeedPowers;
  readonly gain = new Frame();
  /** On the nodes of the state. */
  readonly loss = new Frame();
  private readonly state = new Box();
  private readonly gains = new Box();
  /** Laid out like the values of `state`. */
  private losses = new Float64Array(0);
  /** By so many nodes the box of the gains is wider on each side. */
  private margin = 0;
  /** |g|^gamma, by the squared distance. */
  private powers = new Float64Array(0);
  /** The share of each point of a sphere, by the same. A sphere holds k and -k, so each point serves both partners. */
  private shares = new Float64Array(0);
  /** For each z of the line, `width` spheres by a quarter of their squared diameter: what each of their points gains. */
  private spheres = new Float64Array(0);
  private width = 0;
  /** For each z, the squared diameter of its largest sphere that is in use, or -1. */
  private largest = new Int32Array(0);
  /** The gain of one row. */
  private row = new Float64Array(0);

  /** `crossSection` is 4 pi C. */
  constructor(
    private readonly lattice: SparseLattice,
    private readonly crossSection: number,
    gamma: number,
    private readonly work: WorkCounter,
  ) {
    this.speeds = new SpeedPowers(lattice.spacing, gamma);
  }

  collide(frame: Frame): void {
    const indices = this.lattice.indicesOf(frame);
    this.spread(frame, indices);
    const { state, losses, loss } = this;
    for (let x = 0; x < 2 * state.planes - 1; x++) {
      for (let y = 0; y < 2 * state.rows - 1; y++) {
        this.gather(x, y);
        this.scatter(x, y);
      }
    }
    const unit = this.crossSection * this.lattice.spacing ** 3;
    loss.merge(0, frame, 0, frame);
    for (let n = 0; n < frame.count; n++) {
      loss.values[n] = unit * losses[state.placeOf(indices[3 * n], indices[3 * n + 1], indices[3 * n + 2])];
    }
    this.gains.collect(unit, this.gain);
  }

  /** Fits the work space, and puts the frame into it. */
  private spread({ count, values }: Frame, indices: Int32Array): void {
    const extent = extentOf(indices, count);
    const wide = withOutcomes(extent);
    if (product(wide.spans) > MOST_BOX_NODES) {
      throw new InputError(
        `method: the data span ${extent.spans.join(" by ")} nodes, too many for the exact sum. Use delta-epsilon.`,
      );
    }
    this.state.fit(extent);
    this.gains.fit(wide);
    for (let n = 0; n < count; n++) {
      this.state.add(indices[3 * n], indices[3 * n + 1], indices[3 * n + 2], values[n]);
    }
    [this.margin, this.width] = [wide.margin, wide.margin ** 2 + 1];
    this.losses = new Float64Array(product(extent.spans));
    this.largest = new Int32Array(2 * extent.spans[2] - 1).fill(-1);
    this.row = new Float64Array(wide.spans[2]);
    if (this.spheres.length < this.largest.length * this.width) {
      this.spheres = new Float64Array(this.largest.length * this.width);
    }
    if (this.powers.length < 4 * this.width) {
      this.powers = new Float64Array(4 * this.width).map((_, square) => this.speeds.at(square));
      this.shares = outcomeCounts(4 * this.width).map((count) => 2 / count);
    }
  }

  /** The pairs of the line, each once. */
  private gather(x: number, y: number): void {
    const { planes, rows, starts, ends } = this.state;
    for (let i = Math.max(0, x - planes + 1); 2 * i <= x; i++) {
      for (let j = Math.max(0, y - rows + 1); j <= Math.min(y, rows - 1); j++) {
        const one = i * rows + j;
        const other = (x - i) * rows + y - j;
        if (one <= other && starts[one] < ends[one] && starts[other] < ends[other]) {
          const across = (2 * i - x) * (2 * i - x) + (2 * j - y) * (2 * j - y);
          this.gatherRows(one, other, across);
          this.noteLargest(one, other, across);
        }
      }
    }
  }

  private gatherRows(one: number, other: number, across: number): void {
    const { losses, spheres, powers, shares, width } = this;
    const { values, columns, starts, ends } = this.state;
    const here = one * columns;
    const there = other * columns;
    const end = ends[other];
    let pairs = 0;
    for (let k = starts[one]; k < ends[one]; k++) {
      const value = values[here + k];
      const start = one === other ? k + 1 : starts[other];
      let lost = 0;
      for (let l = start; l < end; l++) {
        const square = (across + Math.imul(k - l, k - l)) | 0;
        const moved = value * values[there + l] * powers[square];
        spheres[(Math.imul(k + l, width) + (square >> 2)) | 0] += moved * shares[square];
        losses[there + l] += moved;
        lost += moved;
      }
      losses[here + k] += lost;
      pairs += end - start;
    }
    this.work.operations += pairs;
  }

  private noteLargest(one: number, other: number, across: number): void {
    const { largest } = this;
    const { starts, ends } = this.state;
    for (let z = starts[one] + starts[other]; z <= ends[one] + ends[other] - 2; z++) {
      const lowest = Math.max(starts[one], z - ends[other] + 1);
      const highest = Math.min(ends[one] - 1, z - starts[other]);
      const along = Math.max(z - 2 * lowest, 2 * highest - z);
      largest[z] = Math.max(largest[z], across + along * along);
    }
  }

  /** It leaves the spheres empty. */
  private scatter(x: number, y: number): void {
    const { gains, margin, row, spheres, largest, width } = this;
    let most = -1;
    for (let z = 0; z < largest.length; z++) {
      most = Math.max(most, largest[z]);
    }
    for (const { square, offsets } of this.rings.upTo(most, x & 1, y & 1)) {
      if (square > most) {
        break;
      }
      const { start, end } = this.gainOfRow(square);
      for (let n = 0; n < offsets.length && start < end; n += 2) {
        const target = (((x + offsets[n]) >> 1) + margin) * gains.rows + ((y + offsets[n + 1]) >> 1) + margin;
        const { values } = gains;
        for (let k = start, at = target * gains.columns + start; k < end; k++, at++) {
          values[at] += row[k];
        }
        gains.use(target, start, end);
      }
      for (let k = start; k < end; k++) {
        row[k] = 0;
      }
    }
    for (let z = 0; z < largest.length; z++) {
      for (let at = z * width; at <= z * width + (largest[z] >> 2); at++) {
        spheres[at] = 0;
      }
      largest[z] = -1;
    }
  }

  /** Fills `row` for the nodes whose vector k has `across` as the square of its first two components. Returns its range. */
  private gainOfRow(across: number): { start: number; end: number } {
    const { row, spheres, largest, width, margin } = this;
    let start = row.length;
    let end = 0;
    for (let z = 0; z < largest.length; z++) {
      let along = z & 1;
      for (let square = across + along; square <= largest[z]; along += 2, square = across + along * along) {
        const share = spheres[z * width + (square >> 2)];
        row[margin + ((z + along) >> 1)] += share;
        row[margin + ((z - along) >> 1)] += along === 0 ? 0 : share;
      }
      if (along > 1) {
        start = Math.min(start, margin + ((z - along) >> 1) + 1);
        end = Math.max(end, margin + ((z + along) >> 1));
      }
    }
    return { start, end };
  }
}
