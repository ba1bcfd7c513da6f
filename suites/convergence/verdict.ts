/** What it means for a sequence of errors to keep a promise. */
import type { Column, Measurement, Series } from "../../core/formats/types.generated.ts";
import { describeLevel, type Level } from "../../core/promises.ts";
import { atLeast, atMost, judge } from "../expectations.ts";
import { fitExponent, observedOrders } from "../studies/orders.ts";
import { coarseIndex } from "../subjects.ts";

const SPECTRAL_ORDER = 6;

/** Higher-order terms move an order observed on affordable sizes by about this much. */
export const ORDER_SLACK = 0.3;

/** Errors at rising resolutions. Below the floor, an error is not the method's. */
export interface Refinement {
  readonly resolutions: readonly number[];
  readonly errors: readonly number[];
  readonly floor: number;
  /** What was promised. */
  readonly level: Level;
}

export function leastOrder(level: "spectral" | { readonly order: number }): number {
  return level === "spectral" ? SPECTRAL_ORDER : level.order - ORDER_SLACK;
}

/**
 * The order over the last stretch above the floor; undefined if there is no such stretch. A spectral order rises, so
 * the last pair of levels may show it instead: where two errors of opposite sign cancel, a level is too good by chance.
 */
export function finalOrder({ resolutions, errors, floor, level }: Refinement): number | undefined {
  const count = errors.findLastIndex((error) => !(error <= floor)) + 1;
  if (count < 2) {
    return undefined;
  }
  const from = (first: number): number => -fitExponent(resolutions.slice(first, count), errors.slice(first, count));
  const stretch = from(coarseIndex(resolutions.slice(0, count)));
  return level === "spectral" ? Math.max(stretch, from(count - 2)) : stretch;
}

/** The promise holds if the finest level is at the floor, or if the last stretch shows the promised order. */
export function judgeRefinement(
  refinement: Refinement,
  property: string,
  cause?: () => string | undefined,
): Measurement {
  const { errors, floor, level } = refinement;
  const promise = { property, level: describeLevel(level) };
  const order = finalOrder(refinement);
  const finest = errors[errors.length - 1];
  if (level === "not-held") {
    return {
      id: "order",
      kind: "order",
      title: "Observed order",
      value: order ?? null,
      promise,
      status: "skip",
      reason: "Not promised.",
    };
  }
  if (level === "round-off" || (finest <= floor && !(Number(order) >= leastOrder(level)))) {
    const expected = atMost(floor, "the floor of the study");
    return judge(
      {
        id: "order",
        kind: "error",
        title: "Error at the finest level",
        value: finest,
        expected,
        promise,
        boundOnly: true,
      },
      cause,
    );
  }
  const expected = atLeast(leastOrder(level), `the promise: ${promise.level}`);
  return judge(
    { id: "order", kind: "order", title: "Observed order", value: order ?? Number.NaN, expected, promise },
    cause,
  );
}

/** The decay rate of a power law falls like 1 / size: to 0.64 of itself between the degrees 6 and 12. */
const LEAST_RATE_RATIO = 0.9;

/** A slower decay gains no digit in 20 units of size. It is an error that has stalled. */
const LEAST_RATE = 0.1;

/** For `isGeometric`: short of the spectral order, the error must fall like exp(-rate size), with no drop in the rate. */
export function judgeGeometric(
  refinement: Refinement,
  property: string,
  cause?: () => string | undefined,
): Measurement {
  const { resolutions, errors, floor, level } = refinement;
  const last = errors.length - 1;
  if (last < 2 || errors[last] <= floor || Number(finalOrder(refinement)) >= SPECTRAL_ORDER) {
    return judgeRefinement(refinement, property, cause);
  }
  const rateAt = (i: number): number => Math.log(errors[i - 1] / errors[i]) / (resolutions[i] - resolutions[i - 1]);
  const check = {
    id: "rate",
    kind: "value",
    title: "Decay rate of the error for each unit of size",
    value: rateAt(last),
    expected: atLeast(Math.max(LEAST_RATE, LEAST_RATE_RATIO * rateAt(1)), "the rate at the coarsest sizes"),
    promise: { property, level: describeLevel(level) },
  } as const;
  return judge(check, cause);
}

export function refinementSeries(
  refinement: Refinement,
  figure: string,
  label: string,
  x: Column,
  yLabel: string,
): Omit<Series, "suite"> {
  const { resolutions, errors, floor } = refinement;
  const y = { label: yLabel, values: [...errors] };
  const extra = [{ label: "Observed order", values: observedOrders(resolutions, errors, floor) }];
  return { id: "error", topic: "convergence", figure, label, x, y, extra, order: finalOrder(refinement) };
}
