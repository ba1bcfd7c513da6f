/** Exact results for the elastic Boltzmann equation with gamma = 0, where the moment equations close. */

import type { Moments } from "../core/formats/types.generated.ts";
import { dot, range, sum } from "../core/numerics/arrays.ts";
import { angularIntegral } from "../core/physics/angular.ts";
import type { Maxwellian } from "../core/physics/initial/distribution.ts";
import type { Model } from "../core/physics/model.ts";
import { type Problem, takes } from "../core/physics/problem.ts";

export function hasMaxwellMolecules(problem: Problem): boolean {
  return problem.model.gamma === 0 && takes(problem, "boltzmann", ["angular", "nonCutoff", "diracMass"]) === true;
}

/**
 * nu = density d / (d - 1) int B sin^2(theta) dsigma, which is density C |S| for b = 1.
 * The laws here, and the BKW solution, depend on the kernel only through it.
 */
export function relaxationFrequency({ constant, angular, dimension }: Model, density: number): number {
  const transport = angularIntegral(angular, dimension, (theta) => Math.sin(theta) ** 2);
  return (density * constant * transport * dimension) / (dimension - 1);
}

/** Moments per unit mass of c = v - u. */
export interface CentralMoments {
  /** <|c|^2> */
  readonly second: number;
  /** D = <c c^T> - (<|c|^2> / d) I */
  readonly stress: readonly (readonly number[])[];
  /** q = <c |c|^2> */
  readonly flux: readonly number[];
  /** <|c|^4> */
  readonly fourth: number;
}

/** D' = -(nu/2) D,  q' = -a q,  m4' = -a (m4 - (d + 2) m2^2 / d) - nu D:D / d,  with a = nu (d - 1) / 2d. */
export function momentRates({ second, stress, flux, fourth }: CentralMoments, frequency: number): CentralMoments {
  const d = flux.length;
  const decay = (frequency * (d - 1)) / (2 * d);
  const stressSquare = dot(stress.flat(), stress.flat());
  return {
    second: 0,
    stress: stress.map((row) => row.map((entry) => (-frequency / 2) * entry)),
    flux: flux.map((entry) => -decay * entry),
    fourth: -decay * (fourth - ((d + 2) * second ** 2) / d) - (frequency * stressSquare) / d,
  };
}

/** The solution of `momentRates` after a time. */
export function momentsAfter(initial: CentralMoments, frequency: number, time: number): CentralMoments {
  const { second, stress, flux, fourth } = initial;
  const d = flux.length;
  const slow = Math.exp((-frequency * time * (d - 1)) / (2 * d));
  const equilibrium = ((d + 2) * second ** 2) / d;
  const forced = (2 * dot(stress.flat(), stress.flat())) / (d + 1);
  return {
    second,
    stress: stress.map((row) => row.map((entry) => entry * Math.exp((-frequency * time) / 2))),
    flux: flux.map((entry) => entry * slow),
    fourth: equilibrium + (fourth - equilibrium - forced) * slow + forced * Math.exp(-frequency * time),
  };
}

/** The moments of a mixture of Maxwellians, in closed form. */
export function mixtureMoments(components: readonly Maxwellian[]): CentralMoments {
  const axes = range(components[0].velocity.length);
  const density = sum(components.map((component) => component.density));
  const drift = axes.map((i) => sum(components.map((c) => c.density * c.velocity[i])) / density);
  const mean = (quantity: (u: number[], T: readonly number[]) => number): number =>
    sum(
      components.map(
        (c) =>
          c.density *
          quantity(
            axes.map((i) => c.velocity[i] - drift[i]),
            c.temperature,
          ),
      ),
    ) / density;
  const square = (u: number[], T: readonly number[]): number => dot(u, u) + sum(T);
  const second = mean(square);
  return {
    second,
    stress: axes.map((i) => axes.map((j) => mean((u, T) => u[i] * u[j] + (i === j ? T[i] - second / axes.length : 0)))),
    flux: axes.map((i) => mean((u, T) => u[i] * (square(u, T) + 2 * T[i]))),
    fourth: mean((u, T) => square(u, T) ** 2 + sum(axes.map((i) => 2 * T[i] ** 2 + 4 * T[i] * u[i] ** 2))),
  };
}

/** Computed moments, of a state of unit density at rest or of its rate, in the form of the laws. */
export function momentsAtRest({ energy, secondMoment, thirdMoment, fourthMoment }: Moments): CentralMoments {
  const isotropic = (2 * energy) / thirdMoment.length;
  return {
    second: 2 * energy,
    stress: secondMoment.map((row, i) => row.map((entry, j) => entry - (i === j ? isotropic : 0))),
    flux: thirdMoment,
    fourth: fourthMoment,
  };
}
