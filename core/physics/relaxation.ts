/** How far and how fast the data of a problem relax, roughly, from their scales alone and in the case's own units. */

import { maxDifference, sum } from "../numerics/arrays.ts";
import { angularIntegral } from "./angular.ts";
import { LAWS } from "./equations/table.generated.ts";
import type { Distribution, Scales } from "./initial/distribution.ts";
import { keepsEnergy, kernelOf, type Model } from "./model.ts";
import { stressRate } from "./model-equations.ts";
import type { Problem } from "./problem.ts";

export interface Relaxation {
  /** The rate at which a stress decays in the species that collides most. */
  readonly fastest: number;
  /** The same for each species. */
  readonly ofSpecies: readonly number[];
  /** The rate of the last stage on the way to equilibrium. In a mixture, that is the exchange of energy. */
  readonly slowest: number;
  /** How far the data are from their equilibrium, from 0 to 1. */
  readonly departure: number;
}

/** The departure of data that are no sum of Maxwellians. */
const USUAL_DEPARTURE = 0.5;

/** Whether the H-theorem takes the gas to the equilibrium that has its first mass, momentum and energy. */
export function isIsolated({ model, space }: Problem): boolean {
  const isFree = model.electricField === undefined && model.fixedIons === undefined;
  return space === undefined && isFree && keepsEnergy(model);
}

export function relaxationOf(problem: Problem): Relaxation {
  const { model, initial } = problem;
  const gases = (initial.species ?? [initial]).map((data, a) => {
    const { velocity, ownVelocity = velocity, ...scales } = data.scales();
    return { ...scales, velocity: ownVelocity, mass: model.species?.[a].mass ?? 1, data };
  });
  const rates = gases.map((gas, a) =>
    gases.map((other, b) => {
      const kernel = kernelOf(model, a, b);
      const drift = maxDifference(gas.velocity, other.velocity) ** 2 / model.dimension;
      const spread = (gas.temperature + other.temperature + drift) / 2;
      const inertia = LAWS[model.equation].hasCharges ? gas.mass ** 2 : 1;
      const strength = (kernel.constant * stressFactor({ ...model, ...kernel }, initial.scales())) / inertia;
      return strength * other.density * spread ** (kernel.gamma / 2);
    }),
  );
  // A collision hands over the share 4 m m* / (m + m*)^2 of the energy. Landau's rate has the heavy partner's inertia.
  const exchanges = gases.map(({ mass }, a) =>
    sum(
      gases.map((other, b) => {
        const share = LAWS[model.equation].hasCharges
          ? mass / other.mass
          : (4 * mass * other.mass) / (mass + other.mass) ** 2;
        return a === b && gases.length > 1 ? 0 : share * rates[a][b];
      }),
    ),
  );
  const fastest = Math.max(...rates.map(sum));
  const energies = gases.map(({ mass, temperature }) => mass * temperature);
  const drifts = gases.map((gas) => maxDifference(gas.velocity, gases[0].velocity) / Math.sqrt(gas.temperature));
  const departures = [...gases.map(({ data }) => departureOf(data)), ...drifts, spreadOf(energies)];
  return {
    fastest,
    ofSpecies: rates.map(sum),
    slowest: Math.min(fastest, ...exchanges),
    departure: isIsolated(problem) && model.quantum === 0 ? Math.min(1, Math.max(...departures)) : 1,
  };
}

/** The rate of the stress over constant n T^(gamma / 2). It is exact for Maxwell molecules, and fitted for the others. */
function stressFactor(model: Model, { density, temperature }: Scales): number {
  const { equation, dimension, constant, gamma, angular } = model;
  if (LAWS[equation].asModel !== undefined) {
    return stressRate(model, density, temperature) / (constant * density * temperature ** (gamma / 2)) || 0;
  }
  // The stress weighs the relative speeds with |g|^4, under which the mean of g^2 is about 2 (d + 3) T.
  const speed = Math.sqrt(2 * (dimension + 3 + gamma / 2));
  const ofMaxwell = !LAWS[equation].hasScattering
    ? 4 * dimension
    : (dimension / (2 * (dimension - 1))) * angularIntegral(angular, dimension, (theta) => Math.sin(theta) ** 2);
  return ofMaxwell * speed ** gamma;
}

function spreadOf(values: readonly number[]): number {
  return 1 - Math.min(...values) / Math.max(...values);
}

/** How far a gas is from a Maxwellian at its own velocity, from 0 to 1. */
function departureOf(data: Distribution): number {
  const { velocity } = data.scales();
  const spreads = data.maxwellians?.flatMap((c) =>
    c.temperature.flatMap((T, i) => [T, T + (c.velocity[i] - velocity[i]) ** 2]),
  );
  return spreads === undefined ? USUAL_DEPARTURE : spreadOf(spreads);
}
