/** How fast the Landau equation evens out the temperatures along the axes. */
import { range, sum } from "../../core/numerics/arrays.ts";
import type { Model } from "../../core/physics/model.ts";

/**
 * For gamma = 0 and any data, Theta = <(v - u)(v - u)^T> obeys Theta' = -nu (Theta - T I), with this nu = 4 d C rho.
 * Only the moments follow the law: f does not stay Gaussian.
 */
export function anisotropyFrequency(
  { constant, dimension }: Pick<Model, "constant" | "dimension">,
  density: number,
): number {
  return 4 * dimension * constant * density;
}

/** The diagonal of Theta after a time, for gamma = 0. */
export function temperaturesAfter(temperatures: readonly number[], frequency: number, time: number): number[] {
  const mean = sum(temperatures) / temperatures.length;
  return temperatures.map((T) => mean + (T - mean) * Math.exp(-frequency * time));
}

/** Below this |A| the closed form cancels, and so many terms of its series reach round-off. */
const SERIES_BELOW = 0.1;
const SERIES_TERMS = 17;

/**
 * dT_par/dt = 2 nu (T_perp - T_par) of a Gaussian, for gamma = -3 in three dimensions, where
 *
 *   nu = C rho pi^(-1/2) T_par^(-3/2) [(A + 3) phi(A) - 3] / A^2,   A = T_perp / T_par - 1,
 *
 * and phi = atan(sqrt A) / sqrt A = sum of (-A)^n / (2n + 1).
 */
export function biMaxwellianRate(constant: number, density: number, parallel: number, perpendicular: number): number {
  const A = perpendicular / parallel - 1;
  const root = Math.sqrt(Math.abs(A));
  const shape =
    Math.abs(A) < SERIES_BELOW
      ? sum(range(SERIES_TERMS).map((n) => (-A) ** n * (3 / (2 * n + 5) - 1 / (2 * n + 3))))
      : (((A + 3) * (A > 0 ? Math.atan(root) : Math.atanh(root))) / root - 3) / (A * A);
  return (2 * constant * density * shape * (perpendicular - parallel)) / Math.sqrt(Math.PI * parallel ** 3);
}
