/** The rows of a particle solver. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import { maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { varianceRatioQuantile } from "../../../core/numerics/student.ts";
import { percent, USELESS_ERROR } from "../../../studies/ladder.ts";
import { largeError } from "../../caveats.ts";
import { clockOf } from "../../diagnosis/clocks.ts";
import { atLeast, atMost, judge } from "../../expectations.ts";
import type { Findings } from "../../suite.ts";
import { allowedOf, BLUNT, leastOrderOf, sensitivityOf } from "../bracket.ts";
import { MOMENTS, OBSERVABLES, STRESS } from "../observables.ts";
import { promiseOf, roundOffAfter, roundOffRow, unpromised } from "../rows.ts";
import { causeOf, fallOf } from "./causes.ts";
import { curvesOf } from "./curves.ts";
import { type Evidence, FALSE_ALARMS } from "./evidence.ts";
import { COLD, HOT, PAIR, type Run, type Snapshot, THIN } from "./runs.ts";
import { strayRow } from "./strays.ts";
import { differenceOf, mostOf, sampleOf, type Trial, trialOf } from "./trial.ts";
import { independenceRow } from "./twins.ts";

export function judgeParticles(evidence: Evidence, model: string): Findings {
  const { accuracy } = evidence.setting.solver.levels;
  const cause = lazy(() => causeOf(evidence));
  const rows = [rateRow(evidence), gammaRow(evidence), thinRow(evidence), ...observableRows(evidence)].map((row) => ({
    ...row,
    promise: promiseOf("accuracy", accuracy),
    reason: row.status === "fail" ? `${row.reason} ${cause()}` : row.reason,
  }));
  // Where the rate cannot be told, a moment that is not refuted has shown nothing.
  const isOpen = rows[0].status === "inconclusive";
  const settled = rows.map(
    (row, i): Measurement =>
      isOpen && i > 0 && row.status === "pass"
        ? { ...row, status: "skip", reason: "These runs are too rough to tell." }
        : row,
  );
  return {
    measurements: [
      ...(accuracy === "not-held" ? settled.map(unpromised) : settled),
      ...stepRow(evidence),
      ...noiseRow(evidence),
      independenceRow(evidence.sharesNoise),
      invariantRow(evidence, "momentum"),
      invariantRow(evidence, "energy"),
    ],
    series: curvesOf(evidence, model),
  };
}

/** The row of the trial that is nearest to failing, with its error over `scale`. */
function trialRow(id: string, title: string, trials: readonly Trial[], source: string, scale = 1): Measurement {
  const share = (trial: Trial): number => Math.abs(trial.mean) / allowedOf(trial.mean, trial) || 0;
  const [worst] = trials.toSorted((a, b) => share(b) - share(a));
  return judge({
    id,
    kind: "error",
    title,
    value: Math.abs(worst.mean) / scale,
    standardError: worst.standardError / scale,
    expected: atMost(allowedOf(worst.mean, worst) / scale, source),
    ...(trials.length > 1 && { boundOnly: true }),
  });
}

function sourceOf({ reference, setting }: Evidence, quantile: number): string {
  return `${formatNumber(quantile, 2)} standard errors of ${setting.replicas} replicas, and the bias of the step and the count, about ${reference.source}`;
}

/** The trials of rates are linear in the stress. Over this scale, a large error of theirs is the one that was `meant`. */
function scaleOf({ mean }: Trial, meant: number): number {
  return Math.abs(mean / meant) || 1;
}

function rateTrial(evidence: Evidence, quantile: number, gas?: number): Trial & { uncertainty: number; scale: number } {
  const { biases, last, setting } = evidence;
  const uncertainty = evidence.uncertaintyOf(STRESS, last, gas) / Math.abs(evidence.slopeOf(gas));
  const allowance = biases.assumed + uncertainty + (setting.solver.truncationFloor ?? 0);
  const trial = trialOf(biases, evidence.rateError(gas), quantile, allowance);
  return { ...trial, uncertainty, scale: scaleOf(trial, evidence.factorOf(trial.mean, gas) - 1) };
}

function thinRow(evidence: Evidence): Measurement {
  const { thin } = evidence.quantiles;
  const trial = rateTrial(evidence, thin, THIN);
  return trialRow(
    "thin-rate",
    "Relative error of the rate in a thinner gas",
    [trial],
    sourceOf(evidence, thin),
    trial.scale,
  );
}

function rateRow(evidence: Evidence): Measurement {
  const { biases, quantiles, reference, last, times } = evidence;
  const [trial, slope] = [rateTrial(evidence, quantiles.rate), evidence.slopeOf()];
  const source = sourceOf(evidence, quantiles.rate);
  const row = trialRow("rate", "Relative error of the rate of relaxation", [trial], source, trial.scale);
  if (row.status === "fail") {
    return row;
  }
  const [time, truth] = [times[last], reference.meanAt(STRESS, times[last])];
  const margin = Math.abs(slope) * (quantiles.rate * trial.standardError + trial.uncertainty);
  const clock = clockOf(reference, STRESS, [{ time, value: truth + slope * trial.mean, margin }]);
  const bound = Math.abs(clock.value - 1) + clock.margin;
  const sensitivity = sensitivityOf(trial, (factor) => (reference.meanAt(STRESS, factor * time) - truth) / slope);
  if (!(bound < USELESS_ERROR) || sensitivity === undefined) {
    const reason = `The noise and the biases leave room for an error of ${percent(Math.max(-trial.low, trial.high))} in the rate. More particles, more replicas or shorter steps would settle it.`;
    return { ...row, status: "inconclusive", reason };
  }
  const { count, step } = biases.finest;
  const conditions = `with ${count} particles and the step ${formatNumber(step)}`;
  const falseAlarms = Number(sum(Object.values(FALSE_ALARMS)).toPrecision(6));
  const remedy = "To catch smaller factors, use more particles, more replicas or shorter steps.";
  const shown = { quantity: "the rate of relaxation", bound, size: count, conditions, sensitivity, falseAlarms };
  return {
    ...row,
    caveat: largeError(bound, "It is within what the step and the count may leave."),
    // With shared noise the standard errors bound nothing.
    shown: evidence.sharesNoise ? undefined : { ...shown, ...(sensitivity > BLUNT && { remedy }) },
  };
}

/** The most that the biases may be in the rate. One observable's own measure of them may vanish by accident. */
function biasOfRate(evidence: Evidence): number {
  const { biases, setting } = evidence;
  const parts = biases.measured.map(
    (source) => mostOf(source) * Math.abs(differenceOf(biases, source, evidence.rateError()).mean),
  );
  return 2 * biases.assumed + sum(parts) + (setting.solver.truncationFloor ?? 0);
}

function gammaRow(evidence: Evidence): Measurement {
  const [cold, hot] = [evidence.rateError(COLD), evidence.rateError(HOT)];
  const gap = (run: Run): number[] => {
    const others = cold(run);
    return hot(run).map((value, r) => value - others[r]);
  };
  const { gamma } = evidence.quantiles;
  const trial = trialOf(evidence.biases, gap, gamma, biasOfRate(evidence));
  const [first, second] = [cold, hot].map((error) => evidence.factorOf(sampleOf(error(evidence.biases.finest)).mean));
  const title = "Gap between the rates of a hot and a cold gas";
  return trialRow("gamma", title, [trial], sourceOf(evidence, gamma), scaleOf(trial, second - first));
}

/** Each moment over its change, and the largest difference between the characteristic functions, at all times. */
function observableRows(evidence: Evidence): Measurement[] {
  const { biases, quantiles, last } = evidence;
  const [bias, source] = [biasOfRate(evidence), sourceOf(evidence, quantiles.observables)];
  const trialsOf = (observable: number): Trial[] =>
    range(last).map((i) => {
      const allowance = bias * evidence.changeOf(observable) + evidence.uncertaintyOf(observable, i + 1);
      return trialOf(biases, evidence.errorOf(observable, i + 1), quantiles.observables, allowance);
    });
  return [
    ...MOMENTS.map((name, moment) =>
      trialRow(
        name.replace(" ", "-"),
        `Error of the ${name} over its change`,
        trialsOf(moment),
        source,
        evidence.changeOf(moment),
      ),
    ),
    trialRow(
      "distance",
      "Distance between the characteristic functions",
      range(OBSERVABLES).slice(MOMENTS.length).flatMap(trialsOf),
      source,
    ),
  ];
}

const AS_ORDER = { kind: "order", title: "Order of the bias in the step" } as const;

/** An order that is too low fails the rate, which allows only for the promised one. This row tells what was seen, unless a run is far off. */
function stepRow(evidence: Evidence): Measurement[] {
  const stray = strayRow(evidence);
  if (stray !== undefined) {
    const { time, accuracy } = evidence.setting.solver.levels;
    // Its reason gives the distance. The value of this row is always an order, and such runs show none.
    const row = { ...stray, ...AS_ORDER, value: null, expected: undefined };
    return [time === "not-held" && accuracy === "not-held" ? unpromised(row) : row];
  }
  return evidence.biases.measured
    .filter(({ name }) => name === "step")
    .map((source) => {
      const fall = fallOf(evidence, source);
      const promise = promiseOf("time", evidence.setting.solver.levels.time);
      const row = {
        id: "time",
        ...AS_ORDER,
        value: fall?.order ?? null,
        promise,
      } as const;
      const { mean, standardError } = differenceOf(evidence.biases, source, evidence.rateError());
      const seen = `The next longer step changes the rate by ${formatNumber(mean, 2)} ± ${formatNumber(standardError, 1)}.`;
      // Whether the bias stands out of the noise depends on the seed, so the gate must not hold a later run to it.
      return { ...row, status: "skip", reason: `${fall?.words ?? seen} The row "rate" holds it to the promise.` };
    });
}

/** The variance falls like 1 / count, or faster. Fisher's test fails only if it falls more slowly than the least order. */
function noiseRow(evidence: Evidence): Measurement[] {
  const { runs, biases, setting } = evidence;
  const fewest = runs.find(({ count }) => count < biases.finest.count);
  if (fewest === undefined) {
    return [];
  }
  const variance = (run: Run): number =>
    sum(PAIR.map((gas) => sampleOf(evidence.rateError(gas)(run)).standardError ** 2));
  const exponentOf = (ratio: number): number => Math.log(ratio) / (2 * Math.log(biases.finest.count / fewest.count));
  const freedom = PAIR.length * (setting.replicas - 1);
  const least = leastOrderOf(0.5) - exponentOf(varianceRatioQuantile(FALSE_ALARMS.noise, freedom));
  const check = {
    id: "noise",
    kind: "order",
    title: "Order at which the noise falls with the count",
    value: exponentOf(variance(fewest) / variance(biases.finest)),
    standardError: exponentOf(Math.exp(2 / Math.sqrt(freedom))),
    expected: atLeast(least, "1 / 2, less the scatter of two sample variances"),
  } as const;
  return [judge(check, () => "The particles of a replica share some of their noise.")];
}

function invariantRow(evidence: Evidence, property: "momentum" | "energy"): Measurement {
  const { runs, setting, biases, quantiles, last } = evidence;
  const level = setting.solver.levels[property];
  const partsOf = ({ momentum, energy }: Snapshot, first: Snapshot): number[] =>
    property === "energy" ? [energy / first.energy] : momentum.map((p) => p / Math.sqrt(2 * first.energy));
  if (level === "round-off") {
    const defects = runs.map(({ snapshots, count, step }) => ({
      value: Math.max(
        ...snapshots
          .flat()
          .flatMap((all) => all.map((each) => maxDifference(partsOf(each, all[0]), partsOf(all[0], all[0])))),
      ),
      allowed: roundOffAfter(setting.times[last - 1] / step),
      where: `on ${count} particles with the step ${step}`,
    }));
    return roundOffRow(property, `Largest relative change of the ${property}`, defects);
  }
  const first = biases.finest.snapshots[0][0][0];
  // The mean change must vanish as the solver is refined. It is allowed a tenth of the bias of the rate besides.
  const trials = partsOf(first, first).map((_, i) => {
    const change = evidence.statistic((all) => partsOf(all[last], all[0])[i] - partsOf(all[0], all[0])[i]);
    return trialOf(biases, change, quantiles.invariants, biasOfRate(evidence) / 10 + biases.assumed + roundOffAfter(0));
  });
  const source = `${formatNumber(quantiles.invariants, 2)} standard errors, and the bias of the step and the count`;
  const row = {
    ...trialRow(property, `Mean relative change of the ${property}`, trials, source),
    boundOnly: true,
    promise: promiseOf(property, level),
  };
  return level === "not-held" ? unpromised(row) : row;
}
