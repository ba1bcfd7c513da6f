/** Which fields of a model go together. The schema checks each alone. */
import { InputError } from "../errors.ts";
import type { ModelCase } from "../formats/types.generated.ts";
import { LAWS } from "./equations/table.generated.ts";
import { hasSpheres, type Molecule, SPHERE_FIELDS } from "./kernels.ts";

/** What a model says of its one gas, or else each species of itself. */
export const MOLECULE_FIELDS = ["mass", "charge", "diameter", ...SPHERE_FIELDS] as const;

const KERNEL_FIELDS = ["constant", "gamma", "angular"] as const;
const PLASMA_FIELDS = ["coulombLogarithm", "electricField", "fixedIons"] as const;

function refuseAny(part: object, field: string, keys: readonly string[], reason: string): void {
  const key = keys.find((each) => (part as Record<string, unknown>)[each] !== undefined);
  if (key !== undefined) {
    throw new InputError(`${field}.${key}: ${reason}`);
  }
}

export function requireFittingFields(model: ModelCase, isSi: boolean): void {
  const { species, pairs = [] } = model;
  const { name, hasCharges } = LAWS[model.equation];
  const isOfSpheres = hasSpheres(model, isSi);
  if (species !== undefined) {
    refuseAny(model, "model", ["gas", ...MOLECULE_FIELDS], "in a mixture it belongs to each of model.species.");
  }
  const massless = species?.findIndex(({ mass }) => mass === undefined) ?? -1;
  if (massless >= 0 || (isSi && species === undefined && model.mass === undefined)) {
    const field = species === undefined ? "model" : `model.species[${massless}]`;
    throw new InputError(`${field}.mass: it is missing. Give it, such as "39.948 u" or "proton" in SI, or name a gas.`);
  }
  if (isOfSpheres && hasCharges) {
    throw new InputError(`model: the ${name} equation has charges, and no diameter, omega or alpha. Leave them out.`);
  }
  for (const [field, part] of [
    ["model", model] as const,
    ...pairs.map((pair, i) => [`model.pairs[${i}]`, pair] as const),
  ]) {
    if (!hasCharges) {
      refuseAny(part, field, PLASMA_FIELDS, `the ${name} equation has no charges. Leave it out.`);
    }
    if (part.coulombLogarithm !== undefined) {
      requireCoulomb({ ...part, dimension: model.dimension }, field, isSi);
    }
    if (part !== model) {
      const strangers = hasCharges ? ["gamma", "angular", "diameter"] : isOfSpheres ? KERNEL_FIELDS : ["diameter"];
      refuseAny(part, field, strangers, "the model's own kernel is not given in this way. Use the fields that it has.");
    }
  }
  if (isOfSpheres) {
    requireWholeSpheres(model, isSi);
  } else if (isSi && (model.constant ?? model.coulombLogarithm) === undefined && !("frequency" in model)) {
    const remedy = hasCharges ? "Give model.coulombLogarithm" : "Name a gas, or give its diameter";
    throw new InputError(`model.constant: it is missing, and has no default in SI. ${remedy}, or the constant itself.`);
  }
}

function requireCoulomb(part: Pick<ModelCase, "constant" | "gamma" | "dimension">, field: string, isSi: boolean): void {
  if (!isSi) {
    throw new InputError(`${field}.coulombLogarithm: it gives the constant in SI. Add "units: si" to the case.`);
  }
  refuseAny(part, field, ["constant"], "coulombLogarithm gives it. Leave one of the two out.");
  if ((part.gamma ?? -3) !== -3 || part.dimension !== 3) {
    throw new InputError(`${field}.coulombLogarithm: it needs model.dimension 3 and gamma = -3. Leave gamma out.`);
  }
}

/** Refuses spheres that are described only in part, or twice. A constant of 0 may still turn collisions off. */
function requireWholeSpheres(model: ModelCase, isSi: boolean): void {
  const stated = KERNEL_FIELDS.find((key) => model[key] !== undefined && !(key === "constant" && model[key] === 0));
  if (stated !== undefined) {
    throw new InputError(`model.${stated}: the kernel follows from diameter, omega and alpha. Leave it out.`);
  }
  if (model.dimension !== 3) {
    throw new InputError(`model.dimension: variable hard and soft spheres need 3, not ${model.dimension}.`);
  }
  const gases: readonly Molecule[] = model.species ?? [model];
  for (const [a, gas] of isSi ? gases.entries() : []) {
    const field = model.species === undefined ? "model" : `model.species[${a}]`;
    if (gas.diameter === undefined) {
      throw new InputError(`${field}.diameter: it is missing. Give it, or name a gas, such as "gas: argon".`);
    }
    const needsTemperature = gases.some(({ omega = 0.5 }) => omega !== 0.5);
    if (needsTemperature && gas.referenceTemperature === undefined) {
      const remedy = "Give the temperature at which the diameter holds, such as 273 K.";
      throw new InputError(`${field}.referenceTemperature: it is missing. ${remedy}`);
    }
  }
}
