import type { Operator } from "../../../core/contract/operator.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import { StepError } from "../../../core/errors.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range } from "../../../core/numerics/arrays.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { type Arithmetic, arithmeticOf } from "./arithmetic.ts";
import { initialWarnings, truncationWarnings } from "./convergence.ts";
import { LaguerreExpansion } from "./expansion.ts";
import { frameOf } from "./projection.ts";
import { coupling, type Eigenvalues, linearised, type Spectrum, spectrumOf } from "./spectrum.ts";
import { Trajectory } from "./trajectory.ts";

export interface LaguerreOptions {
  /** N */
  readonly degree: number;
  readonly eigenvalues: Eigenvalues;
  readonly linear: boolean;
  /** Of the sums of exponentials. With none, they are in doubles. */
  readonly digits?: number;
}

/** The system (2.7), with its spectrum in the working precision. */
export interface System<Real = unknown> {
  readonly arithmetic: Arithmetic<Real>;
  readonly spectrum: Spectrum<Real>;
  readonly isLinear: boolean;
  /** The spectrum's time, for each unit of the problem's: Lemma B.1. */
  readonly pace: number;
  readonly expansion: LaguerreExpansion;
}

export function systemOf(
  { model, initial }: Problem,
  { degree, eigenvalues, linear, digits }: LaguerreOptions,
): System {
  const arithmetic = arithmeticOf(digits);
  const spectrum = spectrumOf(arithmetic, model.angular, degree, eigenvalues);
  const frame = frameOf(initial);
  return {
    arithmetic,
    spectrum: linear ? linearised(arithmetic, spectrum) : spectrum,
    isLinear: linear,
    pace: frame.density * model.constant * (model.angular === undefined ? 4 * Math.PI : 1),
    expansion: new LaguerreExpansion(frame, degree),
  };
}

/** c_n' = -lambda_n c_0 c_n + sum over p, q >= 1 of mu_pq c_p c_q, which is (2.11) where c_0 = 1 and c_1 = 0. */
export function laguerreOperator(problem: Problem, system: System, work: WorkCounter): Operator<Float64Array> {
  const { arithmetic, spectrum, pace, expansion } = system;
  const { degree, frame } = expansion;
  const rows = range(degree + 1).map((n) =>
    Float64Array.from(range((n >> 1) + 1), (p) =>
      p === 0
        ? -pace * arithmetic.toNumber(spectrum.linear[n])
        : pace * arithmetic.toNumber(coupling(arithmetic, spectrum, p, n - p)),
    ),
  );
  const warnings = initialWarnings(problem, frame.temperature, expansion.project(problem.initial));
  const isExplained = warnings.some(({ code }) => code !== "dirac-mass");
  return {
    representation: expansion,
    warnings,
    rate(state, out) {
      for (let n = 0; n <= degree; n++) {
        const row = rows[n];
        let total = 0;
        for (let p = 0; p < row.length; p++) {
          total += row[p] * state[p] * state[n - p];
        }
        out[n] = total;
        work.operations += row.length;
      }
    },
    review: (state) => (isExplained ? [] : truncationWarnings(state, "the final state")),
  };
}

/** Round-off in the sums, as a share of the largest coefficient, from which a run is warned, and is stopped. */
const LOST_DIGITS = { warning: 1e-8, failure: 1 };

interface Run {
  readonly trajectory: Trajectory<unknown>;
  readonly roundOff: number;
  readonly start: Float64Array;
  time: number;
  /** The state at that time. */
  readonly reached: Float64Array;
}

/** Adds the exact step. A state that comes back as it was left goes on along the same sums, so no error builds up. */
export function withExactStep(operator: Operator<Float64Array>, system: System): Operator<Float64Array> {
  const { arithmetic, spectrum, isLinear, pace } = system;
  let run: Run | undefined;
  const runThrough = (state: Float64Array): Run => {
    if (run === undefined || maxDifference(state, run.reached) !== 0) {
      if (!(state[0] > 0)) {
        throw new StepError("The sums of exponentials need a positive mass.");
      }
      const trajectory = new Trajectory(arithmetic, spectrum, state, isLinear);
      const roundOff = (trajectory.sums.roundOff * state[0]) / maxAbs(state);
      run = { trajectory, roundOff, start: state.slice(), time: 0, reached: state.slice() };
    }
    return run;
  };
  const lossOf = ({ roundOff }: Run): Warning => ({
    code: "digits-lost",
    message: `The sums of exponentials cancel, and leave a round-off of about ${roundOff.toExponential(0)}. Raise method.digits.`,
  });
  return {
    ...operator,
    step(state, timeStep) {
      const current = runThrough(state);
      if (!(current.roundOff < LOST_DIGITS.failure)) {
        throw new StepError(lossOf(current).message);
      }
      current.time += timeStep;
      current.reached.set(current.trajectory.at(pace * current.time));
      state.set(current.reached);
    },
    history: {
      save: () => (run === undefined ? [] : [run.start, run.reached, Float64Array.of(run.time)]),
      restore([start, reached, time]) {
        run = start && { ...runThrough(start), time: time[0], reached: reached.slice() };
      },
    },
    diagnostics(state) {
      const { trajectory, time } = runThrough(state);
      return trajectory.diagnostics(pace * time);
    },
    review: (state) => [
      ...(operator.review?.(state) ?? []),
      ...(run !== undefined && run.roundOff > LOST_DIGITS.warning ? [lossOf(run)] : []),
    ],
  };
}
