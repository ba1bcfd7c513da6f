/**
 * Algorithm 6.1: the nearest values g >= 0 with M g = targets, through the dual problem (6.4),
 *
 *   maximise Phi(lambda) = lambda.targets - |g(lambda)|^2,   g(lambda) = max(0, f + M^T lambda / 2),
 *
 * whose gradient is the residual targets - M g. Each iteration is O(nodes).
 */
import { addMultiple, dot, range } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import { blockDot, type Constraints } from "./constraints.ts";

export interface NewtonOutcome {
  readonly iterations: number;
  /** |targets - M g| over |targets|. */
  readonly residual: number;
  readonly multipliers: readonly number[];
  /** False if the constraints cannot be met. */
  readonly isConverged: boolean;
}

/** tau_1, tau_2, mu and delta, which the paper leaves open. They apply to the residual relative to the targets. */
const REGULARISATION = 1e-4;
const LARGEST_REGULARISED = 0.1;
const ARMIJO_SLOPE = 1e-4;
const BACKTRACK = 0.5;

const MOST_BACKTRACKS = 50;
const MOST_ITERATIONS = 200;

/** Once the relative residual is this small, so many steps in a row that fail to lower it have met round-off. */
const ROUND_OFF = 1e-13;
const PATIENCE = 3;

interface Iterate {
  readonly multipliers: readonly number[];
  readonly dual: number;
  readonly gradient: readonly number[];
  readonly residual: number;
}

export class PositiveProjection {
  /** g at the last multipliers that were tried. */
  private readonly candidate: Float64Array;
  private readonly masked: Float64Array;
  private readonly hessian: DenseLu;

  constructor(
    private readonly constraints: Constraints,
    private readonly tolerance: number,
  ) {
    this.candidate = new Float64Array(constraints.rows[0].length);
    this.masked = this.candidate.slice();
    this.hessian = new DenseLu(constraints.rows.length);
  }

  /** Replaces the values by their projection, if there is one. */
  apply(values: Float64Array): NewtonOutcome {
    let iterate = this.evaluate(
      values,
      this.constraints.targets.map(() => 0),
    );
    let [iterations, least, idle] = [0, iterate.residual, 0];
    for (; iterate.residual > this.tolerance && idle < PATIENCE && iterations < MOST_ITERATIONS; iterations++) {
      iterate = this.search(values, iterate, this.direction(iterate));
      idle = iterate.residual <= ROUND_OFF && iterate.residual >= least ? idle + 1 : 0;
      least = Math.min(least, iterate.residual);
    }
    const { residual, multipliers } = iterate;
    const isConverged = residual <= Math.max(this.tolerance, ROUND_OFF);
    if (isConverged) {
      values.set(this.candidate);
    }
    return { iterations, residual, multipliers, isConverged };
  }

  private evaluate(values: Float64Array, multipliers: readonly number[]): Iterate {
    const { candidate } = this;
    const { rows, targets } = this.constraints;
    candidate.set(values);
    for (const [i, row] of rows.entries()) {
      addMultiple(candidate, multipliers[i] / 2, row);
    }
    for (let j = 0; j < candidate.length; j++) {
      candidate[j] = Math.max(0, candidate[j]);
    }
    const gradient = rows.map((row, i) => targets[i] - blockDot(row, candidate));
    const dual = dot(multipliers, targets) - blockDot(candidate, candidate);
    return { multipliers, dual, gradient, residual: Math.hypot(...gradient) / Math.hypot(...targets) };
  }

  /** Step 1: (M diag(g > 0) M^T / 2 + epsilon I) d = gradient. */
  private direction({ gradient, residual }: Iterate): Float64Array {
    const { candidate, masked, hessian } = this;
    const { rows } = this.constraints;
    const epsilon = REGULARISATION * Math.min(LARGEST_REGULARISED, residual);
    for (const [i, row] of rows.entries()) {
      for (let j = 0; j < row.length; j++) {
        masked[j] = candidate[j] > 0 ? row[j] : 0;
      }
      for (const k of range(i + 1)) {
        const entry = blockDot(masked, rows[k]) / 2 + (i === k ? epsilon : 0);
        hessian.matrix[i * rows.length + k] = entry;
        hessian.matrix[k * rows.length + i] = entry;
      }
    }
    const direction = Float64Array.from(gradient);
    hessian.factor();
    hessian.solve(direction);
    return direction;
  }

  /**
   * Step 2: Armijo's rule. Near the solution the change of Phi drowns in round-off. Phi is concave, so the slope at the
   * end of a step is a lower bound that does not; and a step that halves the residual counts too.
   */
  private search(values: Float64Array, from: Iterate, direction: Float64Array): Iterate {
    const slope = dot(from.gradient, direction);
    for (let n = 0; ; n++) {
      const length = BACKTRACK ** n;
      const next = this.evaluate(
        values,
        from.multipliers.map((lambda, i) => lambda + length * direction[i]),
      );
      const gain = Math.max(next.dual - from.dual, length * dot(next.gradient, direction));
      const isAccepted = gain >= ARMIJO_SLOPE * length * slope || next.residual <= from.residual / 2;
      if (isAccepted || n === MOST_BACKTRACKS) {
        return next;
      }
    }
  }
}
