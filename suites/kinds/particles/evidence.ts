/** Particle runs beside their reference: the statistics, and the share of the false alarms that each test may spend. */
import { range, sum } from "../../../core/numerics/arrays.ts";
import { studentQuantile } from "../../../core/numerics/student.ts";
import { clockOf } from "../../diagnosis/clocks.ts";
import { OBSERVABLES, STRESS } from "../observables.ts";
import type { Reference } from "../reference.ts";
import { COLD, PAIR, type Run, type Setting, type Snapshot } from "./runs.ts";
import { type Biases, biasesOf, type Statistic } from "./trial.ts";

/** The chance that a correct solver fails a test of each group. By Bonferroni's bound, that of the verdict is their sum. */
export const FALSE_ALARMS = {
  rate: 4e-4,
  gamma: 1e-4,
  thin: 1e-4,
  observables: 1.9e-4,
  steps: 1e-5,
  invariants: 5e-5,
  noise: 5e-5,
};

export class Evidence {
  readonly biases: Biases;
  /** Those of the shape in the pair, from 0. */
  readonly times: readonly number[];
  /** The index of the last. */
  readonly last: number;
  /** Student's quantile for one test of each group. */
  readonly quantiles: Readonly<Record<"rate" | "gamma" | "thin" | "observables" | "invariants", number>>;

  constructor(
    readonly setting: Setting,
    readonly runs: readonly Run[],
    readonly reference: Reference,
    /** The entries of a batch share their random numbers. */
    readonly sharesNoise: boolean,
  ) {
    this.biases = biasesOf(setting, runs);
    this.times = [0, ...setting.times.map((time) => setting.ownPace * time)];
    this.last = setting.times.length;
    const quantile = (chance: number): number => studentQuantile(chance, setting.replicas - 1);
    this.quantiles = {
      rate: quantile(FALSE_ALARMS.rate),
      gamma: quantile(FALSE_ALARMS.gamma),
      thin: quantile(FALSE_ALARMS.thin),
      observables: quantile(FALSE_ALARMS.observables / (OBSERVABLES * this.last)),
      invariants: quantile(FALSE_ALARMS.invariants / (setting.solver.model.dimension + 1)),
    };
  }

  /** A time of the shape, in one gas. */
  timeOf(time: number, gas = COLD): number {
    const { gases } = this.setting;
    return (this.times[time] * gases[gas].pace) / gases[COLD].pace;
  }

  /** What a rate that is too high by a small share s adds to the last stress, over s. */
  slopeOf(gas?: number): number {
    const stressAt = (factor: number): number => this.reference.meanAt(STRESS, factor * this.timeOf(this.last, gas));
    return (stressAt(1.01) - stressAt(0.99)) / 0.02;
  }

  /** The factor on the rate that gives this `rateError`. */
  factorOf(error: number, gas?: number): number {
    const time = this.timeOf(this.last, gas);
    const value = this.reference.meanAt(STRESS, time) + this.slopeOf(gas) * error;
    return clockOf(this.reference, STRESS, [{ time, value, margin: 0 }]).value;
  }

  /** A function of the snapshots of an entry: on one gas, or its mean over the replicas of the pair that have one number. */
  statistic(value: (snapshots: readonly Snapshot[]) => number, gas?: number): Statistic {
    const gases = gas === undefined ? PAIR : [gas];
    return ({ snapshots }) =>
      range(this.setting.replicas).map((r) => sum(gases.map((g) => value(snapshots[g][r]))) / gases.length);
  }

  /** The error of an observable. What is left of the noise of the initial draw, whose mean is 0, is taken out. */
  errorOf(observable: number, time: number, gas?: number): Statistic {
    const [first, truth] = [0, time].map((i) => this.reference.meanAt(observable, this.timeOf(i, gas)));
    const memory = Math.exp(-this.timeOf(time, gas) / this.setting.gases[0].shape.relaxationTime);
    return this.statistic(
      (all) => all[time].means[observable] - truth - memory * (all[0].means[observable] - first),
      gas,
    );
  }

  /** The relative error of the rate, from the last stress and to first order. */
  rateError(gas?: number): Statistic {
    const error = this.errorOf(STRESS, this.last, gas);
    const slope = this.slopeOf(gas);
    return (run) => error(run).map((value) => value / slope);
  }

  /** The largest true change of an observable. */
  changeOf(observable: number): number {
    const values = this.times.map((time) => this.reference.meanAt(observable, time));
    return Math.max(...values) - Math.min(...values);
  }

  /** Of the reference, in the errors of `errorOf`. */
  uncertaintyOf(observable: number, time: number, gas?: number): number {
    return sum([0, time].map((i) => this.reference.errorOfMean(observable, this.timeOf(i, gas))));
  }
}
