/** What crosses the faces of one line of a mesh, in one step along that line. */

import { type Loop, openRows } from "../../core/fft/rows.ts";
import { pointwise } from "../../core/kernels/pointwise.ts";
import { range } from "../../core/numerics/arrays.ts";
import type { Boundary } from "../../core/physics/flow/flow.ts";
import type { MeshLine, Point } from "../../core/physics/flow/mesh.ts";
import { EMITTED_GHOST, FLUX_SCHEMES, SCALED, WALL_GHOST } from "./fluxes.ts";
import { emit, type NodeSet } from "./nodes.ts";
import { gather } from "./slab.ts";

export type MeshScheme = "upwind" | "van-leer" | "fourth-order";

const GHOSTS = 2;

export interface LineEnd {
  readonly kind: Boundary["kind"];
  /** The data of an inflow, or a wall's Maxwellian. */
  readonly data?: Float64Array;
  /** Of a wall. */
  readonly accommodation?: number;
  /** Of an end that reflects: the image of each node. */
  readonly mirror?: Int32Array;
}

export interface Track extends MeshLine {
  readonly limits: readonly LineEnd[];
  /** These two have an entry for the ghost at each end, too. */
  readonly volumes: readonly number[];
  readonly slopeScales: readonly number[];
}

/**
 * Van Leer's mean of the two differences is the exact slope of linear data where the widths are equal or in a geometric
 * progression. Elsewhere it is scaled to be so, but never up, which would break the bound on the total variation.
 */
export function trackOf(line: MeshLine, volumes: readonly number[], limits: readonly LineEnd[]): Track {
  const { length } = line.cells;
  const isPeriodic = limits[0].kind === "periodic";
  const inside = (k: number): number =>
    isPeriodic ? (k + length) % length : Math.min(Math.max(k, -1 - k), 2 * length - 1 - k);
  const width = (k: number): number => line.widths[inside(k)];
  const share = (k: number, other: number): number => width(k) / (width(k) + width(other));
  const padded = range(length + 2).map((k) => k - 1);
  return {
    ...line,
    limits,
    volumes: padded.map((k) => volumes[line.cells[inside(k)]]),
    slopeScales: padded.map((k) => Math.min(1, share(k, k - 1) + share(k, k + 1))),
  };
}

/** Van Leer's mean of two differences. */
function harmonic(a: number, b: number): number {
  return (a * Math.abs(b) + Math.abs(a) * b) / (Math.abs(a) + Math.abs(b) + 1e-300);
}

const FORMULAS = {
  across: pointwise((vx, vy, x, y) => x * vx + y * vy),
  /** The upwind cell's line, half a step later. `swept` is the volume that crosses the face. */
  limited: pointwise((swept, before, f0, f1, after, scale0, lag0, scale1, lag1) => {
    const slope = harmonic(swept > 0 ? f0 - before : after - f1, f1 - f0);
    return swept * (swept > 0 ? f0 + (scale0 - swept * lag0) * slope : f1 - (scale1 + swept * lag1) * slope);
  }, harmonic),
  fourthOrder: FLUX_SCHEMES["fourth-order"].flux,
  scaled: SCALED,
  wallGhost: WALL_GHOST,
  emittedGhost: EMITTED_GHOST,
  inflowGhost: pointwise((inward, data, nearest) => (inward > 0 ? data : nearest)),
  updated: pointwise((f, entering, leaving, inverse) => f + inverse * (entering - leaving)),
  squeezed: pointwise(
    (f, entering, leaving, loss, timeStep, volume, end) =>
      f + (entering - leaving + timeStep * loss * f) / (volume - end * loss),
  ),
};

export class LineFluxes {
  /** Through each face of the last line, along it: f times a volume. */
  readonly fluxes: readonly Float64Array[];
  private readonly held: readonly Float64Array[];
  private readonly ghosts: readonly (readonly Float64Array[])[];
  private readonly vx: Float64Array;
  private readonly vy: Float64Array;
  private readonly speeds: Float64Array;
  private readonly loops: Record<keyof typeof FORMULAS, Loop>;

  constructor(
    private readonly nodes: NodeSet,
    [vx, vy]: readonly Float64Array[],
    private readonly scheme: MeshScheme,
    mostCells: number,
    engine?: string,
  ) {
    const { take, loop } = openRows(vx.length, 2 * mostCells + 2 * GHOSTS + 4, engine);
    [this.held, this.fluxes] = [range(mostCells).map(take), range(mostCells + 1).map(take)];
    this.ghosts = range(2).map(() => range(GHOSTS).map(take));
    [this.vx, this.vy, this.speeds] = range(3).map(take);
    this.vx.set(vx);
    this.vy.set(vy);
    const loops = Object.entries(FORMULAS).map(([name, formula]) => [name, loop(formula)]);
    this.loops = Object.fromEntries(loops);
  }

  /** Copies of the line's cells, on which the loops are faster. The next call overwrites them. */
  hold(track: Track, cells: readonly Float64Array[]): Float64Array[] {
    return track.cells.map((c, k) => {
      this.held[k].set(cells[c]);
      return this.held[k];
    });
  }

  /** V' f' = V f + what enters - what leaves, for the cell k of the last line. V' is the volume at the time `end`. */
  update(f: Float64Array, { faces, volumes }: Track, k: number, timeStep: number, end: number): void {
    const [entering, leaving, volume] = [this.fluxes[k], this.fluxes[k + 1], volumes[k + 1]];
    const widening: Point = [faces[k + 1][0] - faces[k][0], faces[k + 1][1] - faces[k][1]];
    if (widening[0] === 0 && widening[1] === 0) {
      this.loops.updated(f, f, entering, leaving, 1 / volume);
    } else {
      this.loops.squeezed(f, f, entering, leaving, this.speedsAcross(widening, 1), timeStep, volume, end);
    }
  }

  /** `cells` are those of the line. Beside a wall, where f jumps, the fourth-order scheme takes limited fluxes. */
  find(track: Track, cells: readonly Float64Array[], timeStep: number): void {
    const { length } = cells;
    const [below, above] = range(2).map((end) => this.ghostsOf(track, end, cells));
    const padded = [below[1], below[0], ...cells, ...above];
    const [first, last] = track.limits.map(({ kind }) => Number(kind === "wall"));
    for (const [end, { kind }] of track.limits.entries()) {
      if (kind === "wall") {
        this.limited(track, padded, end * length, timeStep);
        this.emitAt(track, end, cells[end * (length - 1)], timeStep);
      }
    }
    for (let face = first; face <= length - last; face++) {
      if (this.scheme === "fourth-order" && face >= 2 * first && face <= length - 2 * last) {
        this.fourthOrder(track, padded, face, timeStep);
      } else {
        this.limited(track, padded, face, timeStep);
      }
    }
  }

  private limited(track: Track, padded: readonly Float64Array[], face: number, timeStep: number): void {
    const half = this.scheme === "upwind" ? 0 : 0.5;
    const [scale0, scale1] = [half * track.slopeScales[face], half * track.slopeScales[face + 1]];
    const slopes = [scale0, scale0 / track.volumes[face], scale1, scale1 / track.volumes[face + 1]];
    const swept = this.speedsAcross(track.faces[face], timeStep);
    this.loops.limited(this.fluxes[face], swept, ...padded.slice(face, face + 4), ...slopes);
  }

  /** The slab's flux, in the index along the line, with the Courant number of this face. */
  private fourthOrder(track: Track, padded: readonly Float64Array[], face: number, timeStep: number): void {
    const out = this.fluxes[face];
    const volume = (track.volumes[face] + track.volumes[face + 1]) / 2;
    const courant = this.speedsAcross(track.faces[face], timeStep / volume);
    this.loops.fourthOrder(out, courant, ...padded.slice(face, face + 4));
    this.loops.scaled(out, out, volume);
  }

  private speedsAcross([x, y]: Point, factor: number): Float64Array {
    this.loops.across(this.speeds, this.vx, this.vy, factor * x, factor * y);
    return this.speeds;
  }

  private emitAt({ faces, cells, limits }: Track, end: number, nearest: Float64Array, timeStep: number): void {
    const [inwards, flux, [ghost]] = [1 - 2 * end, this.fluxes[end * cells.length], this.ghosts[end]];
    const inward = this.speedsAcross(faces[end * cells.length], inwards * timeStep);
    const { data, accommodation = 1, mirror } = limits[end];
    this.loops.scaled(flux, flux, inwards);
    emit(this.nodes, inward, { shape: data as Float64Array, accommodation, mirror }, flux);
    this.loops.emittedGhost(ghost, ghost, flux, inward, nearest);
    this.loops.scaled(flux, flux, inwards);
  }

  /** From the nearest outwards. An inflow holds the molecules that enter, and extrapolates those that leave. */
  private ghostsOf({ limits, faces }: Track, end: number, cells: readonly Float64Array[]): Float64Array[] {
    const { kind, data, mirror } = limits[end];
    const from = (side: number, k: number): Float64Array => cells[side === 0 ? k : cells.length - 1 - k];
    const [nearest, next, [ghost]] = [from(end, 0), from(end, 1), this.ghosts[end]];
    if (kind === "specular" && mirror !== undefined) {
      return this.ghosts[end].map((image, k) => gather(from(end, k), mirror, image));
    }
    if (data === undefined) {
      return kind === "periodic" ? [from(1 - end, 0), from(1 - end, 1)] : [nearest, nearest];
    }
    if (kind === "wall") {
      this.loops.wallGhost(ghost, nearest, next);
    } else {
      this.loops.inflowGhost(ghost, this.speedsAcross(faces[end * cells.length], 1 - 2 * end), data, nearest);
    }
    return [ghost, ghost];
  }
}
