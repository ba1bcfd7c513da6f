import type { Case, Sample, SolveDocument, Warning } from "../../core/formats/types.generated.ts";
import type { Setup } from "../configuration.ts";

export type Steadiness = NonNullable<SolveDocument["steady"]>;

/** What a search for a steady state ends with, whether or not it has found one. */
export interface SteadyOutcome {
  /** Its state is the last iterate. */
  readonly setup: Setup;
  readonly resolved: Case;
  readonly sample: Sample;
  readonly steady: Steadiness;
  /** Why it is not steady. */
  readonly failure?: string;
  readonly warnings: readonly Warning[];
}

export interface SteadyOptions {
  /** Called after each iteration towards a steady state. `done` is a guess at the share of the way. */
  onResidual?(residual: number, done: number): void;
}

const USUAL_ITERATIONS = 200;

/** A search has stalled if so many iterations in a row have not lowered its least residual by a tenth. */
const STALL = { iterations: 40, gain: 0.9 };

/** Keeps the residuals, and says when to stop. */
export class Search {
  readonly tolerance: number;
  readonly most: number;
  private readonly history: number[] = [];
  private iterations = 0;
  private best = { residual: Number.POSITIVE_INFINITY, at: 0 };
  failure?: string;

  constructor(
    { steady }: Case,
    usualTolerance: number,
    private readonly options: SteadyOptions,
  ) {
    const given = typeof steady === "object" ? steady : {};
    [this.tolerance, this.most] = [Number(given.tolerance ?? usualTolerance), given.iterations ?? USUAL_ITERATIONS];
  }

  /** Counts an iteration, with its residual if it has one yet. False once the search is over. */
  goesOn(residual?: number): boolean {
    this.iterations++;
    if (residual !== undefined) {
      this.history.push(residual);
      this.options.onResidual?.(residual, Math.min(1, Math.max(0, Math.log(residual) / Math.log(this.tolerance))) || 0);
      if (residual <= this.tolerance) {
        return false;
      }
      this.best = residual < STALL.gain * this.best.residual ? { residual, at: this.iterations } : this.best;
    }
    if (this.iterations >= this.most) {
      this.failure = `It has used all ${this.most} iterations. Raise steady.iterations.`;
    } else if (this.iterations - this.best.at >= STALL.iterations) {
      this.failure =
        "It has stalled: the flow may have no steady state, or steady.tolerance may be too small for its grid.";
    }
    return this.failure === undefined;
  }

  /** With no residual at all, the whole of the flow is in doubt. */
  result(by: Steadiness["by"], more = 0): Steadiness {
    const { history, iterations, failure } = this;
    return {
      by,
      converged: failure === undefined,
      iterations: iterations + more,
      residual: history.at(-1) ?? 1,
      history,
    };
  }
}
