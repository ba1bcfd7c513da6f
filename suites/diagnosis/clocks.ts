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
  /** A cold and a hot one, of one shape. A third, if there is one, is the cold one at another density. */
  readonly gases: readonly Gas[];
  /** Of a moment, on one gas or else on the first two, for comparing with one another. A bias that they share may be left in. */
  of(moment: number, gas?: number): Estimate;
  /** That of the first moment, with no step and no grid. Its margin holds every bias that the verdict allows. */
  limit(gas?: number): Estimate;
  /** The answers are the same at all steps, though the solver is not said to be exact in time. */
  readonly ignoresStep: boolean;
}

const differ = (a: Estimate, b: Estimate): boolean => Math.abs(a.value - b.value) > a.margin + b.margin;
const exactly = (value: number): Estimate => ({ value, margin: 0 });

/** With two digits of the margin, and at most three of the difference from 1. Rounding only widens the interval. */
function written({ value, margin }: Estimate): string {
  const decimals = Math.min(6, Math.max(1, Math.ceil(-Math.log10(Math.max(margin / 10, 1e-2 * Math.abs(value - 1))))));
  const rounded = Number(value.toFixed(decimals));
  const widened = Math.ceil((margin + Math.abs(rounded - value)) * 10 ** decimals) / 10 ** decimals;
  return `${rounded} ± ${widened.toFixed(decimals)}`;
}

/** The exponent that two clocks show, if a quantity differs by `ratio` between their gases and the true one is `stated`. */
function exponentOf(first: Estimate, second: Estimate, ratio: number, stated: number): Estimate {
  const [low, high] = [-1, 1].map(
    (side) => Math.log((second.value + side * second.margin) / (first.value - side * first.margin)) / Math.log(ratio),
  );
  return { value: stated + (low + high) / 2, margin: Math.abs(high - low) / 2 };
}

/** The usual faults in the density, by the power of it in the rate. */
const DENSITY_FAULTS = [
  { power: 0, words: "takes the density to be 1" },
  { power: 2, words: "multiplies by the density twice" },
];

/** The one that gives each gas the clock that it has, if there is one. */
function densityFaultOf({ gases, limit }: Clocks): string | undefined {
  return DENSITY_FAULTS.find(({ power }) =>
    gases.every(({ density }, i) => Math.abs(limit(i).value - density ** (power - 1)) <= limit(i).margin),
  )?.words;
}

/** Gases that differ only in their density have different clocks. */
function causeByDensity(clocks: Clocks): string | undefined {
  const { gases, limit } = clocks;
  if (gases.length < 3 || !differ(limit(0), limit(2))) {
    return undefined;
  }
  const power = exponentOf(limit(0), limit(2), gases[2].density / gases[0].density, 1);
  const fault = densityFaultOf(clocks);
  return [
    `At the density ${formatNumber(gases[0].density)} the gas relaxes ${formatNumber(limit(0).value)} times as fast as it should, and at ${formatNumber(gases[2].density)} it relaxes ${formatNumber(limit(2).value)} times as fast.`,
    Number.isFinite(power.margin) && `That fits a rate with the density to the power ${written(power)}, not 1.`,
    fault ? `That is what a solver does which ${fault}.` : "Check that entry i is given densities[i].",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Unless gamma is 0, the hot gas also has another density. Only a third gas tells the two causes apart. */
function causeByHeat(clocks: Clocks): string {
  const { gases, of, limit } = clocks;
  const [cold, hot, thin] = gases;
  const { gamma } = cold.shape.problem.model;
  const seen = `The cold gas relaxes ${formatNumber(limit(0).value)} times as fast as it should, and the hot gas ${formatNumber(limit(1).value)} times.`;
  const fault = densityFaultOf(clocks);
  if (fault !== undefined && hot.density !== cold.density) {
    return `${seen} That is what a solver does which ${fault}.`;
  }
  const [main] = momentsOf(cold.shape);
  // Where the biases leave no useful interval, the finest runs still give a rough value.
  const fit = (ratio: number, stated: number): string => {
    const fitted = exponentOf(limit(0), limit(1), ratio, stated);
    const rough = exponentOf(exactly(of(main, 0).value), exactly(of(main, 1).value), ratio, stated);
    return differ(fitted, exactly(stated)) ? written(fitted) : `${formatNumber(rough.value, 2)} (roughly)`;
  };
  const powerBy = (gas: number): Estimate => exponentOf(limit(0), limit(gas), gases[gas].density / cold.density, 1);
  const mayBeDensity = hot.density !== cold.density && (thin === undefined || !differ(powerBy(1), powerBy(2)));
  const other = mayBeDensity
    ? ` A rate with the density to the power ${fit(hot.density / cold.density, 1)} would look the same.`
    : "";
  return of(main, 0).value > 0 && of(main, 1).value > 0
    ? `${seen} That fits gamma = ${fit(hot.width / cold.width, gamma)}, not ${formatNumber(gamma)}.${other}`
    : seen;
}

export const IGNORED_STEP =
  "The answers are the same at all steps, so the solver does not use the step of the request. The error of its own step cannot be told from a fault. If it has no such error, promise time: round-off.";

export const UNEXPLAINED = "None of the usual faults explains it: a factor, gamma, or the scattering.";

/** A sentence that names the cause, if the clocks show one. */
export function causeByClocks(clocks: Clocks): string | undefined {
  const { gases, of, ignoresStep } = clocks;
  const [{ shape }] = gases;
  const { equation, angular } = shape.problem.model;
  const [main, ...others] = momentsOf(shape);
  const [cold, hot, both] = [of(main, 0), of(main, 1), of(main)];
  if (!differ(both, exactly(0)) && both.margin < 0.1) {
    return "The gas does not relax at all.";
  }
  if (ignoresStep) {
    return IGNORED_STEP;
  }
  const byGas = causeByDensity(clocks) ?? (differ(cold, hot) ? causeByHeat(clocks) : undefined);
  if (byGas !== undefined) {
    return byGas;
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
  const limit = clocks.limit();
  if (!differ(limit, exactly(1))) {
    return undefined;
  }
  const alike = Math.abs(harmonic.value - both.value) + harmonic.margin + both.margin;
  const agreement =
    others.length > 0
      ? ` The fourth harmonic has the same factor as the stress, within ${percent(alike / Math.abs(both.value))}.`
      : "";
  const fault = densityFaultOf(clocks);
  const other = fault ? ` On these gases, a solver that ${fault} would look the same.` : "";
  return `The rate is wrong by the constant factor ${written(limit)}.${agreement}${other}`;
}
