/** The order in the step, from runs on one grid, whose own error cancels in their differences. */
import type { Level } from "../../../core/contract/promises.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { rootOfRising } from "../../../core/numerics/roots.ts";
import { EARLY_ERROR, leastOrder, ORDER_SLACK, percent, USELESS_ERROR } from "../../../studies/ladder.ts";
import { IGNORED_STEP } from "../../diagnosis/clocks.ts";
import { atLeast, atMost } from "../../expectations.ts";
import { orderOf, stepErrorOf } from "../bracket.ts";
import { SINGLE_EPSILON } from "../precision.ts";
import { promiseOf, roundOffAfter, unpromised } from "../rows.ts";

export interface StepLadder {
  /** Falling; three or more. */
  readonly steps: readonly number[];
  /** Between the runs of each step and of the next, over the change of f. */
  readonly differences: readonly number[];
  /** The steps of the longest run. */
  readonly count: number;
  readonly relaxationTime: number;
  /** The answers are in single precision. */
  readonly isSingle: boolean;
}

/** The change of f, which the differences are over, is about a tenth of f. */
const PEAK = 10;

/** The difference that rounding may leave. In single precision each step adds a few roundings, of either sign. */
export function roundingOf({ count, isSingle }: Pick<StepLadder, "count" | "isSingle">): number {
  return PEAK * (isSingle ? 2 * SINGLE_EPSILON * Math.sqrt(10 + count) : roundOffAfter(count));
}

export function isIdentical({ differences }: StepLadder): boolean {
  return differences.length > 0 && differences.every((difference) => difference === 0);
}

/** Without the shortest steps, if rounding hides their differences and longer ones stand out of it. */
function aboveRounding(ladder: StepLadder): StepLadder {
  const count = ladder.differences.findLastIndex((difference) => difference > roundingOf(ladder)) + 1;
  return ladder.isSingle && count >= 2
    ? { ...ladder, steps: ladder.steps.slice(0, count + 1), differences: ladder.differences.slice(0, count) }
    : ladder;
}

/** A difference that is this small and does not fall may be the noise of single precision, or of an iteration. */
const NOISE = 1e-5;

/** Terms of higher order may raise the order on long steps this far. */
const ORDER_EXCESS = 1.5;

/** No order is read above this. */
const HIGHEST_ORDER = 40;

/** What the value of the row is: the first under a promise of round-off, and otherwise the second. */
const AS_CHANGE = { kind: "error", title: "Change of f from one step to the next" } as const;
const AS_ORDER = { kind: "order", title: "Observed order in the step" } as const;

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
    const allowed = Math.max(NOISE, roundingOf(ladder), Math.min(EARLY_ERROR, stepErrorOf(length, order)));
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
      ...AS_ORDER,
      value: order,
      promise: promiseOf("time", level),
      status: isWrong ? "fail" : "inconclusive",
      reason: `The run with the step ${formatNumber(steps[i])} differs from the next by ${percent(value)} of the change of f, and that from the one after it by only ${percent(differences[i + 1])}. The order ${promised} does not explain this. ${cause ?? advice}`,
    };
  }
  return undefined;
}

/** A promise of round-off is for every step. */
function exactRow({ differences, count }: StepLadder): Measurement {
  const [value, floor] = [Math.max(...differences), roundingOf({ count, isSingle: false })];
  return {
    id: "time",
    promise: promiseOf("time", "round-off"),
    ...AS_CHANGE,
    value,
    expected: atMost(floor, "round-off"),
    boundOnly: true,
    ...(value <= floor
      ? { status: "pass" }
      : { status: "fail", reason: `The step still changes f by ${percent(value)}. So "time: round-off" fails.` }),
  };
}

export function stepRow(whole: StepLadder, level: Level): Measurement {
  if (level === "round-off") {
    return exactRow(whole);
  }
  const ladder = aboveRounding(whole);
  const { steps, differences, isSingle } = ladder;
  const [order, promised, rounding] = [observedOrder(ladder), orderOf(level), roundingOf(ladder)];
  const [before, last] = differences.slice(-2);
  const about = { id: "time", promise: promiseOf("time", level), ...AS_ORDER };
  const least = leastOrder({ order: promised });
  const highest = observedOrder({ ...ladder, differences: [...differences.slice(0, -1), last - rounding] });
  if (last <= rounding || (order < least && highest >= least)) {
    const statement = `The shortest steps differ by ${percent(last)} of the change of f. Round-off in ${isSingle ? "single" : "double"} precision hides their order.`;
    const told = isIdentical(ladder) ? { caveat: IGNORED_STEP } : { statement };
    return { ...about, value: null, status: "pass", ...told };
  }
  const row = { ...about, value: order, expected: atLeast(least, `the promise: order ${promised}`) };
  if (level === "not-held" || order >= least) {
    return level === "not-held" ? unpromised({ ...row, status: "pass" }) : { ...row, status: "pass" };
  }
  const seen = `The error falls at order ${formatNumber(order, 2)} in the step, over the steps ${steps
    .slice(-3)
    .map((step) => formatNumber(step))
    .join(", ")}. The promise is order ${promised}.`;
  if ((last < NOISE && order < 0.5) || (before < NOISE && order < 1.5)) {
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
