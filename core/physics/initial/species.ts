/** Data made of Maxwellians, for one gas or for a mixture. */

import { lazy } from "../../lazy.ts";
import { dot, sum } from "../../numerics/arrays.ts";
import type { Model, Species } from "../model.ts";
import type { Distribution, Maxwellian, Scales } from "./distribution.ts";
import { maxwellianMixture } from "./maxwellians.ts";

/** No gas at all. Its scales are those of the data that it stands beside. */
export function vacuum(scales: () => Scales): Distribution {
  return { scales, valueAt: () => 0 };
}

/**
 * The sum of the components. The scales of a mixture, and of each of its species, also cover the equilibrium, in which
 * all have one velocity and one temperature; `velocity` is that one, the mean weighted by mass.
 */
export function gasOf(components: readonly Maxwellian[], { species }: Model): Distribution {
  const whole = maxwellianMixture(components);
  if (species === undefined) {
    return whole;
  }
  const { velocity, temperature } = commonEquilibrium(components, species);
  const lasting = (data: Distribution, gases: readonly Species[]): Distribution => ({
    ...data,
    scales: lazy(() => {
      const own = data.scales();
      const widths = gases.map(({ mass }) => Math.sqrt(temperature / mass));
      const bumps = [...own.bumps, ...widths.map((width) => ({ centre: velocity, width }))];
      return { ...own, velocity, finest: Math.min(own.finest, ...widths), bumps };
    }),
  });
  const parts = species.map((gas) => {
    const own = components.filter((component) => component.species === gas.name);
    return own.length === 0 ? vacuum(whole.scales) : lasting(maxwellianMixture(own), [gas]);
  });
  return { ...lasting(whole, species), species: parts };
}

/** The velocity and the physical temperature that keep the momentum and the energy. */
function commonEquilibrium(
  components: readonly Maxwellian[],
  species: readonly Species[],
): { velocity: number[]; temperature: number } {
  const masses = components.map((c) => c.density * (species.find(({ name }) => name === c.species)?.mass ?? 1));
  const total = (quantity: (component: Maxwellian) => number): number => dot(masses, components.map(quantity));
  const velocity = components[0].velocity.map((_, axis) => total((c) => c.velocity[axis]) / sum(masses));
  const pressures = velocity.map((u, axis) => total((c) => c.temperature[axis] + (c.velocity[axis] - u) ** 2));
  return { velocity, temperature: sum(pressures) / (velocity.length * sum(components.map((c) => c.density))) };
}
