/** A ladder of errors as a row of the results, and as a curve. */

import { describeLevel, type Level } from "../../core/contract/promises.ts";
import type { Column, Measurement, Series } from "../../core/formats/types.generated.ts";
import { allowedError, judgeLadder, type Ladder, leastOrder, percent, readLadder } from "../../studies/ladder.ts";
import { observedOrders } from "../../studies/orders.ts";
import { FAR } from "../caveats.ts";
import { atLeast, atMost } from "../expectations.ts";

/** Of every row that the judge of ladders decides. */
export const LADDER_REVISION = 2;

export interface Refinement extends Ladder {
  /** What was promised. */
  readonly level: Level;
  readonly isGeometric?: boolean;
  /** Where the floor comes from. */
  readonly source?: string;
}

/** The row's value is the order if that is what decides, and otherwise the error at the finest size. */
export function judgeRefinement(refinement: Refinement, property: string): Measurement {
  const { sizes, errors, floor, level, isGeometric, source = "the floor of the study" } = refinement;
  const finest = errors[errors.length - 1];
  const { order, shape } = readLadder(refinement);
  const large = `The error is ${percent(finest)} at size ${sizes[sizes.length - 1]}, the finest that was tried.`;
  const row = {
    id: "order",
    promise: { property, level: describeLevel(level) },
    revision: LADDER_REVISION,
  };
  const asOrder = { ...row, kind: "order", title: "Observed order", value: order ?? null } as const;
  const caveat = property === "accuracy" && finest >= FAR ? large : undefined;
  if (level === "not-held") {
    return { ...asOrder, status: "skip", reason: "Not promised.", caveat };
  }
  const { status, reason } = judgeLadder(refinement, level, isGeometric);
  const outcome = { status, reason, caveat: status === "fail" ? undefined : caveat };
  const asError = { ...row, ...outcome, kind: "error", title: "Error at the finest level", value: finest } as const;
  if (level === "round-off" || order === undefined || (shape === "floor" && order < leastOrder(level))) {
    return {
      ...asError,
      expected: atMost(floor, `${source}; below it, an error is not the method's`),
      boundOnly: true,
    };
  }
  if (status !== "pass" || order >= leastOrder(level)) {
    return { ...asOrder, ...outcome, expected: atLeast(leastOrder(level), `the promise: ${row.promise.level}`) };
  }
  const allowed = allowedError(refinement, leastOrder(level));
  return finest <= allowed
    ? { ...asError, expected: atMost(allowed, `the promised order, above ${source}`) }
    : { ...asOrder, ...outcome, title: "Observed order, which is still rising towards the promise" };
}

export function refinementSeries(
  ladder: Ladder,
  figure: string,
  label: string,
  x: Column,
  yLabel: string,
): Omit<Series, "suite"> {
  const { sizes, errors, floor } = ladder;
  const y = { label: yLabel, values: [...errors] };
  const extra = [{ label: "Observed order", values: observedOrders(sizes, errors, floor) }];
  return { id: "error", topic: "convergence", figure, label, x, y, extra, order: readLadder(ladder).order };
}
