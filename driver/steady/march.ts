/** A march in time, period after period, until the flow is steady. docs/steady-flows.md states the two tests. */
import type { Advance } from "../../core/contract/method.ts";
import type { Case, Sample, Warning } from "../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range } from "../../core/numerics/arrays.ts";
import { mean, standardError } from "../../core/numerics/means.ts";
import { type Flow, wallFrameOf } from "../../core/physics/flow/flow.ts";
import { settlingTime } from "../../core/physics/flow/steadiness.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { departuresOf, profileDepartures, strengthOf } from "../../core/states/departure.ts";
import { across } from "../../core/states/sample-trees.ts";
import { samplingOf } from "../configuration.ts";
import { BLOW_UP, failureOf } from "../march.ts";
import { problemOf } from "../problem.ts";
import { resolvedCase } from "../resumption.ts";
import { planRun, type RunPlan, withAdvance } from "../run-plan.ts";
import { sampleOf } from "../samples.ts";
import type { StudyOptions } from "../setup.ts";
import { MassKeeper } from "./mass.ts";
import { Search, type SteadyOptions, type SteadyOutcome } from "./outcome.ts";

const USUAL_TOLERANCE = 1e-4;

/** For a forecast. */
const USUAL_PERIODS = 16;

/** Changes that shrink more slowly than this from period to period are extrapolated as if they did not. */
const SLOWEST_RATIO = 0.95;

/** A sampled flow is tested on so many periods, then averaged over as many batches of `length` new ones. */
const BATCHES = { periods: 8, length: 2, instants: 20 };

/**
 * Neighbouring batches are correlated. For the slowest mode, which decays by a factor e in a period, the scatter of eight
 * batches of two periods understates the error of their mean by this factor.
 */
const CORRELATION = 1.4;

/** The halves of those periods may differ by so many standard errors: in any mean over space, and in the rms of the cells. */
const AGREEMENT = { whole: 3, cells: 1.5 };

/** The case in time that a march is expected to amount to. */
export function asRun({ steady, ...input }: Case, problem: Problem = problemOf(input)): Case {
  return { ...input, time: { end: USUAL_PERIODS * settlingTime(problem) } };
}

/** Runs one period after another. */
class Periods {
  private steps = 0;
  private readonly count: number;
  private readonly length: number;
  private readonly scale: number;
  private readonly keeper: MassKeeper;
  failure?: string;

  constructor(
    private readonly run: RunPlan,
    private readonly advance: Advance<unknown>,
  ) {
    const period = Number(run.time.end) / USUAL_PERIODS;
    this.count = Math.max(1, Math.ceil(period / run.time.step - 1e-9));
    this.length = period / this.count;
    this.scale = run.setup.operator.representation.norm(run.setup.state);
    this.keeper = new MassKeeper(run.setup);
  }

  get warnings(): Warning[] {
    return this.keeper.warningsAfter(this.steps / this.count);
  }

  get time(): number {
    return this.steps * this.length;
  }

  /** The mean of so many instants of the next periods, the last at their end. Undefined if the run blows up. */
  next(instants: number, periods = 1): Sample | undefined {
    const { run, advance } = this;
    const count = periods * this.count;
    const { operator, state } = run.setup;
    const [samples, stride] = [[] as Sample[], Math.ceil(count / instants)];
    for (let left = count - 1; left >= 0; left--) {
      operator.stream?.(this.steps++, 0);
      const cause = failureOf(() => advance(state, this.length));
      if (cause !== undefined || !(operator.representation.norm(state) <= BLOW_UP * this.scale)) {
        this.failure = `The march blew up at t = ${this.time.toPrecision(4)}. ${cause ?? "Refine the grid."}`;
        return undefined;
      }
      this.keeper.restore();
      if (left % stride === 0) {
        samples.push(sampleOf(run, advance, this.time));
      }
    }
    return across(samples.reverse(), mean);
  }
}

/** The residual is what the profiles have still to change, if their changes keep shrinking as they last did. */
function settle(periods: Periods, search: Search, first: Sample, frame: readonly number[]): Sample {
  let [last, lastChange] = [first, 0];
  for (let sample = periods.next(1); sample !== undefined; sample = periods.next(1)) {
    const change = maxDifference(profileDepartures(sample, sample), profileDepartures(last, sample));
    const ratio = Math.min(SLOWEST_RATIO, change / lastChange || 0);
    [last, lastChange] = [sample, change];
    if (!search.goesOn(change / (1 - ratio) / strengthOf(sample, frame))) {
      break;
    }
  }
  return last;
}

/** At most 1 if the two halves of these periods agree within their noise. */
function disagreement(batches: readonly Sample[]): number {
  const like = batches[batches.length - 1];
  const scores = (figuresOf: (sample: Sample) => number[]): number[] =>
    across(batches.map(figuresOf), (values) => {
      const [early, late] = [values.slice(0, values.length / 2), values.slice(values.length / 2)];
      // What is conserved differs only by round-off.
      return (mean(late) - mean(early)) / Math.hypot(standardError(early), standardError(late), 1e-9);
    });
  const cells = scores((sample) => profileDepartures(sample, like));
  const whole = scores((sample) => departuresOf(sample, like));
  return Math.max(maxAbs(whole) / AGREEMENT.whole, Math.sqrt(mean(cells.map((score) => score ** 2))) / AGREEMENT.cells);
}

/** The periods that passed the test are left out of the mean, since they were chosen by it. */
function average(periods: Periods, search: Search, first: Sample): Sample[] {
  let batches: Sample[] = [];
  for (let sample = periods.next(BATCHES.instants); sample !== undefined; sample = periods.next(BATCHES.instants)) {
    batches = [...batches, sample].slice(-BATCHES.periods);
    if (!search.goesOn(batches.length === BATCHES.periods ? disagreement(batches) : undefined)) {
      break;
    }
  }
  const isSteady = (search.failure ?? periods.failure) === undefined;
  const fresh = isSteady
    ? range(BATCHES.periods).flatMap(() => periods.next(BATCHES.instants, BATCHES.length) ?? [])
    : [];
  return fresh.length > 0 ? fresh : [batches.at(-1) ?? first];
}

/** A case in time has no standing shock, so the plan is told of it afterwards. */
function planMarch(input: Case, options: StudyOptions): RunPlan {
  const asked = problemOf(input);
  const run = planRun(asRun(input, asked), options);
  const flow = { ...(run.setup.problem.flow as Flow), hasStandingShock: asked.flow?.hasStandingShock };
  return { ...run, setup: { ...run.setup, problem: { ...run.setup.problem, flow } } };
}

export function marchToSteady(input: Case, options: StudyOptions & SteadyOptions): SteadyOutcome {
  const run = planMarch(input, options);
  const { setup } = run;
  const isSampled = samplingOf(setup) !== undefined;
  // The test of a sampled flow is against its own noise.
  const given = typeof input.steady === "object" ? input.steady : {};
  const asked = isSampled ? { ...input, steady: { iterations: given.iterations } } : input;
  const search = new Search(asked, isSampled ? 1 : USUAL_TOLERANCE, options);
  return withAdvance(run, options, (advance) => {
    const [periods, first] = [new Periods(run, advance), sampleOf(run, advance, 0)];
    const frame = wallFrameOf(setup.problem.flow as Flow);
    const samples = isSampled ? average(periods, search, first) : [settle(periods, search, first, frame)];
    search.failure ??= periods.failure;
    const { time, ...resolved } = resolvedCase(run);
    const isAveraged = samples.length > 1;
    return {
      setup,
      resolved: {
        ...resolved,
        steady: { ...(!isSampled && { tolerance: search.tolerance }), iterations: search.most },
      },
      sample: across(samples.toReversed(), mean),
      steady: {
        ...search.result(isSampled ? "averaging" : "marching", isAveraged ? BATCHES.length * samples.length : 0),
        ...(isAveraged && {
          standardErrors: across(samples.toReversed(), (values) => CORRELATION * standardError(values)),
        }),
      },
      failure: search.failure,
      warnings: [...(advance.warnings ?? []), ...periods.warnings],
    };
  });
}
