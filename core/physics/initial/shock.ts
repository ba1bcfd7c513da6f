/** The two sides of a steady normal shock in a monatomic gas, or in a mixture of such gases. */

import { InputError } from "../../errors.ts";
import type { MaxwelliansCase, ShockCase } from "../../formats/types.generated.ts";
import { degreeOf } from "../../formats/units.ts";
import { range, sum } from "../../numerics/arrays.ts";
import type { Position } from "../flow/cell.ts";
import type { Geometry } from "../flow/flow.ts";
import type { Model } from "../model.ts";

/** Rankine and Hugoniot's ratios of downstream to upstream, for the adiabatic index (d + 2) / d. */
export function shockJump(mach: number, dimension: number): { density: number; temperature: number; mach: number } {
  const square = mach * mach;
  const density = ((dimension + 1) * square) / (square + dimension);
  const temperature = ((dimension + 2) * square - 1) / ((dimension + 1) * density);
  return { density, temperature, mach: mach / (density * Math.sqrt(temperature)) };
}

/** The gas comes from below, and the shock stands at `position`. */
export function shockSide(
  { mach, density = 1, temperature = 1, position: front = 0 }: ShockCase,
  model: Model,
  geometry: Geometry,
  [position]: Position,
): MaxwelliansCase {
  const { dimension, species = [], gas } = model;
  const densities = [density].flat().map(Number);
  if (densities.length !== Math.max(1, species.length)) {
    throw new InputError(`initial.density: it has ${densities.length} entries. Give one for each species, upstream.`);
  }
  const mass = sum(densities.map((n, a) => n * ((species[a] ?? gas)?.mass ?? 1))) / sum(densities);
  const speed =
    Number(mach) * Math.sqrt(((dimension + 2) * degreeOf(model) * Number(temperature)) / (dimension * mass));
  const jump = position > Number(front) ? shockJump(Number(mach), dimension) : { density: 1, temperature: 1 };
  const along = geometry.kind === "slab" ? geometry.axis : 0;
  return {
    kind: "maxwellians",
    components: densities.map((n, a) => ({
      density: n * jump.density,
      velocity: range(dimension).map((axis) => (axis === along ? speed / jump.density : 0)),
      temperature: Number(temperature) * jump.temperature,
      species: species[a]?.name,
    })),
  };
}
