/** Motion along the field line: the left-hand side of equation (1), collocated at Lobatto points in s. */

import type { WorkCounter } from "../../../core/contract/work.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { dot, range } from "../../../core/numerics/arrays.ts";
import { DenseLu } from "../../../core/numerics/linear/lu.ts";
import { LobattoPoints } from "../../../core/numerics/quadrature/lobatto.ts";
import type { FieldLine } from "../../../core/physics/field-line.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { tooCoarse } from "../../../core/states/grid-assessment.ts";
import { CellStack, type Nodal } from "../../../core/states/stacks.ts";
import { type LobattoGrid, legendreTail, TAIL_LIMIT, tailProblem } from "./lobatto-grid.ts";
import { gather, multiply, replaceByIdentityRow, scatter, transposed } from "./matrices.ts";
import type { Surroundings } from "./sweeps.ts";

/** The state at each position of a field line, in the order of s. */
export class FluxTube extends CellStack {
  readonly positions: LobattoPoints;
  readonly surroundings: readonly Surroundings[];

  constructor(part: Nodal, { points, strength }: FieldLine) {
    const positions = new LobattoPoints(points, -1, 1);
    const field = positions.nodes.map(strength);
    super(
      part,
      positions.nodes.map((s, k) => ({ position: [s], volume: positions.weights[k] / field[k] })),
    );
    const derivative = positions.derivativeMatrix();
    const logarithms = field.map((B) => Math.log(B / field[0]));
    this.positions = positions;
    this.surroundings = positions.nodes.map((s, k) => ({
      focusing: dot(logarithms, derivative.subarray(k * points)) / 2,
      inwards: Math.abs(s) === 1 ? -s : 0,
    }));
  }

  override assess(state: Float64Array, data: Distribution): Warning[] {
    const tail = legendreTail(this.positions, state, this.parts[0].length);
    const problem = `${tailProblem("position", tail)}. No grid resolves a jump between them and the inflow`;
    return [...super.assess(state, data), ...(tail > TAIL_LIMIT ? [tooCoarse(problem, "space.points")] : [])];
  }
}

export class Transport {
  private readonly inPosition: Float64Array;
  /** Transposed, since it acts from the right. */
  private readonly inAngle: Float64Array;
  /** xi v and v (1 - xi^2), for each entry of the state of one cell. */
  private readonly streaming: Float64Array;
  private readonly turning: Float64Array;
  private readonly slopes: Float64Array;
  private readonly line: Float64Array;
  /** I + step xi v d/ds at each velocity node, factored for `factoredStep`. They are made for the first step. */
  private systems?: readonly DenseLu[];
  private factoredStep = Number.NaN;

  constructor(
    private readonly tube: FluxTube,
    private readonly grid: LobattoGrid,
    private readonly work: WorkCounter,
  ) {
    const { speeds, angles } = grid;
    const tabulate = (entry: (v: number, xi: number) => number): Float64Array =>
      new Float64Array(tube.length / tube.cells.length).map((_, node) =>
        entry(speeds.nodes[Math.floor(node / angles.count) % speeds.count], angles.nodes[node % angles.count]),
      );
    this.inPosition = tube.positions.derivativeMatrix();
    this.inAngle = transposed(angles.derivativeMatrix(), angles.count);
    this.streaming = tabulate((v, xi) => xi * v);
    this.turning = tabulate((v, xi) => v * (1 - xi * xi));
    this.slopes = tube.create();
    this.line = new Float64Array(tube.cells.length);
  }

  /** Adds -xi v df/ds + v (1 - xi^2) / 2 (ln B)' df/dxi to the rate, and makes it 0 where particles enter. */
  addTo(rate: Float64Array, state: Float64Array): void {
    const { slopes, streaming, turning } = this;
    const { surroundings } = this.tube;
    const { count } = this.grid.angles;
    multiply(slopes, state, this.inAngle, count, count);
    for (let k = 0, entry = 0; k < surroundings.length; k++) {
      const { focusing } = surroundings[k];
      for (let node = 0; node < turning.length; node++, entry++) {
        rate[entry] += focusing * turning[node] * slopes[entry];
      }
    }
    multiply(slopes, this.inPosition, state, surroundings.length, streaming.length);
    for (let k = 0, entry = 0; k < surroundings.length; k++) {
      const { inwards } = surroundings[k];
      for (let node = 0; node < streaming.length; node++, entry++) {
        rate[entry] = inwards * streaming[node] > 0 ? 0 : rate[entry] - streaming[node] * slopes[entry];
      }
    }
    this.work.operations += state.length * (count + surroundings.length);
  }

  /** Solves (I + step xi v d/ds) x = values in place, equation (39). The row of the end where particles enter is replaced. */
  solve(values: Float64Array, step: number): void {
    const { line, streaming } = this;
    const systems = this.factored(step);
    for (let node = 0; node < streaming.length; node++) {
      gather(line, values, node, streaming.length);
      systems[node % systems.length].solve(line);
      scatter(line, values, node, streaming.length);
    }
    this.work.operations += values.length * line.length;
  }

  private factored(step: number): readonly DenseLu[] {
    const size = this.line.length;
    this.systems ??= range(this.grid.length).map(() => new DenseLu(size));
    for (let node = 0; node < this.systems.length && step !== this.factoredStep; node++) {
      const { matrix } = this.systems[node];
      const shift = step * this.streaming[node];
      for (let entry = 0; entry < matrix.length; entry++) {
        matrix[entry] = Number(entry % (size + 1) === 0) + shift * this.inPosition[entry];
      }
      replaceByIdentityRow(matrix, size, shift > 0 ? 0 : size - 1);
      this.systems[node].factor();
      this.work.operations += size ** 3 / 3;
    }
    this.factoredStep = step;
    return this.systems;
  }
}
