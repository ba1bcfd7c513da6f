/** The two sides of a steady shock carry the same fluxes of mass, momentum and energy, and differ. */

import type { Measurement } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import type { Species } from "../../core/physics/model.ts";
import { problemOf } from "../../driver/problem.ts";
import { TWO_GASES } from "./gaussians.ts";
import { agree, type Relation } from "./relation.ts";

const [MACH, TEMPERATURE, FRONT] = [2.3, 1.4, 0.3];

function shockRows(dimension: 2 | 3, species?: Species[]): Measurement[] {
  const axis = dimension - 1;
  const masses = species?.map(({ mass }) => mass) ?? [1];
  const density = [0.7, 1.9].slice(0, masses.length);
  const { initial } = problemOf({
    model: { equation: "boltzmann", dimension, species },
    initial: { kind: "shock", mach: MACH, density, temperature: TEMPERATURE, position: FRONT },
    space: { kind: "slab", axis: "xyz"[axis], domain: [-1, 2], cells: 6 },
  });
  const [before, after] = [FRONT - 0.1, FRONT + 0.1].map((x) => initial.at?.([x]).maxwellians ?? []);
  // The `temperature` of a component is its variance.
  const fluxesOf = (side: readonly Maxwellian[]): number[] => {
    const total = (flux: (u: number, variance: number) => number): number =>
      sum(side.map((gas, a) => masses[a] * gas.density * flux(gas.velocity[axis], gas.temperature[0])));
    return [
      ...side.map((gas) => gas.density * gas.velocity[axis]),
      total((u, variance) => u * u + variance),
      total((u, variance) => (u * (u * u + (dimension + 2) * variance)) / 2),
    ];
  };
  const index = (dimension + 2) / dimension;
  const sound = Math.sqrt((index * TEMPERATURE * sum(density)) / sum(density.map((n, a) => n * masses[a])));
  const ratio = ((index + 1) * MACH ** 2) / ((index - 1) * MACH ** 2 + 2);
  return [
    agree(
      "upstream",
      "Error of the density, speed and temperature upstream",
      before.map((gas, a) => [gas.density, Math.hypot(...gas.velocity), masses[a] * gas.temperature[0]]),
      density.map((n) => [n, MACH * sound, TEMPERATURE]),
    ),
    agree("fluxes", "Jump in the fluxes of mass, momentum and energy", fluxesOf(after), fluxesOf(before)),
    agree(
      "compression",
      "Error of the density downstream",
      after.map((gas) => gas.density),
      density.map((n) => ratio * n),
    ),
  ];
}

export function shockRelations(): Relation[] {
  return ([2, 3] as const).flatMap((dimension) =>
    [undefined, TWO_GASES].map((species) => ({
      id: `initial/shock-${dimension}d${species ? "-mixture" : ""}`,
      subject: "initial data",
      setting: `A shock in ${species ? "two gases" : "one gas"}, ${dimension}D`,
      check: () => shockRows(dimension, species),
    })),
  );
}
