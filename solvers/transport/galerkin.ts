/**
 * Upwind discontinuous Galerkin transport of degree 2 along a slab. A cell holds f at its three Gauss points, each of which
 * is a position of the flow. For a speed a > 0 and a cell of width h, with l_i the polynomials through those points,
 *
 *   df_i/dt = (a / h) (ENTRY_i f_in - sum_k DERIVATIVE_ik f_k),    f_out = sum_k EXIT_k f_k.
 *
 * It is of order 3, and not positive.
 */
import { addMultiple, maxAbs, product, range, sum, weightedDot } from "../../core/numerics/arrays.ts";
import type { Boundary, Flow, Slab, Transport } from "../../core/physics/flow/flow.ts";
import { GAUSS_POINTS } from "../../core/physics/flow/slab.ts";
import { emit, mirrorOf, type NodeSet, piecesOf, reflects, type Surface, wallLoad, wallShape } from "./nodes.ts";

const { nodes: POINTS, weights: WEIGHTS } = GAUSS_POINTS;
const othersOf = (i: number): number[] => POINTS.filter((_, k) => k !== i);
const scaleOf = (i: number): number => 1 / product(othersOf(i).map((x) => POINTS[i] - x));
const cardinalAt = (i: number, at: number): number => scaleOf(i) * product(othersOf(i).map((x) => at - x));
const slopeOf = (i: number, at: number): number => scaleOf(i) * sum(othersOf(i).map((x) => at - x));

export const EXIT = range(3).map((k) => cardinalAt(k, 1));
export const ENTRY = range(3).map((i) => cardinalAt(i, 0) / WEIGHTS[i]);
export const DERIVATIVE = range(3).map((i) =>
  range(3).map((k) => (EXIT[i] * EXIT[k] - WEIGHTS[k] * slopeOf(i, POINTS[k])) / WEIGHTS[i]),
);

/** Of |a| dt / h, with the Runge-Kutta method of order 3. */
const COURANT_LIMIT = 0.2;

export interface GalerkinEnd {
  readonly kind: Boundary["kind"];
  /** Each node's speed into the gas. */
  readonly inward: Float64Array;
  /** The data of an inflow. */
  readonly held?: Float64Array;
  /** Of an end whose emission follows from what it receives. */
  readonly surface?: Surface;
}

export class GalerkinTransport implements Transport<Float64Array> {
  readonly speeds: Float64Array;
  readonly widths: readonly number[];
  readonly ends: readonly GalerkinEnd[];
  /** The nodes that leave the lower end, or rest; and those that leave the upper. */
  readonly leaving: readonly Int32Array[];
  private readonly atEnds: readonly Float64Array[];
  private stages?: Float64Array[][];

  constructor(
    readonly nodes: NodeSet,
    flow: Flow,
    { axis, domain, widths }: Slab,
  ) {
    const mirror = flow.boundaries.some(reflects) ? mirrorOf(nodes, axis) : undefined;
    const speeds = nodes.components[axis].map((v, j) => (mirror?.[j] === j ? 0 : v));
    const all = Int32Array.from(speeds, (_, j) => j);
    [this.speeds, this.widths] = [speeds, widths];
    this.leaving = [all.filter((j) => speeds[j] >= 0), all.filter((j) => speeds[j] < 0)];
    const ends = flow.boundaries.map((boundary, side): GalerkinEnd => {
      const end = { kind: boundary.kind, inward: speeds.map((v) => (1 - 2 * side) * v) };
      if (boundary.kind === "wall") {
        const shape = wallShape(nodes, boundary.dataAt([domain[side]]));
        return { ...end, surface: { shape, accommodation: boundary.accommodation, mirror } };
      }
      if (boundary.kind === "specular") {
        return { ...end, surface: { shape: speeds.map(() => 1), accommodation: 0, mirror } };
      }
      return boundary.kind === "inflow" ? { ...end, held: nodes.project(boundary.dataAt([domain[side]])) } : end;
    });
    this.ends = flow.hasStandingShock ? this.withFixedMassFlux(ends) : ends;
    this.atEnds = ends.map(() => new Float64Array(speeds.length));
  }

  longestStep(): number {
    return (COURANT_LIMIT * Math.min(...this.widths)) / maxAbs(this.speeds);
  }

  /** The equation is linear, so a Runge-Kutta step is the Taylor polynomial, in Horner's form. */
  move(cells: readonly Float64Array[], timeStep: number): void {
    this.stages ??= range(2).map(() => cells.map((cell) => cell.slice()));
    const [[stage, slope], pieces] = [this.stages, piecesOf(timeStep, this.longestStep())];
    for (let piece = 0; piece < pieces; piece++) {
      for (const divisor of [3, 2, 1]) {
        this.rate(divisor === 3 ? cells : stage, slope);
        for (const [p, values] of (divisor === 1 ? cells : stage).entries()) {
          values.set(cells[p]);
          addMultiple(values, timeStep / pieces / divisor, slope[p]);
        }
      }
    }
  }

  rate(cells: readonly Float64Array[], out: readonly Float64Array[]): void {
    const { widths, speeds, atEnds } = this;
    this.findEnds(cells);
    for (const [side, leaving] of this.leaving.entries()) {
      for (let step = 0; step < widths.length; step++) {
        const c = side === 0 ? step : widths.length - 1 - step;
        const [f, rate] = [cells, out].map((all) => pointsOf(all, c, side));
        cellRate(leaving, speeds, 1 / widths[c], f, atEnds[side], rate);
      }
    }
  }

  /** What each wall receives, for each unit of its area. */
  diagnostics(cells: readonly Float64Array[]): Record<string, number> {
    this.findEnds(cells);
    const loads = this.ends.map(({ kind, inward }, side) => {
      const flux = this.atEnds[side].map((f, j) => f * inward[j]);
      return kind === "wall" ? wallLoad(this.nodes, flux, side === 0 ? "lower" : "upper") : {};
    });
    return Object.assign({}, ...loads);
  }

  /** A steady shock may stand anywhere. Ends that pass equal masses keep it where the mass of the data puts it. */
  private withFixedMassFlux(ends: readonly GalerkinEnd[]): GalerkinEnd[] {
    const flux = weightedDot(this.nodes.weights, this.speeds, ends[0].held as Float64Array);
    return ends.map(({ kind, inward, held }, side) => ({
      kind,
      inward,
      surface: { shape: held as Float64Array, accommodation: 1, influx: (1 - 2 * side) * flux },
    }));
  }

  /** f at each end: the gas's own for the nodes that arrive there, and the boundary's for those that leave. */
  private findEnds(cells: readonly Float64Array[]): void {
    const { atEnds, ends, leaving } = this;
    for (const [side, values] of atEnds.entries()) {
      values.fill(0);
      for (const [k, f] of pointsOf(cells, side * (this.widths.length - 1), 1 - side).entries()) {
        addMultiple(values, EXIT[k], f);
      }
    }
    for (const [side, { kind, inward, held, surface }] of ends.entries()) {
      const values = atEnds[side];
      const flux = surface && values.map((f, j) => f * inward[j]);
      if (flux !== undefined) {
        emit(this.nodes, inward, surface as Surface, flux);
      }
      // An outflow has no gradient: what enters is the gas of the nearest position.
      const other = held ?? (kind === "periodic" ? atEnds[1 - side] : cells[side * (cells.length - 1)]);
      for (const j of leaving[side]) {
        values[j] = flux === undefined ? other[j] : flux[j] / (inward[j] || 1);
      }
    }
  }
}

/** The three positions of a cell, in the order in which the molecules from this side pass them. */
export function pointsOf<Item>(all: readonly Item[], cell: number, side: number): Item[] {
  const own = all.slice(3 * cell, 3 * cell + 3);
  return side === 0 ? own : own.reverse();
}

/** `edge` holds f where these nodes enter the cell, and then where they leave it. */
function cellRate(
  nodes: Int32Array,
  speeds: Float64Array,
  inverseWidth: number,
  [f0, f1, f2]: readonly Float64Array[],
  edge: Float64Array,
  out: readonly Float64Array[],
): void {
  for (const [i, rate] of out.entries()) {
    const [entry, [d0, d1, d2]] = [ENTRY[i], DERIVATIVE[i]];
    for (let k = 0; k < nodes.length; k++) {
      const j = nodes[k];
      rate[j] = Math.abs(speeds[j]) * inverseWidth * (entry * edge[j] - d0 * f0[j] - d1 * f1[j] - d2 * f2[j]);
    }
  }
  const [e0, e1, e2] = EXIT;
  for (let k = 0; k < nodes.length; k++) {
    const j = nodes[k];
    edge[j] = e0 * f0[j] + e1 * f1[j] + e2 * f2[j];
  }
}
