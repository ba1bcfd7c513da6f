/**
 * The exact sum (12). Pairs with one i + j and one |i - j| have the same outcomes, so they are added up first, and the
 * cost is O(N^2). The work space is a box round the state and all its outcomes, which lasts for one evaluation.
 */

import type { WorkCounter } from "../../../../core/contract/work.ts";
import { InputError } from "../../../../core/errors.ts";
import { range } from "../../../../core/numerics/arrays.ts";
import { SpeedPowers } from "../speed-powers.ts";
import { Frame, keyOf } from "./frame.ts";
import type { SparseLattice } from "./lattice.ts";
import { OutcomeTable } from "./outcomes.ts";

const MOST_BOX_NODES = 2 ** 24;

export class ExactSum {
  private readonly table = new OutcomeTable();
  private readonly powers: SpeedPowers;
  readonly gain = new Frame();
  /** On the nodes of the state. */
  readonly loss = new Frame();
  /** The lowest indices of the state, how many each axis spans, and how far outcomes may lie beyond. */
  private first = [0, 0, 0];
  private spans = [0, 0, 0];
  private margin = 0;
  /** Strides of the box, whose last is 1. */
  private planeStride = 0;
  private rowStride = 0;
  private values = new Float64Array(0);
  private gains = new Float64Array(0);
  private losses = new Float64Array(0);
  /** The sum of f f* |g|^gamma for each squared distance, at the current i + j. */
  private spheres = new Float64Array(0);

  /** `crossSection` is 4 pi C. */
  constructor(
    private readonly lattice: SparseLattice,
    private readonly crossSection: number,
    gamma: number,
    private readonly work: WorkCounter,
  ) {
    this.powers = new SpeedPowers(lattice.spacing, gamma);
  }

  collide(state: Frame): void {
    const places = this.spread(state);
    const [planes, rows, columns] = this.spans;
    for (let x = 0; x < 2 * planes - 1; x++) {
      for (let y = 0; y < 2 * rows - 1; y++) {
        for (let z = 0; z < 2 * columns - 1; z++) {
          this.scatter(x, y, z, this.gather(x, y, z));
        }
      }
    }
    const unit = this.crossSection * this.lattice.spacing ** 3;
    this.loss.merge(0, state, 0, state);
    for (const [n, place] of places.entries()) {
      this.loss.values[n] = unit * this.losses[place];
    }
    this.collectGain(unit);
  }

  /** Fits the box, and returns where each node of the state is in it. */
  private spread(state: Frame): number[] {
    const indices = this.lattice.indicesOf(state);
    const along = range(3).map((axis) => range(state.count).map((n) => indices[3 * n + axis]));
    this.first = along.map((all) => all.reduce((least, i) => Math.min(least, i), all[0] ?? 0));
    this.spans = along.map((all, axis) => all.reduce((most, i) => Math.max(most, i - this.first[axis]), 0) + 1);
    this.margin = Math.ceil(Math.hypot(...this.spans) / 2);
    const [planes, rows, columns] = this.spans.map((span) => span + 2 * this.margin);
    if (planes * rows * columns > MOST_BOX_NODES) {
      throw new InputError(
        `method: the data span ${this.spans.join(" by ")} nodes, too many for the exact sum. Use delta-epsilon.`,
      );
    }
    [this.planeStride, this.rowStride] = [rows * columns, columns];
    [this.values, this.gains, this.losses] = range(3).map(() => new Float64Array(planes * rows * columns));
    this.spheres = new Float64Array(4 * this.margin ** 2 + 1);
    const places = range(state.count).map((n) =>
      this.placeOf(along[0][n] - this.first[0], along[1][n] - this.first[1], along[2][n] - this.first[2]),
    );
    for (const [n, place] of places.entries()) {
      this.values[place] = state.values[n];
    }
    return places;
  }

  private placeOf(i: number, j: number, k: number): number {
    return ((i + this.margin) * this.planeStride + (j + this.margin) * this.rowStride + k + this.margin) | 0;
  }

  /** The pairs whose indices add up to (x, y, z), each once. Returns their largest squared distance. */
  private gather(x: number, y: number, z: number): number {
    const { values, losses, spheres, powers } = this;
    const [planes, rows, columns] = this.spans;
    const both = (this.placeOf(x, y, z) + this.placeOf(0, 0, 0)) | 0;
    let largest = 0;
    for (let i = Math.max(0, x - planes + 1); 2 * i <= x; i++) {
      for (let j = Math.max(0, y - rows + 1); j <= Math.min(y, rows - 1); j++) {
        const row = this.placeOf(i, j, 0);
        const across = ((2 * i - x) * (2 * i - x) + (2 * j - y) * (2 * j - y)) | 0;
        const end = Math.min(z, columns - 1, ((both - 1) >> 1) - row);
        for (let k = Math.max(0, z - columns + 1); k <= end; k++) {
          const product = values[row + k] * values[both - row - k];
          if (product !== 0) {
            const square = across + (2 * k - z) * (2 * k - z);
            const moved = product * powers.at(square);
            spheres[square] += moved;
            losses[row + k] += moved;
            losses[both - row - k] += moved;
            largest = Math.max(square, largest);
            this.work.operations++;
          }
        }
      }
    }
    return largest;
  }

  /** Equal shares to the outcomes. A sphere holds k and -k, so each of its points serves both partners. */
  private scatter(x: number, y: number, z: number, largest: number): void {
    const { gains, spheres, planeStride, rowStride } = this;
    const parities = 4 * (x & 1) + 2 * (y & 1) + (z & 1);
    const both = (this.placeOf(x, y, z) + this.placeOf(0, 0, 0)) | 0;
    for (let square = largest; square > 0; square -= 4) {
      if (spheres[square] !== 0) {
        const vectors = this.table.onSphere(square, parities);
        const share = (6 * spheres[square]) / vectors.length;
        for (let k = 0; k < vectors.length; k += 3) {
          gains[(both + vectors[k] * planeStride + vectors[k + 1] * rowStride + vectors[k + 2]) >> 1] += share;
        }
        spheres[square] = 0;
      }
    }
  }

  private collectGain(unit: number): void {
    const { gain, gains, planeStride, rowStride } = this;
    const [i, j, k] = this.first.map((index) => index - this.margin);
    gain.reserve(gains.reduce((count, value) => count + Number(value !== 0), 0));
    for (let place = 0; place < gains.length; place++) {
      if (gains[place] !== 0) {
        const row = place % planeStride;
        gain.push(
          keyOf(i + (place - row) / planeStride, j + Math.floor(row / rowStride), k + (row % rowStride)),
          unit * gains[place],
        );
      }
    }
  }
}
