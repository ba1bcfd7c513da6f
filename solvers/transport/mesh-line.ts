/** What crosses the faces of one line of a mesh, in one step along that line. */
import { range } from "../../core/numerics/arrays.ts";
import type { Boundary } from "../../core/physics/flow/flow.ts";
import type { MeshLine, Point } from "../../core/physics/flow/mesh.ts";
import { FLUX_SCHEMES } from "./fluxes.ts";
import { emit, type NodeSet } from "./nodes.ts";
import { beyond, gather } from "./slab.ts";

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

export class LineFluxes {
  /** Through each face of the last line, along it: f times a volume. */
  readonly fluxes: readonly Float64Array[];
  private readonly ghosts: readonly (readonly Float64Array[])[];
  private readonly speeds: Float64Array;

  constructor(
    private readonly nodes: NodeSet,
    private readonly vx: Float64Array,
    private readonly vy: Float64Array,
    private readonly scheme: MeshScheme,
    mostCells: number,
  ) {
    const blank = (): Float64Array => new Float64Array(vx.length);
    this.fluxes = range(mostCells + 1).map(blank);
    this.ghosts = range(2).map(() => range(GHOSTS).map(blank));
    this.speeds = blank();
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

  /** The upwind cell's line, half a step later. The limiter has no branch, which noisy data would mispredict. */
  private limited(track: Track, padded: readonly Float64Array[], face: number, timeStep: number): void {
    const { vx, vy } = this;
    const [before, f0, f1, after] = padded.slice(face, face + 4);
    const out = this.fluxes[face];
    const sx = timeStep * track.faces[face][0];
    const sy = timeStep * track.faces[face][1];
    const half = this.scheme === "upwind" ? 0 : 0.5;
    const scale0 = half * track.slopeScales[face];
    const scale1 = half * track.slopeScales[face + 1];
    const lag0 = scale0 / track.volumes[face];
    const lag1 = scale1 / track.volumes[face + 1];
    for (let j = 0; j < out.length; j++) {
      const swept = sx * vx[j] + sy * vy[j];
      const jump = f1[j] - f0[j];
      if (swept > 0) {
        out[j] = swept * (f0[j] + (scale0 - swept * lag0) * harmonic(f0[j] - before[j], jump));
      } else {
        out[j] = swept * (f1[j] - (scale1 + swept * lag1) * harmonic(after[j] - f1[j], jump));
      }
    }
  }

  /** The slab's flux, in the index along the line, with the Courant number of this face. */
  private fourthOrder(track: Track, padded: readonly Float64Array[], face: number, timeStep: number): void {
    const out = this.fluxes[face];
    const volume = (track.volumes[face] + track.volumes[face + 1]) / 2;
    FLUX_SCHEMES["fourth-order"].flux(padded, face + 1, this.speedsAcross(track.faces[face], timeStep / volume), out);
    for (let j = 0; j < out.length; j++) {
      out[j] *= volume;
    }
  }

  private speedsAcross([x, y]: Point, factor: number): Float64Array {
    const { speeds, vx, vy } = this;
    for (let j = 0; j < speeds.length; j++) {
      speeds[j] = factor * x * vx[j] + factor * y * vy[j];
    }
    return speeds;
  }

  /** For the molecules that leave the wall, the ghost continues the line from the nearest cell through the wall's f. */
  private emitAt({ faces, cells, limits }: Track, end: number, nearest: Float64Array, timeStep: number): void {
    const [inwards, flux, [ghost]] = [1 - 2 * end, this.fluxes[end * cells.length], this.ghosts[end]];
    const inward = this.speedsAcross(faces[end * cells.length], inwards * timeStep);
    for (let j = 0; j < flux.length; j++) {
      flux[j] *= inwards;
    }
    const { data, accommodation = 1, mirror } = limits[end];
    emit(this.nodes, inward, { shape: data as Float64Array, accommodation, mirror }, flux);
    for (let j = 0; j < flux.length; j++) {
      ghost[j] = inward[j] > 0 ? beyond(flux[j] / inward[j], nearest[j]) : ghost[j];
      flux[j] *= inwards;
    }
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
      for (let j = 0; j < ghost.length; j++) {
        ghost[j] = beyond(nearest[j], next[j]);
      }
    } else {
      const inward = this.speedsAcross(faces[end * cells.length], 1 - 2 * end);
      for (let j = 0; j < ghost.length; j++) {
        ghost[j] = inward[j] > 0 ? data[j] : nearest[j];
      }
    }
    return [ghost, ghost];
  }
}

/** Van Leer's mean of two differences. */
function harmonic(a: number, b: number): number {
  return (a * Math.abs(b) + Math.abs(a) * b) / (Math.abs(a) + Math.abs(b) + 1e-300);
}
