/** Collisions of variable hard spheres: isotropic in the centre of mass, at the rate 4 pi C d_ab^2 |g|^gamma. */

import type { WorkCounter } from "../../../core/contract/work.ts";
import type { RandomStream } from "../../../core/numerics/random.ts";
import type { Model } from "../../../core/physics/model.ts";
import { type Particles, SPECIES, STRIDE, WEIGHT } from "./particles.ts";

export class ParticleCollisions {
  private readonly masses: readonly number[];
  private readonly diameters: readonly number[];
  private readonly direction = new Float64Array(3);

  constructor(
    private readonly model: Model,
    private readonly random: RandomStream,
    private readonly work: WorkCounter,
  ) {
    this.masses = model.species?.map(({ mass }) => mass) ?? [1];
    this.diameters = model.species?.map(({ diameter = 1 }) => diameter) ?? [1];
  }

  /** Bird's no-time-counter rule: candidate pairs at a rate that bounds every pair's, each accepted by its share of it. */
  step(state: Particles, timeStep: number): void {
    const { data, count } = state;
    const { random } = this;
    const bound = this.rateOf(Math.max(...this.diameters), this.largestSpeed(state));
    const candidates = count < 2 ? 0 : random.round((count * (count - 1) * data[WEIGHT] * bound * timeStep) / 2);
    for (let candidate = 0; candidate < candidates; candidate++) {
      const a = random.below(count);
      const b = (a + 1 + random.below(count - 1)) % count;
      if (random.uniform() * bound < this.pairRate(data, STRIDE * a, STRIDE * b)) {
        this.scatter(data, STRIDE * a, STRIDE * b);
      }
    }
    this.work.operations += candidates;
  }

  /** An estimate of Q, from one random partner for each particle: the pair is taken away, and its outcome is added. */
  rate({ data, count }: Particles, out: Particles): void {
    out.count = 0;
    for (let a = 0; a < count && count > 1; a++) {
      const pair = [STRIDE * a, STRIDE * ((a + 1 + this.random.below(count - 1)) % count)];
      const weight =
        (count * data[pair[0] + WEIGHT] * data[pair[1] + WEIGHT] * this.pairRate(data, pair[0], pair[1])) / 2;
      for (const sign of [-1, 1]) {
        for (const at of pair) {
          const to = out.copy(data, at);
          out.data[to + WEIGHT] = sign * weight;
        }
      }
      this.scatter(out.data, STRIDE * (out.count - 2), STRIDE * (out.count - 1));
    }
    this.work.operations += count;
  }

  private rateOf(diameter: number, speed: number): number {
    const { constant, gamma } = this.model;
    return 4 * Math.PI * constant * diameter * diameter * (gamma === 1 ? speed : gamma === 0 ? 1 : speed ** gamma);
  }

  private pairRate(data: Float64Array, a: number, b: number): number {
    const diameter = (this.diameters[data[a + SPECIES] | 0] + this.diameters[data[b + SPECIES] | 0]) / 2;
    return this.rateOf(diameter, relativeSpeed(data, a, b));
  }

  /** No two particles are further apart than twice the furthest is from their mean. */
  private largestSpeed({ data, count }: Particles): number {
    let [x, y, z, largest] = [0, 0, 0, 0];
    for (let at = 0; at < STRIDE * count; at += STRIDE) {
      x += data[at] / count;
      y += data[at + 1] / count;
      z += data[at + 2] / count;
    }
    for (let at = 0; at < STRIDE * count; at += STRIDE) {
      largest = Math.max(largest, (data[at] - x) ** 2 + (data[at + 1] - y) ** 2 + (data[at + 2] - z) ** 2);
    }
    return 2 * Math.sqrt(largest);
  }

  private scatter(data: Float64Array, a: number, b: number): void {
    const first = this.masses[data[a + SPECIES] | 0];
    const share = first / (first + this.masses[data[b + SPECIES] | 0]);
    const speed = relativeSpeed(data, a, b);
    this.random.direction(this.direction);
    for (let axis = 0; axis < 3; axis++) {
      const centre = share * data[a + axis] + (1 - share) * data[b + axis];
      data[a + axis] = centre + (1 - share) * speed * this.direction[axis];
      data[b + axis] = centre - share * speed * this.direction[axis];
    }
  }
}

function relativeSpeed(data: Float64Array, a: number, b: number): number {
  return Math.sqrt((data[a] - data[b]) ** 2 + (data[a + 1] - data[b + 1]) ** 2 + (data[a + 2] - data[b + 2]) ** 2);
}
