/** The collisions of one pair of species at the points of a shifted Korobov lattice. They do not depend on f. */

import { together } from "../../../../core/kernels/compiled.ts";
import { korobovVector, ShiftedLattice } from "../../../../core/numerics/quadrature/korobov.ts";
import type { RandomStream } from "../../../../core/numerics/random.ts";
import { kernelOf, type Model, type Species } from "../../../../core/physics/model.ts";
import { loops } from "./loops.generated.ts";
import type { MomentumGrid } from "./momentum-grid.ts";
import { LEVELS, lastLevel, SHELLS, shellsOf } from "./shells.ts";

/** For each collision: the pair before it, the nearest pair after it, and the other pair of (16). */
export const NODES_EACH = 6;

/** So many points wait for one run of the compiled loop. */
const QUEUED = 512;

export type Algorithm = "direct" | "linear" | "logarithmic";

/** The azimuth 2 pi (u[axis] - u[4]) at the points of a lattice. Each point turns it by the same angle. */
class Azimuth {
  cos = 0.5;
  sin = 0.5;
  private readonly turnCos: number;
  private readonly turnSin: number;

  constructor(
    private readonly axis: number,
    points: number,
    generator: number,
  ) {
    const vector = korobovVector(points, generator);
    const turn = (2 * Math.PI * (vector[axis] - vector[4])) / points;
    [this.turnCos, this.turnSin] = [Math.cos(turn), Math.sin(turn)];
  }

  /** Called now and then, it keeps the round-off of the turns from growing. */
  startAt(u: Float64Array): void {
    const angle = 2 * Math.PI * (u[this.axis] - u[4]);
    [this.cos, this.sin] = [Math.cos(angle), Math.sin(angle)];
  }

  next(): void {
    const { cos, sin, turnCos, turnSin } = this;
    this.cos = cos * turnCos - sin * turnSin;
    this.sin = sin * turnCos + cos * turnSin;
  }
}

export class PairGeometry {
  /** How many of the points gave a collision. */
  count = 0;
  /** How many found no second pair to bracket their energy. */
  unbracketed = 0;
  /** Entries of the whole state; the two species alternate. */
  readonly nodes: Int32Array;
  /** The mass that each collision moves in unit time, over the product of the two velocity densities. */
  readonly rates: Float64Array;
  /** r, the share of the second pair. */
  readonly shares: Float64Array;
  /** The other arrays of the loops: their room, the collisions in the order of their levels, and copies of a cell's arrays. */
  private readonly room: Record<
    "outcomes" | "corners" | "sortedRates" | "sortedShares" | "peaks" | "f" | "out" | "logarithms",
    Float64Array
  > &
    Record<"partners" | "counts" | "sortedNodes" | "shells" | "ends", Int32Array>;
  /** For each of the two species, the largest |f| in each shell. */
  private readonly peaks: readonly Float64Array[];
  /** Only differences of azimuths matter, so the first partner lies in the plane y = 0. */
  private readonly partnerAzimuth: Azimuth;
  private readonly impactAzimuth: Azimuth;
  private readonly lattice: ShiftedLattice;
  /** Of each species' block in the state. */
  private readonly starts: readonly number[];
  private readonly masses: readonly number[];
  private readonly scale: number;
  private readonly gamma: number;

  /** The shells of energy are about the velocity `drift` along the axis. The gas's own saves the most work. */
  constructor(
    private readonly grid: MomentumGrid,
    model: Model,
    species: readonly Species[],
    pair: readonly number[],
    private readonly points: number,
    generator: number,
    drift = 0,
  ) {
    const { step, heights, rings } = grid;
    const [first, second] = pair.map((a) => species[a]);
    const { constant, gamma } = kernelOf(model, pair[0], pair[1]);
    const ringVolume = (mass: number): number => 2 * Math.PI * (step / mass) ** 3;
    const size = species.length * heights.length * rings;
    const { nodes, rates, shares, ...room } = together(
      {
        rates: points,
        shares: points,
        sortedRates: points,
        sortedShares: points,
        f: size,
        out: size,
        logarithms: size,
        outcomes: 4 * QUEUED,
        corners: 16,
        peaks: 2 * SHELLS,
      },
      {
        nodes: NODES_EACH * points,
        sortedNodes: NODES_EACH * points,
        partners: 4 * QUEUED,
        counts: 2,
        shells: size,
        ends: LEVELS + 1,
      },
    );
    [this.nodes, this.rates, this.shares, this.room] = [nodes, rates, shares, room];
    room.shells.set(shellsOf(grid, species, drift));
    this.peaks = [room.peaks.subarray(0, SHELLS), room.peaks.subarray(SHELLS)];
    [this.partnerAzimuth, this.impactAzimuth] = [5, 7].map((axis) => new Azimuth(axis, points, generator));
    this.lattice = new ShiftedLattice(points, generator);
    this.starts = pair.map((a) => a * heights.length * rings);
    this.masses = [first.mass, second.mass];
    this.gamma = gamma;
    // A like pair is met in both orders. |cos| has the mean 1/2 over the impact directions.
    const crossSection = 4 * Math.PI * constant * (pair[0] === pair[1] ? 1 : 2);
    this.scale =
      (crossSection * ringVolume(first.mass) * ringVolume(second.mass) * (heights.length * rings) ** 2) / points;
  }

  redraw(random: RandomStream): void {
    const { nodes, rates, shares } = this;
    const { counts, shells, ends, sortedNodes, sortedRates, sortedShares } = this.room;
    counts.fill(0);
    this.lattice.shift(random);
    for (let done = 0; done < this.points; done += QUEUED) {
      this.draw(Math.min(QUEUED, this.points - done));
    }
    [this.count, this.unbracketed] = counts;
    loops.sortByLevel(
      this.count,
      nodes,
      rates,
      shares,
      shells,
      LEVELS,
      ends.fill(0),
      sortedNodes,
      sortedRates,
      sortedShares,
    );
  }

  /** Adds the mass that each node gains. `logarithms` are those of f, for that algorithm. */
  addCollisions(algorithm: Algorithm, f: Float64Array, out: Float64Array, logarithms?: Float64Array): void {
    const { room, peaks } = this;
    const { heights, rings } = this.grid;
    room.f.set(f);
    room.out.set(out);
    room.logarithms.set(logarithms ?? []);
    const [mean1, mean2] = this.starts.map((start, a) =>
      loops.findPeaks(start, heights.length, rings, room.shells, room.f, peaks[a].fill(0)),
    );
    const count = room.ends[lastLevel(peaks[0], peaks[1], mean1 * mean2)];
    loops[algorithm](count, room.sortedNodes, room.sortedRates, room.sortedShares, room.f, room.out, room.logarithms);
    out.set(room.out);
  }

  /** Appends the collisions of the next points. */
  private draw(points: number): void {
    const { lattice, partnerAzimuth, impactAzimuth, masses, starts } = this;
    const { step, heights, rings } = this.grid;
    const { partners, outcomes, corners, counts } = this.room;
    partnerAzimuth.startAt(lattice.point);
    impactAzimuth.startAt(lattice.point);
    for (let k = 0; k < points; k++) {
      lattice.next();
      partnerAzimuth.next();
      impactAzimuth.next();
      this.collide(lattice.point, 4 * k);
    }
    const box = [heights.length, rings, heights[0] / step, masses[0], masses[1], starts[0], starts[1]] as const;
    loops.project(points, partners, outcomes, ...box, corners, counts, this.nodes, this.rates, this.shares);
  }

  /** (4), in three dimensions and in units of the step. */
  private collide(u: Float64Array, at: number): void {
    const { step, heights, rings } = this.grid;
    const { partners, outcomes } = this.room;
    const m1 = this.masses[0];
    const m2 = this.masses[1];
    const i1 = (u[0] * heights.length) | 0;
    const i2 = (u[1] * heights.length) | 0;
    const k1 = (u[2] * rings) | 0;
    const k2 = (u[3] * rings) | 0;
    const lowest = heights[0] / step;
    const x2 = (k2 + 0.5) * this.partnerAzimuth.cos;
    const y2 = (k2 + 0.5) * this.partnerAzimuth.sin;
    const nz = 2 * u[6] - 1;
    const nx = Math.sqrt(1 - nz * nz) * this.impactAzimuth.cos;
    const ny = Math.sqrt(1 - nz * nz) * this.impactAzimuth.sin;
    const gx = x2 / m2 - (k1 + 0.5) / m1;
    const gy = y2 / m2;
    const gz = (lowest + i2) / m2 - (lowest + i1) / m1;
    const along = gx * nx + gy * ny + gz * nz;
    const kick = (2 * m1 * m2 * along) / (m1 + m2);
    const square = gx * gx + gy * gy + gz * gz;
    const kernel = this.gamma === 1 || square === 0 ? 1 : (step * Math.sqrt(square)) ** (this.gamma - 1);
    partners[at] = i1;
    partners[at + 1] = k1;
    partners[at + 2] = i2;
    partners[at + 3] = k2;
    outcomes[at] = i1 + kick * nz;
    outcomes[at + 1] = Math.sqrt((k1 + 0.5 + kick * nx) ** 2 + (kick * ny) ** 2);
    outcomes[at + 2] = Math.sqrt((x2 - kick * nx) ** 2 + (y2 - kick * ny) ** 2);
    outcomes[at + 3] = this.scale * (k1 + 0.5) * (k2 + 0.5) * step * Math.abs(along) * kernel;
  }
}
