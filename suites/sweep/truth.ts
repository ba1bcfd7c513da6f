/** The error of a run's last sample, by the exact laws of its moments. It shares no code with the estimate. */
import type { Case, Sample } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Model } from "../../core/physics/model.ts";
import { problemOf } from "../../driver/setup.ts";
import { granularFourthMoment, granularStressRate, granularTemperature } from "../../references/granular.ts";
import { anisotropyFrequency } from "../../references/landau/temperature-laws.ts";
import {
  type CentralMoments,
  mixtureMoments,
  momentsAfter,
  relaxationFrequency,
} from "../../references/maxwell-molecules.ts";

/** Whichever of the central moments are known at this time. The energy always is. */
function lawAt(
  model: Model,
  start: CentralMoments,
  density: number,
  time: number,
): Partial<CentralMoments> & { second: number } {
  const decayed = (exponent: number): number[][] =>
    start.stress.map((row) => row.map((entry) => entry * Math.exp(-exponent)));
  if (model.gamma !== 0 || model.quantum !== 0) {
    return { second: start.second };
  }
  if (!LAWS[model.equation].hasScattering) {
    return { second: start.second, stress: decayed(anisotropyFrequency(model, density) * time) };
  }
  const frequency = relaxationFrequency(model, density);
  if (model.restitution === 1) {
    return momentsAfter(start, frequency, time);
  }
  const [gas, age] = [{ restitution: Number(model.restitution), heating: 0 }, frequency * time];
  const second = model.dimension * granularTemperature(gas, start.second / model.dimension, age);
  return { second, stress: decayed(granularStressRate(gas) * age), fourth: granularFourthMoment(gas, start, age) };
}

export interface TrueError {
  readonly error: number;
  /** The laws cover a moment that relaxes. Otherwise they give only the invariants, and `error` is a lower bound. */
  readonly isSharp: boolean;
}

/** The data must be Maxwellians that are at rest as a whole. */
export function trueError(input: Case, last: Sample): TrueError {
  const { model, initial } = problemOf(input);
  const components = initial.maxwellians ?? [];
  const density = sum(components.map((each) => each.density));
  const { second, stress, flux, fourth } = lawAt(model, mixtureMoments(components), density, last.time);
  const [d, axes] = [model.dimension, range(model.dimension)];
  const T = second / d;
  const errors = [
    last.density / density - 1,
    last.temperature / T - 1,
    Math.sqrt(dot(last.velocity, last.velocity) / T),
    ...(stress ?? []).flatMap((row, i) =>
      axes.map((j) => (last.secondMoment[i][j] / density - row[j]) / T - Number(i === j)),
    ),
    ...(flux ?? []).map((known, i) => ((2 * last.heatFlux[i]) / density - known) / ((d + 2) * T ** 1.5)),
    fourth === undefined ? 0 : last.fourthMoment / (density * fourth) - 1,
  ];
  const isIsotropic = stress !== undefined && maxAbs(mixtureMoments(components).stress.flat()) < 1e-12 * second;
  return { error: maxAbs(errors), isSharp: fourth !== undefined || (stress !== undefined && !isIsotropic) };
}
