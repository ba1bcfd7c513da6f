/**
 * The one statistical test of particle runs.
 *
 * A statistic is linear in the means of a replica, and its true value is 0. A correct solver has a bias in it: from the
 * step, and from the count. Each is between 0 and `most` times the difference that the next coarser level makes. So at one
 * corner of that rectangle, the expectation of the statistic less those biases is at most 0, and at another at least 0.
 * The test fails only if all corners lie more than t standard errors to one side. Replicas are independent, and each is a
 * mean over many particles, so the chance of that is at most the one for which t is Student's quantile.
 */
import { sum } from "../../../core/numerics/arrays.ts";
import { type Bracket, leastOrderOf, orderOf, remainder } from "../bracket.ts";
import type { Shape } from "../gases.ts";
import type { Run, Setting } from "./runs.ts";

/** Its value on each replica. */
export type Statistic = (run: Run) => number[];

export interface Sample {
  readonly mean: number;
  readonly standardError: number;
}

/** A cause of bias, and the run that has more of it than the finest. */
export interface Source {
  readonly name: "step" | "count";
  readonly coarser: Run;
  readonly ratio: number;
  /** The promised one, and the least that a correct solver shows between these two runs. */
  readonly order: number;
  readonly least: number;
}

export interface Biases {
  readonly finest: Run;
  readonly measured: readonly Source[];
  /** What is allowed for those that are not measured, as a share of the rate. */
  readonly assumed: number;
}

export interface Trial extends Sample, Bracket {}

/** A bias of order p in the count n is taken to be below this times n^-p. */
const COUNT_CONSTANT = 10;

/** Likewise in the step, over the relaxation time. */
const STEP_CONSTANT = 2;

/** By this much, even short steps may miss their order. */
const SLACK = 0.1;

/** A bias below this is not worth the noise of measuring it. */
const NEGLIGIBLE = 2e-3;

export function sampleOf(values: readonly number[]): Sample {
  const { length } = values;
  const mean = sum(values) / length;
  return { mean, standardError: Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (length * (length - 1))) };
}

/** With gamma < 0, slow pairs turn by more than a step can follow, and their share is this power of it. */
export function poleOf({ problem }: Shape): number {
  const { dimension, gamma } = problem.model;
  return gamma < 0 ? (dimension + 2 + gamma) / -gamma : Number.POSITIVE_INFINITY;
}

export function biasesOf({ solver: { levels }, gases: [{ shape }], ownPace }: Setting, runs: readonly Run[]): Biases {
  const [finest] = runs.toSorted((a, b) => b.count - a.count || a.step - b.step);
  const longer = runs.findLast(({ step }) => step > finest.step);
  const fewer = runs.findLast(({ count }) => count < finest.count);
  const [inStep, inCount] = [orderOf(levels.time), orderOf(levels.accuracy)];
  const lengthOf = ({ step }: Run): number => Math.min(1, (step * ownPace) / shape.relaxationTime);
  const pole = poleOf(shape);
  const bySteps = (coarser: Run): Source => {
    // The next term of the bias is smaller by about the length of the step. A method of higher order has no such share.
    const least = Math.min(inStep - SLACK - lengthOf(coarser), inStep > 1 ? inStep : pole - SLACK);
    return {
      name: "step",
      coarser,
      ratio: coarser.step / finest.step,
      order: inStep,
      least: Math.max(least, leastOrderOf(inStep)),
    };
  };
  const byCounts = (coarser: Run): Source => ({
    name: "count",
    coarser,
    ratio: finest.count / coarser.count,
    order: inCount,
    least: leastOrderOf(inCount),
  });
  const ofStep = STEP_CONSTANT * lengthOf(finest) ** Math.min(inStep, pole, 99);
  const ofCount = COUNT_CONSTANT * finest.count ** -inCount;
  const isCountMeasured = fewer !== undefined && ofCount > NEGLIGIBLE;
  return {
    finest,
    measured: [...(longer === undefined ? [] : [bySteps(longer)]), ...(isCountMeasured ? [byCounts(fewer)] : [])],
    assumed: (longer === undefined ? ofStep : 0) + (isCountMeasured ? 0 : ofCount),
  };
}

export function mostOf({ ratio, least }: Source): number {
  return remainder(ratio, least);
}

/** The statistic on the finest run, less these multiples of what each coarser run adds to it. */
function extrapolated({ finest, measured }: Biases, statistic: Statistic, multiples: readonly number[]): Sample {
  const coarser = measured.map((source) => statistic(source.coarser));
  return sampleOf(
    statistic(finest).map((value, r) => value - sum(coarser.map((all, i) => multiples[i] * (all[r] - value)))),
  );
}

export function differenceOf({ finest }: Biases, { coarser }: Pick<Source, "coarser">, statistic: Statistic): Sample {
  const fine = statistic(finest);
  return sampleOf(statistic(coarser).map((value, r) => value - fine[r]));
}

/** `allowance` is for all that is neither noise nor a measured bias. */
export function trialOf(biases: Biases, statistic: Statistic, quantile: number, allowance: number): Trial {
  const corners = biases.measured
    .reduce<number[][]>(
      (all, source) => all.flatMap((corner) => [0, mostOf(source)].map((each) => [...corner, each])),
      [[]],
    )
    .map((multiples) => extrapolated(biases, statistic, multiples));
  return {
    ...corners[0],
    low: Math.min(...corners.map(({ mean, standardError }) => mean - quantile * standardError)) - allowance,
    high: Math.max(...corners.map(({ mean, standardError }) => mean + quantile * standardError)) + allowance,
  };
}
