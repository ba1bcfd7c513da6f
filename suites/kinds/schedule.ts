/** The times at which a run is looked at. All are in the solver's units. */
import { InputError } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import { range } from "../../core/numerics/arrays.ts";

/** The steps must have a common multiple within so many of the longest. */
const MOST_MULTIPLES = 20;

/** In relaxation times. After a longer step, there is nothing left to see. */
const LONGEST_STEP = 4;

/** In one relaxation time. */
const MOST_STEPS = 1e5;

/**
 * The multiples of all steps that lie nearest to these shares of the relaxation time, each once. The first is moved until
 * they have no common factor. Otherwise a fault that undoes itself, as a mirror does in two steps, might never be seen.
 */
export function timesOf(steps: readonly number[], relaxationTime: number, shares: readonly number[]): number[] {
  const [longest, shortest] = [Math.max(...steps), Math.min(...steps)];
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-9 * count;
  const unit = range(MOST_MULTIPLES)
    .map((i) => (i + 1) * longest)
    .find((time) => steps.every((step) => isWhole(time / step)));
  if (unit === undefined) {
    throw new InputError(`steps: ${steps.join(", ")} do not reach the same times. Make each a multiple of the next.`);
  }
  if (unit > LONGEST_STEP * relaxationTime || shortest * MOST_STEPS < relaxationTime) {
    throw new InputError(
      `steps: the test gas relaxes in the time ${formatNumber(relaxationTime, 2)}, so these cannot show how. Choose steps of about a tenth of that, or check model.constant and temperature.`,
    );
  }
  const counts = shares.map((share) => Math.max(1, Math.round((share * relaxationTime) / unit)));
  const distinct = [...new Set(counts)];
  while (distinct.length > 1 && distinct.reduce(commonFactor) > 1) {
    distinct[0]--;
  }
  return distinct.map((count) => Number((count * unit).toPrecision(15)));
}

function commonFactor(a: number, b: number): number {
  return b === 0 ? a : commonFactor(b, a % b);
}
