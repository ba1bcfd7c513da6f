/** The collisions of one pair of species at the points of a shifted Korobov lattice. They do not depend on f. */

import { type LoopLinker, together } from "../../../../core/kernels/compiled.ts";
import { KOROBOV_DIMENSION, korobovVector } from "../../../../core/numerics/quadrature/korobov.ts";
import type { RandomStream } from "../../../../core/numerics/random.ts";
import { kernelOf, type Model, type Species } from "../../../../core/physics/model.ts";
import { loops as drawing } from "./drawing/loops.generated.ts";
import { loops } from "./loops.generated.ts";
import type { MomentumGrid } from "./momentum-grid.ts";
import { LEVELS, lastLevel, SHELLS, shellsOf } from "./shells.ts";

/** For each collision: the pair before it, the nearest pair after it, and the other pair of (16). */
export const NODES_EACH = 6;

/** So many points wait for one run of the compiled loop. */
const QUEUED = 512;

export type Algorithm = "direct" | "linear" | "logarithmic";

/**
 * Only differences of azimuths matter, so the first partner lies in the plane y = 0. The other partner's azimuth, and that of
 * the impact, are 2 pi (u[axis] - u[4]) at the point u of the lattice.
 */
function azimuthsAt(u: ArrayLike<number>, period = 1): number[] {
  const angles = [5, 7].map((axis) => (2 * Math.PI * (u[axis] - u[4])) / period);
  return angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
}

/** For so many points of the lattice, and a state of this size. drawing/loops.ts explains those that hold the queue. */
function arraysFor(points: number, size: number, linker?: LoopLinker) {
  const queue = {
    points: 8 * QUEUED,
    azimuths: 4 * QUEUED,
    outcomes: 4 * QUEUED,
    squares: QUEUED,
    foundShares: QUEUED,
  };
  const collisions = { rates: points, shares: points, sortedRates: points, sortedShares: points };
  const lattice = { point: KOROBOV_DIMENSION, steps: KOROBOV_DIMENSION, turns: 12 };
  const cell = { f: size, out: size, logarithms: size, peaks: 2 * SHELLS };
  const nodes = { nodes: NODES_EACH * points, sortedNodes: NODES_EACH * points };
  const ints = { partners: 4 * QUEUED, found: 8 * QUEUED, ...nodes, counts: 2, shells: size, ends: LEVELS + 1 };
  return together({ ...queue, ...lattice, ...collisions, ...cell }, ints, linker);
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
  /** All the arrays of the loops, with the collisions in the order of their levels, and copies of a cell's arrays. */
  private readonly room: ReturnType<typeof arraysFor>;
  /** For each of the two species, the largest |f| in each shell. */
  private readonly peaks: readonly Float64Array[];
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
    linker?: LoopLinker,
  ) {
    const { step, heights, rings } = grid;
    const [first, second] = pair.map((a) => species[a]);
    const { constant, gamma } = kernelOf(model, pair[0], pair[1]);
    const ringVolume = (mass: number): number => 2 * Math.PI * (step / mass) ** 3;
    const room = arraysFor(points, species.length * heights.length * rings, linker);
    const vector = korobovVector(points, generator);
    [this.nodes, this.rates, this.shares, this.room] = [room.nodes, room.rates, room.shares, room];
    room.shells.set(shellsOf(grid, species, drift));
    this.peaks = [room.peaks.subarray(0, SHELLS), room.peaks.subarray(SHELLS)];
    room.steps.set(vector.map((entry) => entry / points));
    const turn = azimuthsAt(vector, points);
    room.turns.set([...turn, ...turn.map((value) => -value)], 4);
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
    const { point, counts, shells, ends, sortedNodes, sortedRates, sortedShares } = this.room;
    counts.fill(0);
    point.set(point.map(() => random.uniform()));
    for (let done = 0; done < this.points; done += QUEUED) {
      this.draw(Math.min(QUEUED, this.points - done));
    }
    [this.count, this.unbracketed] = counts;
    drawing.sortByLevel(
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
  private draw(count: number): void {
    const { masses, starts, gamma, nodes, rates, shares } = this;
    const { step, heights, rings } = this.grid;
    const { point, steps, turns, points, azimuths, partners, outcomes, squares, found, foundShares, counts } =
      this.room;
    const box = [heights.length, rings, heights[0] / step, masses[0], masses[1]] as const;
    // A new start for each run keeps the round-off of the turns from growing.
    turns.set(azimuthsAt(point));
    drawing.listPoints(count, point, steps, turns, points, azimuths);
    drawing.collide(count, points, azimuths, ...box, this.scale, step, partners, outcomes, squares);
    for (let n = 0; gamma !== 1 && n < count; n++) {
      outcomes[4 * n + 3] *= squares[n] === 0 ? 1 : (step * Math.sqrt(squares[n])) ** (gamma - 1);
    }
    drawing.project(count, partners, outcomes, ...box, found, foundShares);
    drawing.append(count, found, foundShares, outcomes, starts[0], starts[1], counts, nodes, rates, shares);
  }
}
