import { sum } from "../../core/arrays.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { lazy } from "../../core/lazy.ts";
import { describeLevel, type Level, type Promises } from "../../core/promises.ts";
import { atMost, judge } from "../expectations.ts";
import { rateError, rateOn } from "../studies/evaluate.ts";
import { ONE_SIZE_ERROR, type Subject } from "../subjects.ts";
import { type Findings, type Job, notRun } from "../suite.ts";
import { diagnose } from "./diagnosis.ts";
import { floorOf, referenceOf, referenceSeconds } from "./references.ts";
import { judgeGeometric, judgeRefinement, refinementSeries } from "./verdict.ts";

/** The error of Q against the reference as the size grows, with every option at its default for that size. */
export function velocityJob(subject: Subject): Job {
  const sizes = usefulSizes(subject, 2);
  const seconds = referenceSeconds(subject) + sum(sizes.map((size) => subject.seconds(size, 1)));
  const about = subject.job("convergence", subject.data.id);
  if (sizes.length < 2 && subject.method.outside === undefined) {
    return notRun(about, seconds + subject.seconds(subject.resolvedSize, 2));
  }
  return { ...about, seconds, run: () => study(subject, sizes) };
}

/** Affordable sizes, less those too coarse to give even one digit. */
export function usefulSizes(subject: Subject, evaluations: number): number[] {
  return subject.sizes(evaluations).filter((size) => 2 * size >= subject.resolvedSize);
}

export function levelAt({ accuracy, orderFrom = 0 }: Promises, size: number): Level {
  if (typeof accuracy !== "object" || size >= orderFrom) {
    return accuracy;
  }
  return 2 * size >= orderFrom ? { order: accuracy.order / 2 } : "not-held";
}

function study(subject: Subject, sizes: readonly number[]): Findings {
  const { problem, promises } = subject;
  const { initial } = problem;
  const reference = referenceOf(subject);
  const isInL2 = promises.accuracyNorm === "l2";
  const errors = sizes.map((size) => {
    const operator = subject.prepare(size);
    const rate = rateOn(operator, initial);
    const inL2 = isInL2 ? rateError({ problem, operator }, rate)?.relativeL2 : undefined;
    return inL2 ?? reference.errorOf(operator, rate);
  });
  // A few probes say nothing of a norm that forgives an error on a thin set.
  const promised = isInL2 && reference.kind === "quadrature" ? "not-held" : levelAt(promises, sizes[sizes.length - 1]);
  const level = sizes.length === 1 && promised !== "not-held" ? "round-off" : promised;
  const floor = Math.max(floorOf(subject, sizes[sizes.length - 1]), sizes.length === 1 ? ONE_SIZE_ERROR : 0);
  const refinement = { resolutions: sizes, errors, floor, level };
  const cause = lazy(() => diagnose(subject, sizes[sizes.length - 1], reference));
  if (subject.scope.isRehearsal) {
    cause();
  }
  const expected = atMost(0.9, "Q = 0 has the error 1");
  const levels = sizes.map((size, i): Measurement => {
    const check = { id: `size-${size}`, kind: "error", title: `Error of Q at size ${size}`, value: errors[i] } as const;
    const isPromised = subject.isAccurateAt(size);
    return isPromised
      ? judge({ ...check, expected }, i === sizes.length - 1 ? cause : undefined)
      : { ...check, status: "skip", reason: "Not promised." };
  });
  const judged = (promises.isGeometric ? judgeGeometric : judgeRefinement)(refinement, "accuracy", cause);
  const verdict = { ...judged, promise: { property: "accuracy", level: describeLevel(promised) } };
  const figure = `Grid: ${subject.setting}, ${subject.data.title}`;
  return {
    measurements: [verdict, ...levels],
    series: [
      refinementSeries(
        refinement,
        figure,
        subject.label,
        { label: "Size N", values: [...sizes] },
        "Relative error of Q",
      ),
    ],
  };
}
