/**
 * Finds why whole runs are wrong. Each moment is a clock: its value says how far the gas has relaxed. A wrong factor makes
 * all clocks run fast alike, a wrong gamma those of the hot gas, and a wrong scattering the fourth harmonic alone.
 */
import { formatNumber } from "../../core/formats/numbers.ts";
import { rootOfRising } from "../../core/numerics/roots.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { percent } from "../../studies/ladder.ts";
import type { Gas } from "../kinds/gases.ts";
import { HARMONIC, HEAT_FLUX, MOMENTS, momentsOf } from "../kinds/observables.ts";
import type { Reference } from "../kinds/reference.ts";

/** A number, and how far off it may be. */
export interface Estimate {
  readonly value: number;
  readonly margin: number;
}

/** The value of a moment at a time, both as the gas's shape has them. */
export interface Reading extends Estimate {
  readonly time: number;
}

/** Beyond this factor on the time, no moment is left to read. */
const FASTEST = 1e3;

/** The factor on the time at which the true moment has the value that was read. The sharpest reading counts. */
export function clockOf(reference: Reference, moment: number, readings: readonly Reading[]): Estimate {
  const sign = Math.sign(reference.meanAt(moment, 0));
  const estimates = readings.map(({ time, value, margin }) => {
    const [low, middle, high] = [-margin, 0, margin].map((shift) =>
      rootOfRising((factor) => sign * (value + shift - reference.meanAt(moment, factor * time)), 1, FASTEST),
    );
    return { value: middle, margin: Math.max(Math.abs(high - middle), Math.abs(middle - low)) };
  });
  const [best] = estimates.filter(({ margin }) => Number.isFinite(margin)).sort((a, b) => a.margin - b.margin);
  return best ?? { value: Number.NaN, margin: Number.NaN };
}

export interface Clocks {
  /** A cold and a hot one, of one shape. */
  readonly gases: readonly Gas[];
  /** Of a moment, on one gas or else on both, for comparing with one another. A bias that they share may be left in. */
  of(moment: number, gas?: number): Estimate;
  /** That of the first moment on both gases, with no step and no grid. */
  readonly limit: Estimate;
}

const differ = (a: Estimate, b: Estimate): boolean => Math.abs(a.value - b.value) > a.margin + b.margin;
const exactly = (value: number): Estimate => ({ value, margin: 0 });

/** With the digits that are certain, and one more. Near 1 it has at most three of the difference. */
function written({ value, margin }: Estimate): string {
  const decimals = Math.min(6, Math.max(1, Math.ceil(-Math.log10(Math.max(margin, 1e-2 * Math.abs(value - 1))))));
  return `${Number(value.toFixed(decimals))} ± ${Math.max(margin, 10 ** -decimals).toFixed(decimals)}`;
}

export const UNEXPLAINED = "None of the usual faults explains it: a factor, gamma, or the scattering.";

/** A sentence that names the cause, if the clocks show one. */
export function causeByClocks({ gases, of, limit }: Clocks): string | undefined {
  const [{ shape }] = gases;
  const { equation, gamma, angular } = shape.problem.model;
  const [main, ...others] = momentsOf(shape);
  const [cold, hot, both] = [of(main, 0), of(main, 1), of(main)];
  if (!differ(both, exactly(0)) && both.margin < 0.1) {
    return "The gas does not relax at all.";
  }
  const ignoresDensity = [cold, hot].every(
    (clock, i) => !differ(clock, { value: 1 / gases[i].density, margin: 0.03 * clock.value }),
  );
  const density = "That is what a solver does which takes the density to be 1.";
  if (differ(cold, hot)) {
    const ratio = Math.log(gases[1].width / gases[0].width);
    const value = gamma + Math.log(hot.value / cold.value) / ratio;
    const fitted = { value, margin: (hot.margin / hot.value + cold.margin / cold.value) / ratio };
    const cause = ignoresDensity ? density : `That fits gamma = ${written(fitted)}, not ${formatNumber(gamma)}.`;
    return `The cold gas relaxes ${formatNumber(cold.value)} times as fast as it should, and the hot gas ${formatNumber(hot.value)} times. ${cause}`;
  }
  const [flux, harmonic] = others.length > 0 ? [of(HEAT_FLUX), of(HARMONIC)] : [both, both];
  if (differ(both, harmonic) || differ(both, flux)) {
    // The stress and the heat flux see nearly the same mean of the angular kernel.
    const leeway = { value: both.value, margin: both.margin + Math.abs(harmonic.value - both.value) / 3 };
    const cause =
      LAWS[equation].hasScattering && differ(both, harmonic) && !differ(leeway, flux)
        ? `The scattering is not ${angular === undefined ? "isotropic" : "that of model.angular"}.`
        : "No constant factor explains the error.";
    return `${cause} Against the true rates, the ${MOMENTS[main]} relaxes ${formatNumber(both.value)} times as fast, the heat flux ${formatNumber(flux.value)} times, and the fourth harmonic ${formatNumber(harmonic.value)} times.`;
  }
  if (!differ(limit, exactly(1))) {
    return undefined;
  }
  const alike = Math.abs(harmonic.value - both.value) + harmonic.margin + both.margin;
  const agreement =
    others.length > 0
      ? ` The fourth harmonic has the same factor as the stress, within ${percent(alike / Math.abs(both.value))}.`
      : "";
  return `The rate is wrong by the constant factor ${written(limit)}.${ignoresDensity ? ` ${density}` : agreement}`;
}
