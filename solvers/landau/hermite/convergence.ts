/** Warnings about an expansion that does not converge, or has not converged. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import type { Frame } from "./projection.ts";

const THREE_DIGITS = 1e-3;

/** The last terms of a series that converges fast are several times its error. */
const LAST_TERMS_LIMIT = 1e-2;

/** The series converges only if int f^2 / M is finite, which a tail at twice the temperature of M spoils. */
export function divergenceWarning(data: Distribution, { temperature }: Frame): Warning | undefined {
  const tails = data.scales().bumps.map(({ width }) => width ** 2);
  const hottest = Math.max(...tails);
  if (hottest < 2 * temperature) {
    return undefined;
  }
  const part =
    data.maxwellians === undefined ? "the tail of the data" : `initial.components[${tails.indexOf(hottest)}]`;
  const cause = `${part} has the temperature ${formatNumber(hottest)}, at least twice the mean, ${formatNumber(temperature)}`;
  const message = `The Hermite expansion does not converge: ${cause}. No method.degree helps; use a method with a grid.`;
  return { code: "expansion-diverges", message };
}

/** `omitted` is the largest value of the next terms, over the peak of f. */
export function truncationWarnings(degree: number, omitted: number): Warning[] {
  const level = `the next terms of the initial data are ${omitted.toExponential(1)} of their peak`;
  const message = `The expansion has not converged at degree ${degree}: ${level}. Raise method.degree.`;
  return omitted <= THREE_DIGITS ? [] : [{ code: "degree-too-low", message }];
}

/** `last` is the largest value of the two highest degrees of Q, over the peak of Q. */
export function rateWarnings(degree: number, last: number): Warning[] {
  const level = `its highest terms are ${last.toExponential(1)} of its peak`;
  const message = `The expansion of Q has not converged at degree ${degree}: ${level}. Low moments converge much sooner; for values, raise method.degree.`;
  return last > LAST_TERMS_LIMIT ? [{ code: "degree-too-low", message }] : [];
}
