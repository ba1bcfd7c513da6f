/**
 * Finite volumes on a mesh of quadrilaterals, for values on fixed velocity nodes. A step is three sweeps of the slab's
 * scheme: half along one family of lines, a whole one along the other, and half again.
 *
 * Where the two faces of a cell differ, a sweep alone would compress a uniform gas. So each node's gas also carries its
 * volume, which the sweeps move with it and restore at the end. The scheme thereby keeps both mass and uniform states.
 */

import { InputError } from "../../core/errors.ts";
import { remember } from "../../core/lazy.ts";
import { addMultiple, maxAbs, range } from "../../core/numerics/arrays.ts";
import type { Flow, Transport, TransportScheme } from "../../core/physics/flow/flow.ts";
import { MESH_SIDES, type Mesh, normalAxis, type Point } from "../../core/physics/flow/mesh.ts";
import { type LineEnd, LineFluxes, type Track, trackOf } from "./mesh-line.ts";
import { mirrorOf, type NodeSet, piecesOf, reflects, wallLoad, wallShape } from "./nodes.ts";
import { VANISHING } from "./slab.ts";

/** A half sweep changes a volume by this share at most. */
const MOST_SQUEEZE = 0.25;

export class MeshTransport implements Transport<Float64Array> {
  /** Along s, and along t. */
  private readonly tracks: readonly (readonly Track[])[];
  private readonly lines: LineFluxes;
  /** Along each axis, the largest Courant number of a unit of time. */
  private readonly paces: readonly number[];
  /** The largest share by which a sweep changes a volume in a unit of time. */
  private readonly squeeze: number;
  /** The axis of the half sweeps. The other has the thinner cells, and takes sub-steps. */
  private readonly outer: number;

  constructor(
    private readonly nodes: NodeSet,
    private readonly flow: Flow,
    mesh: Mesh,
    scheme: TransportScheme,
    engine?: string,
  ) {
    if (scheme === "shasta") {
      throw new InputError('space.scheme: "shasta" is for slabs. Use "van-leer" on a mesh.');
    }
    const axes = flow.boundaries.map((boundary, side) => (reflects(boundary) ? normalAxis(mesh, side) : undefined));
    const mirrors = range(2).map((axis) => (axes.includes(axis) ? mirrorOf(nodes, axis) : undefined));
    const [vx, vy] = mirrors.map((mirror, axis) => nodes.components[axis].map((v, j) => (mirror?.[j] === j ? 0 : v)));
    const [volumes, known] = [mesh.cells.map(({ volume }) => volume), new Map<unknown, Float64Array>()];
    const endAt = (side: number, position: Point): LineEnd => {
      const boundary = flow.boundaries[side];
      if (!("dataAt" in boundary)) {
        return { kind: boundary.kind, mirror: mirrors[axes[side] ?? -1] };
      }
      const data = boundary.dataAt(position);
      const project = (): Float64Array => (boundary.kind === "wall" ? wallShape(nodes, data) : nodes.project(data));
      const key = data.maxwellians === undefined ? data : JSON.stringify([side, data.maxwellians]);
      const accommodation = boundary.kind === "wall" ? boundary.accommodation : undefined;
      return {
        kind: boundary.kind,
        data: remember(known, key, project),
        accommodation,
        mirror: mirrors[axes[side] ?? -1],
      };
    };
    this.tracks = mesh.lines.map((lines, axis) =>
      lines.map((line) => trackOf(line, volumes, [endAt(2 * axis, line.ends[0]), endAt(2 * axis + 1, line.ends[1])])),
    );
    this.lines = new LineFluxes(nodes, [vx, vy], scheme, Math.max(...mesh.shape), engine);
    const fastest = fastestAcross(vx, vy);
    this.paces = this.tracks.map((tracks) => largestOver(tracks, (a, b) => Math.max(fastest(a), fastest(b))));
    this.squeeze = largestOver(this.tracks[0], (a, b) => fastest([b[0] - a[0], b[1] - a[1]]));
    this.outer = this.paces[0] <= this.paces[1] ? 0 : 1;
  }

  longestStep(): number {
    return 2 * this.longestHalf();
  }

  /** Both axes together, as an unsplit stepper moves them. */
  longestUnsplitStep(): number {
    return 1 / (this.paces[0] + this.paces[1]);
  }

  move(cells: readonly Float64Array[], timeStep: number): void {
    const { outer } = this;
    const pieces = piecesOf(timeStep, this.longestStep());
    const half = timeStep / pieces / 2;
    const inner = piecesOf(2 * half, (1 - Math.sqrt(half * this.squeeze)) / this.paces[1 - outer]);
    for (let piece = 0; piece < pieces; piece++) {
      this.sweep(cells, outer, 0, half, 1);
      this.sweep(cells, 1 - outer, -half, (2 * half) / inner, inner);
      this.sweep(cells, outer, -half, half, 1);
    }
  }

  /** The two axes are added, so its fluxes must not look ahead in time: they are those of a vanishing step. */
  rate(cells: readonly Float64Array[], out: readonly Float64Array[]): void {
    const timeStep = VANISHING * this.longestUnsplitStep();
    for (const values of out) {
      values.fill(0);
    }
    for (const track of this.tracks.flat()) {
      this.lines.find(track, this.lines.hold(track, cells), timeStep);
      for (const [k, c] of track.cells.entries()) {
        const factor = 1 / (timeStep * track.volumes[k + 1]);
        addMultiple(out[c], factor, this.lines.fluxes[k]);
        addMultiple(out[c], -factor, this.lines.fluxes[k + 1]);
      }
    }
  }

  /** What each wall receives in all, for each unit of depth. */
  diagnostics(cells: readonly Float64Array[]): Record<string, number> {
    const timeStep = VANISHING * this.longestUnsplitStep();
    const loads = this.flow.boundaries.map(({ kind }, side) => {
      if (kind !== "wall") {
        return {};
      }
      const [end, total] = [side & 1, new Float64Array(this.nodes.weights.length)];
      for (const track of this.tracks[side >> 1]) {
        this.lines.find(track, this.lines.hold(track, cells), timeStep);
        addMultiple(total, (1 - 2 * end) / timeStep, this.lines.fluxes[end * track.cells.length]);
      }
      return wallLoad(this.nodes, total, MESH_SIDES[side]);
    });
    return Object.assign({}, ...loads);
  }

  /** A Courant number c keeps f positive in a volume that has shrunk by the share q while c <= 1 - sqrt(q). */
  private longestHalf(): number {
    const { squeeze } = this;
    const root = 2 / (Math.sqrt(squeeze) + Math.sqrt(squeeze + 4 * this.paces[this.outer]));
    return Math.min(root * root, MOST_SQUEEZE / squeeze);
  }

  /** The volumes start as if this axis had been swept for the time `start`; a sweep of the other axis counts against it. */
  private sweep(cells: readonly Float64Array[], axis: number, start: number, timeStep: number, count: number): void {
    for (const track of this.tracks[axis]) {
      const own = this.lines.hold(track, cells);
      for (let n = 1; n <= count; n++) {
        this.lines.find(track, own, timeStep);
        for (let k = 0; k < own.length; k++) {
          this.lines.update(own[k], track, k, timeStep, start + n * timeStep);
        }
      }
      for (const [k, c] of track.cells.entries()) {
        cells[c].set(own[k]);
      }
    }
  }
}

/** A bound on |v.S| over the nodes. */
function fastestAcross(vx: Float64Array, vy: Float64Array): (face: Point) => number {
  const [alongX, alongY] = [maxAbs(vx), maxAbs(vy)];
  const speed = Math.sqrt(maxAbs(vx.map((v, j) => v * v + vy[j] * vy[j])));
  return ([x, y]) => Math.min(speed * Math.hypot(x, y), alongX * Math.abs(x) + alongY * Math.abs(y));
}

/** The largest that a function of a cell's two faces gets, over the cell's volume. */
function largestOver(tracks: readonly Track[], ofFaces: (lower: Point, upper: Point) => number): number {
  return maxAbs(
    tracks.flatMap(({ cells, faces, volumes }) =>
      cells.map((_, k) => ofFaces(faces[k], faces[k + 1]) / volumes[k + 1]),
    ),
  );
}
