/** Why particle runs are wrong. This is asked only after a failure, so it adds no false alarm. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import { maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { studentQuantile } from "../../../core/numerics/student.ts";
import { percent } from "../../../studies/ladder.ts";
import { causeByClocks, clockOf, type Estimate, UNEXPLAINED } from "../../diagnosis/clocks.ts";
import { leastOrderOf, remainder } from "../bracket.ts";
import { driftFaultOf } from "../drift.ts";
import { STRESS } from "../observables.ts";
import type { Evidence } from "./evidence.ts";
import { differenceOf, type Source, sampleOf, trialOf } from "./trial.ts";
import { SHARED_NOISE } from "./twins.ts";

/** The standard errors in the margin of a clock, and beyond which a difference is real. */
const DEVIATIONS = { margin: 2.5, real: 5 };

/** The chance that noise puts the true factor outside the interval that is stated. */
const MISS = 2e-3;

/** A fall with a lower order than this is a constant error and a bias together. Smoothing fades slowly with the count. */
const SLOWEST = { step: 0.7, count: 0.15 };

export interface Fall {
  readonly order: number;
  readonly words: string;
}

/** How the error of the rate falls from a coarser run to the finest, if both stand out of the noise. */
export function fallOf(evidence: Evidence, source: Source): Fall | undefined {
  const statistic = evidence.rateError();
  const { finest } = evidence.biases;
  const [coarse, fine] = [source.coarser, finest].map((run) => sampleOf(statistic(run)));
  const samples = [fine, differenceOf(evidence.biases, source, statistic)];
  if (
    samples.some(({ mean, standardError }) => Math.abs(mean) < DEVIATIONS.real * standardError) ||
    coarse.mean / fine.mean < 1
  ) {
    return undefined;
  }
  const order = Math.log(coarse.mean / fine.mean) / Math.log(source.ratio);
  if (order < SLOWEST[source.name]) {
    return undefined;
  }
  const [from, to] = [source.coarser, finest].map((run) => run[source.name]);
  return {
    order,
    words: `The bias falls at order ${formatNumber(order, 2)} in the ${source.name}: from ${percent(Math.abs(coarse.mean))} at ${from} to ${percent(Math.abs(fine.mean))} at ${to}.`,
  };
}

/** On the finest run. A quarter of each bias is not shared with the other clocks. */
function clockFrom(evidence: Evidence, moment: number, gas?: number): Estimate {
  const { biases, reference } = evidence;
  const readings = range(evidence.last).map((i) => {
    const [error, time] = [evidence.errorOf(moment, i + 1, gas), evidence.timeOf(i + 1, gas)];
    const { mean, standardError } = sampleOf(error(biases.finest));
    const bias = sum(
      biases.measured.map((source) => {
        const difference = differenceOf(biases, source, error);
        return (
          remainder(source.ratio, source.order) * Math.max(0, Math.abs(difference.mean) - difference.standardError)
        );
      }),
    );
    const margin = DEVIATIONS.margin * standardError + 0.25 * bias + evidence.uncertaintyOf(moment, i + 1, gas);
    return { time, value: reference.meanAt(moment, time) + mean, margin };
  });
  return clockOf(reference, moment, readings);
}

/** The factors on the rate that the trial of the stress would not refute. */
function limitFrom(evidence: Evidence, gas?: number): Estimate {
  const { biases, reference, setting } = evidence;
  const quantile = studentQuantile(MISS, setting.replicas - 1);
  const readings = range(evidence.last).map((i) => {
    const [error, time] = [evidence.errorOf(STRESS, i + 1, gas), evidence.timeOf(i + 1, gas)];
    const { low, high } = trialOf(biases, error, quantile, evidence.uncertaintyOf(STRESS, i + 1, gas));
    return { time, value: reference.meanAt(STRESS, time) + (low + high) / 2, margin: (high - low) / 2 };
  });
  const { value, margin } = clockOf(reference, STRESS, readings);
  // For a solver that is too fast, a step is as much longer.
  const unmeasured = biases.assumed * Math.max(1, value) + (setting.solver.truncationFloor ?? 0);
  return { value, margin: margin + Math.abs(value) * unmeasured };
}

/** Each request has its own seed, so this shows only in a solver that uses none. */
function ignoresStep({ biases: { finest, measured }, setting, last }: Evidence): boolean {
  const longer = measured.find(({ name }) => name === "step")?.coarser;
  return (
    longer !== undefined &&
    setting.solver.levels.time !== "round-off" &&
    maxDifference(longer.snapshots[0][0][last].means, finest.snapshots[0][0][last].means) === 0
  );
}

export function causeOf(evidence: Evidence): string {
  const [{ shape }] = evidence.setting.gases;
  const change = shape.drift.map((_, axis) => {
    const statistic = evidence.statistic((all) => all[evidence.last].momentum[axis] - all[0].momentum[axis]);
    return sampleOf(statistic(evidence.biases.finest)).mean;
  });
  const plain = driftFaultOf(shape, change) ?? (evidence.sharesNoise ? SHARED_NOISE : undefined);
  if (plain !== undefined) {
    return plain;
  }
  for (const source of evidence.biases.measured) {
    const fall = fallOf(evidence, source);
    if (fall !== undefined && fall.order < leastOrderOf(source.order)) {
      const promise = source.name === "step" ? "promises.time" : "promises.accuracy";
      return `${fall.words} That is lower than ${promise}, which is order ${formatNumber(source.order)}.`;
    }
  }
  const clocks = {
    gases: evidence.setting.gases,
    of: (moment: number, gas?: number) => clockFrom(evidence, moment, gas),
    limit: (gas?: number) => limitFrom(evidence, gas),
    ignoresStep: ignoresStep(evidence),
  };
  return causeByClocks(clocks) ?? UNEXPLAINED;
}
