import { describeLevel, type Level, type Property } from "../../core/contract/promises.ts";
import { messageOf } from "../../core/errors.ts";
import type { Measurement, Tier } from "../../core/formats/types.generated.ts";
import { lazy, remember } from "../../core/lazy.ts";
import { LADDER_REVISION } from "../convergence/verdict.ts";
import { roundOffCause } from "../diagnosis/round-off.ts";
import { atMost, judge } from "../expectations.ts";
import { mixturePropertyJobs } from "../mixtures/properties.ts";
import { coarseAndFine, Subject, subjectsOf } from "../subjects.ts";
import { type Findings, notRun, type Suite } from "../suite.ts";
import { correctionJobs } from "./corrections.ts";
import { PROPERTY_TITLES } from "./defects.ts";
import { judgeRefined, type Refining } from "./refined.ts";
import { ENVELOPE } from "./states.ts";
import { Rig, type Trial, unlessRefused } from "./trials.ts";

/** The full tier's count grows only as its budget does, so that it never checks on coarser grids than the standard. */
const STATES: Record<Tier, number> = { quick: 3, standard: 4, full: 10 };

/** On the fine grid, each state is evaluated as it is, with its axes exchanged, and as a Maxwellian. */
const EVALUATIONS_PER_STATE = 3;

/** A counterexample is sought on so many states of each family, at a size whose evaluation takes at most this long. */
const SEARCH_STATES = 12;
const SEARCH_SECONDS = 2e-3;

/** A counterexample's defect is at least this many times round-off. */
const CLEAR_BREACH = 1e3;

/** The entropy weighs Q by log f, and so multiplies the round-off in its mass and energy by about this. */
const LOG_OF_F = 6;

const POINTWISE: readonly Property[] = ["steadyState", "bilinearity"];

const BY_ISOTROPY: readonly Property[] = ["momentum", "symmetry"];

export const suite: Suite = {
  plan(scope) {
    const evaluations = EVALUATIONS_PER_STATE * STATES[scope.tier];
    const jobs = subjectsOf(scope, ENVELOPE).flatMap((subject) => {
      const sizes = subject.sizes(evaluations);
      if (sizes.length === 0 || !subject.isThorough) {
        return [notRun(subject.job("properties"), subject.seconds(subject.resolvedSize, 2 * evaluations))];
      }
      const [coarse, fine] = coarseAndFine(sizes);
      const seconds = subject.seconds(fine, evaluations) + subject.seconds(coarse, 3 * evaluations);
      return [{ ...subject.job("properties"), seconds, run: () => checkUnderEitherRule(subject, coarse, fine) }];
    });
    return [...jobs, ...mixturePropertyJobs(scope), ...correctionJobs(scope)];
  },
};

/** A closed grid has two natural quadratures. A solver that does not name its own may keep its promises under either. */
function checkUnderEitherRule(subject: Subject, coarseSize: number, fineSize: number): Findings {
  const { scope, model, data, treatment } = subject;
  const failures = ({ measurements }: Findings): number =>
    measurements.filter(({ status }) => status === "fail").length;
  const uniform = checkPromises(subject, coarseSize, fineSize);
  if (treatment.trapezoidal === undefined || failures(uniform) === 0) {
    return uniform;
  }
  const other = checkPromises(new Subject(scope, treatment.trapezoidal, model, data), coarseSize, fineSize);
  const measurements = other.measurements.map((row) => ({ ...row, title: `${row.title}, under the trapezoid rule` }));
  return failures(other) < failures(uniform) ? { measurements } : uniform;
}

function checkPromises(subject: Subject, coarseSize: number, fineSize: number): Findings {
  const { sizes } = subject.method;
  const isCheap = (size: number): boolean =>
    size <= coarseSize && subject.seconds(size, 1) - subject.seconds(size, 0) <= SEARCH_SECONDS;
  const searchSize = sizes.findLast(isCheap) ?? sizes[0];
  const rigs = new Map<number, Rig>();
  const rigAt = (size: number): Rig => remember(rigs, size, () => new Rig(subject, size));
  // An outside solver has few sizes, and its coarse ones may not resolve the states.
  const ladder = subject.treatment.hasGivenSizes ? [coarseSize, ...sizes.slice(-3)] : [coarseSize, fineSize];
  const refined = [...new Set(ladder)].sort((a, b) => a - b);
  const outcomeOf = (property: Property, level: Level): Measurement => {
    if (subject.symmetry === "isotropic" && BY_ISOTROPY.includes(property)) {
      return {
        id: property,
        kind: "error",
        value: null,
        status: "skip",
        reason: "An isotropic state cannot break it.",
      };
    }
    if (level === "not-held") {
      const small = rigAt(searchSize);
      return seekCounterexample(property, small, small.isBatched ? STATES[subject.scope.tier] : SEARCH_STATES);
    }
    return level === "round-off"
      ? checkRoundOff(subject, property, rigAt(coarseSize), () => rigAt(fineSize))
      : checkRefined(subject, property, level, refined.map(rigAt));
  };
  const properties = Object.entries(PROPERTY_TITLES).filter(
    ([name]) => name !== "pauliBound" || subject.problem.model.quantum < 0,
  );
  const measurements = properties.map(([name, title]): Measurement => {
    const property = name as Property;
    const { level } = subject.promises[property];
    return { ...outcomeOf(property, level), title, promise: { property, level: describeLevel(level) } };
  });
  return { measurements };
}

/** The factor on round-off in a property's defect. In a moment of Q, what the stiffness amplifies cancels. */
function amplificationOf(subject: Subject, property: Property, size: number): number {
  if (POINTWISE.includes(property)) {
    return subject.amplification(size);
  }
  return property === "entropy" ? LOG_OF_F : 1;
}

function failureOn(
  { size }: Rig,
  trial: Trial,
  property: Property,
  level: Level,
  count: number,
  bound: number,
): string {
  return `The promise "${property}: ${describeLevel(level)}" fails at size ${size} on ${trial.shrunk(count, bound).example}`;
}

function checkRoundOff(subject: Subject, property: Property, coarse: Rig, fine: () => Rig): Measurement {
  const count = STATES[subject.scope.tier];
  const cause = lazy(() =>
    subject.treatment.isDiagnosed ? roundOffCause(subject, property, coarse, fine(), count) : "",
  );
  if (subject.scope.isRehearsal) {
    cause();
  }
  const roundOff = amplificationOf(subject, property, coarse.size) * coarse.roundOff;
  const expected = atMost(roundOff, "round-off in a sum over the nodes; it differs between engines and machines");
  const hold = (trial: Trial): Measurement =>
    judge({ id: property, kind: "error", title: PROPERTY_TITLES[property], value: trial.worst(count), expected }, () =>
      `${cause()} ${failureOn(coarse, trial, property, "round-off", count, roundOff)}`.trim(),
    );
  const holdRough = (trial: Trial): Measurement => {
    try {
      return hold(trial);
    } catch (error) {
      const reason = `On a rough state: ${messageOf(error)}`;
      return { id: property, kind: "error", value: null, status: "crash", reason };
    }
  };
  const outcomes = [hold(coarse.smooth(property)), ...coarse.hostile(property).map(holdRough)];
  const worst = outcomes.reduce((first, other) =>
    first.status === "pass" && (other.status !== "pass" || Number(other.value) > Number(first.value)) ? other : first,
  );
  return { ...worst, boundOnly: true };
}

function checkRefined(subject: Subject, property: Property, level: Refining, rigs: readonly Rig[]): Measurement {
  const count = STATES[subject.scope.tier];
  const fine = rigs[rigs.length - 1];
  const outcome = judgeRefined(subject, property, level, rigs, count);
  const example = (): string => failureOn(fine, fine.smooth(property), property, level, count, outcome.expected.value);
  const reason =
    outcome.status === "fail" ? `${PROPERTY_TITLES[property]}: ${outcome.reason} ${example()}` : outcome.reason;
  return { id: property, kind: "error", ...outcome, reason, revision: LADDER_REVISION };
}

/** Tries one family after another, and shrinks the first clear breach for as long as it stays a tenth as large. */
function seekCounterexample(property: Property, rig: Rig, count: number): Measurement {
  const skipped = { id: property, kind: "error", status: "skip" } as const;
  const trials = [...rig.hostile(property), rig.smooth(property)];
  // A batch must hold the states of every family. One that a solver cannot take breaks no promise.
  const known = rig.isBatched ? trials.map((trial) => unlessRefused(() => trial.worst(count))) : undefined;
  for (const [i, trial] of trials.entries()) {
    const worst = known?.[i] ?? unlessRefused(() => trial.worst(count));
    if (worst > CLEAR_BREACH * rig.roundOff) {
      const { example, defect } = trial.shrunk(count, worst / 10);
      return { ...skipped, value: defect, reason: "Not promised.", counterexample: `At size ${rig.size}, ${example}` };
    }
  }
  const reason = `Not promised, but none of ${trials.length * count} states at size ${rig.size} broke it.`;
  return { ...skipped, value: null, reason };
}
