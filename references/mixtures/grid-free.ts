/**
 * Q of each species at one velocity, straight from the definitions, in 3D. With g = r e and r_a = m_a / (m_a + m_b):
 *
 *   Boltzmann: Q_ab = C int r^(gamma + 2) dr int de int b [f_a(c + r_b r s) f_b(c - r_a r s) - f_a(v) f_b(v - g)] ds,
 *              where c = v - r_b g is the centre of mass.
 *   Landau:    Q_ab = (C Z_a^2 Z_b^2 / m_a^2) int r^(gamma + 4) dr int [f_b* L_e f_a + (1 - q) X - q f_a L_e f_b*] de,
 *              where q = m_a / m_b, f_b* = f_b(v - g), L_e is the Laplacian across e, and X is the product across e of
 *              the gradients of f_a and f_b*.
 */
import { dot, maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import { gaussLegendre, radialRule } from "../../core/numerics/quadrature/gauss.ts";
import { circleRule, productRule } from "../../core/numerics/quadrature/sphere.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import type { Kernel } from "../../core/physics/kernels.ts";
import { kernelOf } from "../../core/physics/model.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { frameAround } from "../collision-sphere.ts";
import type { GridFreeRate } from "../equations/answers.ts";
import { type Derivatives, derivativesOf, profileDerivatives } from "../maxwellian-derivatives.ts";
import { isPlainMixture } from "./exchange.ts";

type Vector = readonly number[];

interface Gas {
  readonly mass: number;
  readonly data: Distribution;
}

/** The integrand along the direction e, as a function of r, less the power of r that the radial rule carries. */
type Ray = (e: Vector) => (r: number) => number;

/** Polar points of e. The radial rule has half as many again, and theta two thirds as many. */
const SIZES = { scattering: [8, 11, 14, 18, 23, 29], diffusion: [12, 17, 24, 33, 45, 62, 85] };

/** Here a Gaussian has fallen to 2e-15. */
const DEVIATIONS = 8.2;

export function hasSpeciesRates(problem: Problem): boolean {
  const isAnalytic = ({ maxwellians, krookWu }: Distribution): boolean => (maxwellians ?? krookWu) !== undefined;
  return isPlainMixture(problem) && problem.initial.species?.every(isAnalytic) === true;
}

/** Q of species a. Needs `hasSpeciesRates`. The rules are refined until the last change is below `tolerance`. */
export function speciesRate({ model, initial }: Problem, a: number, v: Vector, tolerance: number): GridFreeRate {
  const gases = (model.species ?? []).map(({ mass }, b): Gas => ({ mass, data: initial.species?.[b] ?? initial }));
  const { hasScattering } = LAWS[model.equation];
  const parts = gases.map((other, b) => {
    const kernel = kernelOf(model, a, b);
    const integral = (size: number): number =>
      hasScattering
        ? boltzmannIntegral(kernel, gases[a], other, v, size)
        : landauIntegral(kernel, gases[a], other, v, size);
    return refined(integral, hasScattering ? SIZES.scattering : SIZES.diffusion, tolerance / gases.length);
  });
  return { value: sum(parts.map(({ value }) => value)), error: sum(parts.map(({ error }) => error)) };
}

function refined(integral: (size: number) => number, [first, ...sizes]: Vector, tolerance: number): GridFreeRate {
  let result = { value: integral(first), error: Number.POSITIVE_INFINITY };
  for (const size of sizes) {
    const value = integral(size);
    result = { value, error: Math.abs(value - result.value) };
    if (result.error <= tolerance) {
      break;
    }
  }
  return result;
}

function overRays(ray: Ray, size: number, longest: number, power: number): number {
  const speeds = radialRule(Math.ceil(1.5 * size) + 8, longest, power);
  const { directions, weights } = productRule(size, 2 * size);
  return dot(
    weights,
    directions.map((e) => dot(speeds.weights, speeds.nodes.map(ray(e)))),
  );
}

function reachFrom(v: Vector, { data }: Gas): number {
  const { bumps } = data.scales();
  return maxAbs(bumps.map(({ centre, width }) => Math.hypot(...centre.map((u, i) => u - v[i])) + DEVIATIONS * width));
}

function boltzmannIntegral(
  { constant, gamma, angular }: Kernel,
  own: Gas,
  other: Gas,
  v: Vector,
  size: number,
): number {
  const otherShare = other.mass / (own.mass + other.mass);
  const count = Math.ceil((2 * size) / 3);
  const [polar, ring] = [gaussLegendre(count + 2, 0, Math.PI), circleRule(count + 2)];
  const weights = polar.nodes.flatMap((theta, i) =>
    ring.weights.map((weight) => weight * polar.weights[i] * Math.sin(theta) * (angular?.at(theta) ?? 1)),
  );
  const [loss, first, second] = [own.data.valueAt(v) * sum(weights), [...v], [...v]];
  const ray: Ray = (e) => {
    const [, across, beside] = frameAround(e);
    const outgoing = polar.nodes.flatMap((theta) =>
      ring.directions.flatMap(([x, y]) =>
        range(3).map((i) => Math.cos(theta) * e[i] + Math.sin(theta) * (x * across[i] + y * beside[i])),
      ),
    );
    return (r) => {
      let gain = 0;
      for (let j = 0; j < weights.length; j++) {
        for (let i = 0; i < 3; i++) {
          first[i] = v[i] + otherShare * r * (outgoing[3 * j + i] - e[i]);
          second[i] = first[i] - r * outgoing[3 * j + i];
        }
        gain += weights[j] * own.data.valueAt(first) * other.data.valueAt(second);
      }
      return gain - loss * other.data.valueAt(v.map((x, i) => x - r * e[i]));
    };
  };
  // A collision keeps the energy of the pair, so a gain from a hotter gas reaches as far as a partner of its temperature.
  const hottest = Math.sqrt(own.mass / other.mass) * maxAbs(own.data.scales().bumps.map(({ width }) => width));
  const longest = Math.max(reachFrom(v, other), Math.hypot(...v) + DEVIATIONS * hottest);
  return constant * overRays(ray, size, longest, gamma + 2);
}

function derivativesFor({ maxwellians = [], krookWu }: Distribution): Derivatives {
  return krookWu === undefined ? derivativesOf(maxwellians) : profileDerivatives(krookWu);
}

/** The divergence is taken under the integral at fixed g, where it acts on both f. A(g) is r^(gamma + 2) across e. */
function landauIntegral({ constant, gamma }: Kernel, own: Gas, other: Gas, v: Vector, size: number): number {
  const [mine, theirs] = [derivativesFor(own.data), derivativesFor(other.data)];
  const [here, slope, ratio] = [own.data.valueAt(v), mine.gradient(v), own.mass / other.mass];
  const ray: Ray = (e) => {
    const curvature = mine.across(v, e);
    const transverse = slope.map((component, i) => component - dot(slope, e) * e[i]);
    return (r) => {
      const partner = v.map((x, i) => x - r * e[i]);
      const cross = (1 - ratio) * dot(transverse, theirs.gradient(partner));
      return other.data.valueAt(partner) * curvature + cross - ratio * here * theirs.across(partner, e);
    };
  };
  return (constant / own.mass ** 2) * overRays(ray, size, reachFrom(v, other), gamma + 4);
}
