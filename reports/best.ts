/** The best methods in a plot of error against time. */
import { formatNumber, formatSeconds, roundedUp } from "../core/formats/numbers.ts";
import type { Series } from "../core/formats/types.generated.ts";

export interface BestPoint {
  readonly curve: Series;
  readonly seconds: number;
  readonly error: number;
  /** Its place on the curve. */
  readonly index: number;
}

/** A point must have an error this much smaller than any faster one, so that noise at a floor wins nothing. */
const GAIN = 0.9;

/** Those that a plot of error against time shows, fastest first. */
export function pointsOf(curves: readonly Series[]): BestPoint[] {
  return curves
    .flatMap((curve) =>
      curve.x.values.map((x, index) => ({ curve, index, seconds: Number(x), error: Number(curve.y.values[index]) })),
    )
    .filter(({ seconds, error }) => seconds > 0 && error > 0)
    .sort((a, b) => a.seconds - b.seconds);
}

/** The points that nothing beats in both error and time, fastest first. */
export function bestPoints(curves: readonly Series[]): BestPoint[] {
  const best: BestPoint[] = [];
  for (const point of pointsOf(curves)) {
    if (point.error < GAIN * (best.at(-1)?.error ?? 1)) {
      best.push(point);
    }
  }
  return best;
}

/** The last point of each stretch over which one method is the best. */
export function leaders(curves: readonly Series[]): BestPoint[] {
  return bestPoints(curves).filter(({ curve }, i, all) => all[i + 1]?.curve !== curve);
}

/** The error is rounded up, so that the method has reached it. */
export function describeLeader({ curve, error, seconds }: BestPoint): string {
  return `${curve.label} down to ${formatNumber(roundedUp(error))} (${formatSeconds(seconds)})`;
}
