import { range } from "../arrays.ts";
import { DESIGNS } from "./designs.generated.ts";
import { gaussLegendre } from "./gauss.ts";

/** A rule for the unit circle or sphere. Its weights add up to the measure. */
export interface SphereRule {
  readonly directions: readonly (readonly number[])[];
  readonly weights: readonly number[];
}

/** |S|: 2 in one dimension, 2 pi in two and 4 pi in three. */
export function sphereMeasure(dimension: number): number {
  return dimension === 1 ? 2 : 2 * Math.PI * (dimension - 1);
}

/** Equal angles, from 0. Exact for trigonometric polynomials of degree below `count`. */
export function circleRule(count: number): SphereRule {
  const angles = range(count).map((j) => (2 * Math.PI * j) / count);
  return {
    directions: angles.map((angle) => [Math.cos(angle), Math.sin(angle)]),
    weights: angles.map(() => (2 * Math.PI) / count),
  };
}

/** Gauss-Legendre in the last component times equal azimuths. Exact below degree min(2 polarPoints, azimuthPoints). */
export function productRule(polarPoints: number, azimuthPoints: number): SphereRule {
  const polar = gaussLegendre(polarPoints, -1, 1);
  const azimuth = circleRule(azimuthPoints);
  return {
    directions: polar.nodes.flatMap((z) => {
      const radius = Math.sqrt(1 - z * z);
      return azimuth.directions.map(([x, y]) => [radius * x, radius * y, z]);
    }),
    weights: polar.weights.flatMap((weight) => azimuth.weights.map((other) => weight * other)),
  };
}

/** The degree up to which each spherical design is exact, by its number of points. */
export const DESIGN_DEGREES: ReadonlyMap<number, number> = new Map(
  DESIGNS.map(({ degree, half }) => [2 * half.length, degree]),
);

/** An antipodal rule with equal weights. `count` must be a key of `DESIGN_DEGREES`. */
export function sphericalDesign(count: number): SphereRule {
  const half = DESIGNS.find((design) => 2 * design.half.length === count)?.half;
  if (half === undefined) {
    throw new RangeError(`No spherical design has ${count} points.`);
  }
  const directions = [...half, ...half.map((point) => point.map((x) => -x))];
  return { directions, weights: directions.map(() => (4 * Math.PI) / count) };
}

/** For even integrands: one of each pair of opposite directions, with the weight of both. */
export function mergeOpposites({ directions, weights }: SphereRule): SphereRule {
  const merged = { directions: [] as (readonly number[])[], weights: [] as number[] };
  for (const [i, direction] of directions.entries()) {
    const opposite = merged.directions.findIndex((kept) => kept.every((x, k) => Math.abs(x + direction[k]) < 1e-12));
    if (opposite >= 0) {
      merged.weights[opposite] += weights[i];
    } else {
      merged.directions.push(direction);
      merged.weights.push(weights[i]);
    }
  }
  return merged;
}
