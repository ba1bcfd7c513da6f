/**
 * Q of Maxwellians with one temperature T, at any velocity and at little cost. In a pair of them, about a and b, the
 * centre of mass and the relative velocity g are independent Gaussians, and a collision changes only g. Expand both
 * Gaussians in zonal harmonics Z_l. With w = v - (a + b) / 2, the pair then gives
 *
 *   C |S| sum over even l of m_l Z_l(w, a - b) int r^(gamma + d - 1) G_l(r, |a - b|, 2T) H_l(r, |w|) dr.
 *
 * G_l(x, y, s) is the coefficient of m_l Z_l in a Gaussian of the variance s, between spheres of the radii x and y.
 * H_l is what collisions make of G_l(r / 2, |w|, T / 2). Each equation gives it in its `beamTerms`.
 */

import { range } from "../core/numerics/arrays.ts";
import { gaussLegendre, type Rule, radialRule } from "../core/numerics/quadrature/gauss.ts";
import { sphereMeasure } from "../core/numerics/quadrature/sphere.ts";
import { evenGrowingWaves, evenZonalSum, multiplicity } from "../core/numerics/special/waves.ts";
import type { Maxwellian } from "../core/physics/initial/distribution.ts";
import type { Model } from "../core/physics/model.ts";
import type { BeamModel, Portion } from "./beam-terms.ts";
import type { VelocityFunction } from "./closed-forms.ts";
import { answerOf } from "./equations/answer-of.ts";
import { ANSWERS } from "./equations/table.generated.ts";
import { derivativesOf } from "./maxwellian-derivatives.ts";

const SPEEDS = 56;

/** Gaussians are followed to so many of their deviations. */
const DEVIATIONS = 9;

/** The integrals are tabulated at steps of |w|, in units of sqrt(T), and interpolated through so many of them. */
const TABLE = { step: 1 / 14, stencil: 12 };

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

/** Whether `equalTemperatureRate` has all the terms of this model. */
export function hasEqualTemperatureRate({ equation, quantum, superthermal }: Model): boolean {
  return ANSWERS[equation].beamTerms !== undefined && quantum === 0 && superthermal === 0;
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
  const outcomesAt = answerOf(model.equation ?? "boltzmann", "beamTerms")(model, dimension, degrees, portion);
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
  const count = Math.round(fineness * SPEEDS);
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
