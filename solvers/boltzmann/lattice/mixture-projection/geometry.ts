/** The collisions of one pair of species at the points of a shifted Korobov lattice. They do not depend on f. */

import { together } from "../../../../core/kernels/compiled.ts";
import { ShiftedLattice } from "../../../../core/numerics/quadrature/korobov.ts";
import type { RandomStream } from "../../../../core/numerics/random.ts";
import { kernelOf, type Model, type Species } from "../../../../core/physics/model.ts";
import { loops } from "./loops.generated.ts";
import type { MomentumGrid } from "./momentum-grid.ts";

/** For each collision: the pair before it, the nearest pair after it, and the other pair of (16). */
export const NODES_EACH = 6;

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
  /** Of the arrays that the loops work on. */
  private readonly copies: Record<"f" | "out" | "logarithms", Float64Array>;
  private readonly lattice: ShiftedLattice;
  /** Of each species' block in the state. */
  private readonly starts: readonly number[];
  private readonly masses: readonly number[];
  private readonly scale: number;
  private readonly gamma: number;

  constructor(
    private readonly grid: MomentumGrid,
    model: Model,
    species: readonly Species[],
    pair: readonly number[],
    private readonly points: number,
    generator: number,
  ) {
    const { step, heights, rings } = grid;
    const [first, second] = pair.map((a) => species[a]);
    const { constant, gamma } = kernelOf(model, pair[0], pair[1]);
    const ringVolume = (mass: number): number => 2 * Math.PI * (step / mass) ** 3;
    const size = species.length * heights.length * rings;
    const { nodes, rates, shares, ...copies } = together(
      { rates: points, shares: points, f: size, out: size, logarithms: size },
      { nodes: NODES_EACH * points },
    );
    [this.nodes, this.rates, this.shares, this.copies] = [nodes, rates, shares, copies];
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
    [this.count, this.unbracketed] = [0, 0];
    this.lattice.shift(random);
    for (let k = 0; k < this.points; k++) {
      this.lattice.next();
      this.collide(this.lattice.point);
    }
  }

  /** Adds the mass that each node gains. `logarithms` are those of f, for that algorithm. */
  addCollisions(algorithm: keyof typeof loops, f: Float64Array, out: Float64Array, logarithms?: Float64Array): void {
    const { copies } = this;
    copies.f.set(f);
    copies.out.set(out);
    copies.logarithms.set(logarithms ?? []);
    loops[algorithm](this.count, this.nodes, this.rates, this.shares, copies.f, copies.out, copies.logarithms);
    out.set(copies.out);
  }

  /** (4), in three dimensions and in units of the step. */
  private collide(u: Float64Array): void {
    const { step, heights, rings } = this.grid;
    const m1 = this.masses[0];
    const m2 = this.masses[1];
    const i1 = (u[0] * heights.length) | 0;
    const i2 = (u[1] * heights.length) | 0;
    const k1 = (u[2] * rings) | 0;
    const k2 = (u[3] * rings) | 0;
    const lowest = heights[0] / step;
    // Only differences of azimuths matter, so the first partner lies in the plane y = 0.
    const partnerAngle = 2 * Math.PI * (u[5] - u[4]);
    const impactAngle = 2 * Math.PI * (u[7] - u[4]);
    const x2 = (k2 + 0.5) * Math.cos(partnerAngle);
    const y2 = (k2 + 0.5) * Math.sin(partnerAngle);
    const nz = 2 * u[6] - 1;
    const nx = Math.sqrt(1 - nz * nz) * Math.cos(impactAngle);
    const ny = Math.sqrt(1 - nz * nz) * Math.sin(impactAngle);
    const gx = x2 / m2 - (k1 + 0.5) / m1;
    const gy = y2 / m2;
    const gz = (lowest + i2) / m2 - (lowest + i1) / m1;
    const along = gx * nx + gy * ny + gz * nz;
    const kick = (2 * m1 * m2 * along) / (m1 + m2);
    const radius1 = Math.sqrt((k1 + 0.5 + kick * nx) ** 2 + (kick * ny) ** 2);
    const radius2 = Math.sqrt((x2 - kick * nx) ** 2 + (y2 - kick * ny) ** 2);
    if (this.project(i1, k1, i2, k2, i1 + kick * nz, radius1, radius2)) {
      const speed = step * Math.sqrt(gx * gx + gy * gy + gz * gz);
      const kernel = this.gamma === 1 || speed === 0 ? 1 : speed ** (this.gamma - 1);
      this.rates[this.count++] = this.scale * (k1 + 0.5) * (k2 + 0.5) * step * Math.abs(along) * kernel;
    }
  }

  private energyOf(i1: number, k1: number, i2: number, k2: number): number {
    const lowest = this.grid.heights[0] / this.grid.step;
    const first = (lowest + i1) * (lowest + i1) + (k1 + 0.5) * (k1 + 0.5);
    const second = (lowest + i2) * (lowest + i2) + (k2 + 0.5) * (k2 + 0.5);
    return first / this.masses[0] + second / this.masses[1];
  }

  /** Finds the two pairs of (16), for the first outcome at this height. False if the collision must be dropped. */
  private project(
    i1: number,
    k1: number,
    i2: number,
    k2: number,
    height: number,
    radius1: number,
    radius2: number,
  ): boolean {
    const i3 = Math.floor(height + 0.5) | 0;
    const i4 = i1 + i2 - i3;
    const k3 = radius1 | 0;
    const k4 = radius2 | 0;
    if (!this.holds(i3, k3, i4, k4)) {
      return false;
    }
    const exact = this.energyOf(i1, k1, i2, k2);
    const nearest = this.energyOf(i3, k3, i4, k4);
    const axial = height > i3 ? 1 : -1;
    const radial1 = radius1 > k3 + 0.5 || k3 === 0 ? 1 : -1;
    const radial2 = radius2 > k4 + 0.5 || k4 === 0 ? 1 : -1;
    let best = nearest === exact ? 0 : -1;
    let least = best === 0 ? 0 : Number.POSITIVE_INFINITY;
    let share = 0;
    // The bits of a corner say which of the three shifts it takes.
    for (let corner = 1; corner < 8; corner++) {
      const i5 = i3 + (corner & 1) * axial;
      const k5 = k3 + ((corner >> 1) & 1) * radial1;
      const k6 = k4 + (corner >> 2) * radial2;
      const r = (exact - nearest) / (this.energyOf(i5, k5, i3 + i4 - i5, k6) - nearest);
      const distance = 2 * (i5 - height) ** 2 + (k5 + 0.5 - radius1) ** 2 + (k6 + 0.5 - radius2) ** 2;
      if (r >= 0 && r <= 1 && distance < least) {
        best = corner;
        least = distance;
        share = r;
      }
    }
    const i5 = i3 + (best & 1) * axial;
    const k5 = k3 + ((best >> 1) & 1) * radial1;
    const k6 = k4 + ((best >> 2) & 1) * radial2;
    this.unbracketed += best < 0 ? 1 : 0;
    if (best < 0 || !this.holds(i5, k5, i3 + i4 - i5, k6)) {
      return false;
    }
    this.setPair(0, i1, k1, i2, k2);
    this.setPair(2, i3, k3, i4, k4);
    this.setPair(4, i5, k5, i3 + i4 - i5, k6);
    this.shares[this.count] = share;
    return true;
  }

  private holds(i1: number, k1: number, i2: number, k2: number): boolean {
    const { heights, rings } = this.grid;
    return i1 >= 0 && i2 >= 0 && i1 < heights.length && i2 < heights.length && k1 < rings && k2 < rings;
  }

  private setPair(place: number, i1: number, k1: number, i2: number, k2: number): void {
    this.nodes[NODES_EACH * this.count + place] = this.starts[0] + i1 * this.grid.rings + k1;
    this.nodes[NODES_EACH * this.count + place + 1] = this.starts[1] + i2 * this.grid.rings + k2;
  }
}
