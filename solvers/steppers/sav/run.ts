/** The step that all the SAV schemes share, and what they carry from one step to the next. */

import type { Operator } from "../../../core/contract/operator.ts";
import { addMultiple, maxAbs } from "../../../core/numerics/arrays.ts";
import type { Alarms } from "./alarms.ts";
import { cut, type ShiftRule } from "./cut.ts";
import { type Entropy, type EntropyOptions, entropyFor } from "./entropy.ts";
import { extrapolate, extrapolatePositive, type Formula, stepRatio } from "./formulas.ts";

export interface SavOptions extends EntropyOptions {
  readonly beta: number;
}

export interface Scheme {
  readonly formula: Formula;
  /** Given if the predictor is cut off at the floor. */
  readonly shiftRule?: ShiftRule;
  /** It has the term beta (f - f') of (3.4). */
  readonly isStabilised?: boolean;
}

/** The numbers that a checkpoint holds, in its order. */
const CARRIED = [
  "auxiliary",
  "previousAuxiliary",
  "lastStep",
  "betaBound",
  "entropyRate",
  "predictorMinimum",
  "leastPredictor",
  "cutMass",
] as const;

export class Run<State> {
  private readonly entropy: Entropy;
  /** g, where Q is evaluated. */
  private readonly point: State;
  /** Room for Q(g), and before that for the loss frequency. */
  private readonly rate: State;
  /** f at the nodes before the last step. */
  private readonly previous: Float64Array;
  private readonly predictor: Float64Array;
  private readonly firstAuxiliary: number;
  /** r, and r before the last step. */
  private auxiliary: number;
  private previousAuxiliary: number;
  private lastStep = 0;
  private betaBound = 0;
  /** D of the last step. */
  private entropyRate?: number;
  private predictorMinimum: number;
  private leastPredictor: number;
  private cutMass = 0;

  constructor(
    private readonly scheme: Scheme,
    private readonly operator: Operator<State>,
    private readonly options: Partial<SavOptions>,
    private readonly alarms: Alarms,
    initial: State,
  ) {
    const { representation } = operator;
    const values = this.valuesOf(initial);
    this.entropy = entropyFor(representation, initial, options);
    [this.point, this.rate] = [representation.create(), representation.create()];
    [this.previous, this.predictor] = [values.slice(), values.slice()];
    this.firstAuxiliary = Math.sqrt(this.entropy.of(values));
    [this.auxiliary, this.previousAuxiliary] = [this.firstAuxiliary, this.firstAuxiliary];
    this.predictorMinimum = minimum(values);
    this.leastPredictor = this.predictorMinimum;
  }

  step(state: State, timeStep: number): void {
    const { formula, shiftRule, isStabilised } = this.scheme;
    const values = this.valuesOf(state);
    // The data, and a state that a correction has changed, can be under the floor.
    if (shiftRule !== undefined && minimum(values) < this.entropy.floor) {
      this.predictor.set(values);
      this.accept(values);
    }
    const { lookAhead, carry, share } = formula.coefficients(stepRatio(timeStep, this.lastStep));
    const beta = isStabilised ? this.betaAt(state) : 0;
    (shiftRule ? extrapolatePositive : extrapolate)(this.valuesOf(this.point), values, this.previous, lookAhead);
    extrapolate(this.predictor, values, this.previous, carry);
    this.predict(carry, (share * timeStep) / (1 + beta * timeStep));
    this.previous.set(values);
    this.accept(values);
    this.lastStep = timeStep;
    this.alarms.time += timeStep;
  }

  save(): Float64Array[] {
    return [this.previous, Float64Array.from([this.alarms.time, ...CARRIED.map((name) => this[name] ?? Number.NaN)])];
  }

  restore([previous, [time, ...numbers]]: readonly Float64Array[]): void {
    this.previous.set(previous);
    this.alarms.time = time;
    for (const [i, name] of CARRIED.entries()) {
      this[name] = numbers[i];
    }
  }

  diagnostics(state: State): Record<string, number> {
    const actualEntropy = this.entropy.of(this.valuesOf(state));
    return {
      modifiedEntropy: this.scheme.formula.modifiedEntropy(this.auxiliary, this.previousAuxiliary),
      actualEntropy,
      auxiliary: this.auxiliary,
      auxiliaryRatio: this.auxiliary / Math.sqrt(actualEntropy),
      entropyRate: this.entropyRate ?? this.evaluate(state).entropyRate,
      predictorMinimum: this.predictorMinimum,
      leastPredictor: this.leastPredictor,
      cutMass: this.cutMass,
      ...(this.scheme.isStabilised && { beta: this.betaAt(state) }),
    };
  }

  /**
   * Adds the collisions at g to the predictor, and advances r. With a = tau D(g) / 2H(g), the equation for r is linear:
   * r' = base + a weighted, where weighted = theta r' + (1 - theta) base also scales Q. Compare (3.9).
   */
  private predict(carry: number, tau: number): void {
    const { entropy, entropyRate } = this.evaluate(this.point);
    const a = (tau * entropyRate) / (2 * entropy);
    const base = this.auxiliary + carry * (this.auxiliary - this.previousAuxiliary);
    const denominator = 1 - this.scheme.formula.theta * a;
    const isUndefined = entropy <= 0 || denominator <= 0;
    if (isUndefined) {
      this.alarms.noSolution(entropy, entropyRate);
    }
    // A state that is not finite ends the run as a blow-up, which keeps the samples so far.
    const weighted = isUndefined ? Number.NaN : base / denominator;
    addMultiple(this.predictor, (tau * weighted) / Math.sqrt(entropy), this.valuesOf(this.rate));
    [this.previousAuxiliary, this.auxiliary] = [this.auxiliary, base + a * weighted];
    this.entropyRate = entropyRate;
    this.predictorMinimum = minimum(this.predictor);
    this.leastPredictor = Math.min(this.leastPredictor, this.predictorMinimum);
    this.alarms.checkEntropyRate(entropyRate, 2 * a);
    this.alarms.checkRatio(this.auxiliary / Math.sqrt(entropy));
  }

  /** Replaces the values by the corrected predictor. r is left as it is. */
  private accept(values: Float64Array): void {
    const shift = this.scheme.shiftRule?.(this.predictor, values, this.entropy);
    if (shift !== undefined) {
      this.cutMass += cut(this.predictor, shift, this.entropy);
    }
    values.set(this.predictor);
  }

  private evaluate(state: State): ReturnType<Entropy["withRate"]> {
    this.operator.rate(state, this.rate);
    return this.entropy.withRate(this.valuesOf(state), this.valuesOf(this.rate));
  }

  /** Theorem 3.1 needs beta >= r^0 / sqrt(Hmin) max nu. Only Maxwell molecules keep nu fixed, so it is followed. */
  private betaAt(state: State): number {
    this.operator.lossFrequency?.(state, this.rate);
    const bound = (this.firstAuxiliary / Math.sqrt(this.entropy.least)) * maxAbs(this.valuesOf(this.rate));
    this.betaBound = Math.max(this.betaBound, bound);
    const { beta = this.betaBound } = this.options;
    this.alarms.checkBeta(beta, this.betaBound);
    return beta;
  }

  private valuesOf(state: State): Float64Array {
    return this.operator.representation.tabulate(state).values;
  }
}

function minimum(values: Float64Array): number {
  let least = Number.POSITIVE_INFINITY;
  for (let j = 0; j < values.length; j++) {
    least = Math.min(least, values[j]);
  }
  return least;
}
