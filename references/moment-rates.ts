/** The rate of int v v^T f on mixtures of Maxwellians, for every model that has a law for it. */

import { sphereMeasure } from "../core/numerics/quadrature/sphere.ts";
import { type Problem, takes } from "../core/physics/problem.ts";
import { granularSecondMomentRate, hasGranularLaws } from "./granular.ts";
import { hasLandauQuadrature, landauSecondMomentRate } from "./landau/grid-free.ts";
import { hasMaxwellMolecules, mixtureMoments, momentRates, relaxationFrequency } from "./maxwell-molecules.ts";

const QUADRATURE_TOLERANCE = 1e-13;

export function hasSecondMomentLaw(problem: Problem): boolean {
  const isBoltzmann = hasMaxwellMolecules(problem) || takes(problem, "boltzmann", []) === true;
  return (
    (isBoltzmann && problem.initial.maxwellians !== undefined) ||
    hasGranularLaws(problem) ||
    hasLandauQuadrature(problem)
  );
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
  if (model.gamma !== 0) {
    // Isotropic scattering takes g g^T to |g|^2 I / d. That is the Landau integrand, times |S| / 8d.
    const factor = sphereMeasure(model.dimension) / (8 * model.dimension);
    return landauSecondMomentRate(problem, QUADRATURE_TOLERANCE).values.map((value) => factor * value);
  }
  const { density } = initial.scales();
  const { stress } = momentRates(mixtureMoments(initial.maxwellians ?? []), relaxationFrequency(model, density));
  return stress.flat().map((entry) => density * entry);
}
