/** In SI a default of 1 means 1 K, or one molecule in a cubic metre, which nobody intends. */
import { InputError } from "../errors.ts";
import type { Case, InitialCase, SlabCase } from "../formats/types.generated.ts";

/** In kg. The masses of atoms, in u, start here. */
const HEAVIEST = 1;

/** Refuses a case in SI that leaves out a temperature or a density, or has a mass that must be meant in u. */
export function requireSiValues({ units, model, initial, space }: Case): void {
  if (units !== "si") {
    return;
  }
  const species = (model.species ?? []).map(({ mass }, a) => [`model.species[${a}].mass`, mass] as const);
  for (const [field, mass] of [["model.mass", model.mass] as const, ...species]) {
    if (Number(mass) >= HEAVIEST) {
      throw new InputError(`${field}: ${mass} kg is no mass of a molecule. For atomic mass units, write "${mass} u".`);
    }
  }
  requireComponents("initial", initial);
  for (const [side, end] of Object.entries((space?.boundaries as SlabCase["boundaries"]) ?? {})) {
    if (typeof end === "object" && end.kind === "wall") {
      requireValue(`space.boundaries.${side}.temperature`, end.temperature, "300 K");
    } else if (typeof end === "object" && end.data !== undefined) {
      requireComponents(`space.boundaries.${side}.data`, end.data);
    }
  }
}

function requireComponents(field: string, data: InitialCase): void {
  for (const [k, { density, temperature }] of data.kind === "maxwellians" ? data.components.entries() : []) {
    requireValue(`${field}.components[${k}].density`, density, "1e20 m^-3");
    requireValue(`${field}.components[${k}].temperature`, temperature, "300 K");
  }
}

function requireValue(field: string, value: unknown, example: string): void {
  if (value === undefined) {
    throw new InputError(`${field}: it is missing, and has no default in SI. Give one, such as ${example}.`);
  }
}
