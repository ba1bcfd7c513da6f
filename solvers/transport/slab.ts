/** Transport along a slab, in conservative form, for values on fixed velocity nodes. */

import { InputError } from "../../core/errors.ts";
import { type Loop, openRows } from "../../core/fft/rows.ts";
import { type Pointwise, pointwise } from "../../core/kernels/pointwise.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import type { Boundary, Flow, Slab, Transport, TransportScheme } from "../../core/physics/flow/flow.ts";
import { EMITTED_GHOST, FLUX_SCHEMES, type FluxScheme, GHOSTS, reachOf, SCALED, WALL_GHOST } from "./fluxes.ts";
import { emit, mirrorOf, type NodeSet, piecesOf, reflects, wallLoad, wallShape } from "./nodes.ts";

/** At this share of the longest step, what a flux owes to the step's length is below round-off. */
export const VANISHING = 2 ** -50;

interface End {
  readonly boundary: Boundary;
  /** +1 at the lower end, where the gas lies in the positive direction. */
  readonly inwards: number;
  /** The data of an inflow, or a wall's Maxwellian. */
  readonly data?: Float64Array;
  /** From the nearest outwards. */
  readonly ghosts: readonly Float64Array[];
  /** Through a wall. */
  readonly flux: Float64Array;
}

/** A flux sees so many cells at most. */
const WINDOW = 2 * GHOSTS;

const COURANT = pointwise((speed, timeStep, span) => (speed * timeStep) / span);
const UPDATED = pointwise((f, entering, leaving, below, above) => f + (below * entering - above * leaving));

/** From the cells that a flux sees, and the Courant numbers. */
type FaceLoop = (out: Float64Array, cellAt: (offset: number) => Float64Array, courant: Float64Array) => void;

/** Receives the cell c as it was before the step, and the fluxes through its two faces. */
type Visit = (c: number, f: Float64Array, entering: Float64Array, leaving: Float64Array) => void;

export class SlabTransport implements Transport<Float64Array> {
  private readonly scheme: FluxScheme;
  private readonly speeds: Float64Array;
  private readonly widths: readonly number[];
  /** For each face, the mean width of the cells on its two sides. Its flux is in units of such a cell's content. */
  private readonly spans: readonly number[];
  private readonly ends: readonly End[];
  private readonly mirror?: Int32Array;
  /** Copies of the cells around the current face, in rotation. So a cell may be overwritten once its faces are done. */
  private readonly window: readonly Float64Array[];
  /** Through the last two faces, in rotation. */
  private readonly fluxes: readonly Float64Array[];
  private readonly inside: FaceLoop;
  private readonly nearWall: FaceLoop;
  private readonly loops: Record<"courant" | "updated" | "scaled" | "wallGhost" | "emittedGhost", Loop>;
  /** The step and the span that `courant` is for. */
  private courantFor: readonly number[] = [];
  private readonly courant: Float64Array;
  private readonly inward: Float64Array;

  constructor(
    private readonly nodes: NodeSet,
    { cells, boundaries }: Flow,
    { axis, domain, widths }: Slab,
    private readonly schemeName: TransportScheme,
    engine?: string,
  ) {
    const { take, loop } = openRows(nodes.weights.length, WINDOW + 2 * GHOSTS + 7, engine);
    const faceLoop = (flux: Pointwise): FaceLoop => {
      const [run, offsets] = [loop(flux), range(2 * reachOf(flux)).map((k) => k - reachOf(flux))];
      return (out, cellAt, courant) => run(out, courant, ...offsets.map(cellAt));
    };
    const mirror = boundaries.some(reflects) ? mirrorOf(nodes, axis) : undefined;
    this.scheme = FLUX_SCHEMES[schemeName];
    this.mirror = mirror;
    this.speeds = take();
    this.speeds.set(nodes.components[axis].map((v, j) => (mirror?.[j] === j ? 0 : v)));
    this.widths = widths;
    this.spans = range(cells.length + 1).map(
      (face) => ((widths[face - 1] ?? widths[0]) + (widths[face] ?? widths[face - 1])) / 2,
    );
    this.ends = boundaries.map((boundary, side) => {
      const data = "dataAt" in boundary ? boundary.dataAt([domain[side]]) : undefined;
      const values = data && (boundary.kind === "wall" ? wallShape(nodes, data) : nodes.project(data));
      return { boundary, inwards: 1 - 2 * side, data: values, ghosts: range(GHOSTS).map(take), flux: take() };
    });
    [this.window, this.fluxes] = [range(WINDOW).map(take), range(2).map(take)];
    [this.courant, this.inward] = [take(), take()];
    [this.inside, this.nearWall] = [faceLoop(this.scheme.flux), faceLoop(this.scheme.atWalls)];
    this.loops = {
      courant: loop(COURANT),
      updated: loop(UPDATED),
      scaled: loop(SCALED),
      wallGhost: loop(WALL_GHOST),
      emittedGhost: loop(EMITTED_GHOST),
    };
  }

  longestStep(): number {
    const narrowest = this.widths.reduce((least, width) => Math.min(least, width));
    return (this.scheme.courantLimit * narrowest) / maxAbs(this.speeds);
  }

  move(cells: readonly Float64Array[], timeStep: number): void {
    const pieces = piecesOf(timeStep, this.longestStep());
    for (let piece = 0; piece < pieces; piece++) {
      this.sweep(cells, timeStep / pieces, (c, f, entering, leaving) => this.update(cells[c], c, f, entering, leaving));
    }
  }

  rate(cells: readonly Float64Array[], out: readonly Float64Array[], timeStep = VANISHING * this.longestStep()): void {
    if (!this.scheme.hasRate) {
      throw new InputError(
        `space.scheme: "${this.schemeName}" only takes whole steps, and has no rate. Use "van-leer".`,
      );
    }
    this.sweep(cells, timeStep, (c, _, entering, leaving) => {
      this.update(this.inward, c, this.inward.fill(0), entering, leaving);
      this.loops.scaled(out[c], this.inward, 1 / timeStep);
    });
  }

  /** What each wall receives, for each unit of its area. */
  diagnostics(cells: readonly Float64Array[]): Record<string, number> {
    this.padded(cells, VANISHING * this.spans[0]);
    const loads = this.ends.map(({ boundary, inwards, flux: through }, side) => {
      const scale = (inwards * this.spans[side * cells.length]) / this.spans[0];
      const flux = through.map((value) => (scale * value) / VANISHING);
      return boundary.kind === "wall" ? wallLoad(this.nodes, flux, side === 0 ? "lower" : "upper") : {};
    });
    return Object.assign({}, ...loads);
  }

  private update(out: Float64Array, c: number, f: Float64Array, entering: Float64Array, leaving: Float64Array): void {
    this.loops.updated(out, f, entering, leaving, this.spans[c] / this.widths[c], this.spans[c + 1] / this.widths[c]);
  }

  /** Goes through the faces from the lowest, and visits each cell as soon as both of its fluxes are known. */
  private sweep(cells: readonly Float64Array[], timeStep: number, visit: Visit): void {
    const { window, fluxes, ends } = this;
    const padded = this.padded(cells, timeStep);
    const walls = ends.map(({ boundary }, side) => (boundary.kind === "wall" ? side * cells.length : Number.NaN));
    for (let k = 0; k < WINDOW - 1; k++) {
      window[k].set(padded[k]);
    }
    let entering = fluxes[1];
    for (let face = 0; face <= cells.length; face++) {
      const cellAt = (offset: number): Float64Array => window[(GHOSTS + face + offset) % WINDOW];
      cellAt(GHOSTS - 1).set(padded[face + WINDOW - 1]);
      const wall = ends[walls.indexOf(face)];
      if (wall === undefined) {
        const flux = face === walls[0] + 1 || face === walls[1] - 1 ? this.nearWall : this.inside;
        flux(fluxes[face % 2], cellAt, this.courantAt(face, timeStep));
      }
      const leaving = wall?.flux ?? fluxes[face % 2];
      if (face > 0) {
        visit(face - 1, cellAt(-1), entering, leaving);
      }
      entering = leaving;
    }
  }

  private courantAt(face: number, timeStep: number): Float64Array {
    if (this.courantFor[0] !== timeStep || this.courantFor[1] !== this.spans[face]) {
      this.courantFor = [timeStep, this.spans[face]];
      this.loops.courant(this.courant, this.speeds, timeStep, this.spans[face]);
    }
    return this.courant;
  }

  /** The cells between their ghosts. It also finds the flux through each wall, on which a wall's ghost depends. */
  private padded(cells: readonly Float64Array[], timeStep: number): Float64Array[] {
    const [below, above] = this.ends.map((end) => this.ghostsOf(end, cells));
    const padded = [...below.toReversed(), ...cells, ...above];
    for (const [side, end] of this.ends.entries()) {
      if (end.boundary.kind === "wall") {
        const face = side * cells.length;
        this.nearWall(end.flux, (offset) => padded[GHOSTS + face + offset], this.courantAt(face, timeStep));
        this.emitAt(end, cells[side * (cells.length - 1)]);
      }
    }
    return padded;
  }

  private emitAt({ boundary, inwards, data, flux, ghosts: [ghost] }: End, nearest: Float64Array): void {
    const { inward, loops } = this;
    loops.scaled(inward, this.courant, inwards);
    loops.scaled(flux, flux, inwards);
    const accommodation = boundary.kind === "wall" ? boundary.accommodation : 1;
    emit(this.nodes, inward, { shape: data as Float64Array, accommodation, mirror: this.mirror }, flux);
    loops.emittedGhost(ghost, ghost, flux, inward, nearest);
    loops.scaled(flux, flux, inwards);
  }

  private ghostsOf({ boundary, inwards, data, ghosts }: End, cells: readonly Float64Array[]): Float64Array[] {
    const from = (direction: number, k: number): Float64Array =>
      cells[direction > 0 ? k % cells.length : cells.length - 1 - (k % cells.length)];
    return ghosts.map((ghost, k) => {
      if (boundary.kind === "specular") {
        return gather(from(inwards, k), this.mirror as Int32Array, ghost);
      }
      if (boundary.kind === "periodic") {
        // The cells of the other end change before the sweep gets here.
        ghost.set(from(-inwards, k));
        return ghost;
      }
      if (boundary.kind === "wall" && k === 0) {
        this.loops.wallGhost(ghost, from(inwards, 0), from(inwards, 1));
        return ghost;
      }
      return boundary.kind === "inflow" ? (data as Float64Array) : from(inwards, 0);
    });
  }
}

export function gather(values: Float64Array, places: Int32Array, out: Float64Array): Float64Array {
  for (let j = 0; j < out.length; j++) {
    out[j] = values[places[j]];
  }
  return out;
}
