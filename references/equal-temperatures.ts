/**
 * Q of Maxwellians with one temperature T, at any velocity and at little cost. In a pair of them, about a and b, the
 * centre of mass and the relative velocity g are independent Gaussians, and a collision changes only g. Expand both
 * Gaussians in zonal harmonics Z_l. With w = v - (a + b) / 2, the pair then gives
 *
 *   C |S| sum over even l of m_l Z_l(w, a - b) int r^(gamma + d - 1) G_l(r, |a - b|, 2T) H_l(r, |w|) dr,
 *   H_l(r, |w|) = int b(theta) [Z_l(g', g) G_l(|g'| / 2, |w|, T / 2) - G_l(r / 2, |w|, T / 2)] dsigma.
 *
 * G_l(x, y, s) is the coefficient of m_l Z_l in a Gaussian of the variance s, between spheres of the radii x and y. The
 * Landau operator is 4 C r^gamma times the Laplacian on the sphere of g, so there H_l = -4 l (l + d - 2) G_l.
 */

import { lazy } from "../core/lazy.ts";
import { range, sum } from "../core/numerics/arrays.ts";
import { gaussLegendre, type Rule, radialRule } from "../core/numerics/quadrature/gauss.ts";
import { sphereMeasure } from "../core/numerics/quadrature/sphere.ts";
import { evenGrowingWaves, evenZonalSum, evenZonals, multiplicity } from "../core/numerics/special/waves.ts";
import { angularIntegral, ringMeasure } from "../core/physics/angular.ts";
import type { Maxwellian } from "../core/physics/initial/distribution.ts";
import type { Model } from "../core/physics/model.ts";
import type { VelocityFunction } from "./closed-forms.ts";
import { derivativesOf } from "./maxwellian-derivatives.ts";

/** Default: the elastic Boltzmann operator with no heating. */
export type BeamModel = Pick<Model, "constant" | "gamma"> &
  Partial<Pick<Model, "equation" | "angular" | "restitution" | "heating">>;

/** A part of the operator. */
export interface Portion {
  /** Leaves out the gain term of the Boltzmann operator. Needs gamma > -d. */
  readonly isLoss?: boolean;
  /** Keeps only collisions with |g| up to this. */
  readonly cutoff?: number;
  /** The cutoff is on Carleman's two steps, |g| sin(theta / 2) and |g| cos(theta / 2). */
  readonly isCarleman?: boolean;
  /** Keeps only collisions at this |g|, for each unit of |g|. */
  readonly speed?: number;
  /** A factor on the points of every rule. The change that it makes shows the error. */
  readonly fineness?: number;
}

const POINTS = { speeds: 56, angles: 32 };

/** Gaussians are followed to so many of their deviations. */
const DEVIATIONS = 9;

/** The integrals are tabulated at steps of |w|, in units of sqrt(T), and interpolated through so many of them. */
const TABLE = { step: 1 / 14, stencil: 12 };

/** Collisions of one relative speed that leave |g'| / 2 = radius. `weights[i]` belongs to the degree 2i. */
interface Outcome {
  readonly radius: number;
  readonly weights: readonly number[];
}

interface Pair {
  readonly middle: readonly number[];
  /** a - b, as a length and a unit vector. */
  readonly gap: number;
  readonly axis: readonly number[];
  readonly density: number;
}

export function hasEqualTemperatures(components: readonly Maxwellian[]): boolean {
  return components.every(({ temperature }) => temperature.every((T) => T === components[0].temperature[0]));
}

export function equalTemperatureRate(
  model: BeamModel,
  components: readonly Maxwellian[],
  portion: Portion = {},
): VelocityFunction {
  if (!hasEqualTemperatures(components)) {
    throw new Error("This reference needs Maxwellians with one temperature.");
  }
  const pairs = pairsOf(components);
  const { step, degrees, tables } = tabulate(model, components[0], pairs, portion);
  const { across } = derivativesOf(components);
  const heating = portion.isLoss || portion.speed !== undefined ? 0 : (model.heating ?? 0);
  const coefficients = new Float64Array(degrees);
  const termAt = (v: ArrayLike<number>, { middle, axis }: Pair, table: Float64Array): number => {
    let squared = 0;
    let along = 0;
    for (let i = 0; i < middle.length; i++) {
      squared += (v[i] - middle[i]) ** 2;
      along += (v[i] - middle[i]) * axis[i];
    }
    const distance = Math.sqrt(squared);
    interpolate(table, distance / step, coefficients);
    return evenZonalSum(coefficients, 0, degrees, along / (distance || 1), middle.length);
  };
  const nowhere = components[0].velocity.map(() => 0);
  return (v) =>
    pairs.reduce((total, pair, i) => total + termAt(v, pair, tables[i]), 0) +
    (heating === 0 ? 0 : heating * across(Array.from(v), nowhere));
}

/** The pairs (a, b) and (b, a) are one: their odd degrees cancel. */
function pairsOf(components: readonly Maxwellian[]): Pair[] {
  return components.flatMap((a, i) =>
    components.slice(i).map((b, j) => {
      const difference = a.velocity.map((u, axis) => u - b.velocity[axis]);
      const gap = Math.hypot(...difference);
      return {
        middle: a.velocity.map((u, axis) => (u + b.velocity[axis]) / 2),
        gap,
        axis: difference.map((x) => x / (gap || 1)),
        density: (j === 0 ? 1 : 2) * a.density * b.density,
      };
    }),
  );
}

/** out[i] = G_2i(x, y, variance) */
function gaussianWaves(x: number, y: number, variance: number, dimension: number, out: Float64Array): void {
  evenGrowingWaves((x * y) / variance, dimension, out);
  const scale = Math.exp(-((x - y) ** 2) / (2 * variance)) / (2 * Math.PI * variance) ** (dimension / 2);
  for (let i = 0; i < out.length; i++) {
    out[i] *= scale;
  }
}

/** For each pair, entry k degrees + i is the factor of Z_2i at |w| = k step. */
function tabulate(
  model: BeamModel,
  { temperature: [T], velocity: { length: dimension } }: Maxwellian,
  pairs: readonly Pair[],
  portion: Portion,
): { step: number; degrees: number; tables: Float64Array[] } {
  const widest = Math.max(...pairs.map(({ gap }) => gap));
  const fastest = widest + DEVIATIONS * Math.sqrt(2 * T);
  const degrees = Math.ceil(5 + (4 * widest) / Math.sqrt(T));
  const step = TABLE.step * Math.sqrt(T);
  const rows = Math.ceil((widest / 2 + DEVIATIONS * Math.sqrt(T)) / step);
  const speeds = speedRule(model.gamma + dimension - 1, fastest, portion);
  const outcomesAt = outcomesOf(model, dimension, degrees, portion);
  const tables = pairs.map(() => new Float64Array(rows * degrees));
  const waves = new Float64Array(degrees);
  for (const [n, speed] of speeds.nodes.entries()) {
    const change = new Float64Array(rows * degrees);
    for (const { radius, weights } of outcomesAt(speed)) {
      const [first, last] = [-1, 1].map((side) => (radius + side * DEVIATIONS * Math.sqrt(T / 2)) / step);
      for (let k = Math.max(0, Math.floor(first)); k < Math.min(rows, last); k++) {
        gaussianWaves(radius, k * step, T / 2, dimension, waves);
        for (let i = 0; i < degrees; i++) {
          change[k * degrees + i] += weights[i] * waves[i];
        }
      }
    }
    for (const [p, { gap, density }] of pairs.entries()) {
      gaussianWaves(speed, gap, 2 * T, dimension, waves);
      const scale = model.constant * sphereMeasure(dimension) * density * speeds.weights[n];
      const factors = waves.map((wave, i) => scale * multiplicity(2 * i, dimension) * wave);
      for (let j = 0; j < change.length; j++) {
        tables[p][j] += factors[j % degrees] * change[j];
      }
    }
  }
  return { step, degrees, tables };
}

/** For int r^power h(r) dr. Carleman's cutoff R keeps a shrinking share of the angles, from R to sqrt(2) R. */
function speedRule(
  power: number,
  fastest: number,
  { cutoff = fastest, isCarleman, speed, fineness = 1 }: Portion,
): Rule {
  if (speed !== undefined) {
    return { nodes: [speed], weights: [speed ** power] };
  }
  const count = Math.round(fineness * POINTS.speeds);
  const whole = radialRule(count, Math.min(cutoff, fastest), power);
  // With r = R / cos(phi), the share is smooth.
  const beyond = gaussLegendre(isCarleman ? Math.ceil(count / 4) : 0, 0, Math.PI / 4);
  const nodes = beyond.nodes.map((phi) => cutoff / Math.cos(phi));
  return {
    nodes: [...whole.nodes, ...nodes],
    weights: [
      ...whole.weights,
      ...nodes.map((r, i) => beyond.weights[i] * r ** (power + 1) * Math.tan(beyond.nodes[i])),
    ],
  };
}

/** The terms of H_l, as a function of the relative speed. */
function outcomesOf(model: BeamModel, dimension: number, degrees: number, portion: Portion): (r: number) => Outcome[] {
  const { angular, restitution = 1 } = model;
  const { isLoss, isCarleman, cutoff = 0, fineness = 1 } = portion;
  if (model.equation === "landau") {
    const weights = range(degrees).map((i) => -8 * i * (2 * i + dimension - 2));
    return (r) => [{ radius: r / 2, weights }];
  }
  const gainAt = (cosine: number): number[] => evenZonals(cosine, degrees, dimension).map((Z) => (isLoss ? 0 : Z));
  const eigenvalues = lazy(() =>
    range(degrees).map((i) => angularIntegral(angular, dimension, (theta) => gainAt(Math.cos(theta))[i] - 1)),
  );
  const unit = lazy(() => gaussLegendre(Math.round(fineness * POINTS.angles), 0, 1));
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

/** 1 / prod over k != j of (j - k), for the nodes 0, 1, ... of the stencil. */
const BARYCENTRIC = range(TABLE.stencil).map((j) =>
  range(TABLE.stencil).reduce((weight, k) => (k === j ? weight : weight / (j - k)), 1),
);

/** The row of a table at a position between its rows. The table is even about its first row, and 0 beyond its last. */
function interpolate(table: Float64Array, position: number, out: Float64Array): void {
  out.fill(0);
  const first = Math.floor(position) - TABLE.stencil / 2 + 1;
  if ((first + TABLE.stencil) * out.length > table.length) {
    return;
  }
  let total = 0;
  for (let j = 0; j < TABLE.stencil; j++) {
    const weight = BARYCENTRIC[j] / (position - first - j || 1e-200);
    const row = Math.abs(first + j) * out.length;
    total += weight;
    for (let i = 0; i < out.length; i++) {
      out[i] += weight * table[row + i];
    }
  }
  for (let i = 0; i < out.length; i++) {
    out[i] /= total;
  }
}
