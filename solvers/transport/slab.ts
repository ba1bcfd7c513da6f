/** Transport along a slab, in conservative form, for values on fixed velocity nodes. */

import { InputError } from "../../core/errors.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import type { Boundary, Flow, Slab, Transport, TransportScheme } from "../../core/physics/flow/flow.ts";
import { FLUX_SCHEMES, type FluxScheme, GHOSTS } from "./fluxes.ts";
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
}

export class SlabTransport implements Transport<Float64Array> {
  private readonly scheme: FluxScheme;
  private readonly speeds: Float64Array;
  private readonly widths: readonly number[];
  /** For each face, the mean width of the cells on its two sides. Its flux is in units of such a cell's content. */
  private readonly spans: readonly number[];
  private readonly ends: readonly End[];
  private readonly mirror?: Int32Array;
  /** Through each face, from the lowest. */
  private readonly fluxes: readonly Float64Array[];
  private readonly courant: Float64Array;
  private readonly inward: Float64Array;

  constructor(
    private readonly nodes: NodeSet,
    { cells, boundaries }: Flow,
    { axis, domain, widths }: Slab,
    private readonly schemeName: TransportScheme,
  ) {
    const blank = (): Float64Array => new Float64Array(nodes.weights.length);
    const mirror = boundaries.some(reflects) ? mirrorOf(nodes, axis) : undefined;
    this.scheme = FLUX_SCHEMES[schemeName];
    this.mirror = mirror;
    this.speeds = nodes.components[axis].map((v, j) => (mirror?.[j] === j ? 0 : v));
    this.widths = widths;
    this.spans = range(cells.length + 1).map(
      (face) => ((widths[face - 1] ?? widths[0]) + (widths[face] ?? widths[face - 1])) / 2,
    );
    this.ends = boundaries.map((boundary, side) => {
      const data = "dataAt" in boundary ? boundary.dataAt([domain[side]]) : undefined;
      const values = data && (boundary.kind === "wall" ? wallShape(nodes, data) : nodes.project(data));
      return { boundary, inwards: 1 - 2 * side, data: values, ghosts: range(GHOSTS).map(blank) };
    });
    this.fluxes = range(cells.length + 1).map(blank);
    [this.courant, this.inward] = [blank(), blank()];
  }

  longestStep(): number {
    const narrowest = this.widths.reduce((least, width) => Math.min(least, width));
    return (this.scheme.courantLimit * narrowest) / maxAbs(this.speeds);
  }

  move(cells: readonly Float64Array[], timeStep: number): void {
    const pieces = piecesOf(timeStep, this.longestStep());
    for (let piece = 0; piece < pieces; piece++) {
      this.findFluxes(cells, timeStep / pieces);
      for (let c = 0; c < cells.length; c++) {
        this.addFluxes(cells[c], c, 1);
      }
    }
  }

  rate(cells: readonly Float64Array[], out: readonly Float64Array[], timeStep = VANISHING * this.longestStep()): void {
    if (!this.scheme.hasRate) {
      throw new InputError(
        `space.scheme: "${this.schemeName}" only takes whole steps, and has no rate. Use "van-leer".`,
      );
    }
    this.findFluxes(cells, timeStep);
    for (let c = 0; c < cells.length; c++) {
      this.addFluxes(out[c].fill(0), c, 1 / timeStep);
    }
  }

  /** What each wall receives, for each unit of its area. */
  diagnostics(cells: readonly Float64Array[]): Record<string, number> {
    this.findFluxes(cells, VANISHING * this.spans[0]);
    const loads = this.ends.map(({ boundary, inwards }, side) => {
      const scale = (inwards * this.spans[side * cells.length]) / this.spans[0];
      const flux = this.fluxes[side * cells.length].map((value) => (scale * value) / VANISHING);
      return boundary.kind === "wall" ? wallLoad(this.nodes, flux, side === 0 ? "lower" : "upper") : {};
    });
    return Object.assign({}, ...loads);
  }

  private addFluxes(values: Float64Array, c: number, factor: number): void {
    const [entering, leaving] = [this.fluxes[c], this.fluxes[c + 1]];
    const [below, above] = [this.spans[c] / this.widths[c], this.spans[c + 1] / this.widths[c]];
    for (let j = 0; j < values.length; j++) {
      values[j] += factor * (below * entering[j] - above * leaving[j]);
    }
  }

  private findFluxes(cells: readonly Float64Array[], timeStep: number): void {
    const { courant, speeds, ends, fluxes, scheme, spans } = this;
    let span = Number.NaN;
    const courantAt = (face: number): Float64Array => {
      for (let j = 0; j < courant.length && spans[face] !== span; j++) {
        courant[j] = (speeds[j] * timeStep) / spans[face];
      }
      span = spans[face];
      return courant;
    };
    const [below, above] = ends.map((end) => this.ghostsOf(end, cells));
    const padded = [...below.toReversed(), ...cells, ...above];
    const [first, last] = ends.map(({ boundary }) => (boundary.kind === "wall" ? 1 : 0));
    for (const [side, end] of ends.entries()) {
      if (end.boundary.kind === "wall") {
        scheme.atWalls(
          padded,
          GHOSTS + side * cells.length - 1,
          courantAt(side * cells.length),
          fluxes[side * cells.length],
        );
        this.emitAt(end, cells[side * (cells.length - 1)], fluxes[side * cells.length]);
      }
    }
    for (let face = first; face <= cells.length - last; face++) {
      const flux = face === 2 * first - 1 || face === cells.length + 1 - 2 * last ? scheme.atWalls : scheme.flux;
      flux(padded, GHOSTS + face - 1, courantAt(face), fluxes[face]);
    }
  }

  /** For the molecules that leave the wall, the ghost continues the line from the nearest cell through the wall's f. */
  private emitAt({ boundary, inwards, data, ghosts: [ghost] }: End, nearest: Float64Array, flux: Float64Array): void {
    const { courant, inward } = this;
    for (let j = 0; j < flux.length; j++) {
      inward[j] = inwards * courant[j];
      flux[j] *= inwards;
    }
    const accommodation = boundary.kind === "wall" ? boundary.accommodation : 1;
    emit(this.nodes, inward, { shape: data as Float64Array, accommodation, mirror: this.mirror }, flux);
    for (let j = 0; j < flux.length; j++) {
      ghost[j] = inward[j] > 0 ? beyond(flux[j] / inward[j], nearest[j]) : ghost[j];
      flux[j] *= inwards;
    }
  }

  private ghostsOf({ boundary, inwards, data, ghosts }: End, cells: readonly Float64Array[]): Float64Array[] {
    const from = (direction: number, k: number): Float64Array =>
      cells[direction > 0 ? k % cells.length : cells.length - 1 - (k % cells.length)];
    return ghosts.map((ghost, k) => {
      if (boundary.kind === "specular") {
        return gather(from(inwards, k), this.mirror as Int32Array, ghost);
      }
      if (boundary.kind === "periodic") {
        return from(-inwards, k);
      }
      if (boundary.kind === "wall" && k === 0) {
        const [nearest, next] = [from(inwards, 0), from(inwards, 1)];
        for (let j = 0; j < ghost.length; j++) {
          ghost[j] = beyond(nearest[j], next[j]);
        }
        return ghost;
      }
      return boundary.kind === "inflow" ? (data as Float64Array) : from(inwards, 0);
    });
  }
}

/** As far again along the line from `far` through `near`, but not across 0, which keeps f positive. */
export function beyond(near: number, far: number): number {
  return near * (2 * near - far) > 0 ? 2 * near - far : 0;
}

export function gather(values: Float64Array, places: Int32Array, out: Float64Array): Float64Array {
  for (let j = 0; j < out.length; j++) {
    out[j] = values[places[j]];
  }
  return out;
}
