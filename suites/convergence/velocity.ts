import type { Level, Terms } from "../../core/contract/promises.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import type { Subject } from "../subjects.ts";
import { type Findings, type Job, notRun } from "../suite.ts";
import { judgeAccuracy } from "./accuracy.ts";
import { BEAMS_ID } from "./beams.ts";
import { gatherEvidence, ladderOf } from "./evidence.ts";
import { referenceOf, referenceSeconds } from "./references.ts";
import { refinementSeries } from "./verdict.ts";

/** The error of Q against the reference as the size grows, with every option at its default for that size. */
export function velocityJob(subject: Subject): Job {
  const sizes = usefulSizes(subject, 2);
  const seconds = referenceSeconds(subject) + sum(sizes.map((size) => subject.seconds(size, 1)));
  const about = subject.job("convergence", subject.data.id);
  if (sizes.length < 2 && !subject.treatment.hasGivenSizes) {
    return notRun(about, seconds + subject.seconds(subject.resolvedSize, 2));
  }
  return { ...about, seconds, run: () => study(subject, sizes) };
}

/** Affordable sizes, less those too coarse to give even one digit. */
export function usefulSizes(subject: Subject, evaluations: number): number[] {
  return subject.sizes(evaluations).filter((size) => 2 * size >= subject.resolvedSize);
}

export function levelAt({ level, from = 0 }: Terms, size: number): Level {
  if (typeof level !== "object" || size >= from) {
    return level;
  }
  return 2 * size >= from ? { order: level.order / 2 } : "not-held";
}

function study(subject: Subject, sizes: readonly number[]): Findings {
  const { treatment, data } = subject;
  const { accuracy } = subject.promises;
  const evidence = gatherEvidence(subject, sizes);
  // A few probes say nothing of a norm that forgives an error on a thin set.
  const isHidden = accuracy.norm === "l2" && referenceOf(subject).everywhere === undefined;
  // Which of an outside solver's sizes resolve the data is for the judge to say.
  const level = treatment.hasGivenSizes ? accuracy.level : levelAt(accuracy, sizes[sizes.length - 1]);
  const verdict = judgeAccuracy(evidence, isHidden ? "not-held" : level);
  // Only the beams are made to fit an outside solver's grids.
  const isAside = verdict.status === "inconclusive" && treatment.hasFixedBox && data.id !== BEAMS_ID;
  const aside = {
    ...verdict,
    status: "skip",
    reason: `These data decide nothing. ${verdict.reason}`,
    caveat: undefined,
    shown: undefined,
  } as const;
  const levels = evidence.answers.map(({ size, plainError }): Measurement => {
    const row = { id: `size-${size}`, kind: "error", title: `Error of Q at size ${size}`, value: plainError } as const;
    return subject.isAccurateAt(size)
      ? { ...row, status: "pass", isSnapshot: true }
      : { ...row, status: "skip", reason: "Not promised." };
  });
  const figure = `Grid: ${subject.setting}, ${data.title}`;
  const x = { label: "Size N", values: [...sizes] };
  return {
    measurements: [isAside ? aside : verdict, ...levels],
    series: [refinementSeries(ladderOf(evidence), figure, subject.label, x, "Relative error of Q")],
  };
}
