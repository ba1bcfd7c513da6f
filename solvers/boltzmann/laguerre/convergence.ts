/** Whether the series has converged, and the warnings if it has not. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { DOUBLES } from "./arithmetic.ts";
import { Basis } from "./basis.ts";

const THREE_DIGITS = 1e-3;

const MOMENTS_HOLD = "Moments are still exact.";

/** The larger of the last two terms, over the Maxwellian's peak. Each is largest at the centre, where it is c_n w_n. */
export function lastTerms(coefficients: Float64Array, degree = coefficients.length - 1): number {
  const { norms } = new Basis(DOUBLES, degree);
  return Math.max(...[degree - 1, degree].map((n) => (n < 2 ? 0 : Math.abs(coefficients[n]) * norms[n])));
}

export function initialWarnings(
  { model, initial }: Problem,
  temperature: number,
  coefficients: Float64Array,
): Warning[] {
  const { bumps, finest } = initial.scales();
  const hottest = Math.max(...bumps.map(({ width }) => width ** 2));
  // c_n goes like (1 - hottest / T)^n. The tail of other data than Maxwellians is an estimate, which the series overrules.
  if (hottest > 2 * temperature * (1 + 1e-12) && (initial.maxwellians || lastTerms(coefficients) > THREE_DIGITS)) {
    const cause = `a part of the data has the temperature ${formatNumber(hottest)}, over twice the mean, ${formatNumber(temperature)}`;
    const message = `The Laguerre expansion does not converge: ${cause}. No method.degree helps. ${MOMENTS_HOLD}`;
    return [{ code: "expansion-diverges", message }];
  }
  if (finest === 0) {
    const [code, until] =
      model.angular?.integrable === false
        ? ["dirac-mass", "until the collisions have smoothed it"]
        : ["expansion-diverges", "at any time, since a kernel with a cutoff never smooths it"];
    return [{ code, message: `Values of f do not converge on a Dirac mass ${until}. ${MOMENTS_HOLD}` }];
  }
  return truncationWarnings(coefficients, "the initial data");
}

export function truncationWarnings(coefficients: Float64Array, name: string): Warning[] {
  const level = lastTerms(coefficients);
  const problem = `the last terms of ${name} are ${level.toExponential(1)} of the Maxwellian's peak`;
  const message = `The expansion has not converged at degree ${coefficients.length - 1}: ${problem}. Raise method.degree.`;
  return level <= THREE_DIGITS ? [] : [{ code: "degree-too-low", message }];
}
