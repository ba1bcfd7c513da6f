/** Depleting collisions, each with its replenishing ones: over all pairs, (3.2.4), or over sampled partners, (3.2.7a). */

import type { Context } from "../../../../core/contract/method.ts";
import { together } from "../../../../core/kernels/compiled.ts";
import { forEachIndex, product, sum } from "../../../../core/numerics/arrays.ts";
import { RandomStream } from "../../../../core/numerics/random.ts";
import type { Model } from "../../../../core/physics/model.ts";
import { type Grid, spacing } from "../../../../core/states/grid.ts";
import { SpeedPowers } from "../speed-powers.ts";
import { BLOCK } from "./block.ts";
import { loops } from "./loops.generated.ts";
import { MOMENTS } from "./stencil.ts";

/** So many outcomes wait for one run of the compiled loops. */
const QUEUED = 4096;

export type Selector = "cumulative" | "rejection";

/** The queue has room for `room` collisions. */
function arraysFor({ points }: Grid, room: number, outcomes: number, { engine }: Context) {
  const [nodes, queued] = [product(points), room * outcomes];
  const doubles = {
    moments: MOMENTS * nodes,
    /** Six rows: each offset from the nearest node, for both molecules. `origins` has those nodes. */
    landings: 6 * BLOCK,
    /** Five rows: the centre of mass, the square of the relative speed, and the outcome's amount. */
    spheres: 5 * BLOCK,
    /** For each outcome, a point of the unit disc. It gives a direction by Marsaglia's rule. */
    discs: 2 * queued,
    amounts: room,
    indices: 3 * nodes,
    /** |g|^gamma, by |g|^2. */
    powers: 1 + sum(points.map((count) => (count - 1) ** 2)),
    out: nodes,
    f: nodes,
    sizes: nodes,
    sums: nodes + 1,
    peaks: 2,
  };
  const ints = { origins: 2 * BLOCK, pairs: 2 * room, isCorner: nodes, starts: nodes + 2, shape: 3, words: 4, next: 1 };
  return together(doubles, ints, engine);
}

export class Collider {
  readonly random: RandomStream;
  /** For each node, in the last sampled evaluation. */
  meanPartners = 0;
  /** 4 pi C h^3 */
  private readonly unit: number;
  /** So many collisions are enough for a run of the loops. The queue also holds all the partners of one more node. */
  private readonly enough: number;
  private readonly arrays: ReturnType<typeof arraysFor>;
  private waiting = 0;

  constructor(
    grid: Grid,
    { constant, gamma }: Model,
    private readonly outcomes: number,
    private readonly context: Context,
  ) {
    this.unit = 4 * Math.PI * constant * spacing(grid, 0) ** 3;
    this.enough = Math.ceil(QUEUED / outcomes);
    this.arrays = arraysFor(grid, this.enough + product(grid.points), outcomes, context);
    const { indices, isCorner, shape, powers, words } = this.arrays;
    this.random = new RandomStream(context.seed, words);
    forEachIndex(grid.points, (index, flat) => {
      indices.set(index, 3 * flat);
      isCorner[flat] = Number(index.every((j, axis) => j === 0 || j === grid.points[axis] - 1));
    });
    shape.set(grid.points);
    const speeds = new SpeedPowers(spacing(grid, 0), gamma);
    powers.set(powers.map((_, square) => speeds.at(square)));
  }

  /** Takes `amount` times |g|^gamma from both nodes, and shares it among pairs of outcomes in random directions. */
  collide(a: number, b: number, amount: number): void {
    const { pairs, amounts } = this.arrays;
    pairs[2 * this.waiting] = a;
    pairs[2 * this.waiting + 1] = b;
    amounts[this.waiting] = amount;
    if (++this.waiting === this.enough) {
      this.flush();
    }
  }

  /** Gives the sum of the collisions since the last call. */
  drain(out: Float64Array): void {
    const { shape, moments, out: sums } = this.arrays;
    this.flush();
    loops.spreadMoments(shape, moments, sums);
    out.set(sums);
    sums.fill(0);
    moments.fill(0);
  }

  /** The N^2 method. Each pair is visited in both orders, with half its weight, as in the thesis. */
  allPairs(state: Float64Array, out: Float64Array): void {
    for (let a = 0; a < state.length; a++) {
      for (let b = 0; b < state.length && state[a] !== 0; b++) {
        if (b !== a && state[b] !== 0) {
          this.collide(a, b, (this.unit * state[a] * state[b]) / 2);
        }
      }
    }
    this.drain(out);
  }

  /** out = 4 pi C h^3 sum over b of |g|^gamma f_b. Depletion takes this times f from each node, whatever is drawn. */
  frequency(state: Float64Array, out: Float64Array): void {
    const { indices, powers } = this.arrays;
    for (let a = 0; a < state.length; a++) {
      const [x, y, z] = indices.subarray(3 * a, 3 * a + 3);
      let total = 0;
      for (let b = 0; b < state.length; b++) {
        total +=
          state[b] * powers[(indices[3 * b] - x) ** 2 + (indices[3 * b + 1] - y) ** 2 + (indices[3 * b + 2] - z) ** 2];
      }
      out[a] = this.unit * total;
    }
  }

  /** The depleting fraction rises from the first to the second with |f|, (4.1.3). */
  sampled(state: Float64Array, out: Float64Array, selector: Selector, [least, most]: readonly number[]): void {
    const { f, sizes, sums, starts, peaks, next, words, pairs, amounts, discs } = this.arrays;
    const gas = [f.length, f, sizes, sums, starts, peaks] as const;
    const rule = [Number(selector === "rejection"), least, most, this.unit, this.outcomes] as const;
    let drawn = 0;
    f.set(state);
    loops.measure(...gas);
    for (next[0] = 0; next[0] < f.length; ) {
      const count = loops.drawPartners(next, this.enough, ...gas, ...rule, words, pairs, amounts, discs);
      this.scatter(count);
      drawn += count;
    }
    this.drain(out);
    if (!Number.isFinite(sums[f.length])) {
      out.fill(Number.NaN);
    }
    this.meanPartners = drawn / f.length;
  }

  private flush(): void {
    loops.aim(this.waiting * this.outcomes, this.arrays.words, this.arrays.discs);
    this.scatter(this.waiting);
    this.waiting = 0;
  }

  private scatter(count: number): void {
    const { outcomes } = this;
    const { pairs, amounts, discs, indices, powers, shape, isCorner, spheres, landings, origins, moments, out } =
      this.arrays;
    const grid = [indices, powers, shape, isCorner] as const;
    loops.scatter(count, outcomes, pairs, amounts, discs, ...grid, spheres, landings, origins, moments, out);
    this.context.work.operations += count * outcomes;
  }
}
