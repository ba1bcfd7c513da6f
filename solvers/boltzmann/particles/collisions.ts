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
  /** (k / SPEED_BINS)^gamma. They decide nearly every candidate, at a fraction of the cost of a power. */
  readonly powers: Float64Array;
}

const SPEED_BINS = 256;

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
        powers: Float64Array.from(range(SPEED_BINS + 1), (k) => (k / SPEED_BINS) ** kernel.gamma),
      }));
  }

  /** Bird's no-time-counter rule: candidate pairs at a rate that bounds every pair's, each accepted by its share of it. */
  step(state: Particles, timeStep: number): void {
    const { data, count } = state;
    const { random } = this;
    const { speed, heaviest } = extremesOf(state);
    const peaks = this.pairs.map((pair) => rateOf(pair, speed));
    const bound = Math.max(...peaks);
    const candidates = count < 2 ? 0 : random.round((count * (count - 1) * heaviest * bound * timeStep) / 2);
    for (let candidate = 0; candidate < candidates; candidate++) {
      const first = random.below(count);
      const second = first + 1 + random.below(count - 1);
      const a = STRIDE * first;
      const b = STRIDE * (second < count ? second : second - count);
      const pair = this.pairIndex(data, a, b);
      const share = Math.max(data[a + WEIGHT], data[b + WEIGHT]) / heaviest;
      const least = (random.uniform() * bound) / (share * peaks[pair]);
      if (isAbove(this.pairs[pair], relativeSpeed(data, a, b) / (speed || 1), least)) {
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

  private pairIndex(data: Float64Array, a: number, b: number): number {
    return (data[a + SPECIES] | 0) * this.masses.length + (data[b + SPECIES] | 0);
  }

  private pairRate(data: Float64Array, a: number, b: number): number {
    return rateOf(this.pairs[this.pairIndex(data, a, b)], relativeSpeed(data, a, b));
  }

  private scatter(data: Float64Array, a: number, b: number, movesFirst = true, movesSecond = true): void {
    const first = this.masses[data[a + SPECIES] | 0];
    const share = first / (first + this.masses[data[b + SPECIES] | 0]);
    const speed = relativeSpeed(data, a, b);
    const { deflections } = this.pairs[this.pairIndex(data, a, b)];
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

/** Whether x^gamma > least. */
function isAbove({ gamma, powers }: Pair, x: number, least: number): boolean {
  const bin = x < 1 ? (x * SPEED_BINS) | 0 : -1;
  if (bin >= 0 && (least < powers[bin] || least >= powers[bin + 1])) {
    return least < powers[bin];
  }
  return least < x ** gamma;
}

/** The largest weight, and a bound on relative speeds: twice the largest distance from the mean. */
function extremesOf({ data, count }: Particles): { speed: number; heaviest: number } {
  const stride = STRIDE | 0;
  const weight = WEIGHT | 0;
  const end = (stride * count) | 0;
  let x = 0;
  let y = 0;
  let z = 0;
  let heaviest = 0;
  for (let at = 0; at < end; at += stride) {
    x += data[at];
    y += data[at + 1];
    z += data[at + 2];
    if (data[at + weight] > heaviest) {
      heaviest = data[at + weight];
    }
  }
  x /= count;
  y /= count;
  z /= count;
  let largest = 0;
  for (let at = 0; at < end; at += stride) {
    const square = squareOf(data[at] - x, data[at + 1] - y, data[at + 2] - z);
    if (square > largest) {
      largest = square;
    }
  }
  return { speed: 2 * Math.sqrt(largest), heaviest };
}

function squareOf(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

function relativeSpeed(data: Float64Array, a: number, b: number): number {
  return Math.sqrt(squareOf(data[a] - data[b], data[a + 1] - data[b + 1], data[a + 2] - data[b + 2]));
}
