/** The rate of int v v^T f on mixtures of Maxwellians, for every model that has a law for it. */
import type { Problem } from "../core/problem.ts";
import { granularSecondMomentRate, hasGranularLaws } from "./granular.ts";
import { hasLandauQuadrature, landauSecondMomentRate } from "./landau/grid-free.ts";
import { hasMaxwellMolecules, mixtureMoments, momentRates, relaxationFrequency } from "./maxwell-molecules.ts";

const QUADRATURE_TOLERANCE = 1e-13;

export function hasSecondMomentLaw(problem: Problem): boolean {
  const isMaxwell = hasMaxwellMolecules(problem) && problem.initial.maxwellians !== undefined;
  return isMaxwell || hasGranularLaws(problem) || hasLandauQuadrature(problem);
}

/** Row-major. Needs `hasSecondMomentLaw`. */
export function secondMomentRate(problem: Problem): readonly number[] {
  const { model, initial } = problem;
  if (model.equation === "landau") {
    return landauSecondMomentRate(problem, QUADRATURE_TOLERANCE).values;
  }
  if (hasGranularLaws(problem)) {
    return granularSecondMomentRate(problem);
  }
  const { density } = initial.scales();
  const { stress } = momentRates(mixtureMoments(initial.maxwellians ?? []), relaxationFrequency(model, density));
  return stress.flat().map((entry) => density * entry);
}
