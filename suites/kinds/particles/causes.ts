/** Why particle runs are wrong. This is asked only after a failure, so it adds no false alarm. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { percent } from "../../../studies/ladder.ts";
import { causeByClocks, clockOf, type Estimate, UNEXPLAINED } from "../../diagnosis/clocks.ts";
import { leastOrderOf, remainder } from "../bracket.ts";
import { lostDriftOf } from "../drift.ts";
import { STRESS } from "../observables.ts";
import type { Evidence } from "./evidence.ts";
import { differenceOf, extrapolated, type Source, sampleOf } from "./trial.ts";

/** The standard errors in the margin of a clock, and beyond which a difference is real. */
const DEVIATIONS = { margin: 2.5, real: 5 };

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

/** With `isLimit`, the biases are taken out at their promised orders. Half of each is uncertain, and a quarter is not shared. */
export function clockFrom(evidence: Evidence, moment: number, gas?: number, isLimit = false): Estimate {
  const { biases, reference, times } = evidence;
  const multiples = biases.measured.map(({ ratio, order }) => remainder(ratio, order));
  const readings = range(evidence.last).map((i) => {
    const error = evidence.errorOf(moment, i + 1, gas);
    const { mean, standardError } = extrapolated(
      biases,
      error,
      multiples.map((each) => (isLimit ? each : 0)),
    );
    const bias = sum(
      biases.measured.map((source, j) => {
        const difference = differenceOf(biases, source, error);
        return multiples[j] * Math.max(0, Math.abs(difference.mean) - difference.standardError);
      }),
    );
    const margin =
      DEVIATIONS.margin * standardError + (isLimit ? 0.5 : 0.25) * bias + evidence.uncertaintyOf(moment, i + 1);
    return { time: times[i + 1], value: reference.meanAt(moment, times[i + 1]) + mean, margin };
  });
  return clockOf(reference, moment, readings);
}

export function causeOf(evidence: Evidence): string {
  const [{ shape }] = evidence.setting.gases;
  const change = shape.drift.map((_, axis) => {
    const statistic = evidence.statistic((all) => all[evidence.last].momentum[axis] - all[0].momentum[axis]);
    return sampleOf(statistic(evidence.biases.finest)).mean;
  });
  const lost = lostDriftOf(shape, change);
  if (lost !== undefined) {
    return lost;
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
    limit: clockFrom(evidence, STRESS, undefined, true),
  };
  return causeByClocks(clocks) ?? UNEXPLAINED;
}
