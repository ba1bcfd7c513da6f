import { lazy } from "../../lazy.ts";
import { product, sum } from "../../numerics/arrays.ts";
import type { Distribution, Maxwellian, Scales } from "./distribution.ts";

export function maxwellianMixture(components: readonly Maxwellian[]): Distribution {
  const dimension = components[0].velocity.length;
  const peaks = components.map(
    ({ density, temperature }) => density / Math.sqrt(product(temperature.map((T) => 2 * Math.PI * T))),
  );
  // Entry c d + i belongs to component c and axis i.
  const centres = components.flatMap(({ velocity }) => velocity);
  const decays = components.flatMap(({ temperature }) => temperature.map((T) => -0.5 / T));
  return {
    maxwellians: components,
    scales: lazy(() => mixtureScales(components)),
    valueAt(velocity) {
      let value = 0;
      for (let c = 0, entry = 0; c < peaks.length; c++) {
        let exponent = 0;
        for (let axis = 0; axis < dimension; axis++, entry++) {
          const offset = velocity[axis] - centres[entry];
          exponent += decays[entry] * offset * offset;
        }
        value += peaks[c] * Math.exp(exponent);
      }
      return value;
    },
  };
}

/** The Maxwellian with the mass, momentum and energy of the data. */
export function equilibriumOf(data: Distribution): Distribution {
  const { density, velocity, temperature } = data.scales();
  return maxwellianMixture([{ density, velocity, temperature: velocity.map(() => temperature) }]);
}

function mixtureScales(components: readonly Maxwellian[]): Scales {
  const density = sum(components.map((component) => component.density));
  const mean = (quantity: (component: Maxwellian) => number): number =>
    sum(components.map((component) => component.density * quantity(component))) / density;
  const velocity = components[0].velocity.map((_, axis) => mean((component) => component.velocity[axis]));
  const variances = velocity.map((u, axis) => mean((c) => c.temperature[axis] + (c.velocity[axis] - u) ** 2));
  return {
    density,
    velocity,
    temperature: sum(variances) / velocity.length,
    finest: Math.sqrt(Math.min(...components.flatMap(({ temperature }) => temperature))),
    bumps: components.map((c) => ({ centre: c.velocity, width: Math.sqrt(Math.max(...c.temperature)) })),
  };
}
