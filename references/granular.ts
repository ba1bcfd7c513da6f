/**
 * Exact results for granular gases, with v' = v - b (g - |g| sigma) and b = (1 + e) / 4, heated by epsilon Laplacian f.
 * The laws for Maxwell molecules count time in units of 1 / (C |S| rho).
 */

import { dot } from "../core/numerics/arrays.ts";
import { integrate } from "../core/numerics/quadrature/adaptive.ts";
import { sphereMeasure } from "../core/numerics/quadrature/sphere.ts";
import { ringMeasure } from "../core/physics/angular.ts";
import type { Model } from "../core/physics/model.ts";
import { type Problem, takes } from "../core/physics/problem.ts";
import { type CentralMoments, mixtureMoments } from "./maxwell-molecules.ts";

export interface Granular {
  readonly restitution: number;
  readonly heating: number;
}

/** T' = -r T + 2 epsilon, with this r. Hu and Ma, equation (27). */
export function coolingRate({ restitution: e }: Granular): number {
  return (1 - e * e) / 4;
}

/** Equation (28), in a form that also holds for e = 1. */
export function granularTemperature(gas: Granular, initial: number, time: number): number {
  const r = coolingRate(gas);
  return initial * Math.exp(-r * time) + 2 * gas.heating * (r === 0 ? time : -Math.expm1(-r * time) / r);
}

/** The traceless part of <c c^T> decays at this rate. */
export function granularStressRate({ restitution: e }: Granular): number {
  return ((1 + e) * (3 - e)) / 8;
}

/**
 * <|c|^4> after a time. With a = (1 - e) / 4, s = a^2 + b^2, P = <c c^T> and m2 = tr P,
 *
 *   m4' = 2 (m4 + m2^2 + 2 P:P) (1/16 + s^2 + 4 a^2 b^2 / d) + (m4 + m2^2 - 2 P:P) (s + 2 b^2 / d)
 *         + 2 a^2 (m4 - m2^2) - m4 + 4 (d + 2) epsilon m2,
 *
 * which is linear in m4, with a source that the other two laws give.
 */
export function granularFourthMoment(gas: Granular, { second, stress, fourth }: CentralMoments, time: number): number {
  const d = stress.length;
  const [a, b] = [(1 - gas.restitution) / 4, (1 + gas.restitution) / 4];
  const s = a * a + b * b;
  const [aligned, crossed] = [2 * (1 / 16 + s * s + (4 * a * a * b * b) / d), s + (2 * b * b) / d];
  const growth = aligned + crossed + 2 * a * a - 1;
  const source = (t: number): number => {
    const m2 = d * granularTemperature(gas, second / d, t);
    const square = (m2 * m2) / d + dot(stress.flat(), stress.flat()) * Math.exp(-2 * granularStressRate(gas) * t);
    return (
      (aligned + crossed - 2 * a * a) * m2 * m2 + 2 * (aligned - crossed) * square + 4 * (d + 2) * gas.heating * m2
    );
  };
  return fourth * Math.exp(growth * time) + integrate((t) => source(t) * Math.exp(growth * (time - t)), 0, time);
}

/** Maxwellians of Maxwell molecules, with a constant restitution below 1. */
export function hasGranularLaws(problem: Problem): boolean {
  const { model, initial } = problem;
  const isPlain = takes(problem, "boltzmann", ["restitution"]) === true && model.gamma === 0;
  return isPlain && Number(model.restitution) < 1 && initial.maxwellians !== undefined;
}

/** The rate of int v v^T f, row-major. Needs `hasGranularLaws`. */
export function granularSecondMomentRate({ model, initial }: Problem): number[] {
  const gas = { restitution: Number(model.restitution), heating: 0 };
  const { second, stress } = mixtureMoments(initial.maxwellians ?? []);
  const scale = model.constant * sphereMeasure(model.dimension) * initial.scales().density ** 2;
  const cooling = (coolingRate(gas) * second) / model.dimension;
  return stress.flatMap((row, i) =>
    row.map((entry, j) => -scale * (granularStressRate(gas) * entry + (i === j ? cooling : 0))),
  );
}

/**
 * T' of a Maxwellian of unit density, for any kernel and restitution: equation (23),
 * d T' = -(1/8) <int (1 - e^2) B |g|^2 (1 - cos theta) dsigma>, where e is taken at the impact speed |g| sin(theta / 2).
 */
export function maxwellianCooling(
  { constant, gamma, dimension: d, angular, restitution }: Model,
  temperature: number,
): number {
  const loss = (g: number): number =>
    integrate(
      (theta) => {
        const e = typeof restitution === "number" ? restitution : restitution(g * Math.sin(theta / 2));
        return (1 - e * e) * (angular?.at(theta) ?? 1) * (1 - Math.cos(theta)) * ringMeasure(theta, d);
      },
      0,
      Math.PI,
    );
  const density = (g: number): number => g ** (d - 1) * Math.exp(-(g * g) / (4 * temperature));
  const reach = 14 * Math.sqrt(temperature);
  const mean = integrate((g) => density(g) * g ** (gamma + 2) * loss(g), 0, reach) / integrate(density, 0, reach);
  return (-constant * mean) / (8 * d);
}

/** Haff's law for hard spheres with B = |g| / 4 pi is T = T0 / (1 + c t)^2. A gas that stays Maxwellian has this c. */
export function haffCoefficient(restitution: number, temperature: number): number {
  return (2 * (1 - restitution ** 2) * Math.sqrt(temperature / Math.PI)) / 3;
}
