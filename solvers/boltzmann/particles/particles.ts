/** A state as a list of particles. A rate is one too: its particles of negative weight are taken away. */

import type { Packing, Polynomial, Representation, SpeciesPart, Table } from "../../../core/contract/representation.ts";
import { InputError } from "../../../core/errors.ts";
import { lazy } from "../../../core/lazy.ts";
import { product, range, sum } from "../../../core/numerics/arrays.ts";
import type { RandomStream } from "../../../core/numerics/random.ts";
import { type Distribution, reach } from "../../../core/physics/initial/distribution.ts";
import type { Species } from "../../../core/physics/model.ts";
import { axisNodes, type Grid, spacing } from "../../../core/states/grid.ts";
import { negativityWarnings } from "../../../core/states/grid-assessment.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { joined } from "../../../core/states/stacks.ts";

/** The numbers of a particle: its velocity, then these. Its place is its share of the way across its cell. */
export const [WEIGHT, SPECIES, PLACE, STRIDE] = [3, 4, 5, 6];

/** The first `count` particles of `data` are in use. It only ever grows. */
export class Particles {
  count = 0;
  data = new Float64Array(16 * STRIDE);

  /** Returns where the new particle starts. */
  append(): number {
    if (STRIDE * ++this.count > this.data.length) {
      this.grow();
    }
    return STRIDE * (this.count - 1);
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.data.length);
    larger.set(this.data);
    this.data = larger;
  }

  /** Appends the particle that starts at data[from]. */
  copy(data: Float64Array, from: number): number {
    const to = this.append();
    copyParticle(data, from, this.data, to);
    return to;
  }
}

/** It is written out, since a loop of six turns takes twice as long. */
export function copyParticle(source: Float64Array, from: number, target: Float64Array, to: number): void {
  target[to] = source[from];
  target[to + 1] = source[from + 1];
  target[to + 2] = source[from + 2];
  target[to + 3] = source[from + 3];
  target[to + 4] = source[from + 4];
  target[to + 5] = source[from + 5];
}

/** Of the weight and these components of the velocity, over the particles of one species, or of all if that is -1. */
function sumOfProducts({ data, count }: Particles, axes: Int32Array, species: number): number {
  const stride = STRIDE | 0;
  const weight = WEIGHT | 0;
  const degree = axes.length | 0;
  // A loop over the usual factors would take three times as long.
  const first = degree > 0 ? axes[0] : 0;
  const second = degree > 1 ? axes[1] : 0;
  let total = 0;
  for (let at = 0; at < stride * count; at += stride) {
    let term = species < 0 || data[at + SPECIES] === species ? data[at + weight] : 0;
    term *= degree > 0 ? data[at + first] : 1;
    term *= degree > 1 ? data[at + second] : 1;
    for (let k = 2; k < degree; k++) {
      term *= data[at + axes[k]];
    }
    total += term;
  }
  return total;
}

/** Data that are no Maxwellians are drawn from their values on a grid of so many points. */
const SAMPLING_POINTS = 48;

/** Integrals are sums over the particles. Values, and all that is not linear in f, come from a histogram. */
export class ParticleCloud implements Representation<Particles>, Packing<Particles> {
  readonly species?: readonly SpeciesPart<Particles>[];
  private readonly bins = lazy(() => new PeriodicGrid(this.grid).tabulate(new Float64Array(0)));

  /** `weights` are the number densities that a particle of each species stands for. With `only`, it sees no other species. */
  constructor(
    private readonly grid: Grid,
    readonly weights: readonly number[],
    private readonly random: RandomStream,
    private readonly gases?: readonly Species[],
    private readonly only?: number,
  ) {
    this.species = gases?.map(({ name, mass }, a) => ({
      name,
      mass,
      representation: new ParticleCloud(grid, weights, random, undefined, a),
      stateOf: (state) => state,
    }));
  }

  create(): Particles {
    return new Particles();
  }

  project(data: Distribution): Particles {
    const state = new Particles();
    const add = (species: number, velocity: readonly number[]): void => {
      const at = state.append();
      state.data.set([...velocity, this.weights[species], species, this.random.uniform()], at);
    };
    for (const { density, velocity, temperature, species } of data.maxwellians ?? []) {
      const a = Math.max(0, this.gases?.findIndex(({ name }) => name === species) ?? 0);
      for (let left = this.random.round(density / this.weights[a]); left > 0; left--) {
        add(
          a,
          velocity.map((u, axis) => u + Math.sqrt(temperature[axis]) * this.random.normal()),
        );
      }
    }
    for (const [a, gas] of data.maxwellians === undefined ? (data.species ?? [data]).entries() : []) {
      this.drawFromValues(gas, this.weights[a], (velocity) => add(a, velocity));
    }
    return state;
  }

  /** They sit on the nodes of a fine grid. A jitter would heat the gas, and the first collisions spread them anyway. */
  private drawFromValues(data: Distribution, weight: number, add: (velocity: number[]) => void): void {
    const { velocity: centre } = data.scales();
    const halfWidth = Array(3).fill(reach(data.scales(), centre, 5.5));
    const grid: Grid = data.sampled?.grid ?? {
      points: Array(3).fill(SAMPLING_POINTS),
      halfWidth,
      centre,
      centring: "cell",
    };
    const sampler = new PeriodicGrid(grid);
    const { nodes, weights, values } = sampler.tabulate(sampler.project(data));
    if (negativityWarnings(values).length > 0) {
      throw new InputError("initial: the data are negative in places, which particles cannot be. Use another method.");
    }
    for (let j = 0; j < values.length; j++) {
      for (let left = this.random.round((weights[j] * values[j]) / weight); left > 0; left--) {
        add([...nodes.subarray(3 * j, 3 * j + 3)]);
      }
    }
  }

  combine(out: Particles, coefficients: ArrayLike<number>, states: readonly Particles[]): void {
    const sources = states.map(({ data, count }) => data.slice(0, STRIDE * count));
    out.count = 0;
    for (const [i, data] of sources.entries()) {
      for (let at = 0; at < data.length && coefficients[i] !== 0; at += STRIDE) {
        const to = out.copy(data, at);
        out.data[to + WEIGHT] *= coefficients[i];
      }
    }
  }

  integrate(state: Particles, weight: Polynomial): number {
    const terms = weight.map(({ coefficient, powers }) => {
      const axes = Int32Array.from(powers.flatMap((power, axis) => Array(power).fill(axis)));
      return coefficient * sumOfProducts(state, axes, this.only ?? -1);
    });
    return sum(terms);
  }

  valueAt(state: Particles, velocity: readonly number[]): number {
    return this.histogram(state, this.only)[binOf(this.layout(), Float64Array.from(velocity), 0)] ?? 0;
  }

  tabulate(state: Particles): Table {
    const { shape, nodes, weights } = this.bins();
    if (this.gases === undefined) {
      return { shape, nodes, weights, values: this.histogram(state, this.only) };
    }
    return {
      shape: [this.gases.length, ...shape],
      nodes: joined(this.gases.map(() => nodes)),
      weights: joined(this.gases.map(() => weights)),
      values: joined(this.gases.map((_, a) => this.histogram(state, a))),
      blocks: this.gases.map(({ name }) => ({ species: name })),
    };
  }

  norm({ data, count }: Particles): number {
    const stride = STRIDE | 0;
    const weight = WEIGHT | 0;
    let total = 0;
    for (let at = 0; at < stride * count; at += stride) {
      total += Math.abs(data[at + weight]) + 0 * (data[at] + data[at + 1] + data[at + 2]);
    }
    return total;
  }

  pack({ data, count }: Particles): Float64Array {
    return data.subarray(0, STRIDE * count);
  }

  unpack(numbers: Float64Array, out: Particles): void {
    out.data = numbers.length > out.data.length ? new Float64Array(2 * numbers.length) : out.data;
    out.data.set(numbers);
    out.count = numbers.length / STRIDE;
  }

  private readonly layout = lazy(
    (): Bins => ({
      first: Float64Array.from(range(3), (axis) => axisNodes(this.grid, axis)[0]),
      widths: range(3).map((axis) => spacing(this.grid, axis)),
      counts: Int32Array.from(this.grid.points),
    }),
  );

  private histogram({ data, count }: Particles, species?: number): Float64Array {
    const values = new Float64Array(product(this.grid.points));
    const layout = this.layout();
    const volume = product(layout.widths);
    for (let at = 0; at < STRIDE * count; at += STRIDE) {
      const bin = species === undefined || data[at + SPECIES] === species ? binOf(layout, data, at) : -1;
      if (bin >= 0) {
        values[bin] += data[at + WEIGHT] / volume;
      }
    }
    return values;
  }
}

/** For each axis. */
interface Bins {
  /** The centre of the first. */
  readonly first: Float64Array;
  readonly widths: readonly number[];
  readonly counts: Int32Array;
}

/** Of the velocity that starts at data[at]; -1 outside the box. */
function binOf({ first, widths, counts }: Bins, data: Float64Array, at: number): number {
  let bin = 0;
  for (let axis = 0; axis < 3; axis++) {
    const j = (data[at + axis] - first[axis]) / widths[axis] + 0.5;
    if (!(j >= 0 && j < counts[axis])) {
      return -1;
    }
    bin = bin * counts[axis] + (j | 0);
  }
  return bin;
}
