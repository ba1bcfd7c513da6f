import { errorNorms } from "../../core/diagnostics.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Stepper } from "../../core/method.ts";
import type { Operator } from "../../core/operator.ts";
import { closedForm } from "../../references/closed-forms.ts";
import { builtIn } from "../../solvers/registry.ts";
import { atMost, judge, within } from "../expectations.ts";
import { ROUND_OFF_FLOOR } from "../studies/orders.ts";
import { BKW, MODELS, Subject } from "../subjects.ts";
import type { Findings, Job, Scope } from "../suite.ts";
import { finalOrder, ORDER_SLACK, refinementSeries } from "./verdict.ts";

const END = 4;
const STEP_COUNTS = [4, 8, 16, 32];

/** A spectral method is at round-off on BKW at this size, so the whole error is the stepper's. */
const SIZE = 64;

/** Each stepper against the 2D BKW solution. */
export function timeJobs(scope: Scope): Job[] {
  return scope.steppers.map((stepper) => ({
    id: `convergence/${stepper.id}/time`,
    subject: stepper.id,
    setting: MODELS[0].title,
    seconds: 0.5,
    run: () => study(scope, stepper),
  }));
}

function study(scope: Scope, stepper: Stepper): Findings {
  const found = cheapestOperator(scope, stepper);
  const exact = found && closedForm(found.subject.problem)?.solution(END);
  if (found === undefined || exact === undefined) {
    const reason = `No spectral method offers what it needs: ${stepper.needs.join(", ")}.`;
    return { measurements: [{ id: "order", kind: "order", value: null, status: "skip", reason }] };
  }
  const { representation } = found.operator;
  const errorOf = (state: unknown): number =>
    errorNorms(representation.tabulate(state), exact).relativeMax ?? Number.NaN;
  const start = (): unknown => representation.project(found.subject.problem.initial);
  const errors = STEP_COUNTS.map((count) => {
    const state = start();
    const advance = stepper.prepare(found.operator, {});
    for (let step = 0; step < count; step++) {
      advance(state, END / count);
    }
    return errorOf(state);
  });
  const refinement = { resolutions: STEP_COUNTS, errors, floor: ROUND_OFF_FLOOR, level: { order: stepper.order } };
  const order = finalOrder(refinement) ?? Number.NaN;
  const promise = { property: "accuracy", level: `order ${stepper.order}` };
  const expected = within(ORDER_SLACK, stepper.order, "the declared order");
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
      expected: atMost(errorOf(start()) / 10, "a tenth of the error of leaving f unchanged"),
    }),
  ];
  const x = { label: `Steps to t = ${END}`, values: STEP_COUNTS };
  const figure = `Time step: ${MODELS[0].title}, BKW`;
  return { measurements, series: [refinementSeries(refinement, figure, stepper.id, x, "Relative error of f")] };
}

/** Plug-ins are left out: a stepper must not be blamed for a method's fault. */
function cheapestOperator(scope: Scope, stepper: Stepper): { subject: Subject; operator: Operator } | undefined {
  const candidates = builtIn.methods
    .map((method) => new Subject(scope, method, MODELS[0], BKW))
    .filter((subject) => subject.method.supports(subject.problem) === true && subject.promises.accuracy === "spectral")
    .sort((a, b) => a.seconds(SIZE, 100) - b.seconds(SIZE, 100));
  for (const subject of candidates) {
    const operator = subject.prepare(SIZE);
    if (stepper.needs.every((capability) => operator[capability] !== undefined)) {
      return { subject, operator };
    }
  }
  return undefined;
}
