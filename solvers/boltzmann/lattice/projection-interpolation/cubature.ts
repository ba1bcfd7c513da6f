/** The collisions at the points of a shifted Korobov lattice, (49). They do not depend on f. */
import { together } from "../../../../core/kernels/compiled.ts";
import { range } from "../../../../core/numerics/arrays.ts";
import { ShiftedLattice } from "../../../../core/numerics/quadrature/korobov.ts";
import type { RandomStream } from "../../../../core/numerics/random.ts";
import type { Model } from "../../../../core/physics/model.ts";
import type { CubatureOptions } from "../cubature.ts";
import { loops } from "./loops.generated.ts";
import { Projector, type StencilSize } from "./stencils.ts";
import type { StretchedGrid } from "./stretched-grid.ts";

/** Maps the unit cube evenly onto the nodes inside the sphere, one axis after another, so that no point is wasted. */
class NodePicker {
  /** The velocity of the last node, from the grid's centre, and the volume of its cell. */
  readonly velocity = new Float64Array(3);
  volume = 0;
  /** Of all the cells. */
  readonly totalVolume: number = 0;
  /** For each node of the whole sphere: its cell of the box, and the first node and the length of its plane and line. */
  private readonly cells: Int32Array;
  private readonly runs: readonly Int32Array[];

  constructor(private readonly grid: StretchedGrid) {
    const { points } = grid.grid;
    this.cells = Int32Array.from(range(grid.entries.length).filter((cell) => grid.entries[cell] >= 0));
    this.runs = [points[1] * points[2], points[2]].map((length) => runsOf(this.cells, length));
    for (const cell of this.cells) {
      this.visit(cell);
      this.totalVolume += this.volume;
    }
  }

  /** By three coordinates from `first` on. Returns the node's entry in a state. */
  pick(point: Float64Array, first: number): number {
    let node = (point[first] * this.cells.length) | 0;
    for (let level = 0; level < 2; level++) {
      const runs = this.runs[level];
      node = runs[2 * node] + ((point[first + 1 + level] * runs[2 * node + 1]) | 0);
    }
    this.visit(this.cells[node]);
    return this.grid.entries[this.cells[node]];
  }

  private visit(cell: number): void {
    let rest = cell;
    this.volume = 1;
    for (let axis = 2; axis >= 0; axis--) {
      const { nodes, widths } = this.grid.axes[axis];
      const above = (rest / nodes.length) | 0;
      this.velocity[axis] = nodes[rest - above * nodes.length];
      this.volume *= widths[rest - above * nodes.length];
      rest = above;
    }
  }
}

/** For each of the rising cells, the start and the length of the run of those in the same block of this length. */
function runsOf(cells: Int32Array, length: number): Int32Array {
  const runs = new Int32Array(2 * cells.length);
  for (let start = 0, end = 1; start < cells.length; end++) {
    if (end === cells.length || Math.floor(cells[end] / length) !== Math.floor(cells[start] / length)) {
      for (let node = start; node < end; node++) {
        runs.set([start, end - start], 2 * node);
      }
      start = end;
    }
  }
  return runs;
}

/** A longer wave would gain nothing more. */
const LONGEST_WAVE = 32;

export class Cubature {
  /** How many points gave a collision whose stencils fit the grid. */
  count = 0;
  /** Entries for each collision: the two partners, and then the stencils. */
  readonly stride: number;
  readonly entries: Int32Array;
  /** What each of those gets of the mass that moves: -1 for a partner, and else r. */
  readonly shares: Float64Array;
  /** Times `scale`, the mass that each collision moves in unit time, over f f* - f' f'*. */
  readonly kernels: Float64Array;
  scale = 0;
  /** The collisions are stored in a random order, (58). This is the place that each had in the order of the lattice. */
  readonly order: Int32Array;
  /** Where each run of collisions ends that share no node. */
  readonly waves: Int32Array;
  waveCount = 0;
  /** For Collisions, whose loops need all their arrays in one place. */
  readonly room: Record<"table" | "values" | "inverseWeights" | "masses" | "replaced", Float64Array>;
  private readonly lastUse: Int32Array;
  private readonly lattice: ShiftedLattice;
  private readonly partners: readonly NodePicker[];
  private readonly projector: Projector;

  constructor(
    grid: StretchedGrid,
    private readonly model: Model,
    stencil: StencilSize,
    { cubaturePoints: points, generator }: CubatureOptions,
  ) {
    this.stride = 2 + 2 * stencil;
    const [size, all] = [grid.weights.length, this.stride * points];
    const { entries, shares, kernels, order, waves, lastUse, ...room } = together(
      {
        table: 4 * size,
        shares: all,
        kernels: points,
        values: size,
        inverseWeights: size,
        masses: LONGEST_WAVE,
        replaced: this.stride,
      },
      { entries: all, order: points, waves: points, lastUse: size },
    );
    [this.waves, this.lastUse] = [waves, lastUse];
    [this.entries, this.shares, this.kernels, this.order, this.room] = [entries, shares, kernels, order, room];
    this.lattice = new ShiftedLattice(points, generator);
    this.partners = [new NodePicker(grid), new NodePicker(grid)];
    this.projector = new Projector(grid, stencil);
  }

  redraw(random: RandomStream): void {
    const { lattice, order } = this;
    const [first, second] = this.partners;
    let volumes = 0;
    this.count = 0;
    lattice.shift(random);
    for (let k = 0; k < order.length; k++) {
      lattice.next();
      this.collide(lattice.point);
      volumes += first.volume * second.volume;
    }
    // (51). Over the impact directions, the kernel is 2 C |g|^gamma |cos|.
    this.scale = (2 * Math.PI * this.model.constant * first.totalVolume ** 2) / volumes;
    this.shuffle(random);
  }

  private shuffle(random: RandomStream): void {
    const { count, stride, entries, shares, kernels, order, lastUse, waves } = this;
    // Until the waves are found, their array holds the places.
    for (let c = 0; c < count; c++) {
      waves[c] = random.below(c + 1);
      order[c] = order[waves[c]];
      order[waves[c]] = c;
    }
    loops.shuffle(count, stride, entries, shares, kernels, waves);
    this.waveCount = loops.findWaves(count, stride, entries, LONGEST_WAVE, lastUse.fill(0), waves);
  }

  private collide(point: Float64Array): void {
    const { entries, shares, projector, stride } = this;
    const first = this.partners[0];
    const second = this.partners[1];
    const at = stride * this.count;
    entries[at] = first.pick(point, 0);
    entries[at + 1] = second.pick(point, 3);
    const v = first.velocity;
    const w = second.velocity;
    // Opposite directions give the same collision, so half the sphere is enough.
    const nz = point[6];
    const nx = Math.sqrt(1 - nz * nz) * Math.cos(2 * Math.PI * point[7]);
    const ny = Math.sqrt(1 - nz * nz) * Math.sin(2 * Math.PI * point[7]);
    const square = (w[0] - v[0]) ** 2 + (w[1] - v[1]) ** 2 + (w[2] - v[2]) ** 2;
    const along = (w[0] - v[0]) * nx + (w[1] - v[1]) * ny + (w[2] - v[2]) * nz;
    v[0] += along * nx;
    v[1] += along * ny;
    v[2] += along * nz;
    w[0] -= along * nx;
    w[1] -= along * ny;
    w[2] -= along * nz;
    if (square === 0 || !projector.project(v, w)) {
      return;
    }
    shares[at] = -1;
    shares[at + 1] = -1;
    for (let n = 2; n < stride; n++) {
      entries[at + n] = projector.entries[n - 2];
      shares[at + n] = projector.shares[n - 2];
    }
    const { gamma } = this.model;
    const power = gamma === 1 ? 1 : square ** ((gamma - 1) / 2);
    this.kernels[this.count++] = first.volume * second.volume * Math.abs(along) * power;
  }
}
