/** The sampled sum (14): M pairs, each with one of its outcomes. O(M). */

import type { WorkCounter } from "../../../../core/contract/work.ts";
import type { RandomStream } from "../../../../core/numerics/random.ts";
import { SpeedPowers } from "../speed-powers.ts";
import { Accumulator, Frame } from "./frame.ts";
import type { SparseLattice } from "./lattice.ts";
import { OutcomeTable } from "./outcomes.ts";

/** Walker's table: it draws an index in proportion to a weight, with one random number. */
class AliasTable {
  private count = 0;
  private shares = new Float64Array(0);
  private aliases = new Int32Array(0);
  private waiting = new Int32Array(0);

  /** By the first `count` values, whose sum it returns. */
  fill(values: Float64Array, count: number): number {
    if (this.shares.length < count) {
      [this.shares, this.aliases, this.waiting] = [
        new Float64Array(2 * count),
        new Int32Array(2 * count),
        new Int32Array(2 * count),
      ];
    }
    const { shares, aliases, waiting } = this;
    let total = 0;
    for (let n = 0; n < count; n++) {
      total += values[n];
    }
    // The light entries are stacked from the front, and the heavy ones from the back.
    let [light, heavy] = [0, count];
    for (let n = 0; n < count; n++) {
      shares[n] = (count * values[n]) / total;
      aliases[n] = n;
      waiting[shares[n] < 1 ? light++ : --heavy] = n;
    }
    while (light > 0 && heavy < count) {
      const [small, large] = [waiting[--light], waiting[heavy]];
      aliases[small] = large;
      shares[large] -= 1 - shares[small];
      if (shares[large] < 1) {
        heavy++;
        waiting[light++] = large;
      }
    }
    this.count = count;
    return total;
  }

  draw(random: RandomStream): number {
    const x = random.uniform() * this.count;
    const n = x | 0;
    return x - n < this.shares[n] ? n : this.aliases[n];
  }
}

export class SampledSum {
  private readonly alias = new AliasTable();
  private readonly table = new OutcomeTable();
  private readonly outcomes = new Accumulator();
  private readonly powers: SpeedPowers;
  /** What each node is drawn in proportion to. */
  private chances = new Float64Array(0);
  readonly gain = new Frame();
  /** On the nodes of the state. */
  readonly loss = new Frame();

  /** `crossSection` is 4 pi C. */
  constructor(
    private readonly lattice: SparseLattice,
    private readonly crossSection: number,
    gamma: number,
    private readonly pairs: number,
    private readonly leastDraws: number,
    private readonly random: RandomStream,
    private readonly work: WorkCounter,
  ) {
    this.powers = new SpeedPowers(lattice.spacing, gamma);
  }

  /**
   * The paper draws by f. A node that holds less than one sample moves then turns negative when it is drawn; transport
   * spreads that over more cells, and the noise grows without bound. So a faint node is drawn more often, and gives less.
   */
  private weigh({ count, values }: Frame): number {
    if (this.chances.length < count) {
      this.chances = new Float64Array(2 * count);
    }
    let mass = 0;
    for (let n = 0; n < count; n++) {
      mass += Math.abs(values[n]);
    }
    const least = Math.max(Number.MIN_VALUE, (this.leastDraws * mass) / (2 * this.pairs));
    for (let n = 0; n < count; n++) {
      this.chances[n] = Math.max(least, Math.abs(values[n]));
    }
    return this.alias.fill(this.chances, count);
  }

  /** Step c of section 5 prints the signs of gain and loss mixed up. */
  collide(state: Frame): void {
    const total = this.weigh(state);
    const { alias, random, loss, outcomes, pairs, chances } = this;
    const { values } = state;
    const indices = this.lattice.indicesOf(state);
    const unit = (this.crossSection * total * total * this.lattice.spacing ** 3) / (2 * pairs);
    loss.merge(0, state, 0, state);
    for (let sample = 0; sample < pairs && total > 0; sample++) {
      const a = alias.draw(random);
      const b = alias.draw(random);
      const x = indices[3 * a] - indices[3 * b];
      const y = indices[3 * a + 1] - indices[3 * b + 1];
      const z = indices[3 * a + 2] - indices[3 * b + 2];
      const moved = unit * (values[a] / chances[a]) * (values[b] / chances[b]) * this.powers.at(x * x + y * y + z * z);
      const vectors = this.table.of(x, y, z);
      const k = 3 * random.below(vectors.length / 3);
      const dx = (vectors[k] - x) >> 1;
      const dy = (vectors[k + 1] - y) >> 1;
      const dz = (vectors[k + 2] - z) >> 1;
      loss.values[a] += moved;
      loss.values[b] += moved;
      outcomes.add(indices[3 * a] + dx, indices[3 * a + 1] + dy, indices[3 * a + 2] + dz, moved);
      outcomes.add(indices[3 * b] - dx, indices[3 * b + 1] - dy, indices[3 * b + 2] - dz, moved);
    }
    outcomes.drain(this.gain);
    this.work.operations += pairs;
  }
}
