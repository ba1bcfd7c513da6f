/**
 * The Boltzmann operator at one velocity, straight from its definition: no grid, no box and no Fourier series.
 * With g = r e and the centre of mass c = v - g/2,
 *
 *   Q(v) = C int r^(gamma + d - 1) dr int de int b(theta) [f(c + r s/2) f(c - r s/2) - f(v) f(v - g)] ds.
 *
 * Gauss rules take r and the angle theta between e and s; equal angles take the azimuths.
 * `gridFreeRate` also serves the Landau equation, through landau/grid-free.ts.
 */
import { ringMeasure } from "../core/angular.ts";
import { maxAbs, sum } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import { type Distribution, relativeReach } from "../core/initial/distribution.ts";
import type { Model } from "../core/model.ts";
import { type Problem, takes } from "../core/problem.ts";
import { gaussLegendre, radialRule } from "../core/quadrature/gauss.ts";
import { circleRule, productRule, type SphereRule } from "../core/quadrature/sphere.ts";
import { hasLandauQuadrature, landauRate } from "./landau/grid-free.ts";

export interface GridFreeRate {
  readonly value: number;
  /** An estimate of the absolute error: the changes when each of the three rules is refined, added up. */
  readonly error: number;
}

/** Points for r, for the polar angle of e, and for theta. */
type Sizes = readonly number[];

const GROWTH = 1.35;

/**
 * Refinement also stops at these sizes, or after so many rounds that gain nothing, as when gain and loss cancel to
 * round-off. The error estimate then says how far it got.
 */
const MOST_NODES = 1e7;
const MOST_POINTS = 200;
const PATIENCE = 3;

/** Whether the data are smooth enough, and the model plain enough, for `gridFreeRate`. */
export function hasGridFreeRate(problem: Problem): boolean {
  const { model, initial } = problem;
  const isAnalytic = initial.maxwellians !== undefined || initial.bkw !== undefined;
  const isPlain = model.gamma > -model.dimension - 2 && takes(problem, "boltzmann", ["angular"]) === true;
  return (isAnalytic && isPlain) || hasLandauQuadrature(problem);
}

/** Q of the initial data at a velocity. The rules are refined until the estimated error is below `tolerance`. */
export function gridFreeRate(problem: Problem, velocity: readonly number[], tolerance: number): GridFreeRate {
  if (!hasGridFreeRate(problem) && problem.model.equation === "landau") {
    throw new InputError(
      "gridFreeRate: for the Landau equation it needs Maxwellians of one species, and gamma > -d - 2.",
    );
  }
  if (problem.model.equation === "boltzmann") {
    return boltzmannRate(problem, velocity, tolerance);
  }
  const { values, error } = landauRate(problem, velocity, tolerance);
  return { value: values[0], error };
}

function boltzmannRate({ model, initial }: Problem, velocity: readonly number[], tolerance: number): GridFreeRate {
  // Beyond this many standard deviations the integrand is below a hundredth of the tolerance.
  const share = Math.min(1e-6, Math.max(1e-16, (1e-2 * tolerance) / initial.scales().density ** 2));
  const deviations = Math.sqrt(-2 * Math.log(share));
  const longest = relativeReach(initial.scales(), deviations);
  const integral = (sizes: Sizes): number => productIntegral(model, initial, velocity, longest, sizes);
  const grow = (size: number): number => Math.ceil(GROWTH * size);
  let sizes: Sizes = [16, 8, 4];
  const rounds: GridFreeRate[] = [];
  for (;;) {
    const value = integral(sizes);
    const changes = sizes.map((size, i) => integral(sizes.with(i, grow(size))) - value);
    const largest = maxAbs(changes);
    rounds.push({ value: value + sum(changes), error: sum(changes.map(Math.abs)) });
    const best = rounds.reduce((least, round) => (round.error < least.error ? round : least));
    const isTooLarge =
      Math.max(...sizes) > MOST_POINTS || 4 * sizes[0] * (sizes[1] * sizes[2]) ** (model.dimension - 1) > MOST_NODES;
    if (best.error <= tolerance || isTooLarge || rounds.indexOf(best) < rounds.length - PATIENCE) {
      return best;
    }
    sizes = sizes.map((size, i) => (Math.abs(changes[i]) > Math.max(tolerance / 3, largest / 100) ? grow(size) : size));
  }
}

function productIntegral(
  model: Model,
  data: Distribution,
  v: readonly number[],
  longest: number,
  sizes: Sizes,
): number {
  const { dimension } = model;
  const speeds = radialRule(sizes[0], longest, model.gamma + dimension - 1);
  const incoming = dimension === 2 ? circleRule(2 * sizes[1]) : productRule(sizes[1], 2 * sizes[1]);
  const deflections = deflectionRule(model, sizes[2]);
  const crossSection = sum(deflections.weights);
  const here = data.valueAt(v);
  const terms = incoming.directions.map((e, i) => {
    const outgoing = inFrame(deflections.directions, frameAround(e));
    let total = 0;
    for (const [j, r] of speeds.nodes.entries()) {
      const centre = v.map((x, axis) => x - (r * e[axis]) / 2);
      const partner = v.map((x, axis) => x - r * e[axis]);
      const gain = gainOnSphere(data, centre, r / 2, outgoing, deflections.weights);
      total += speeds.weights[j] * (gain - crossSection * here * data.valueAt(partner));
    }
    return incoming.weights[i] * total;
  });
  return model.constant * sum(terms);
}

/** Vectors that are given in the basis `frame`, as their Cartesian components one after another. */
function inFrame(vectors: SphereRule["directions"], frame: SphereRule["directions"]): number[] {
  const components: number[] = [];
  for (const vector of vectors) {
    for (let axis = 0; axis < frame.length; axis++) {
      components.push(vector.reduce((total, x, k) => total + x * frame[k][axis], 0));
    }
  }
  return components;
}

/** The sum of weights[j] f(centre + radius s_j) f(centre - radius s_j). Component i of s_j is directions[j d + i]. */
function gainOnSphere(
  data: Distribution,
  centre: readonly number[],
  radius: number,
  directions: readonly number[],
  weights: readonly number[],
): number {
  const first = centre.slice();
  const second = centre.slice();
  let total = 0;
  for (let j = 0; j < weights.length; j++) {
    for (let axis = 0; axis < centre.length; axis++) {
      const offset = radius * directions[j * centre.length + axis];
      first[axis] = centre[axis] + offset;
      second[axis] = centre[axis] - offset;
    }
    total += weights[j] * data.valueAt(first) * data.valueAt(second);
  }
  return total;
}

/** Directions s about the first axis, with b in the weights. s and -s give the same product, so theta <= pi/2. */
function deflectionRule({ angular, dimension }: Model, count: number): SphereRule {
  const polar = gaussLegendre(count, 0, Math.PI / 2);
  const ring = dimension === 2 ? [[1], [-1]] : circleRule(2 * count).directions;
  const b = (theta: number): number => angular?.at(theta) ?? 1;
  return {
    directions: polar.nodes.flatMap((theta) =>
      ring.map((t) => [Math.cos(theta), ...t.map((x) => x * Math.sin(theta))]),
    ),
    weights: polar.nodes.flatMap((theta, i) => {
      const weight = polar.weights[i] * ringMeasure(theta, dimension) * (b(theta) + b(Math.PI - theta));
      return ring.map(() => weight / ring.length);
    }),
  };
}

/** An orthonormal basis that starts with e. A Gauss rule has no node at a pole. */
function frameAround(e: readonly number[]): (readonly number[])[] {
  const [x, y, z] = e;
  if (e.length === 2) {
    return [e, [-y, x]];
  }
  const sin = Math.hypot(x, y);
  return [e, [-y / sin, x / sin, 0], [(z * x) / sin, (z * y) / sin, -sin]];
}
