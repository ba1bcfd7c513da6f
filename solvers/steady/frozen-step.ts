/**
 * Solves vx g' - A g = r exactly, with the flow's walls, for a frozen model of the collisions:
 *
 *   A g = nu (M phi - g),    with phi the combination of the invariants that makes A conserve.
 *
 * The unknowns are phi's coefficients at each position, and what each wall emits. Sweeps give g for any values of them,
 * so their equations are a small dense system, which is factored once.
 */
import { addMultiple, range, weightedDot } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import type { TensorNodes } from "../../core/states/tensor-nodes.ts";
import { Basis } from "../models/basis.ts";
import type { GalerkinTransport } from "../transport/galerkin.ts";
import { Sweeps } from "./sweeps.ts";

/** Tables of sums of the g of one sweep: of nu g at each position, and then one for each wall's equation. */
type Sums = readonly Float64Array[];

export class FrozenStep {
  private readonly sweeps: Sweeps;
  private readonly basis: Basis;
  /** The ends whose emission is unknown, the flux of a unit of it, and the speed at which each node feeds it. */
  private readonly walls: readonly { side: number; unitFlux: number; absorbed: Float64Array }[];
  /** No mass passes the ends. Their balances then depend on each other, and the total mass replaces the last. */
  private readonly isClosed: boolean;
  private readonly system: DenseLu;
  private readonly sums: Sums;
  private readonly scratch: Float64Array;
  private readonly mean: Float64Array;
  private readonly zeros: Float64Array;
  private frequencies: readonly Float64Array[] = [];
  /** nu M */
  private gains: readonly Float64Array[] = [];

  /** `shares` are those of the volume, of each position. */
  constructor(
    transport: GalerkinTransport,
    private readonly nodes: TensorNodes,
    private readonly axis: number,
    private readonly shares: readonly number[],
  ) {
    this.sweeps = new Sweeps(transport);
    this.basis = Basis.invariants(nodes);
    this.walls = transport.ends.flatMap(({ surface, inward }, side) => {
      const speeds = inward.map((v) => Math.max(v, 0));
      return surface === undefined || surface.accommodation === 0
        ? []
        : {
            side,
            absorbed: inward.map((v) => surface.accommodation * Math.max(-v, 0)),
            unitFlux: weightedDot(transport.nodes.weights, speeds, surface.shape),
          };
    });
    this.isClosed = transport.ends.every(({ surface }) => surface !== undefined);
    this.system = new DenseLu(shares.length * this.basis.members.length + this.walls.length);
    this.sums = range(shares.length + this.walls.length).map(() => nodes.table());
    [this.scratch, this.mean, this.zeros] = range(3).map(() => new Float64Array(nodes.length));
  }

  /** Builds the system for these nu and M, which it keeps. `work` is overwritten. */
  freeze(
    frequencies: readonly Float64Array[],
    maxwellians: readonly Float64Array[],
    work: readonly Float64Array[],
  ): void {
    const { basis, system, shares, walls, nodes } = this;
    const [count, { matrix, size }] = [basis.members.length, system];
    this.frequencies = frequencies;
    this.gains = maxwellians.map((values, p) => multiply(values, frequencies[p], values.slice()));
    this.sweeps.factor(frequencies);
    for (const q of range(shares.length)) {
      this.addColumnsOf(q, work);
      const gram = nodes.sums(this.gains[q], this.sums[0]);
      for (let entry = 0; entry < count * count; entry++) {
        const [a, b] = [Math.floor(entry / count), entry % count];
        matrix[(q * count + a) * size + q * count + b] -= basis.productMoment(gram, a, b);
      }
    }
    for (const [w, { side, unitFlux }] of walls.entries()) {
      const column = shares.length * count + w;
      const none = work.map(() => this.zeros);
      this.sweep(none, [1 - side, side], work);
      this.setColumn(column, 0);
      matrix[column * size + column] -= this.isMassRow(w) ? 0 : unitFlux;
    }
    system.factor();
  }

  /** `residual` is r, and is overwritten. In a closed slab, g has this mean density. */
  solve(residual: readonly Float64Array[], density: number, out: readonly Float64Array[]): void {
    const { basis, nodes, scratch, walls } = this;
    const [count, emitted] = [basis.members.length, [0, 0]];
    this.sweep(residual, emitted, out);
    const unknowns = Float64Array.from(this.equations(0), (value) => -value);
    unknowns[unknowns.length - 1] += this.isClosed ? density : 0;
    this.system.solve(unknowns);
    for (const [p, source] of residual.entries()) {
      nodes.evaluate(basis.combination(unknowns.subarray(p * count), this.sums[0]), scratch);
      addMultiple(source, 1, multiply(scratch, this.gains[p], scratch));
    }
    for (const [w, { side }] of walls.entries()) {
      emitted[side] = unknowns[residual.length * count + w];
    }
    this.sweeps.solve(residual, emitted, out);
  }

  /**
   * A sweep does not mix nodes, so the g of the source nu M psi is psi times that of nu M, and one sweep serves all the
   * invariants psi. Only a reflection, which reverses vx, needs another for that one.
   */
  private addColumnsOf(q: number, work: readonly Float64Array[]): void {
    const { basis, nodes, axis, gains } = this;
    const count = basis.members.length;
    const sweepOf = (source: Float64Array): void =>
      this.sweep(
        work.map((_, p) => (p === q ? source : this.zeros)),
        [0, 0],
        work,
      );
    sweepOf(gains[q]);
    for (const b of range(count)) {
      this.setColumn(q * count + b, b);
    }
    if (this.sweeps.hasReflection) {
      const normal = range(count).map((b) => Number(b === 1 + axis));
      const source = nodes.evaluate(basis.combination(normal, this.sums[0]), new Float64Array(nodes.length));
      sweepOf(multiply(source, gains[q], source));
      this.setColumn(q * count + 1 + axis, 0);
    }
  }

  private isMassRow(wall: number): boolean {
    return this.isClosed && wall === this.walls.length - 1;
  }

  private sweep(sources: readonly Float64Array[], emitted: readonly number[], out: readonly Float64Array[]): void {
    const { nodes, scratch, mean, sums, sweeps } = this;
    sweeps.solve(sources, emitted, out);
    mean.fill(0);
    for (const [p, values] of out.entries()) {
      weigh(values, this.frequencies[p], scratch, this.shares[p], mean);
      nodes.sums(scratch, sums[p]);
    }
    for (const [w, { side, absorbed }] of this.walls.entries()) {
      nodes.sums(
        this.isMassRow(w) ? mean : multiply(absorbed, sweeps.arriving[1 - side], scratch),
        sums[out.length + w],
      );
    }
  }

  /** The left side of each equation, for the g of the last sweep times invariant b. */
  private equations(b: number): number[] {
    const { basis, shares } = this;
    return this.sums.flatMap((table, row) =>
      range(row < shares.length ? basis.members.length : 1).map((a) => basis.productMoment(table, a, b)),
    );
  }

  private setColumn(column: number, b: number): void {
    const { matrix, size } = this.system;
    for (const [row, value] of this.equations(b).entries()) {
      matrix[row * size + column] = value;
    }
  }
}

function multiply(left: Float64Array, right: Float64Array, out: Float64Array): Float64Array {
  for (let j = 0; j < out.length; j++) {
    out[j] = left[j] * right[j];
  }
  return out;
}

/** out = nu g, and mean += share g, in one pass. */
function weigh(g: Float64Array, nu: Float64Array, out: Float64Array, share: number, mean: Float64Array): void {
  for (let j = 0; j < g.length; j++) {
    const value = g[j];
    out[j] = value * nu[j];
    mean[j] += share * value;
  }
}
