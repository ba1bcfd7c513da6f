/**
 * The Landau operator of a mixture of Maxwellians, with no grid, box or Fourier series. The divergence is carried out
 * by hand: with g = r e, and L_e = Laplacian - (e.grad)^2 for the Laplacian across e,
 *
 *   Q(v) = C int r^(gamma + d + 1) dr int [f(v - g) L_e f(v) - f(v) L_e f(v - g)] de.
 *
 * A quantum gas has f (1 + q f) for each f that is not under L_e, and one more term in the bracket:
 * 2 q (f(v - g) - f(v)) times the product across e of the gradients at v and at v - g.
 */

import { dot, maxDifference, range, sum } from "../../core/numerics/arrays.ts";
import { radialRule } from "../../core/numerics/quadrature/gauss.ts";
import { circleRule, productRule } from "../../core/numerics/quadrature/sphere.ts";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import type { Model } from "../../core/physics/model.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";
import { derivativesOf } from "../maxwellian-derivatives.ts";

/** `error` estimates the absolute error of each value: it is the largest change in the last refinement. */
export interface Quadrature {
  readonly values: readonly number[];
  readonly error: number;
}

/** Polar points; the radial rule has half as many again. */
const SIZES = [12, 17, 24, 33, 45, 62, 85];

/** Here a Gaussian has fallen to 1e-20, which leaves room for the powers of r. */
const DEVIATIONS = 9.6;

/** Asked of the quadrature where it gives a law for the moments. */
export const MOMENT_TOLERANCE = 1e-13;

export function hasLandauQuadrature(problem: Problem): boolean {
  const { model, initial } = problem;
  return (
    initial.maxwellians !== undefined && model.gamma > -model.dimension - 2 && takes(problem, "landau", []) === true
  );
}

/** Q of the initial data at a velocity. They must be Maxwellians. */
export function landauRate({ model, initial }: Problem, v: readonly number[], tolerance: number): Quadrature {
  const components = initial.maxwellians ?? [];
  const { across, gradient } = derivativesOf(components);
  const [here, slope, q] = [initial.valueAt(v), gradient(v), model.quantum];
  const partner = [...v];
  return refine(model, reachFrom(v, components), tolerance, (e, speeds) => {
    const curvature = across(v, e);
    const transverse = slope.map((component, axis) => component - dot(slope, e) * e[axis]);
    const total = speeds((r) => {
      for (let axis = 0; axis < v.length; axis++) {
        partner[axis] = v[axis] - r * e[axis];
      }
      const there = initial.valueAt(partner);
      const cross = q === 0 ? 0 : 2 * q * (there - here) * dot(transverse, gradient(partner));
      return there * (1 + q * there) * curvature - here * (1 + q * here) * across(partner, e) + cross;
    });
    return [total];
  });
}

/**
 * The rate of int v v^T f, row-major: C int int f f* |g|^gamma (2 |g|^2 I - 2d g g^T) dv dv*.
 * The relative velocities of two Maxwellians are a Maxwellian, so this too is one integral over g.
 */
export function landauSecondMomentRate({ model, initial }: Problem, tolerance: number): Quadrature {
  const components = initial.maxwellians ?? [];
  const axes = range(model.dimension);
  const pairs = components.flatMap((a) =>
    components.map((b) => ({
      density: a.density * b.density,
      velocity: axes.map((i) => a.velocity[i] - b.velocity[i]),
      temperature: axes.map((i) => a.temperature[i] + b.temperature[i]),
    })),
  );
  const relative = maxwellianMixture(pairs);
  return refine(model, reachFrom(Array(model.dimension).fill(0), pairs), tolerance, (e, speeds) => {
    const total = speeds((r) => relative.valueAt(e.map((x) => r * x)));
    return axes.flatMap((i) => axes.map((j) => total * ((i === j ? 2 : 0) - 2 * model.dimension * e[i] * e[j])));
  });
}

/**
 * The rate of int |v|^4 f, for components that are isotropic and at rest. In the weak form, a pair of them has the flux
 * -f f* A (v / T - v* / T*), and A g = 0 leaves A v (1/T* - 1/T). Given g, whose variance is s = T + T* on each axis,
 * v is Gaussian about g T / s with the variance T T* / s, and so
 *
 *   d/dt int |v|^4 f = -2 (d - 1) C sum over pairs of rho rho* (T - T*)^2 / s^2 <|g|^(gamma + 4)>.
 */
export function landauFourthMomentRate({ model: { constant, dimension, gamma }, initial }: Problem): number {
  const components = initial.maxwellians ?? [];
  const radialMoment = (power: number): number => {
    const { nodes, weights } = radialRule(48, DEVIATIONS, power + dimension - 1);
    return dot(
      weights,
      nodes.map((r) => Math.exp(-(r * r) / 2)),
    );
  };
  const terms = components.flatMap(({ density, temperature: [T] }) =>
    components.map(({ density: other, temperature: [U] }) => density * other * (T - U) ** 2 * (T + U) ** (gamma / 2)),
  );
  return (-2 * (dimension - 1) * constant * sum(terms) * radialMoment(gamma + 4)) / radialMoment(0);
}

/** The integrals along the direction e. `speeds(h)` is int r^(gamma + d + 1) h(r) dr. */
type RayIntegrals = (e: readonly number[], speeds: (integrand: (r: number) => number) => number) => number[];

/** C times the integrals over all directions, on finer and finer rules. */
function refine(
  { constant, dimension, gamma }: Model,
  longest: number,
  tolerance: number,
  ray: RayIntegrals,
): Quadrature {
  let result: Quadrature | undefined;
  for (const size of SIZES) {
    const radial = radialRule(Math.ceil(1.5 * size), longest, gamma + dimension + 1);
    const { directions, weights } = dimension === 2 ? circleRule(2 * size) : productRule(size, 2 * size);
    const rays = directions.map((e) => ray(e, (integrand) => dot(radial.weights, radial.nodes.map(integrand))));
    const values = rays[0].map((_, k) => constant * sum(rays.map((totals, i) => weights[i] * totals[k])));
    result = { values, error: result === undefined ? Number.POSITIVE_INFINITY : maxDifference(values, result.values) };
    if (result.error <= tolerance) {
      break;
    }
  }
  return result as Quadrature;
}

function reachFrom(v: readonly number[], components: readonly Maxwellian[]): number {
  const reaches = components.map(
    ({ velocity, temperature }) =>
      Math.hypot(...velocity.map((u, axis) => u - v[axis])) + DEVIATIONS * Math.sqrt(Math.max(...temperature)),
  );
  return Math.max(...reaches);
}
