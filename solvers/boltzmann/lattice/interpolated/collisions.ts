/** Depleting collisions, each with its replenishing ones: over all pairs, (3.2.4), or over sampled partners, (3.2.7a). */

import type { WorkCounter } from "../../../../core/contract/work.ts";
import { forEachIndex, product } from "../../../../core/numerics/arrays.ts";
import type { RandomStream } from "../../../../core/numerics/random.ts";
import type { Model } from "../../../../core/physics/model.ts";
import { type Grid, spacing } from "../../../../core/states/grid.ts";
import { SpeedPowers } from "../speed-powers.ts";
import type { Selector } from "./selectors.ts";
import { Stencil } from "./stencil.ts";

export class Collider {
  readonly count: number;
  /** 4 pi C h^3 */
  readonly unit: number;
  /** Three for each node. */
  private readonly indices: Int32Array;
  private readonly stencil: Stencil;
  private readonly powers: SpeedPowers;
  private readonly direction = new Float64Array(3);

  constructor(
    grid: Grid,
    { constant, gamma }: Model,
    private readonly outcomes: number,
    readonly random: RandomStream,
    private readonly work: WorkCounter,
  ) {
    this.count = product(grid.points);
    this.unit = 4 * Math.PI * constant * spacing(grid, 0) ** 3;
    this.indices = new Int32Array(3 * this.count);
    forEachIndex(grid.points, (index, flat) => this.indices.set(index, 3 * flat));
    this.stencil = new Stencil(grid.points);
    this.powers = new SpeedPowers(spacing(grid, 0), gamma);
  }

  /** Takes `amount` times |g|^gamma from both nodes, and shares it among pairs of outcomes in random directions. */
  collide(a: number, b: number, amount: number, out: Float64Array): void {
    const { indices, stencil, direction, outcomes } = this;
    const dx = indices[3 * a] - indices[3 * b];
    const dy = indices[3 * a + 1] - indices[3 * b + 1];
    const dz = indices[3 * a + 2] - indices[3 * b + 2];
    const square = dx * dx + dy * dy + dz * dz;
    const moved = amount * this.powers.at(square);
    const radius = Math.sqrt(square) / 2;
    const x = indices[3 * b] + dx / 2;
    const y = indices[3 * b + 1] + dy / 2;
    const z = indices[3 * b + 2] + dz / 2;
    out[a] -= moved;
    out[b] -= moved;
    for (let outcome = 0; outcome < outcomes; outcome++) {
      this.random.direction(direction);
      const sx = radius * direction[0];
      const sy = radius * direction[1];
      const sz = radius * direction[2];
      stencil.deposit(out, x + sx, y + sy, z + sz, moved / outcomes);
      stencil.deposit(out, x - sx, y - sy, z - sz, moved / outcomes);
    }
    this.work.operations += outcomes;
  }
}

/** The N^2 method. Each pair is visited in both orders, with half its weight, as in the thesis. */
export function allPairs(collider: Collider, state: Float64Array, out: Float64Array): void {
  out.fill(0);
  for (let a = 0; a < state.length; a++) {
    for (let b = 0; b < state.length && state[a] !== 0; b++) {
      if (b !== a && state[b] !== 0) {
        collider.collide(a, b, (collider.unit * state[a] * state[b]) / 2, out);
      }
    }
  }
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
    let [total, peak, drawn] = [0, 0, 0];
    for (let n = 0; n < state.length; n++) {
      sizes[n] = Math.abs(state[n]);
      total += sizes[n];
      peak = Math.max(peak, sizes[n]);
    }
    this.selector.load(sizes);
    out.fill(Number.isFinite(total) ? 0 : Number.NaN);
    for (let a = 0; a < state.length; a++) {
      if (state[a] !== 0 && total - sizes[a] > ALONE * total) {
        const count = this.drawPartners(a, total * (least + ((most - least) * sizes[a]) / peak));
        const share = (collider.unit * state[a] * (total - sizes[a])) / (2 * count);
        for (let m = 0; m < count; m++) {
          collider.collide(a, partners[m], state[partners[m]] > 0 ? share : -share, out);
        }
        drawn += count;
      }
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
