/**
 * `offers: advance` and `particles`, for a mixture. The error of the finest run must be no more than its step, its size and
 * its noise explain. What the first two explain comes from the next coarser run, at the promised order. Where three
 * sizes show their order, the error that the size leaves is known with its sign, and is taken away first.
 */
import type { Level as Promised } from "../../../core/contract/promises.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { maxAbs, sum } from "../../../core/numerics/arrays.ts";
import { leastOrder, percent } from "../../../studies/ladder.ts";
import { atLeast, atMost, judge } from "../../expectations.ts";
import { ONE_SIZE_ERROR } from "../../subjects.ts";
import type { Findings, Scope } from "../../suite.ts";
import { leastCaught, remainder } from "../bracket.ts";
import { promiseOf, roundOffAfter, roundOffRow } from "../rows.ts";
import { causeOf, withFactor } from "./causes.ts";
import { HIGHEST_ORDER, limitOf, shareLeft } from "./extrapolation.ts";
import { type Changes, invariantsOf, MOMENTS, mapChanges, type Trial } from "./gases.ts";
import type { Level, Reading } from "./runs.ts";
import { type Truth, trueHistory } from "./truth.ts";
import { difference, INVARIANTS, largestOf, scalesOf, TITLES, uncheckedRows } from "./verdicts.ts";

type Run = Level & Reading;

/** An error that is estimated from two levels may be so many times as large. */
const MARGIN = 2;

/** Of the normal law: chance exceeds it about once in 1000 exams of 40 figures. */
const DEVIATIONS = 4.2;

/** The least error that is held against a grid, which its box may leave. */
const USUAL_FLOOR = 1e-3;

/** Runs that leave more than this undecided say nothing. */
const USELESS = 0.3;

const orderOf = (level: Promised): number =>
  typeof level === "object" ? Math.min(HIGHEST_ORDER, level.order) : level === "not-held" ? 1 : HIGHEST_ORDER;

/** Student's quantile for so many replicas, by its expansion in their number. */
function deviationsFor(replicas: number): number {
  const [z, freedom] = [DEVIATIONS, replicas - 1];
  return z * (1 + (z * z + 1) / (4 * freedom) + (5 * z ** 4 + 16 * z * z + 3) / (96 * freedom ** 2));
}

class Comparison {
  readonly finest: Run;
  /** At the finest size, by rising step. */
  readonly byStep: readonly Run[];
  /** The changes of the finest run, less what its size is known to leave. */
  readonly limit: Changes;
  /** The next coarser runs. The finest may be off by `most` times its difference from each. */
  private readonly coarser: readonly { run: Run; most: number }[];
  /** The same for the invariants, from which nothing is taken away. */
  private readonly promised: Comparison["coarser"];
  /** A share of each species' change, for what no second run shows. */
  private readonly assumed: number;

  constructor(
    { solver, relaxationTime }: Trial,
    runs: readonly Run[],
    readonly truth: Truth,
  ) {
    const [size, step] = [Math.max(...solver.sizes), Math.min(...solver.steps)];
    const isParticles = solver.offers === "particles";
    this.byStep = runs.filter((run) => run.size === size).toSorted((a, b) => Number(a.step) - Number(b.step));
    const bySize = runs.filter((run) => run.step === step).toSorted((a, b) => a.size - b.size);
    const smaller = bySize.at(-2);
    const [finest, longer] = this.byStep;
    const [inTime, inSize] = [orderOf(solver.levels.time), orderOf(solver.levels.accuracy)];
    this.finest = finest;
    const share = isParticles ? undefined : shareLeft(bySize, solver.levels.accuracy);
    this.limit = limitOf(bySize, share);
    this.promised = [
      ...(longer ? [{ run: longer, most: MARGIN * remainder(Number(longer.step) / step, inTime) }] : []),
      ...(smaller ? [{ run: smaller, most: MARGIN * remainder(size / smaller.size, inSize) }] : []),
    ];
    this.coarser = this.promised.map(({ run, most }) => ({ run, most: run === smaller ? (share ?? most) : most }));
    const ofStep = longer ? 0 : (step / relaxationTime) ** inTime;
    const ofSize = smaller ? 0 : isParticles ? size ** -inSize : ONE_SIZE_ERROR;
    this.assumed = ofStep + ofSize + (solver.truncationFloor ?? USUAL_FLOOR);
  }

  /** What the step and the size may have left in a figure of the limit. */
  bias(figure: (run: Run) => number, coarser = this.coarser): number {
    return sum(coarser.map(({ run, most }) => most * Math.abs(figure(run) - figure(this.finest))));
  }

  /** What the noise and the reference leave open. */
  doubts(): Changes {
    const { changes, noise } = this.finest;
    return mapChanges(
      changes,
      (g, t, a, k) => this.truth.uncertainty + (noise ? deviationsFor(noise.replicas) * noise.errors[g][t][a][k] : 0),
    );
  }

  /** A figure's own difference may vanish by chance, so each gets the largest of its moment at any time. */
  allowed(): Changes {
    const [scales, doubts] = [scalesOf(this.truth.changes), this.doubts()];
    return mapChanges(doubts, (g, t, a, k) => {
      const bias = maxAbs(doubts[g].map((_, time) => this.bias((run) => run.changes[g][time][a][k])));
      return doubts[g][t][a][k] + bias + this.assumed * scales[a];
    });
  }

  /** Of the invariants, for which the truth is 0. */
  allowedDrift(drift: (run: Run) => number): number {
    return this.bias(drift, this.promised) + this.assumed * maxAbs(scalesOf(this.truth.changes));
  }
}

export function judgeRuns(
  trial: Trial,
  times: readonly number[],
  levels: readonly Level[],
  answers: readonly Float64Array[][],
  scope: Scope,
): Findings {
  const runs = levels.map((level, i) => ({ ...level, ...level.read(answers[i]) }));
  const comparison = new Comparison(trial, runs, trueHistory(trial, times, scope));
  const place = runs.indexOf(comparison.finest);
  const reversed = (): Changes => levels[place].read(answers[place], true).changes;
  return {
    measurements: [
      accuracyRow(trial, times, comparison, reversed),
      ...orderRows(trial, comparison),
      ...invariantRows(trial, times, comparison, runs),
      ...uncheckedRows(trial.solver),
    ],
  };
}

function accuracyRow(
  trial: Trial,
  times: readonly number[],
  comparison: Comparison,
  reversed: () => Changes,
): Measurement {
  const { solver } = trial;
  const [{ finest, limit }, truth, allowed] = [comparison, comparison.truth.changes, comparison.allowed()];
  const excessOf = (changes: Changes): Changes =>
    mapChanges(changes, (g, t, a, k) => Math.abs(changes[g][t][a][k] - truth[g][t][a][k]) / allowed[g][t][a][k] || 0);
  const [errors, excesses] = [difference(limit, truth), excessOf(limit)];
  const [error, worst, open] = [
    largestOf(difference(finest.changes, truth), truth),
    maxAbs(excesses.flat(3)),
    largestOf(allowed, truth),
  ];
  const where = `${solver.offers === "particles" ? `on ${finest.size} particles` : `at N = ${finest.size}`} with the step ${finest.step}`;
  const row = {
    id: "accuracy",
    kind: "error",
    title: "Error of the moments, over what the step, the size and the noise explain",
    value: worst,
    expected: atMost(1, "the differences from coarser runs, at the promised orders"),
    promise: promiseOf("accuracy", solver.levels.accuracy),
    boundOnly: true,
  } as const;
  if (worst > 1) {
    const index = excesses.flat(3).indexOf(worst);
    const [moment, a] = [MOMENTS[index % MOMENTS.length], Math.floor(index / MOMENTS.length) % trial.masses.length];
    const miss = percent(Math.abs(errors.flat(3)[index]) / scalesOf(truth)[a]);
    const found = `The ${moment} of ${solver.model.species?.[a].name} is off by ${miss} of its largest change, ${where}.`;
    const slack = maxAbs(allowed[0].flat().flatMap((own) => own.slice(0, 2))) / MARGIN;
    const cause = causeOf(trial, { errors, ifReversed: difference(reversed(), truth), slack, times });
    return {
      ...row,
      status: "fail",
      reason: `${found} That is ${formatNumber(worst, 2)} times what the step, the size and the noise explain. ${cause}`,
    };
  }
  if (open > USELESS) {
    const reason = `The step, the size and the noise leave ${percent(open)} of a change open. Add shorter steps and larger sizes.`;
    return { ...row, status: "inconclusive", reason };
  }
  const sensitivity = leastCaught((factor) => maxAbs(excessOf(withFactor(trial, limit, factor, times)).flat(3)) > 1);
  const bound = error + largestOf(comparison.doubts(), truth);
  return {
    ...row,
    status: "pass",
    shown: {
      bound,
      size: finest.size,
      quantity: "the change of the moments of each species",
      conditions: where,
      sensitivity,
    },
  };
}

/** Three steps of one ratio show the order in time, unless noise or round-off hides it. */
function orderRows({ solver }: Trial, { byStep, finest, truth }: Comparison): Measurement[] {
  const { time } = solver.levels;
  const ratios = byStep.slice(1, 3).map((run, i) => Number(run.step) / Number(byStep[i].step));
  const gaps = ratios.map((_, i) => largestOf(difference(byStep[i + 1].changes, byStep[i].changes), truth.changes));
  if (typeof time !== "object" || finest.noise || !(Math.abs(ratios[1] / ratios[0] - 1) < 1e-9 && gaps[0] > 1e-10)) {
    return [];
  }
  const value = Math.log(gaps[1] / gaps[0]) / Math.log(ratios[0]);
  const expected = atLeast(leastOrder(time), "the promise");
  return [
    judge({
      id: "time",
      kind: "order",
      title: "Observed order in the step",
      value,
      expected,
      promise: promiseOf("time", time),
    }),
  ];
}

function invariantRows(
  trial: Trial,
  times: readonly number[],
  comparison: Comparison,
  runs: readonly Run[],
): Measurement[] {
  const { levels } = trial.solver;
  const { finest } = comparison;
  const promised = INVARIANTS.filter((id) => levels[id] !== "not-held" && finest.defects[id] !== undefined);
  return promised.map((id) => {
    if (levels[id] === "round-off") {
      const defects = runs.map(({ defects: own, step, question }) => {
        return {
          value: Number(own[id]),
          allowed: roundOffAfter(Math.max(...times) / Number(step)),
          where: question.title,
        };
      });
      return roundOffRow(id, TITLES[id], defects);
    }
    // Particles keep it in the mean. The errors of the species are added, since it is not known how they go together.
    const inMean = (changes: Changes): number =>
      maxAbs(changes.flat().map((all) => invariantsOf(trial, all)[id as "momentum" | "energy"]));
    const drift = (run: Run): number => (run.noise ? inMean(run.changes) : Number(run.defects[id]));
    const noise = finest.noise ? deviationsFor(finest.noise.replicas) * inMean(finest.noise.errors) : 0;
    const expected = atMost(comparison.allowedDrift(drift) + noise, "what the step, the size and the noise explain");
    return judge({
      id,
      kind: "error",
      title: TITLES[id],
      value: drift(finest),
      expected,
      promise: promiseOf(id, levels[id]),
      boundOnly: true,
    });
  });
}
