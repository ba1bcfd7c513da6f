/** The verdict on the accuracy of Q: whether it keeps its promise, how right it is, and what would have been caught. */

import { describeLevel, type Level } from "../../core/contract/promises.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import { leastOrder, percent, readLadder } from "../../studies/ladder.ts";
import { causeOf, diagnose, findFault, hasFactor } from "../diagnosis/diagnosis.ts";
import { ONE_SIZE_ERROR } from "../subjects.ts";
import { onBeams } from "./beams.ts";
import { type Evidence, gatherEvidence, ladderOf } from "./evidence.ts";
import { hasBeamRate } from "./references.ts";
import { judgeRefinement, type Refinement } from "./verdict.ts";

/** The departures of a factor from 1 that are tried, falling from 0.7 to 1e-12. */
const DEPARTURES = range(12).flatMap((i) => [7, 5, 3, 2, 1.5, 1].map((digit) => Number(`${digit}e-${i + 1}`)));

export function judgeAccuracy(evidence: Evidence, promised: Level): Measurement {
  const { subject, allowance } = evidence;
  const promise = { property: "accuracy", level: describeLevel(promised) };
  const row = { ...judgeErrors(evidence, promised, 1), promise };
  if (promised === "not-held") {
    // It may be another operator on purpose. So a fault is told, and fails nothing.
    const fault = hasBeamRate(subject.problem) ? findFault(evidence, leastOrder({ order: 1 })) : undefined;
    return { ...row, caveat: [row.caveat, fault].filter(Boolean).join(" ") || undefined };
  }
  const order = leastOrder(promised === "round-off" ? "spectral" : promised);
  if (row.status === "fail" || subject.scope.isRehearsal) {
    return { ...row, reason: `${row.reason} ${diagnose(sharpest(evidence), order)}` };
  }
  const fault = faultIn(evidence, order);
  const { sizes, errors } = ladderOf(evidence);
  const [size, error] = [sizes[sizes.length - 1], errors[errors.length - 1]];
  if (fault !== undefined) {
    const reason = `The error is ${percent(error)} at N = ${size}, and part of it does not come from the grid. ${fault}`;
    return {
      ...row,
      kind: "error",
      title: "Error at the finest level",
      value: error,
      expected: undefined,
      caveat: undefined,
      status: "fail",
      reason,
    };
  }
  const heat = subject.data.heat === 1 ? undefined : subject.data.heat;
  const found = {
    bound: Math.max(error, evidence.answers[sizes.length - 1].plainError) + evidence.uncertainty,
    size,
    heat,
  };
  if (row.status !== "pass") {
    return { ...row, shown: found };
  }
  const isCaught = (scale: number): boolean =>
    hasFactor(evidence, order, scale) || judgeErrors(evidence, promised, scale).status === "fail";
  const firstMissed = DEPARTURES.findIndex((departure) => !isCaught(1 + departure) || !isCaught(1 - departure));
  const sensitivity = firstMissed < 0 ? DEPARTURES[DEPARTURES.length - 1] : DEPARTURES[firstMissed - 1];
  const floor = allowance.obstacle ? "" : ` The floor is ${percent(allowance.floor)}: ${allowance.source}.`;
  const shown = { ...found, sensitivity };
  return {
    ...row,
    shown,
    statement: `Measured on ${subject.data.title}.${floor}`,
  };
}

/** Other data can only show a factor. The beams then tell whether it is one, or something that looks like it. */
function faultIn(evidence: Evidence, order: number): string | undefined {
  if (hasBeamRate(evidence.subject.problem)) {
    return findFault(evidence, order) ?? (hasFactor(evidence, order) ? causeOf(evidence, order) : undefined);
  }
  return hasFactor(evidence, order) ? (causeOf(sharpest(evidence), order) ?? causeOf(evidence, order)) : undefined;
}

/** One size shows no order, and is held to two digits. */
function judgeErrors(evidence: Evidence, promised: Level, scale: number): Measurement {
  const { subject, allowance } = evidence;
  const ladder = { ...ladderOf(evidence, scale), source: allowance.source };
  const refinement: Refinement =
    ladder.sizes.length === 1 && promised !== "not-held"
      ? {
          ...ladder,
          floor: Math.max(ladder.floor, ONE_SIZE_ERROR),
          source: "two digits, since one size shows no order",
          level: "round-off",
        }
      : { ...ladder, level: promised, isGeometric: subject.promises.accuracy.isGeometric };
  if (allowance.obstacle === undefined || promised === "not-held") {
    const row = judgeRefinement(refinement, "accuracy");
    const isHidden = row.status === "fail" && isRisingAtWorstProbe(evidence, refinement, scale);
    const reason = `${row.reason} But where the error is largest, its order is still rising. A finer size would settle it.`;
    return isHidden ? { ...row, status: "inconclusive", reason } : row;
  }
  // A box that is too small for a periodic method may do for another. But then only the order can show that.
  const row = judgeRefinement({ ...refinement, floor: 0 }, "accuracy");
  return row.status === "pass"
    ? row
    : { ...row, status: "inconclusive", reason: allowance.obstacle, caveat: undefined };
}

/** The largest error may move to a probe that converges later. Its order then drops, though that of each probe rises. */
function isRisingAtWorstProbe({ answers, points, truth }: Evidence, refinement: Refinement, scale: number): boolean {
  const { level } = refinement;
  if (typeof level !== "object" || answers[0].computed.length !== points.length) {
    return false;
  }
  const misses = answers.map(({ samples }) =>
    samples.map((value, j) => Math.abs(scale * value - truth[j]) / maxAbs(truth)),
  );
  const worst = misses[misses.length - 1].indexOf(maxAbs(misses[misses.length - 1]));
  const { limit = 0 } = readLadder({ ...refinement, errors: misses.map((row) => row[worst]) });
  return limit >= leastOrder(level);
}

/** The beams tell faults apart best. An isotropic method cannot take them. */
function sharpest(evidence: Evidence): Evidence {
  const { subject, answers } = evidence;
  const beams = subject.symmetry === "isotropic" ? subject : onBeams(subject);
  const isOther = beams.data.id !== subject.data.id && beams.isSupported && hasBeamRate(beams.problem);
  return isOther
    ? gatherEvidence(
        beams,
        answers.map(({ size }) => size),
      )
    : evidence;
}
