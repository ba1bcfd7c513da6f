/**
 * The momentum and the energy that drifting Maxwellians exchange. With s = 2 (T_a / m_a + T_b / m_b),
 * x = |u_a - u_b|^2 / s, Kummer's function F, the reduced mass m_ab and r_a = m_a / (m_a + m_b), species a gains
 *
 *   momentum at the rate  R = A (u_b - u_a) F(-gamma/2, 5/2, -x),
 *   energy at the rate    R . (r_a u_a + r_b u_b) + 3 A (T_b - T_a) F(-gamma/2, 3/2, -x) / (m_a + m_b),
 *
 * where A = k n_a n_b m_ab s^(gamma/2) Gamma((gamma + 5) / 2) / Gamma(5/2). The Boltzmann equation has
 * k = C int b (1 - cos theta) dsigma, and the Landau equation k = 2 C Z_a^2 Z_b^2 / m_ab^2.
 */
import { dot, range, sum } from "../../core/numerics/arrays.ts";
import { gammaFunction } from "../../core/numerics/special/gamma.ts";
import { angularIntegral } from "../../core/physics/angular.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import { kernelOf, kernelsOf, type Model } from "../../core/physics/model.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";

/** What one species gains in unit time and volume. */
export interface Exchange {
  readonly momentum: readonly number[];
  readonly energy: number;
}

/** Whether the problem is a plain mixture in 3D, of an equation whose collisions are those of pairs. */
export function isPlainMixture(problem: Problem): boolean {
  const { equation, dimension, species } = problem.model;
  if (species === undefined || dimension !== 3) {
    return false;
  }
  const { hasScattering, hasCharges } = LAWS[equation];
  const isPlain = takes(problem, equation, ["species", "pairs", "angular"]) === true;
  const exists = kernelsOf(problem.model).every(({ gamma }) => gamma > -5);
  return (hasScattering || hasCharges) && isPlain && exists;
}

/** Each species may be a sum of Maxwellians, each with one temperature. */
export function hasExchangeLaw(problem: Problem): boolean {
  const isRound = ({ temperature }: Maxwellian): boolean => temperature.every((T) => T === temperature[0]);
  return isPlainMixture(problem) && problem.initial.maxwellians?.every(isRound) === true;
}

/** For each species. Needs `hasExchangeLaw`. */
export function exchangeRates({ model, initial }: Problem): Exchange[] {
  return exchangeBetween(model, initial.species?.map(({ maxwellians = [] }) => maxwellians) ?? []);
}

/** `gases[a]` are the components of species a. */
export function exchangeBetween(model: Model, gases: readonly (readonly Maxwellian[])[]): Exchange[] {
  return gases.map((own, a) => {
    const parts = gases.flatMap((others, b) =>
      a === b ? [] : own.flatMap((one) => others.map((other) => pairExchange(model, [a, b], one, other))),
    );
    return {
      momentum: range(3).map((axis) => sum(parts.map(({ momentum }) => momentum[axis]))),
      energy: sum(parts.map(({ energy }) => energy)),
    };
  });
}

function pairExchange(model: Model, [a, b]: readonly number[], one: Maxwellian, other: Maxwellian): Exchange {
  const [ownMass, otherMass] = [a, b].map((c) => Number(model.species?.[c].mass));
  const [total, { constant, gamma, angular }] = [ownMass + otherMass, kernelOf(model, a, b)];
  const reducedMass = (ownMass * otherMass) / total;
  const k = LAWS[model.equation].hasCharges
    ? (2 * constant) / reducedMass ** 2
    : constant * (angular === undefined ? 4 * Math.PI : angularIntegral(angular, 3, (theta) => 1 - Math.cos(theta)));
  const s = 2 * (one.temperature[0] + other.temperature[0]);
  const gap = other.velocity.map((u, axis) => u - one.velocity[axis]);
  const x = dot(gap, gap) / s;
  const moment = (s ** (gamma / 2) * gammaFunction((gamma + 5) / 2)) / gammaFunction(2.5);
  const A = k * one.density * other.density * reducedMass * moment;
  const momentum = gap.map((u) => A * u * kummer(-gamma / 2, 2.5, x));
  const centre = gap.map((u, axis) => one.velocity[axis] + (otherMass / total) * u);
  const warmth = otherMass * other.temperature[0] - ownMass * one.temperature[0];
  return { momentum, energy: dot(momentum, centre) + (3 * A * warmth * kummer(-gamma / 2, 1.5, x)) / total };
}

/** F(a, b, -x) = exp(-x) F(b - a, b, x), whose terms are summed by their logarithms, so that none overflows. */
function kummer(a: number, b: number, x: number): number {
  let [total, logarithm, sign] = [0, -x, 1];
  for (let n = 0; n < x + 12 * Math.sqrt(x) + 40; n++) {
    total += sign * Math.exp(logarithm);
    const ratio = ((b - a + n) * x) / ((b + n) * (n + 1));
    logarithm += Math.log(Math.abs(ratio));
    sign *= Math.sign(ratio);
  }
  return total;
}
