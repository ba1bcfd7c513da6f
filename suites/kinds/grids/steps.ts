/** The order in the step, from runs on one grid, whose own error cancels in their differences. */
import type { Level } from "../../../core/contract/promises.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { rootOfRising } from "../../../core/numerics/roots.ts";
import { EARLY_ERROR, ORDER_SLACK, percent } from "../../../studies/ladder.ts";
import { atLeast, atMost } from "../../expectations.ts";
import { orderOf } from "../bracket.ts";
import { promiseOf, roundOffAfter, unpromised } from "../rows.ts";

export interface StepLadder {
  /** Falling; three or more. */
  readonly steps: readonly number[];
  /** Between the runs of each step and of the next, over the change of f. */
  readonly differences: readonly number[];
  /** The steps of the longest run. */
  readonly count: number;
}

/** A difference that is this small and does not fall may be the noise of single precision, or of an iteration. */
const NOISE = 1e-5;

/** The p of errors C step^p that have the last two differences. */
export function observedOrder({ steps, differences }: StepLadder): number {
  const [a, b, c] = steps.slice(-3);
  const [first, second] = differences.slice(-2);
  const ratioAt = (p: number): number => ((a / b) ** p - 1) / (1 - (c / b) ** p);
  const order = rootOfRising((p) => ratioAt(p || 1e-6) - first / second, 1.01, 40);
  return Number.isFinite(order) ? order : 0;
}

export function stepRow(ladder: StepLadder, level: Level): Measurement {
  const { steps, differences, count } = ladder;
  const [order, promised] = [observedOrder(ladder), orderOf(level)];
  const [before, last] = differences.slice(-2);
  // The change of f, which the differences are over, is about a tenth of f.
  const floor = 10 * roundOffAfter(count);
  const about = { id: "time", promise: promiseOf("time", level) };
  const small = {
    ...about,
    kind: "error",
    title: "Change of f from the last step but one",
    value: last,
    expected: atMost(floor, "round-off"),
    boundOnly: true,
  } as const;
  if (last <= floor) {
    return { ...small, status: "pass" };
  }
  if (level === "round-off") {
    return {
      ...small,
      status: "fail",
      reason: `The step still changes f by ${percent(last)}. So "time: round-off" fails.`,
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
