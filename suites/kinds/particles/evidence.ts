/** Particle runs beside their reference: the statistics, and the share of the false alarms that each test may spend. */
import { range, sum } from "../../../core/numerics/arrays.ts";
import { studentQuantile } from "../../../core/numerics/student.ts";
import { OBSERVABLES, STRESS } from "../observables.ts";
import type { Reference } from "../reference.ts";
import type { Run, Setting, Snapshot } from "./runs.ts";
import { type Biases, biasesOf, type Statistic } from "./trial.ts";

/** The chance that a correct solver fails a test of each group. By Bonferroni's bound, that of the verdict is their sum. */
export const FALSE_ALARMS = {
  rate: 4e-4,
  gamma: 1e-4,
  observables: 1.9e-4,
  steps: 1e-5,
  invariants: 5e-5,
  noise: 5e-5,
};

export class Evidence {
  readonly biases: Biases;
  /** Those of the shape, from 0. */
  readonly times: readonly number[];
  /** The index of the last. */
  readonly last: number;
  /** Student's quantile for one test of each group. */
  readonly quantiles: Readonly<Record<"rate" | "gamma" | "observables" | "invariants", number>>;
  /** What a rate that is too high by the share s adds to the last stress, over s. */
  readonly slope: number;

  constructor(
    readonly setting: Setting,
    readonly runs: readonly Run[],
    readonly reference: Reference,
  ) {
    this.biases = biasesOf(setting, runs);
    this.times = [0, ...setting.times.map((time) => setting.ownPace * time)];
    this.last = setting.times.length;
    const quantile = (chance: number): number => studentQuantile(chance, setting.replicas - 1);
    this.quantiles = {
      rate: quantile(FALSE_ALARMS.rate),
      gamma: quantile(FALSE_ALARMS.gamma),
      observables: quantile(FALSE_ALARMS.observables / (OBSERVABLES * this.last)),
      invariants: quantile(FALSE_ALARMS.invariants / (setting.solver.model.dimension + 1)),
    };
    const stressAt = (factor: number): number => reference.meanAt(STRESS, factor * this.times[this.last]);
    this.slope = (stressAt(1.01) - stressAt(0.99)) / 0.02;
  }

  /** A function of the snapshots of an entry: on one gas, or its mean over the replicas of all gases that have one number. */
  statistic(value: (snapshots: readonly Snapshot[]) => number, gas?: number): Statistic {
    const gases = gas === undefined ? range(this.setting.gases.length) : [gas];
    return ({ snapshots }) =>
      range(this.setting.replicas).map((r) => sum(gases.map((g) => value(snapshots[g][r]))) / gases.length);
  }

  /** The error of an observable. What is left of the noise of the initial draw, whose mean is 0, is taken out. */
  errorOf(observable: number, time: number, gas?: number): Statistic {
    const [first, truth] = [0, time].map((i) => this.reference.meanAt(observable, this.times[i]));
    const memory = Math.exp(-this.times[time] / this.setting.gases[0].shape.relaxationTime);
    return this.statistic(
      (all) => all[time].means[observable] - truth - memory * (all[0].means[observable] - first),
      gas,
    );
  }

  /** The relative error of the rate, from the last stress. */
  rateError(gas?: number): Statistic {
    const error = this.errorOf(STRESS, this.last, gas);
    return (run) => error(run).map((value) => value / this.slope);
  }

  /** The largest true change of an observable. */
  changeOf(observable: number): number {
    const values = this.times.map((time) => this.reference.meanAt(observable, time));
    return Math.max(...values) - Math.min(...values);
  }

  /** Of the reference, in the errors of `errorOf`. */
  uncertaintyOf(observable: number, time: number): number {
    return sum([0, time].map((i) => this.reference.errorOfMean(observable, this.times[i])));
  }
}
