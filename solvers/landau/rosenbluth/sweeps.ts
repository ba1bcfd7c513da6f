/** The implicit parts of a step in velocity, for one species at one position: one dense LU for each line of nodes. */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { range, typedDot } from "../../../core/numerics/arrays.ts";
import type { Closure } from "./closure.ts";
import type { Coefficients } from "./coefficients.ts";
import { LineSystem } from "./line-system.ts";
import type { LobattoGrid } from "./lobatto-grid.ts";
import { gather, scatter } from "./matrices.ts";

/** What a position adds to the equation in velocity. */
export interface Surroundings {
  /** (ln B)' / 2 */
  readonly focusing: number;
  /** Particles enter at the angles whose xi has this sign, and f is held there. It is 0 away from the ends. */
  readonly inwards: number;
}

/**
 * Solves (I - step D^v) x = values, in place. The rays meet at v = 0, and under the density constraint also on the
 * freed sphere. So each is solved for the values and for a unit source on those rows, and the closure picks the sum.
 */
export class SpeedSweep {
  private readonly system: LineSystem;
  private readonly line: Float64Array;
  private readonly sourceRows: readonly number[];
  /** The solution for each of `sourceRows`, laid out like a state. */
  private readonly responses: readonly Float64Array[];

  constructor(
    private readonly grid: LobattoGrid,
    private readonly closure: Closure,
    private readonly work: WorkCounter,
  ) {
    this.system = new LineSystem(grid.speeds);
    this.line = new Float64Array(grid.speeds.count);
    this.sourceRows = closure.freedSpeed === undefined ? [0] : [0, closure.freedSpeed];
    this.responses = range(this.sourceRows.length).map(() => grid.create());
  }

  solve(values: Float64Array, step: number, coefficients: Coefficients, { inwards }: Surroundings): void {
    const { line, system, responses, sourceRows } = this;
    const { count, nodes } = this.grid.angles;
    for (let j = 0; j < count; j++) {
      this.factor(j, inwards * nodes[j] > 0 ? 0 : step, coefficients);
      gather(line, values, j, count);
      system.lu.solve(line.fill(0, 0, 1));
      scatter(line, values, j, count);
      for (let source = 0; source < sourceRows.length; source++) {
        line.fill(0)[sourceRows[source]] = 1;
        system.lu.solve(line);
        scatter(line, responses[source], j, count);
      }
    }
    this.close(values);
    this.work.operations += count * system.operations(1 + sourceRows.length);
  }

  private factor(angle: number, step: number, { speedDiffusion, speedFriction }: Coefficients): void {
    const { rowFactor, diffusion, friction, lu } = this.system;
    const speeds = this.grid.speeds.nodes;
    for (let i = 0, node = angle; i < speeds.length; i++, node += this.grid.angles.count) {
      const square = speeds[i] * speeds[i];
      // The rows at both ends are those of the identity.
      rowFactor[i] = i === 0 || i === speeds.length - 1 ? 0 : step / square;
      diffusion[i] = square * speedDiffusion[node];
      friction[i] = square * speedFriction[node];
    }
    this.system.assemble();
    lu.factor();
  }

  /** Adds the multiples of the responses that cancel the slope at v = 0 and, if it is constrained, the density. */
  private close(values: Float64Array): void {
    const { slope, volumes } = this.closure;
    const ofOrigin = this.responses[0];
    cancel(slope, values, ofOrigin);
    if (this.responses.length > 1) {
      cancel(slope, this.responses[1], ofOrigin);
      cancel(volumes, values, this.responses[1]);
    }
  }
}

/** Adds to `values` the multiple of `direction` that makes their product with `functional` vanish. */
function cancel(functional: Float64Array, values: Float64Array, direction: Float64Array): void {
  const multiple = typedDot(functional, values) / typedDot(functional, direction);
  for (let node = 0; node < values.length; node++) {
    values[node] -= multiple * direction[node];
  }
}

/** Solves (I - step D^xi) x = values, in place. D^xi includes the mirror term of equation (1). */
export class AngleSweep {
  private readonly system: LineSystem;
  private readonly line: Float64Array;

  constructor(
    private readonly grid: LobattoGrid,
    private readonly work: WorkCounter,
  ) {
    this.system = new LineSystem(grid.angles);
    this.line = new Float64Array(grid.angles.count);
  }

  solve(values: Float64Array, step: number, coefficients: Coefficients, surroundings: Surroundings): void {
    const { line, system } = this;
    const { count } = this.grid.speeds;
    if (line.length === 1) {
      return;
    }
    for (let i = 1; i < count; i++) {
      this.factor(i, step, coefficients, surroundings);
      gather(line, values, i * line.length, 1);
      system.lu.solve(line);
      scatter(line, values, i * line.length, 1);
    }
    this.work.operations += (count - 1) * system.operations(1);
  }

  private factor(speed: number, step: number, coefficients: Coefficients, { focusing, inwards }: Surroundings): void {
    const { rowFactor, diffusion, friction, drift, lu } = this.system;
    const { speeds, angles } = this.grid;
    gather(diffusion, coefficients.angleDiffusion, speed * angles.count, 1);
    gather(friction, coefficients.angleFriction, speed * angles.count, 1);
    for (let j = 0; j < angles.count; j++) {
      const xi = angles.nodes[j];
      const length = inwards * xi > 0 ? 0 : step;
      rowFactor[j] = speed === speeds.count - 1 ? 0 : length;
      drift[j] = length * focusing * speeds.nodes[speed] * (1 - xi * xi);
    }
    this.system.assemble();
    lu.factor();
  }
}
