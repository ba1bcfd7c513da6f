import { lazy } from "../../core/lazy.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../core/numerics/quadrature/gauss.ts";
import { evenZonals } from "../../core/numerics/special/waves.ts";
import { angularIntegral, ringMeasure } from "../../core/physics/angular.ts";
import type { BeamModel, Outcome, Portion } from "../beam-terms.ts";

const ANGLES = 32;

/** H_l(r, |w|) = int b(theta) [Z_l(g', g) G_l(|g'| / 2, |w|, T / 2) - G_l(r / 2, |w|, T / 2)] dsigma. */
export function boltzmannBeamTerms(
  model: BeamModel,
  dimension: number,
  degrees: number,
  portion: Portion,
): (r: number) => Outcome[] {
  const { angular, restitution = 1 } = model;
  const { isLoss, isCarleman, cutoff = 0, fineness = 1 } = portion;
  const gainAt = (cosine: number): number[] => evenZonals(cosine, degrees, dimension).map((Z) => (isLoss ? 0 : Z));
  const eigenvalues = lazy(() =>
    range(degrees).map((i) => angularIntegral(angular, dimension, (theta) => gainAt(Math.cos(theta))[i] - 1)),
  );
  const unit = lazy(() => gaussLegendre(Math.round(fineness * ANGLES), 0, 1));
  return (r) => {
    const least = isCarleman && r > cutoff ? 2 * Math.acos(cutoff / r) : 0;
    if (least === 0 && (restitution === 1 || isLoss)) {
      return [{ radius: r / 2, weights: eigenvalues() }];
    }
    const span = Math.PI - 2 * least;
    const gains = unit().nodes.map((x, j) => {
      const theta = least + span * x;
      const weight = span * unit().weights[j] * ringMeasure(theta, dimension) * (angular?.at(theta) ?? 1);
      // g' = (1 - e) g / 2 + (1 + e) r sigma / 2
      const e = typeof restitution === "number" ? restitution : restitution(r * Math.sin(theta / 2));
      const [along, across] = [(1 - e + (1 + e) * Math.cos(theta)) / 2, ((1 + e) * Math.sin(theta)) / 2];
      const length = Math.hypot(along, across);
      return { weight, radius: (r * length) / 2, weights: gainAt(along / length).map((Z) => weight * Z) };
    });
    return [...gains, { radius: r / 2, weights: Array(degrees).fill(-sum(gains.map(({ weight }) => weight))) }];
  };
}
