/**
 * The Boltzmann operator at one velocity, straight from its definition: no grid, no box and no Fourier series.
 * With g = r e and the centre of mass c = v - g/2,
 *
 *   Q(v) = C int r^(gamma + d - 1) dr int de int b(theta) [f(c + r s/2) f(c - r s/2) - f(v) f(v - g)] ds.
 *
 * Gauss rules take r and the angle theta between e and s; equal angles take the azimuths.
 * ../collision-sphere.ts has the granular and the quantum forms of the bracket.
 */

import { dot, maxAbs, sum } from "../../core/numerics/arrays.ts";
import { radialRule } from "../../core/numerics/quadrature/gauss.ts";
import { circleRule, productRule } from "../../core/numerics/quadrature/sphere.ts";
import { type Distribution, relativeReach } from "../../core/physics/initial/distribution.ts";
import type { Model } from "../../core/physics/model.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { sphereIntegral } from "../collision-sphere.ts";
import type { GridFreeRate } from "../equations/answers.ts";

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

export function boltzmannRate(
  { model, initial }: Problem,
  velocity: readonly number[],
  tolerance: number,
): GridFreeRate {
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
  const along = sphereIntegral(model, data, v, sizes[2]);
  const rays = incoming.directions.map((e) => dot(speeds.weights, speeds.nodes.map(along(e))));
  return model.constant * dot(incoming.weights, rays);
}
