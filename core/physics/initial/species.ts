/** The data of a mixture, from those of its species. */

import { lazy } from "../../lazy.ts";
import { dot, sum } from "../../numerics/arrays.ts";
import type { Model, Species } from "../model.ts";
import type { Distribution, Maxwellian, Scales } from "./distribution.ts";
import { maxwellianMixture } from "./maxwellians.ts";

/** No gas at all. Its scales are those of the data that it stands beside. */
export function vacuum(scales: () => Scales): Distribution {
  return { scales, valueAt: () => 0 };
}

/** The sum of the components, each of which belongs to the species that it names. */
export function gasOf(components: readonly Maxwellian[], { species }: Model): Distribution {
  const whole = maxwellianMixture(components);
  if (species === undefined) {
    return whole;
  }
  const parts = species.map(({ name }) => components.filter((component) => component.species === name));
  const data = parts.map((own) => (own.length === 0 ? undefined : maxwellianMixture(own)));
  return withSpecies(whole, data, species, () => commonEquilibrium(components, species));
}

/** Data of any kind for each species, in the model's order. */
export function mixtureOf(parts: readonly Distribution[], model: Model): Distribution {
  const { species = [] } = model;
  if (parts.every(({ maxwellians }) => maxwellians !== undefined)) {
    const labelled = parts.flatMap(({ maxwellians = [] }, a) =>
      maxwellians.map((component) => ({ ...component, species: species[a].name })),
    );
    return gasOf(labelled, model);
  }
  const likeData = lazy(() => parts.map((part, a) => maxwellianLike(part.scales(), species[a].name)));
  const whole: Distribution = {
    warnings: parts.flatMap(({ warnings = [] }) => warnings),
    valueAt: (velocity) => parts.reduce((total, part) => total + part.valueAt(velocity), 0),
    scales: lazy(() => ({
      ...maxwellianMixture(likeData()).scales(),
      finest: Math.min(...parts.map((part) => part.scales().finest)),
      bumps: parts.flatMap((part) => part.scales().bumps),
    })),
  };
  return withSpecies(whole, parts, species, () => commonEquilibrium(likeData(), species));
}

function maxwellianLike(
  { density, velocity, ownVelocity = velocity, temperature }: Scales,
  species: string,
): Maxwellian {
  return { density, velocity: ownVelocity, temperature: velocity.map(() => temperature), species };
}

/** What the species of these data relax to: one velocity, and one physical temperature. */
export function equilibriumOfSpecies(data: Distribution, species: readonly Species[]): Equilibrium {
  const parts = (data.species ?? [data]).map((part, a) => maxwellianLike(part.scales(), species[a].name));
  return commonEquilibrium(parts, species);
}

export interface Equilibrium {
  readonly velocity: readonly number[];
  readonly temperature: number;
}

/**
 * The scales of a mixture, and of each of its species, also cover the equilibrium. `velocity` is that of the
 * equilibrium, which is the mean weighted by mass.
 */
function withSpecies(
  whole: Distribution,
  parts: readonly (Distribution | undefined)[],
  species: readonly Species[],
  findEquilibrium: () => Equilibrium,
): Distribution {
  const equilibrium = lazy(findEquilibrium);
  const lasting = (data: Distribution, gases: readonly Species[]): Distribution => ({
    ...data,
    scales: lazy(() => {
      const [own, { velocity, temperature }] = [data.scales(), equilibrium()];
      const widths = gases.map(({ mass }) => Math.sqrt(temperature / mass));
      const bumps = [...own.bumps, ...widths.map((width) => ({ centre: velocity, width }))];
      const ownVelocity = data === whole ? undefined : (own.ownVelocity ?? own.velocity);
      return { ...own, velocity, ownVelocity, finest: Math.min(own.finest, ...widths), bumps };
    }),
  });
  const gases = parts.map((part, a) => (part === undefined ? vacuum(whole.scales) : lasting(part, [species[a]])));
  return { ...lasting(whole, species), species: gases };
}

/** The velocity and the physical temperature that keep the momentum and the energy. */
function commonEquilibrium(components: readonly Maxwellian[], species: readonly Species[]): Equilibrium {
  const masses = components.map((c) => c.density * (species.find(({ name }) => name === c.species)?.mass ?? 1));
  const total = (quantity: (component: Maxwellian) => number): number => dot(masses, components.map(quantity));
  const velocity = components[0].velocity.map((_, axis) => total((c) => c.velocity[axis]) / sum(masses));
  const pressures = velocity.map((u, axis) => total((c) => c.temperature[axis] + (c.velocity[axis] - u) ** 2));
  return { velocity, temperature: sum(pressures) / (velocity.length * sum(components.map((c) => c.density))) };
}
