/**
 * The penalty P f = div(M grad(f / M)), for the classical Maxwellian M with given invariants. Along each axis the flux is
 * sqrt(M_j M_j+1) ((f/M)_j+1 - (f/M)_j) / h, and nothing leaves the box. It keeps mass exactly, and energy to O(h^2).
 */

import { StepError } from "../../../core/errors.ts";
import { together } from "../../../core/kernels/compiled.ts";
import { addMultiple, range, sum } from "../../../core/numerics/arrays.ts";
import { invariants } from "../../../core/states/diagnostics.ts";
import { axisNodes, spacing } from "../../../core/states/grid.ts";
import type { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { loops } from "./loops.generated.ts";
import type { Penalty } from "./scheme.ts";

/** Of the solution, in the L1 norm of f itself. */
const TOLERANCE = 1e-11;
const MOST_ITERATIONS = 2000;

/** Neighbouring shifts of the iteration differ by this factor. */
const SHIFT_RATIO = 3;

/** Neighbours of M that differ by more than exp(2 x) hold nothing, and would only make the system stiffer. */
const STEEPEST = 10;

/** One axis of the grid, with P along it: (P f)_j = up_j-1 f_j-1 + down_j+1 f_j+1 - (up_j + down_j) f_j. */
class Axis {
  constructor(
    private readonly nodes: Float64Array,
    private readonly step: number,
    private readonly stride: number,
    readonly up: Float64Array,
    readonly down: Float64Array,
    private readonly pivots: Float64Array,
    /** The first node of each line. */
    private readonly starts: Int32Array,
  ) {
    starts.set(range(starts.length * nodes.length).filter((j) => Math.floor(j / stride) % nodes.length === 0));
  }

  centreOn(velocity: number, temperature: number): void {
    const { nodes, step } = this;
    for (let j = 0; j + 1 < nodes.length; j++) {
      const exponent = (step * (nodes[j] + step / 2 - velocity)) / (2 * temperature);
      const ratio = Math.exp(Math.max(-STEEPEST, Math.min(STEEPEST, exponent)));
      this.up[j] = 1 / (ratio * step * step);
      this.down[j + 1] = ratio / (step * step);
    }
  }

  /** out += factor P f */
  add(factor: number, f: Float64Array, out: Float64Array): void {
    const { starts, nodes, stride, up, down } = this;
    loops.addPenalty(starts.length, nodes.length, stride, starts, up, down, factor, f, out);
  }

  /** f = (shift - strength P)^-1 f */
  solve(shift: number, strength: number, f: Float64Array): void {
    const { starts, nodes, stride, up, down, pivots } = this;
    loops.solveLines(starts.length, nodes.length, stride, starts, up, down, pivots, shift, strength, f);
  }
}

export class FokkerPlanck implements Penalty {
  private readonly axes: readonly Axis[];
  /** Values at the nodes, where the compiled loops can reach them. */
  private readonly own: Record<"f" | "given" | "residual", Float64Array>;

  constructor(private readonly nodes: PeriodicGrid) {
    const { grid, length } = nodes;
    const [dimension, longest] = [grid.points.length, Math.max(...grid.points)];
    const mostLines = length / Math.min(...grid.points);
    const { tables, starts, ...own } = together(
      { f: length, given: length, residual: length, tables: 3 * dimension * longest },
      { starts: dimension * mostLines },
    );
    let stride = length;
    this.axes = grid.points.map((count, axis) => {
      stride /= count;
      const [up, down, pivots] = range(3).map((k) => tables.subarray((3 * axis + k) * longest).subarray(0, count));
      const lines = starts.subarray(axis * mostLines).subarray(0, length / count);
      return new Axis(axisNodes(grid, axis), spacing(grid, axis), stride, up, down, pivots, lines);
    });
    this.own = own;
  }

  invariantsOf(f: Float64Array): number[] {
    const { density, momentum, energy } = invariants(this.nodes, f, this.axes.length);
    return [density, energy, ...momentum];
  }

  apply(conserved: ArrayLike<number>, f: Float64Array, out: Float64Array): void {
    this.centreOn(conserved);
    const { own } = this;
    own.f.set(f);
    own.residual.fill(0);
    for (const axis of this.axes) {
      axis.add(1, own.f, own.residual);
    }
    out.set(own.residual);
  }

  /**
   * By Douglas's alternating directions, whose factors commute. Conjugate gradients on f / sqrt(M), as the paper has them,
   * measure mostly the noise in the corners, and can stop with a wrong answer.
   */
  solve(conserved: ArrayLike<number>, strength: number, given: Float64Array, f: Float64Array): void {
    const { axes, own } = this;
    const { residual } = own;
    const share = 1 / axes.length;
    // The modes relax at the rates 0, 1/T, 2/T and so on. With the right mass, the first is solved for from the start.
    const slowest = share + strength / this.centreOn(conserved);
    const fastest =
      share + 2 * strength * Math.max(...axes.map(({ up, down }) => Math.max(...up.map((rate, j) => rate + down[j]))));
    const shifts = Math.max(1, Math.ceil(Math.log(fastest / slowest) / Math.log(SHIFT_RATIO)));
    addMultiple(f, sum(given) / sum(f) - 1, f);
    own.f.set(f);
    own.given.set(given);
    loops.correct(f.length, 0, own.given, own.f, residual.fill(0));
    const enough = TOLERANCE * slowest * loops.magnitude(f.length, own.f);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      for (const axis of axes) {
        axis.add(strength, own.f, residual);
      }
      if (!(loops.magnitude(f.length, residual) > enough)) {
        f.set(own.f);
        return;
      }
      const shift = slowest * SHIFT_RATIO ** (iteration % shifts);
      for (const axis of axes) {
        axis.solve(shift + share, strength, residual);
      }
      loops.correct(f.length, 2 * shift ** (axes.length - 1), own.given, own.f, residual);
    }
    throw new StepError("The solve with the penalty did not converge.");
  }

  /** Returns the temperature. */
  private centreOn(conserved: ArrayLike<number>): number {
    const velocity = this.axes.map((_, axis) => conserved[2 + axis] / conserved[0]);
    const temperature = ((2 * conserved[1]) / conserved[0] - Math.hypot(...velocity) ** 2) / velocity.length;
    if (!(conserved[0] > 0 && temperature > 0)) {
      throw new StepError("A density or a temperature is no longer positive.");
    }
    for (const [i, axis] of this.axes.entries()) {
      axis.centreOn(velocity[i], temperature);
    }
    return temperature;
  }
}
