import { messageOf } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Expectation, Measurement, Tier } from "../../core/formats/types.generated.ts";
import { lazy } from "../../core/lazy.ts";
import { describeLevel, type Level, type Property } from "../../core/promises.ts";
import { leastOrder } from "../convergence/verdict.ts";
import { atMost, judge } from "../expectations.ts";
import { precisionFault } from "../studies/precision.ts";
import { coarseAndFine, ONE_SIZE_ERROR, type Subject, subjectsOf } from "../subjects.ts";
import { type Findings, notRun, type Suite } from "../suite.ts";
import { correctionJobs } from "./corrections.ts";
import { PROPERTY_TITLES } from "./defects.ts";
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
      return [{ ...subject.job("properties"), seconds, run: () => checkPromises(subject, coarse, fine) }];
    });
    return [...jobs, ...correctionJobs(scope)];
  },
};

function checkPromises(subject: Subject, coarseSize: number, fineSize: number): Findings {
  const { sizes } = subject.method;
  const isCheap = (size: number): boolean =>
    size <= coarseSize && subject.seconds(size, 1) - subject.seconds(size, 0) <= SEARCH_SECONDS;
  const searchSize = sizes.findLast(isCheap) ?? sizes[0];
  const [coarse, fine] = [coarseSize, fineSize].map((size) => lazy(() => new Rig(subject, size)));
  const small = searchSize === coarseSize ? coarse : lazy(() => new Rig(subject, searchSize));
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
    return level === "not-held"
      ? seekCounterexample(property, small(), small().isBatched ? STATES[subject.scope.tier] : SEARCH_STATES)
      : checkProperty(subject, property, level, coarse(), fine);
  };
  const properties = Object.entries(PROPERTY_TITLES).filter(
    ([name]) => name !== "pauliBound" || subject.problem.model.quantum < 0,
  );
  const measurements = properties.map(([name, title]): Measurement => {
    const property = name as Property;
    const level = subject.promises[property] ?? "not-held";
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

function checkProperty(
  subject: Subject,
  property: Property,
  level: Exclude<Level, "not-held">,
  coarse: Rig,
  fine: () => Rig,
): Measurement {
  const count = STATES[subject.scope.tier];
  const hasCause = level === "round-off" && subject.method.outside !== undefined;
  const cause = lazy(() => (hasCause ? roundOffCause(subject, property, coarse, fine()) : ""));
  if (subject.scope.isRehearsal) {
    cause();
  }
  const hold = ({ size }: Rig, trial: Trial, expected: Expectation): Measurement =>
    judge({ id: property, kind: "error", title: PROPERTY_TITLES[property], value: trial.worst(count), expected }, () =>
      `${cause()} The promise "${property}: ${describeLevel(level)}" fails at size ${size} on ${trial.shrunk(count, expected.value).example}`.trim(),
    );
  if (level === "round-off") {
    const roundOff = amplificationOf(subject, property, coarse.size) * coarse.roundOff;
    const bound = atMost(roundOff, "round-off in a sum over the nodes");
    const holdRough = (trial: Trial): Measurement => {
      try {
        return hold(coarse, trial, bound);
      } catch (error) {
        const reason = `On a rough state: ${messageOf(error)}`;
        return { id: property, kind: "error", value: null, status: "crash", reason };
      }
    };
    const outcomes = [hold(coarse, coarse.smooth(property), bound), ...coarse.hostile(property).map(holdRough)];
    const worst = outcomes.reduce((first, other) =>
      first.status === "pass" && (other.status !== "pass" || Number(other.value) > Number(first.value)) ? other : first,
    );
    return { ...worst, boundOnly: true };
  }
  if (subject.method.sizes.length === 1) {
    return hold(coarse, coarse.smooth(property), atMost(ONE_SIZE_ERROR, "two digits, since one size shows no order"));
  }
  const { spectralFrom = 0 } = subject.promises;
  const share = level === "spectral" ? Math.min(1, Math.sqrt(fine().size / spectralFrom)) : 1;
  const order = Number((share * leastOrder(level)).toFixed(2));
  const extrapolated = coarse.smooth(property).worst(count) * (coarse.size / fine().size) ** order;
  const bound = Math.max(extrapolated, subject.floorAt(fine().size, fine().roundOff));
  return hold(
    fine(),
    fine().smooth(property),
    atMost(bound, `order ${order} from size ${coarse.size} to ${fine().size}`),
  );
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

/** For an outside solver: what is known to spoil a promise of round-off. */
function roundOffCause({ problem, scope }: Subject, property: Property, coarse: Rig, fine: Rig): string {
  const [before, after] = [coarse, fine].map((rig) => rig.smooth(property).worst(STATES[scope.tier]));
  const fall = `On smooth states it falls from ${formatNumber(before, 2)} to ${formatNumber(after, 2)} at size ${fine.size}`;
  const advice = "so it holds only as the grid is refined. In a Fourier method, check the Nyquist modes.";
  return (
    precisionFault(coarse.operator, problem.initial)?.message ?? (after < before / 100 ? `${fall}, ${advice}` : "")
  );
}
