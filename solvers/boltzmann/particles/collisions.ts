/**
 * Collisions of pairs of particles, at the rate C_ab |g|^gamma int b dsigma of their two species. Particles of unequal
 * weights collide as often as the heavier weight asks, and that particle changes only in its share of those collisions.
 */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { RandomStream } from "../../../core/numerics/random.ts";
import { kernelOf, type Model } from "../../../core/physics/model.ts";
import { totalRate } from "../lattice/isotropic-scattering.ts";
import { Deflections } from "./deflections.ts";
import { type Particles, SPECIES, STRIDE, WEIGHT } from "./particles.ts";

interface Pair {
  /** At unit relative speed. */
  readonly rate: number;
  readonly gamma: number;
  /** Undefined if the scattering is isotropic. */
  readonly deflections?: Deflections;
}

export class ParticleCollisions {
  private readonly masses: readonly number[];
  /** Entry S a + b is for the species a and b of S. */
  private readonly pairs: readonly Pair[];
  private readonly direction = new Float64Array(3);
  private readonly spare = new Float64Array(3);

  constructor(
    model: Model,
    private readonly random: RandomStream,
    private readonly work: WorkCounter,
  ) {
    this.masses = model.species?.map(({ mass }) => mass) ?? [1];
    const gases = range(this.masses.length);
    this.pairs = gases
      .flatMap((a) => gases.map((b) => kernelOf(model, a, b)))
      .map((kernel) => ({
        rate: totalRate(kernel),
        gamma: kernel.gamma,
        deflections: kernel.angular && new Deflections(kernel.angular),
      }));
  }

  /** Bird's no-time-counter rule: candidate pairs at a rate that bounds every pair's, each accepted by its share of it. */
  step(state: Particles, timeStep: number): void {
    const { data, count } = state;
    const { random } = this;
    const speed = this.largestSpeed(state);
    const bound = Math.max(...this.pairs.map((pair) => rateOf(pair, speed)));
    const heaviest = largestWeight(state);
    const candidates = count < 2 ? 0 : random.round((count * (count - 1) * heaviest * bound * timeStep) / 2);
    for (let candidate = 0; candidate < candidates; candidate++) {
      const first = random.below(count);
      const a = STRIDE * first;
      const b = STRIDE * ((first + 1 + random.below(count - 1)) % count);
      const share = Math.max(data[a + WEIGHT], data[b + WEIGHT]) / heaviest;
      if (random.uniform() * bound < share * this.pairRate(data, a, b)) {
        const ratio = data[a + WEIGHT] / data[b + WEIGHT];
        this.scatter(data, a, b, ratio <= 1 || random.uniform() * ratio < 1, ratio >= 1 || random.uniform() < ratio);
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

  private pairOf(data: Float64Array, a: number, b: number): Pair {
    return this.pairs[(data[a + SPECIES] | 0) * this.masses.length + (data[b + SPECIES] | 0)];
  }

  private pairRate(data: Float64Array, a: number, b: number): number {
    return rateOf(this.pairOf(data, a, b), relativeSpeed(data, a, b));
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

  private scatter(data: Float64Array, a: number, b: number, movesFirst = true, movesSecond = true): void {
    const first = this.masses[data[a + SPECIES] | 0];
    const share = first / (first + this.masses[data[b + SPECIES] | 0]);
    const speed = relativeSpeed(data, a, b);
    const { deflections } = this.pairOf(data, a, b);
    if (deflections === undefined || speed === 0) {
      this.random.direction(this.direction);
    } else {
      for (let axis = 0; axis < 3; axis++) {
        this.direction[axis] = (data[a + axis] - data[b + axis]) / speed;
      }
      deflections.turn(this.direction, this.random, this.spare);
    }
    for (let axis = 0; axis < 3; axis++) {
      const centre = share * data[a + axis] + (1 - share) * data[b + axis];
      data[a + axis] = movesFirst ? centre + (1 - share) * speed * this.direction[axis] : data[a + axis];
      data[b + axis] = movesSecond ? centre - share * speed * this.direction[axis] : data[b + axis];
    }
  }
}

function rateOf({ rate, gamma }: Pair, speed: number): number {
  return rate * (gamma === 1 ? speed : gamma === 0 ? 1 : speed ** gamma);
}

function largestWeight({ data, count }: Particles): number {
  let largest = 0;
  for (let at = WEIGHT; at < STRIDE * count; at += STRIDE) {
    largest = Math.max(largest, data[at]);
  }
  return largest;
}

function relativeSpeed(data: Float64Array, a: number, b: number): number {
  return Math.sqrt((data[a] - data[b]) ** 2 + (data[a + 1] - data[b + 1]) ** 2 + (data[a + 2] - data[b + 2]) ** 2);
}
