/** Free flight of particles along a slab. It is exact, so a step may have any length. */
import { InputError } from "../../../core/errors.ts";
import type { RandomStream } from "../../../core/numerics/random.ts";
import type { Boundary, Flow, Slab, Transport } from "../../../core/physics/flow/flow.ts";
import { type Maxwellian, reach } from "../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { copyParticle, Particles, PLACE, SPECIES, STRIDE, WEIGHT } from "./particles.ts";
import { WallTally } from "./wall-tally.ts";

/** No molecule of an inflow is faster than so many deviations. */
const DEVIATIONS = 6;

export class Flight implements Transport<Particles> {
  readonly honours = ["accommodation", "acceleration", "pressureGradient"] as const;
  /** The number of the current step. */
  step = 0;
  private readonly tally: WallTally;
  /** A small gradient of pressure pushes as the force -T d ln p / dy does. */
  private readonly acceleration: readonly number[];
  private readonly width: number;
  private readonly axis: number;
  private readonly boundaries: readonly Boundary[];
  /** What each end holds or emits. */
  private readonly sources: readonly (readonly Maxwellian[])[];
  /** Those that have left their cells, with their places in cells from the lower end. */
  private readonly travellers = new Particles();

  constructor(
    private readonly problem: Problem,
    { cells, boundaries, acceleration = [0, 0, 0], gradients }: Flow,
    { axis, domain }: Slab,
    private readonly weights: readonly number[],
    private readonly random: RandomStream,
  ) {
    [this.width, this.axis, this.boundaries] = [(domain[1] - domain[0]) / cells.length, axis, boundaries];
    if (gradients !== undefined && problem.model.species !== undefined) {
      throw new InputError("space.gradients: they need one gas. Drive a mixture by model.acceleration.");
    }
    const push = gradients === undefined ? 0 : -gradients.pressure * gradients.gas().temperature;
    this.acceleration = acceleration.with(1, acceleration[1] + push);
    this.tally = new WallTally(
      boundaries.map(({ kind }, side) => (kind === "wall" ? ["lower", "upper"][side] : undefined)),
    );
    this.sources = boundaries.map((boundary, side) => {
      const components = "dataAt" in boundary ? boundary.dataAt([domain[side]]).maxwellians : [];
      if (components === undefined) {
        throw new InputError(
          "space.boundaries: particles can only flow in from Maxwellians. Give the inflow such data.",
        );
      }
      return components;
    });
  }

  /** So long that a molecule at two deviations crosses a cell. */
  longestStep(): number {
    return this.width / reach(this.problem.initial.scales(), [0, 0, 0], 2) / 2;
  }

  move(cells: readonly Particles[], timeStep: number): void {
    const { travellers } = this;
    const pace = timeStep / this.width;
    travellers.count = 0;
    this.tally.open(this.step, timeStep);
    this.kick(cells, timeStep / 2);
    for (const [side, { kind }] of this.boundaries.entries()) {
      if (kind === "inflow") {
        this.inject(side, cells.length, pace);
      } else if (kind === "outflow") {
        this.copyBeyond(side, cells, pace);
      }
    }
    for (let c = 0; c < cells.length; c++) {
      this.fly(cells[c], c, pace);
    }
    this.settle(cells);
    this.kick(cells, timeStep / 2);
  }

  diagnostics(): Record<string, number> {
    return this.tally.loads();
  }

  private kick(cells: readonly Particles[], duration: number): void {
    for (const [axis, acceleration] of this.acceleration.entries()) {
      for (const { data, count } of acceleration === 0 ? [] : cells) {
        for (let at = axis; at < STRIDE * count; at += STRIDE) {
          data[at] += acceleration * duration;
        }
      }
    }
  }

  /** Those that leave the cell join the travellers, and its last particle takes their room. */
  private fly(cell: Particles, index: number, pace: number): void {
    const { data } = cell;
    const { travellers } = this;
    const axis = this.axis | 0;
    const stride = STRIDE | 0;
    const own = PLACE | 0;
    let last = (stride * (cell.count - 1)) | 0;
    for (let at = last; at >= 0; at -= stride) {
      const place = data[at + own] + pace * data[at + axis];
      data[at + own] = place;
      if (place < 0 || place >= 1) {
        const to = travellers.copy(data, at);
        travellers.data[to + own] = place + index;
        copyParticle(data, last, data, at);
        last -= stride;
      }
    }
    cell.count = (last / stride + 1) | 0;
  }

  /** Puts each traveller into the cell that it has reached. */
  private settle(cells: readonly Particles[]): void {
    const { data, count } = this.travellers;
    for (let at = 0; at < STRIDE * count; at += STRIDE) {
      const reached = data[at + PLACE];
      const place = reached < 0 || reached > cells.length ? this.turnBack(at, cells.length) : reached;
      if (place >= 0 && place < cells.length) {
        const cell = cells[place | 0];
        const to = cell.copy(data, at);
        cell.data[to + PLACE] = place - (place | 0);
      }
    }
  }

  /** Fills a reservoir beyond the end, as deep as any molecule gets, and lets it fly. Those that stay out are lost. */
  private inject(side: number, count: number, pace: number): void {
    const { travellers, random, axis } = this;
    for (const { density, velocity, temperature, species } of this.sources[side]) {
      const inwards = 1 - 2 * side;
      const depth = pace * Math.max(0, inwards * velocity[axis] + DEVIATIONS * Math.sqrt(temperature[axis]));
      const a = Math.max(0, this.problem.model.species?.findIndex(({ name }) => name === species) ?? 0);
      for (let left = random.round((depth * density) / this.weights[a]); left > 0; left--) {
        const speed = velocity[axis] + Math.sqrt(temperature[axis]) * random.normal();
        const place = side * count - inwards * depth * random.uniform() + pace * speed;
        if (inwards * (place - side * count) > 0) {
          const at = travellers.append();
          this.draw(at, velocity, temperature, speed);
          travellers.data[at + WEIGHT] = this.weights[a];
          travellers.data[at + SPECIES] = a;
          travellers.data[at + PLACE] = place;
        }
      }
    }
  }

  /** A zero gradient: the cells beyond the end are copies of the last one. */
  private copyBeyond(side: number, cells: readonly Particles[], pace: number): void {
    const { data, count } = cells[side * (cells.length - 1)];
    const inwards = 1 - 2 * side;
    for (let at = 0; at < STRIDE * count; at += STRIDE) {
      const depth = inwards * (data[at + PLACE] - side + pace * data[at + this.axis]);
      for (let entered = depth - 1; entered > 0; entered--) {
        const to = this.travellers.copy(data, at);
        this.travellers.data[to + PLACE] = side * cells.length + inwards * entered;
      }
    }
  }

  /** Applies the boundaries to a traveller until it is inside, or has left for good. Returns its place. */
  private turnBack(at: number, count: number): number {
    const { data } = this.travellers;
    let place = data[at + PLACE];
    while (place < 0 || place > count) {
      const side = place < 0 ? 0 : 1;
      const boundary = this.boundaries[side];
      const { kind } = boundary;
      if (kind === "periodic") {
        return place - count * Math.floor(place / count);
      }
      if (kind !== "specular" && kind !== "wall") {
        return place;
      }
      const speed = data[at + this.axis];
      const mass = this.width * data[at + WEIGHT] * (this.problem.model.species?.[data[at + SPECIES]].mass ?? 1);
      const accommodation = boundary.kind === "wall" ? boundary.accommodation : 0;
      this.tally.add(side, data, at, mass);
      data[at + this.axis] = -speed;
      if (accommodation === 1 || (accommodation > 0 && this.random.uniform() < accommodation)) {
        const { velocity, temperature } = this.sources[side][data[at + SPECIES] | 0];
        this.draw(
          at,
          velocity,
          temperature,
          (1 - 2 * side) * Math.sqrt(-2 * temperature[0] * Math.log(this.random.uniform())),
        );
      }
      this.tally.add(side, data, at, -mass);
      place = side * count + ((place - side * count) * data[at + this.axis]) / speed;
    }
    return place;
  }

  /** Gives a traveller this speed along the slab, and a Maxwellian's across it. */
  private draw(at: number, velocity: readonly number[], temperature: readonly number[], speed: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const own = axis === this.axis ? speed : velocity[axis] + Math.sqrt(temperature[axis]) * this.random.normal();
      this.travellers.data[at + axis] = own;
    }
  }
}
