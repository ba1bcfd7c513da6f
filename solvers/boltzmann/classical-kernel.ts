/** What the spectral methods with the cutoff |g| <= R share. */

import { range } from "../../core/numerics/arrays.ts";
import { type Rule, radialRule } from "../../core/numerics/quadrature/gauss.ts";
import { sphereMeasure } from "../../core/numerics/quadrature/sphere.ts";
import {
  evenRadialWaves,
  evenZonalSum,
  lastSignificantDegree,
  multiplicity,
} from "../../core/numerics/special/waves.ts";
import { angularIntegral } from "../../core/physics/angular.ts";
import type { Model } from "../../core/physics/model.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";
import type { ModeBox, Shells } from "../fourier/mode-box.ts";

/** Dropped collisions have |g| > R, and those between periodic images |g| > 2L - R: they balance at R = L. */
export const CLASSICAL_CUTOFF_RATIO = 1;

export function supportsCutoffKernel(problem: Problem): true | string {
  const { gamma, dimension } = problem.model;
  const verdict = takes(problem, "boltzmann", ["angular"]);
  // Gain and loss cancel to second order in g, which tames |g|^gamma by two more powers.
  if (verdict === true && gamma <= -dimension - 2) {
    return `model.gamma is ${gamma}, and the operator exists only above ${-dimension - 2}`;
  }
  return verdict;
}

/** Whether gain and loss are finite on their own, and not only as a difference. */
export function hasLossFrequency({ gamma, dimension }: Model): boolean {
  return gamma > -dimension;
}

/** For C int_0^R r^(gamma + d - 1) g(r) dr. */
export function relativeSpeedRule({ constant, gamma, dimension }: Model, cutoff: number, count: number): Rule {
  const { nodes, weights } = radialRule(count, cutoff, gamma + dimension - 1);
  return { nodes, weights: weights.map((weight) => constant * weight) };
}

/**
 * The coefficients c_i = multiplicity(2i) int b zonal_(2i) dsigma that matter for phases up to `largestPhase`.
 * By the Funk-Hecke formula, the part of int b(s.e) exp(-i x k.e) de that is even in s is
 * sum_i (-1)^i c_i radial_(2i)(x) zonal_(2i)(s.k). The odd part of b swaps the partners, and does not change Q.
 */
export function angularCoefficients({ angular, dimension }: Model, largestPhase: number): Float64Array {
  if (angular === undefined) {
    return Float64Array.of(sphereMeasure(dimension));
  }
  const coefficients = range(Math.ceil(lastSignificantDegree(largestPhase) / 2)).map((i) => {
    const unit = new Float64Array(i + 1).fill(1, i);
    const zonal = (theta: number): number => evenZonalSum(unit, 0, i + 1, Math.cos(theta), dimension);
    return multiplicity(2 * i, dimension) * angularIntegral(angular, dimension, zonal);
  });
  // The integrals have this much round-off, so a polynomial b ends here.
  const last = coefficients.findLastIndex((c, i) => Math.abs(c) >= 1e-13 * (4 * i + 1) * coefficients[0]);
  return Float64Array.from(coefficients.slice(0, last + 1));
}

/** Bh(m, m) = |S| c_0 sum_r w_r radial_0(r |xi_m|) at each mode m: the multiplier of the loss frequency. */
export function lossMultiplier(box: ModeBox, shells: Shells, speeds: Rule, crossSection: number): Float64Array {
  const dimension = box.shape.length;
  const wave = new Float64Array(1);
  const byShell = shells.radii.map((radius) => {
    let total = 0;
    for (const [i, speed] of speeds.nodes.entries()) {
      evenRadialWaves(speed * radius, dimension, wave);
      total += speeds.weights[i] * wave[0];
    }
    return sphereMeasure(dimension) * crossSection * total;
  });
  return box.tabulate((_, mode) => byShell[shells.ofMode[mode]]);
}
