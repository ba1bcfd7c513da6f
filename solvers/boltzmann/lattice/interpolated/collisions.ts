/** Depleting collisions, each with its replenishing ones: over all pairs, (3.2.4), or over sampled partners, (3.2.7a). */

import type { WorkCounter } from "../../../../core/contract/work.ts";
import { together } from "../../../../core/kernels/compiled.ts";
import { forEachIndex, product } from "../../../../core/numerics/arrays.ts";
import type { RandomStream } from "../../../../core/numerics/random.ts";
import type { Model } from "../../../../core/physics/model.ts";
import { type Grid, spacing } from "../../../../core/states/grid.ts";
import { SpeedPowers } from "../speed-powers.ts";
import { loops } from "./loops.generated.ts";
import type { Selector } from "./selectors.ts";

/** So many outcomes wait for one run of the compiled loop. */
const QUEUED = 2048;

/** For each node: see loops.ts. */
const MOMENTS = 8;

export class Collider {
  readonly count: number;
  /** 4 pi C h^3 */
  readonly unit: number;
  /** Those of `scatter`. */
  private readonly arrays: Record<"amounts" | "discs" | "indices" | "moments" | "out", Float64Array> &
    Record<"pairs" | "isCorner" | "shape", Int32Array>;
  private waiting = 0;
  /** How many of the waiting collisions have their directions. */
  private aimed = 0;
  private readonly powers: SpeedPowers;

  constructor(
    grid: Grid,
    { constant, gamma }: Model,
    private readonly outcomes: number,
    readonly random: RandomStream,
    private readonly work: WorkCounter,
  ) {
    this.count = product(grid.points);
    this.unit = 4 * Math.PI * constant * spacing(grid, 0) ** 3;
    const room = Math.ceil(QUEUED / outcomes);
    this.arrays = together(
      {
        moments: MOMENTS * this.count,
        amounts: room,
        discs: 2 * outcomes * room,
        indices: 3 * this.count,
        out: this.count,
      },
      { pairs: 2 * room, isCorner: this.count, shape: 3 },
    );
    forEachIndex(grid.points, (index, flat) => {
      this.arrays.indices.set(index, 3 * flat);
      this.arrays.isCorner[flat] = Number(index.every((j, axis) => j === 0 || j === grid.points[axis] - 1));
    });
    this.arrays.shape.set(grid.points);
    this.powers = new SpeedPowers(spacing(grid, 0), gamma);
  }

  /** Takes `amount` times |g|^gamma from both nodes, and shares it among pairs of outcomes in random directions. */
  collide(a: number, b: number, amount: number): void {
    const { indices, pairs, amounts } = this.arrays;
    const dx = indices[3 * a] - indices[3 * b];
    const dy = indices[3 * a + 1] - indices[3 * b + 1];
    const dz = indices[3 * a + 2] - indices[3 * b + 2];
    pairs[2 * this.waiting] = a;
    pairs[2 * this.waiting + 1] = b;
    amounts[this.waiting] = amount * this.powers.at((dx * dx + dy * dy + dz * dz) | 0);
    if (++this.waiting === amounts.length) {
      this.flush();
    }
  }

  /** Draws the directions of the collisions that have none yet. A point outside the disc is overwritten by the next. */
  aim(): void {
    const { random, outcomes } = this;
    const { discs } = this.arrays;
    const end = 2 * outcomes * this.waiting;
    for (let at = 2 * outcomes * this.aimed; at < end; ) {
      const x = 2 * random.uniform() - 1;
      const y = 2 * random.uniform() - 1;
      discs[at] = x;
      discs[at + 1] = y;
      at += 2 * Number(x * x + y * y < 1);
    }
    this.aimed = this.waiting;
  }

  /** Gives the sum of the collisions since the last call. */
  drain(out: Float64Array): void {
    const { shape, moments, out: sums } = this.arrays;
    this.flush();
    loops.spread(shape, moments, sums);
    out.set(sums);
    sums.fill(0);
    moments.fill(0);
  }

  private flush(): void {
    const { pairs, amounts, discs, indices, shape, isCorner, moments, out } = this.arrays;
    this.aim();
    loops.scatter(this.waiting, pairs, amounts, this.outcomes, discs, indices, shape, isCorner, moments, out);
    this.work.operations += this.waiting * this.outcomes;
    this.waiting = 0;
    this.aimed = 0;
  }
}

/** The N^2 method. Each pair is visited in both orders, with half its weight, as in the thesis. */
export function allPairs(collider: Collider, state: Float64Array, out: Float64Array): void {
  for (let a = 0; a < state.length; a++) {
    for (let b = 0; b < state.length && state[a] !== 0; b++) {
      if (b !== a && state[b] !== 0) {
        collider.collide(a, b, (collider.unit * state[a] * state[b]) / 2);
      }
    }
  }
  collider.drain(out);
}

/** A node with no more than this share of the mass elsewhere has no partner. */
const ALONE = 1e-14;

export class SampledPartners {
  /** For each node, in the last evaluation. */
  meanPartners = 0;
  private readonly sizes: Float64Array;
  private readonly partners: Int32Array;

  /** The depleting fraction rises from the first to the second with |f|, (4.1.3). */
  constructor(
    private readonly collider: Collider,
    private readonly selector: Selector,
    private readonly fractions: readonly [number, number],
  ) {
    this.sizes = new Float64Array(collider.count);
    this.partners = new Int32Array(collider.count);
  }

  rate(state: Float64Array, out: Float64Array): void {
    const { collider, sizes, partners } = this;
    const [least, most] = this.fractions;
    let total = 0;
    let peak = 0;
    let drawn = 0;
    for (let n = 0; n < state.length; n++) {
      sizes[n] = Math.abs(state[n]);
      total += sizes[n];
      peak = Math.max(peak, sizes[n]);
    }
    this.selector.load(sizes);
    for (let a = 0; a < state.length; a++) {
      if (state[a] !== 0 && total - sizes[a] > ALONE * total) {
        const count = this.drawPartners(a, total * (least + ((most - least) * sizes[a]) / peak));
        const share = (collider.unit * state[a] * (total - sizes[a])) / (2 * count);
        for (let m = 0; m < count; m++) {
          collider.collide(a, partners[m], state[partners[m]] > 0 ? share : -share);
        }
        collider.aim();
        drawn += count;
      }
    }
    collider.drain(out);
    if (!Number.isFinite(total)) {
      out.fill(Number.NaN);
    }
    this.meanPartners = drawn / state.length;
  }

  /** With repeats, until they hold more than this of |f|; but never more of them than there are nodes. */
  private drawPartners(own: number, enough: number): number {
    const { partners, sizes } = this;
    let count = 0;
    for (let held = 0; held <= enough && count < partners.length; count++) {
      partners[count] = this.selector.draw(own, this.collider.random);
      held += sizes[partners[count]];
    }
    return count;
  }
}
