/**
 * A short run against a method that is exact in time, on isotropic data that are not BKW. The first judge, the
 * quadrature, knows only the Q of the initial data; and BKW is the same for many kernels.
 */

import { takesAnyStepper } from "../../core/contract/method.ts";
import { choose } from "../../core/errors.ts";
import type { Measurement, Tier } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { builtIn } from "../../solvers/registry.ts";
import { probesOf, relativeDifference, valuesAt } from "../../studies/reference-rate.ts";
import { atMost, judge } from "../expectations.ts";
import type { StandardData } from "../standard-problems.ts";
import { coarseAndFine, Subject } from "../subjects.ts";
import { type Findings, type Job, notRun } from "../suite.ts";
import { levelAt } from "./velocity.ts";
import { judgeRefinement } from "./verdict.ts";

/** Mild enough for coarse grids. The Laguerre coefficients fall like 4^-n. */
const TWO_TEMPERATURES: StandardData = {
  id: "two-temperatures",
  title: "two temperatures",
  initial: () => ({
    kind: "maxwellians",
    components: [1.25, 0.75].map((temperature) => ({ density: 0.5, temperature })),
  }),
};

/** Half a collision time, in one step of rk4. On a mode of the rate 1/2 that errs by (1/4)^4 / 120, a third of the floor. */
const END = 0.5;
const EVALUATIONS = 4;
const FLOOR = 1e-4;

const PROBES = 8;

/** The estimated seconds of the longest run, and the largest grid. */
interface Budget {
  readonly seconds: number;
  readonly size: number;
}

/** The quick tier has none. */
const BUDGETS: Partial<Record<Tier, Budget>> = {
  standard: { seconds: 1.5, size: 32 },
  full: { seconds: 12, size: 64 },
};

export function secondJudgeJobs({ scope, method, model, variant, treatment }: Subject): Job[] {
  const budget = BUDGETS[scope.tier];
  if (budget === undefined || variant !== undefined || !treatment.isCompared || !takesAnyStepper(method)) {
    return [];
  }
  // A plug-in is never the judge: a method must not be blamed for its faults.
  const reference = builtIn.methods
    .filter(({ evolution }) => evolution === "exact")
    .map((exact) => new Subject(scope, exact, model, TWO_TEMPERATURES))
    .find(({ isSupported }) => isSupported);
  const subject = reference && new Subject(scope, method, model, TWO_TEMPERATURES);
  if (reference === undefined || !subject?.isSupported || !promisesValues(subject)) {
    return [];
  }
  const about = subject.job("convergence", "second-judge");
  const sizes = sizesOf(subject, budget);
  if (sizes === undefined) {
    return [notRun(about, subject.seconds(subject.promises.accuracy.from ?? subject.resolvedSize, EVALUATIONS))];
  }
  const seconds = 0.1 + sum(sizes.map((size) => subject.seconds(size, EVALUATIONS)));
  return [{ ...about, seconds, run: () => compare(subject, reference, sizes) }];
}

/**
 * The two sizes, if the tier has any. A filtered method is promised no order on the grids that the seconds allow. So the
 * full tier takes it to its largest grid, where half the order is promised.
 */
function sizesOf(subject: Subject, budget: Budget): [number, number] | undefined {
  const allowed = subject.method.sizes.filter((size) => size <= budget.size);
  const affordable = allowed.filter((size) => subject.seconds(size, EVALUATIONS) <= budget.seconds);
  if (affordable.length >= 2 && subject.isAccurateAt(Math.max(...affordable))) {
    return coarseAndFine(affordable);
  }
  const hasOrder = levelAt(subject.promises.accuracy, Math.max(...allowed)) !== "not-held";
  const isFiltered = !subject.isAccurateAt(Math.max(...allowed));
  return subject.scope.tier === "full" && allowed.length >= 2 && isFiltered && hasOrder
    ? coarseAndFine(allowed)
    : undefined;
}

/** A few probes say nothing of a sampled operator, or of a norm that forgives an error on a thin set. */
function promisesValues({ promises }: Subject): boolean {
  return promises.accuracy.level !== "not-held" && promises.accuracy.norm !== "l2" && promises.sampling === undefined;
}

/** What one step adds to f at the probes, so that leaving f unchanged has the error 1. */
function changeOf(subject: Subject, size: number, stepper: string): number[] {
  const operator = subject.prepare(size);
  const probes = probesOf(subject.problem, PROBES);
  const state = operator.representation.project(subject.problem.initial);
  const before = valuesAt(operator, state, probes);
  choose("stepper", stepper, builtIn.steppers).prepare(operator, {})(state, END);
  return valuesAt(operator, state, probes).map((value, i) => value - before[i]);
}

function compare(subject: Subject, reference: Subject, sizes: readonly number[]): Findings {
  const truth = changeOf(reference, reference.discretise().size, "own-step");
  const errors = sizes.map((size) => relativeDifference(changeOf(subject, size, "rk4"), truth));
  const level = levelAt(subject.promises.accuracy, sizes[1]);
  const floor = Math.max(FLOOR, subject.promises.accuracy.floor ?? 0);
  const title = `Error of the change of f up to t = ${END}, against ${reference.label}, at size ${sizes[1]}`;
  const row = { id: "error", kind: "error", title, value: errors[1] } as const;
  const expected = level === "spectral" ? atMost(1e-2, "two digits") : atMost(0.1, "one digit");
  const finest: Measurement = subject.isAccurateAt(sizes[1])
    ? judge({ ...row, expected, isSnapshot: true })
    : { ...row, status: "skip", reason: "Not promised." };
  return { measurements: [judgeRefinement({ sizes, errors, floor, level }, "accuracy"), finest] };
}
