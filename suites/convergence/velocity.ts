import { sum } from "../../core/arrays.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import type { Level, Promises } from "../../core/promises.ts";
import { atMost, judge } from "../expectations.ts";
import { rateError, rateOn } from "../studies/evaluate.ts";
import type { Subject } from "../subjects.ts";
import { type Findings, type Job, notRun } from "../suite.ts";
import { diagnose } from "./diagnosis.ts";
import { floorOf, referenceOf, referenceSeconds } from "./references.ts";
import { judgeGeometric, judgeRefinement, refinementSeries } from "./verdict.ts";

/** The error of Q against the reference as the size grows, with every option at its default for that size. */
export function velocityJob(subject: Subject): Job {
  const sizes = usefulSizes(subject, 2);
  const seconds = referenceSeconds(subject) + sum(sizes.map((size) => subject.seconds(size, 1)));
  const about = subject.job("convergence", subject.data.id);
  if (sizes.length < 2) {
    return notRun(about, seconds + subject.seconds(subject.resolvedSize, 2));
  }
  return { ...about, seconds, run: () => study(subject, sizes) };
}

/** Affordable sizes, less those too coarse to give even one digit. */
export function usefulSizes(subject: Subject, evaluations: number): number[] {
  return subject.sizes(evaluations).filter((size) => 2 * size >= subject.resolvedSize);
}

function levelAt({ accuracy, orderFrom = 0 }: Promises, size: number): Level {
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
  const level = isInL2 && reference.kind === "quadrature" ? "not-held" : levelAt(promises, sizes[sizes.length - 1]);
  const refinement = { resolutions: sizes, errors, floor: floorOf(subject), level };
  const cause = (): string => diagnose(subject.prepare(sizes[sizes.length - 1]), initial, reference);
  const expected = atMost(0.9, "Q = 0 has the error 1");
  const levels = sizes.map((size, i): Measurement => {
    const check = { id: `size-${size}`, kind: "error", title: `Error of Q at size ${size}`, value: errors[i] } as const;
    const isPromised = subject.isAccurateAt(size);
    return isPromised ? judge({ ...check, expected }) : { ...check, status: "skip", reason: "Not promised." };
  });
  const verdict = (subject.promises.isGeometric ? judgeGeometric : judgeRefinement)(refinement, "accuracy", cause);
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
