/** The order of each stepper. */

import type { Method, Stepper } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import { choose } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import { errorNorms } from "../../core/states/diagnostics.ts";
import { frequencies, stableStep } from "../../driver/time-step.ts";
import { closedForm } from "../../references/closed-forms.ts";
import { builtIn } from "../../solvers/registry.ts";
import { ORDER_SLACK, readLadder } from "../../studies/ladder.ts";
import { ROUND_OFF_FLOOR } from "../../studies/orders.ts";
import { relativeDifference } from "../../studies/reference-rate.ts";
import { atMost, judge, within } from "../expectations.ts";
import { BKW, isForClassicalGases, MIXTURE, MODELS, modelsOf, type StandardData } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";
import type { Findings, Job, Scope } from "../suite.ts";
import { stepperSnapshots } from "./snapshot.ts";
import { refinementSeries } from "./verdict.ts";

const END = 4;
const STEP_COUNTS = [4, 8, 16, 32];

/** A spectral method is at round-off on BKW at this size, so the whole error is the stepper's. */
const SIZE = 64;

/**
 * BKW starts with f = 0 at the origin, where the rate of the entropy has a logarithmic singularity in time. A stepper
 * that follows the entropy has its order only on positive data, so it starts a little later.
 */
const POSITIVE_BKW: StandardData = {
  id: "positive-bkw",
  title: "BKW from K = 0.53",
  initial: () => ({ kind: "bkw", k0: 0.53 }),
};

/** Errors after each of `STEP_COUNTS`. */
interface Outcome {
  readonly subject: Subject;
  /** The problem, for the figure's title. */
  readonly setting: string;
  readonly end: number;
  readonly errors: readonly number[];
  /** The errors that show the order. */
  readonly changes: readonly number[];
  /** The error of leaving f as it is. */
  readonly idle: number;
}

export function timeJobs(scope: Scope): Job[] {
  return scope.steppers.map((stepper) => ({
    id: `convergence/${stepper.id}/time`,
    subject: stepper.id,
    setting: stepper.needs.length === 0 ? MODELS[0].title : undefined,
    seconds: 0.5,
    run: () => study(scope, stepper),
  }));
}

function study(scope: Scope, stepper: Stepper): Findings {
  const outcome = againstBkw(scope, stepper) ?? againstItself(scope, stepper);
  if (outcome === undefined) {
    const reason = `No built-in method offers what it needs: ${stepper.needs.join(", ")}.`;
    return { measurements: [{ id: "order", kind: "order", value: null, status: "skip", reason }] };
  }
  const { subject, setting, end, errors, changes, idle } = outcome;
  const refinement = { sizes: STEP_COUNTS, errors: changes, floor: ROUND_OFF_FLOOR };
  const order = readLadder(refinement).order ?? Number.NaN;
  const promise = { property: "accuracy", level: `order ${stepper.order}` };
  const expected = within(ORDER_SLACK, stepper.order, "the declared order; terms of higher order may move it that far");
  const measurements = [
    judge(
      { id: "order", kind: "order", title: "Observed order in time", value: order, expected, promise },
      () => `The stepper claims order ${stepper.order} and shows order ${formatNumber(order, 2)}.`,
    ),
    judge({
      id: "error",
      kind: "error",
      title: `Error of f after ${STEP_COUNTS.at(-1)} steps`,
      value: errors[errors.length - 1],
      expected: atMost(idle / 10, "a tenth of the error of leaving f unchanged"),
      isSnapshot: true,
    }),
    ...stepperSnapshots(subject, stepper),
  ];
  const x = { label: `Steps to t = ${end}`, values: STEP_COUNTS };
  return {
    // For a stepper with needs, the model is known only once a method that meets them is found.
    measurements: measurements.map((row) => ({ ...row, setting: subject.model.title })),
    series: [refinementSeries(refinement, `Time step: ${setting}`, stepper.id, x, "Relative error of f")],
  };
}

function againstBkw(scope: Scope, stepper: Stepper): Outcome | undefined {
  const data = stepper.keepsStructure ? POSITIVE_BKW : BKW;
  const subjects = builtIn.methods
    .map((method) => new Subject(scope, method, MODELS[0], data))
    .filter(
      (subject) =>
        subject.isSupported && isForClassicalGases(subject.method) && subject.promises.accuracy.level === "spectral",
    );
  const found = cheapestOperator(subjects, () => SIZE, stepper);
  const exact = found && closedForm(found.subject.problem)?.solution(END);
  if (found === undefined || exact === undefined) {
    return undefined;
  }
  const [start, ...finals] = [0, ...STEP_COUNTS].map((count) => advanced(found, stepper, END, count));
  const errorOf = (state: unknown): number =>
    errorNorms(found.operator.representation.tabulate(state), exact).relativeMax ?? Number.NaN;
  const errors = finals.map(errorOf);
  return {
    subject: found.subject,
    setting: `${MODELS[0].title}, ${data.title}`,
    end: END,
    errors,
    changes: errors,
    idle: errorOf(start),
  };
}

/** About one collision time of the Coulomb model. */
const SELF_END = 1;

/** The logarithmic schemes solve another form of Q than rk4 does. On so many nodes the two forms agree to a percent. */
const SELF_SIZE = 256;
const SELF_SECONDS = 0.05;

function selfSize(subject: Subject): number {
  const isCheap = (size: number): boolean => size <= SELF_SIZE && subject.seconds(size, 100) <= SELF_SECONDS;
  return subject.method.sizes.findLast((size, i) => i <= 1 || isCheap(size)) as number;
}

/**
 * With no exact solution on the operators that the stepper needs, the order is that of the change from halving the
 * step, and the error is against stable steps of rk4 on the same operator.
 */
function againstItself(scope: Scope, stepper: Stepper): Outcome | undefined {
  const subjectOf = (method: Method): Subject | undefined =>
    modelsOf(method)
      .map((model) => new Subject(scope, method, model, MIXTURE))
      .find(({ isSupported }) => isSupported);
  const subjects = builtIn.methods.flatMap((method) => (method.evolution === "exact" ? [] : (subjectOf(method) ?? [])));
  const found = cheapestOperator(subjects, selfSize, stepper);
  if (found === undefined) {
    return undefined;
  }
  const { subject, operator } = found;
  const valuesAfter = (rule: Stepper, count: number): Float64Array =>
    operator.representation.tabulate(advanced(found, rule, SELF_END, count)).values;
  const rk4 = choose("stepper", "rk4", builtIn.steppers);
  const stable = Math.ceil(SELF_END / stableStep(rk4, frequencies(operator, subject.problem)));
  const reference = valuesAfter(rk4, Math.max(stable, 32));
  const finals = [...STEP_COUNTS, 2 * Math.max(...STEP_COUNTS)].map((count) => valuesAfter(stepper, count));
  return {
    subject,
    setting: `${subject.setting}, ${subject.label}`,
    end: SELF_END,
    errors: STEP_COUNTS.map((_, i) => relativeDifference(finals[i], reference)),
    changes: STEP_COUNTS.map((_, i) => relativeDifference(finals[i], finals[i + 1])),
    idle: relativeDifference(valuesAfter(stepper, 0), reference),
  };
}

interface Prepared {
  readonly subject: Subject;
  readonly operator: Operator;
}

function advanced({ subject, operator }: Prepared, stepper: Stepper, end: number, count: number): unknown {
  const state = operator.representation.project(subject.problem.initial);
  const advance = stepper.prepare(operator, {});
  for (let step = 0; step < count; step++) {
    advance(state, end / count);
  }
  return state;
}

/** Plug-ins are never among the subjects: a stepper must not be blamed for a method's fault. */
function cheapestOperator(
  subjects: readonly Subject[],
  sizeOf: (subject: Subject) => number,
  stepper: Stepper,
): Prepared | undefined {
  const seconds = (subject: Subject): number => subject.seconds(sizeOf(subject), 100);
  const offers = (subject: Subject): boolean => {
    const smallest = subject.prepare(subject.method.sizes[0]);
    return stepper.needs.every((capability) => smallest[capability] !== undefined);
  };
  const subject = subjects.toSorted((a, b) => seconds(a) - seconds(b)).find(offers);
  return subject && { subject, operator: subject.prepare(sizeOf(subject)) };
}
