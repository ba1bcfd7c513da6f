/** The gases and particles that a case may name. A name stands for fields, which the check of the case writes out. */
import { InputError, suggest } from "../errors.ts";
import { PARTICLES } from "./units.ts";

/**
 * Variable soft spheres, in kg, m and K. Argon and helium are those of Bird, "Molecular Gas Dynamics and the Direct
 * Simulation of Gas Flows", 1994, Appendix A, as the code Merzbild.jl quotes them in data/vss.toml, with the masses of
 * KitBase.jl. Nitrogen and oxygen are from the file data/vss.data of the code SPARTA.
 */
export const GASES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  helium: { mass: 6.65e-27, diameter: 2.33e-10, omega: 0.66, alpha: 1.26, referenceTemperature: 273 },
  argon: { mass: 6.63e-26, diameter: 4.11e-10, omega: 0.81, alpha: 1.4, referenceTemperature: 273 },
  nitrogen: { mass: 4.65e-26, diameter: 4.07e-10, omega: 0.74, alpha: 1.6, referenceTemperature: 273.15 },
  oxygen: { mass: 5.31e-26, diameter: 3.96e-10, omega: 0.77, alpha: 1.4, referenceTemperature: 273.15 },
};

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A case that is not yet checked, with the fields that its names stand for. What it gives itself comes first. */
export function withSubstances(input: unknown): unknown {
  if (!isFields(input) || !isFields(input.model)) {
    return input;
  }
  const { model, units } = input;
  const species = Array.isArray(model.species) && {
    species: model.species.map((gas, a) => (isFields(gas) ? described(gas, `model.species[${a}]`, units) : gas)),
  };
  return { ...input, model: { ...described(model, "model", units), ...species } };
}

function described(fields: Fields, field: string, units: unknown): Fields {
  const { gas, mass } = fields;
  const isParticle = typeof mass === "string" && Object.hasOwn(PARTICLES, mass);
  if (typeof gas === "string" && !Object.hasOwn(GASES, gas)) {
    const remedy = "For any other, give mass, diameter, omega and alpha.";
    throw new InputError(`${field}.gas: "${gas}" is not known. ${suggest(gas, Object.keys(GASES))} ${remedy}`);
  }
  if ((isParticle || typeof gas === "string") && units !== "si") {
    const named = isParticle ? `mass: "${mass}"` : `gas: "${gas}"`;
    throw new InputError(`${field}.${named} stands for values in SI. Add "units: si" to the case.`);
  }
  return { ...(typeof gas === "string" && GASES[gas]), ...(isParticle && PARTICLES[mass]), ...fields };
}
