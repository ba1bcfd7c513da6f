import { sum } from "../../core/arrays.ts";
import { atMost, judge } from "../expectations.ts";
import { finiteRate } from "../studies/evaluate.ts";
import type { Subject } from "../subjects.ts";
import type { Findings, Job } from "../suite.ts";
import { diagnose } from "./diagnosis.ts";
import { floorOf, referenceOf, referenceSeconds } from "./references.ts";
import { judgeRefinement, refinementSeries } from "./verdict.ts";

/** The error of Q against the reference as the size grows, with every option at its default for that size. */
export function velocityJobs(subject: Subject): Job[] {
  const sizes = usefulSizes(subject, 2);
  const seconds = referenceSeconds(subject) + sum(sizes.map((size) => subject.seconds(size, 1)));
  return sizes.length < 2
    ? []
    : [{ ...subject.job("convergence", subject.data.id), seconds, run: () => study(subject, sizes) }];
}

/** Affordable sizes, less those too coarse to give even one digit. */
export function usefulSizes(subject: Subject, evaluations: number): number[] {
  const resolved = subject.discretise().size;
  return subject.sizes(evaluations).filter((size) => 2 * size >= resolved);
}

export function figureTitle({ model, data }: Subject): string {
  return `${model.title}, ${data.title}`;
}

function study(subject: Subject, sizes: readonly number[]): Findings {
  const { initial } = subject.problem;
  const reference = referenceOf(subject);
  const errors = sizes.map((size) => {
    const operator = subject.prepare(size);
    return reference.errorOf(operator, finiteRate(operator, operator.representation.project(initial)));
  });
  const refinement = { resolutions: sizes, errors, floor: floorOf(subject) };
  const cause = (): string => diagnose(subject.prepare(sizes[sizes.length - 1]), initial, reference);
  const expected = atMost(0.9, "Q = 0 has the error 1");
  const levels = sizes.map((size, i) =>
    judge({ id: `size-${size}`, kind: "error", title: `Error of Q at size ${size}`, value: errors[i], expected }),
  );
  const figure = `Grid: ${figureTitle(subject)}`;
  return {
    measurements: [judgeRefinement(refinement, subject.promises.accuracy, "accuracy", cause), ...levels],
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
