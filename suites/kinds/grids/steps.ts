/** The order in the step, from runs on one grid, whose own error cancels in their differences. */
import type { Level } from "../../../core/contract/promises.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { rootOfRising } from "../../../core/numerics/roots.ts";
import { EARLY_ERROR, ORDER_SLACK, percent, USELESS_ERROR } from "../../../studies/ladder.ts";
import { atLeast, atMost } from "../../expectations.ts";
import { orderOf, stepErrorOf } from "../bracket.ts";
import { promiseOf, roundOffAfter, unpromised } from "../rows.ts";

export interface StepLadder {
  /** Falling; three or more. */
  readonly steps: readonly number[];
  /** Between the runs of each step and of the next, over the change of f. */
  readonly differences: readonly number[];
  /** The steps of the longest run. */
  readonly count: number;
  readonly relaxationTime: number;
}

/** A difference that is this small and does not fall may be the noise of single precision, or of an iteration. */
const NOISE = 1e-5;

/** Terms of higher order may raise the order on long steps this far. */
const ORDER_EXCESS = 1.5;

/** No order is read above this. */
const HIGHEST_ORDER = 40;

/** The p of errors C step^p that have the two differences from this step on, or else the last two. */
export function observedOrder({ steps, differences }: StepLadder, from = steps.length - 3): number {
  const [a, b, c] = steps.slice(from);
  const [first, second] = differences.slice(from);
  const ratioAt = (p: number): number => ((a / b) ** p - 1) / (1 - (c / b) ** p);
  const order = rootOfRising((p) => ratioAt(p || 1e-6) - first / second, 1.01, HIGHEST_ORDER);
  return Number.isFinite(order) ? order : 0;
}

/**
 * The row of a run that is further from the next than the promised order explains, if there is one. A method may be better
 * than its promise, but then its error is as small as that higher order makes it. `causeAt` names a fault of the run with a step.
 */
export function strayRow(
  ladder: StepLadder,
  level: Level,
  causeAt: (step: number) => string | undefined,
): Measurement | undefined {
  const { steps, differences, relaxationTime } = ladder;
  const promised = orderOf(level);
  for (const [i, value] of differences.slice(0, -1).entries()) {
    const order = observedOrder(ladder, i) || (value > differences[i + 1] * 1e3 ? HIGHEST_ORDER : 0);
    const length = steps[i] / relaxationTime;
    const allowed = Math.max(NOISE, Math.min(EARLY_ERROR, stepErrorOf(length, order)));
    if (order <= promised + ORDER_EXCESS || value <= allowed) {
      continue;
    }
    const cause = causeAt(steps[i]);
    const isWrong = cause !== undefined || value > Math.min(USELESS_ERROR, stepErrorOf(length, promised));
    const advice = isWrong
      ? "That step is unstable, or the result depends on the number of steps."
      : "Shorter steps would settle it, or the promise of the order that the method has.";
    return {
      id: "time",
      kind: "error",
      title: `Change of f from the step ${formatNumber(steps[i])} to the next`,
      value,
      expected: atMost(allowed, "what a method of the observed order leaves"),
      promise: promiseOf("time", level),
      status: isWrong ? "fail" : "inconclusive",
      reason: `The run with the step ${formatNumber(steps[i])} differs from the next by ${percent(value)} of the change of f, and that from the one after it by only ${percent(differences[i + 1])}. The order ${promised} does not explain this. ${cause ?? advice}`,
    };
  }
  return undefined;
}

export function stepRow(ladder: StepLadder, level: Level): Measurement {
  const { steps, differences, count } = ladder;
  const [order, promised] = [observedOrder(ladder), orderOf(level)];
  const [before, last] = differences.slice(-2);
  // The change of f, which the differences are over, is about a tenth of f.
  const floor = 10 * roundOffAfter(count);
  // A promise of round-off is for every step.
  const change = level === "round-off" ? Math.max(...differences) : last;
  const about = { id: "time", promise: promiseOf("time", level) };
  const small = {
    ...about,
    kind: "error",
    title: "Change of f from one step to the next",
    value: change,
    expected: atMost(floor, "round-off"),
    boundOnly: true,
  } as const;
  if (change <= floor) {
    return { ...small, status: "pass" };
  }
  if (level === "round-off") {
    return {
      ...small,
      status: "fail",
      reason: `The step still changes f by ${percent(change)}. So "time: round-off" fails.`,
    };
  }
  const row = {
    ...about,
    kind: "order",
    title: "Observed order in the step",
    value: order,
    expected: atLeast(promised - ORDER_SLACK, `the promise: order ${promised}`),
  } as const;
  if (level === "not-held" || order >= promised - ORDER_SLACK) {
    return level === "not-held" ? unpromised({ ...row, status: "pass" }) : { ...row, status: "pass" };
  }
  const seen = `The error falls at order ${formatNumber(order, 2)} in the step, over the steps ${steps
    .slice(-3)
    .map((step) => formatNumber(step))
    .join(", ")}. The promise is order ${promised}.`;
  if (last < NOISE && order < 0.5) {
    return {
      ...row,
      status: "inconclusive",
      reason: `${seen} But the runs differ by only ${percent(last)}, which may be noise. Longer steps would settle it.`,
    };
  }
  // A method's order is a whole number, so one that has settled on such a number will not rise.
  const hasSettled =
    before < EARLY_ERROR && (Math.abs(order - Math.round(order)) < ORDER_SLACK / 2 || order < 0.6 * promised);
  return hasSettled
    ? { ...row, status: "fail", reason: seen }
    : { ...row, status: "inconclusive", reason: `${seen} The order may still rise. Shorter steps would settle it.` };
}
