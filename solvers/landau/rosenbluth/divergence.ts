import type { WorkCounter } from "../../../core/contract/work.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Closure } from "./closure.ts";
import type { Coefficients } from "./coefficients.ts";
import type { LobattoGrid } from "./lobatto-grid.ts";
import { multiply, transposed } from "./matrices.ts";

/** Equation (3), with given coefficients: v^-2 (v^2 (D_vv f_v + D_v f + D_vxi f_xi))_v + (D_xixi f_xi + D_xi f + D_vxi f_v)_xi. */
export class FluxDivergence {
  private readonly inSpeed: Float64Array;
  /** Transposed, since it acts from the right. */
  private readonly inAngle: Float64Array;
  private readonly values: Float64Array;
  /** First the derivatives of f, then the fluxes. */
  private readonly alongSpeed: Float64Array;
  private readonly alongAngle: Float64Array;

  constructor(
    private readonly grid: LobattoGrid,
    private readonly closure: Closure,
    private readonly work: WorkCounter,
  ) {
    this.inSpeed = grid.speeds.derivativeMatrix();
    this.inAngle = transposed(grid.angles.derivativeMatrix(), grid.angles.count);
    [this.values, this.alongSpeed, this.alongAngle] = range(3).map(() => grid.create());
  }

  /** Of the values in `state` from `start`. The rows at v = 0 and at v = R are left at 0. */
  apply(coefficients: Coefficients, state: Float64Array, start: number, out: Float64Array): void {
    const { values, alongSpeed, alongAngle, inSpeed, inAngle } = this;
    const speeds = this.grid.speeds.nodes;
    const { count } = this.grid.angles;
    for (let node = 0; node < values.length; node++) {
      values[node] = state[start + node];
    }
    this.closure.tieOrigin(values);
    multiply(alongSpeed, inSpeed, values, speeds.length, count);
    multiply(alongAngle, values, inAngle, count, count);
    this.formFluxes(coefficients);
    multiply(values, inSpeed, alongSpeed, speeds.length, count);
    multiply(out, alongAngle, inAngle, count, count);
    for (let i = 1, node = count; i < speeds.length - 1; i++) {
      const inverseSquare = 1 / (speeds[i] * speeds[i]);
      for (let j = 0; j < count; j++, node++) {
        out[node] += inverseSquare * values[node];
      }
    }
    out.fill(0, 0, count).fill(0, out.length - count);
    this.work.operations += 2 * out.length * (speeds.length + count);
  }

  private formFluxes({
    speedDiffusion,
    speedFriction,
    mixedDiffusion,
    angleDiffusion,
    angleFriction,
  }: Coefficients): void {
    const { values, alongSpeed, alongAngle } = this;
    const speeds = this.grid.speeds.nodes;
    const { count } = this.grid.angles;
    for (let i = 0, node = 0; i < speeds.length; i++) {
      const square = speeds[i] * speeds[i];
      for (let j = 0; j < count; j++, node++) {
        const f = values[node];
        const fv = alongSpeed[node];
        const fxi = alongAngle[node];
        alongSpeed[node] = square * (speedDiffusion[node] * fv + speedFriction[node] * f + mixedDiffusion[node] * fxi);
        alongAngle[node] = angleDiffusion[node] * fxi + angleFriction[node] * f + mixedDiffusion[node] * fv;
      }
    }
  }
}
