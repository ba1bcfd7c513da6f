import { InputError } from "../errors.ts";
import { compileExpression } from "../formats/expression.ts";
import type { ModelCase } from "../formats/types.generated.ts";
import { degreeOf, UNIT_CHARGE } from "../formats/units.ts";
import { sphereMeasure } from "../numerics/quadrature/sphere.ts";
import { perAxis } from "../states/grid.ts";
import type { AngularKernel } from "./angular.ts";
import type { Equation } from "./equations/laws.ts";
import { LAWS } from "./equations/table.generated.ts";
import { hasSpheres, type Kernel, pairTable, sphereKernel, statedKernel } from "./kernels.ts";
import { buildRates, type ModelRates } from "./model-equations.ts";
import { MOLECULE_FIELDS, requireFittingFields } from "./model-fields.ts";

export interface Species {
  readonly name: string;
  readonly mass: number;
  readonly diameter?: number;
  /** Z. A Landau model always has it. */
  readonly charge?: number;
}

/** The equation, in the normalisation of docs/conventions.md. */
export interface Model extends ModelRates {
  readonly equation: Equation;
  readonly dimension: number;
  /** C, gamma and b in the kernel C |g|^gamma b(theta). A constant b is part of C, and `angular` is then left out. */
  readonly constant: number;
  readonly gamma: number;
  readonly angular?: AngularKernel;
  readonly restitution: number | ((impactSpeed: number) => number);
  readonly heating: number;
  readonly superthermal: number;
  readonly quantum: number;
  readonly species?: readonly Species[];
  /** Entry [a][b] replaces the kernel above, if the pairs have their own. Read it with `kernelOf`. */
  readonly pairs?: readonly (readonly Kernel[])[];
  /** Of one gas. Its mass is already in the kernel and in the data, and only results are weighted by it. */
  readonly gas?: { readonly mass: number; readonly name?: string };
  /** The case's temperatures are then in K. Those of a problem are always energies. */
  readonly units?: "si";
  /** The force on a unit of charge. */
  readonly electricField?: readonly number[];
  /** n Z^2 of ions that are at rest, and infinitely heavy. */
  readonly fixedIons?: number;
}

/** The case's model with the kernel's defaults written out, unless the kernel follows from other fields. */
export function completeModel(model: ModelCase, units?: Model["units"]): ModelCase {
  const { equation, dimension, coulombLogarithm, species } = model;
  if (hasSpheres(model, units === "si")) {
    return model;
  }
  const { constant = 1 / sphereMeasure(dimension), gamma = coulombLogarithm === undefined ? 0 : -3 } = model;
  const charged = LAWS[equation].hasCharges &&
    species && { species: species.map((gas) => ({ ...gas, charge: gas.charge ?? 1 })) };
  return { ...model, ...(coulombLogarithm === undefined && { constant }), gamma, ...charged };
}

/** The model of a case that has been checked, so that its constant expressions are numbers. */
export function buildModel(stated: ModelCase, units?: Model["units"]): Model {
  requireFittingFields(stated, units === "si");
  const given = completeModel(stated, units);
  const { equation, dimension, angular, restitution = 1, electricField, fixedIons } = given;
  if (!(LAWS[equation].hasScattering || LAWS[equation].asModel) && angular !== undefined) {
    throw new InputError(`model.angular: the ${LAWS[equation].name} equation has no angular kernel. Leave it out.`);
  }
  requireDistinctNames(given.species?.map(({ name }) => name) ?? []);
  const field = electricField && perAxis("model.electricField", electricField, dimension);
  const model: Model = {
    equation,
    dimension,
    ...buildRates(given, Number(given.mass ?? given.species?.[0].mass ?? 1) / degreeOf({ units })),
    ...collisionsOf(given, units),
    restitution: typeof restitution === "number" ? restitution : restitutionLaw(restitution),
    heating: Number(given.heating ?? 0),
    superthermal: Number(given.superthermal ?? 0),
    quantum: Number(given.quantum ?? 0),
    ...(units && { units }),
    ...(field?.some(Boolean) && { electricField: field.map((E) => (units === "si" ? UNIT_CHARGE : 1) * E) }),
    ...(fixedIons && { fixedIons: Number(fixedIons.density) * Number(fixedIons.charge ?? 1) ** 2 }),
  };
  return given.species === undefined && model.species !== undefined ? asOneGas(model, true) : model;
}

/** The kernels, and the gases between which they act. One gas that the case describes is listed as a species. */
function collisionsOf(given: ModelCase, units: Model["units"]): Kernel & Pick<Model, "species" | "pairs"> {
  const { dimension, mass = 1, charge, diameter, omega, alpha, referenceTemperature } = given;
  const isDescribed = MOLECULE_FIELDS.some((key) => given[key] !== undefined);
  const alone = { name: "", mass, charge, diameter, omega, alpha, referenceTemperature };
  const species = (given.species ?? (isDescribed ? [alone] : undefined)) as Species[] | undefined;
  const table = pairTable(given);
  if (species !== undefined && hasSpheres(given, units === "si")) {
    const kernelAt = (a: number, b: number): Kernel =>
      given.constant === 0
        ? { constant: 0, gamma: 0 }
        : sphereKernel(species[a], species[b], table[a]?.[b] ?? {}, degreeOf({ units }));
    const pairs = species.map((_, a) => species.map((_, b) => kernelAt(a, b)));
    return { ...pairs[0][0], species, pairs };
  }
  const kernel = statedKernel(given, dimension);
  const ownKernel = (a: number, b: number): Kernel => {
    const own = table[a][b] ?? {};
    const inherited = "coulombLogarithm" in own ? { ...given, constant: undefined } : given;
    const found = statedKernel({ ...inherited, ...own }, dimension);
    return { ...found, constant: found.constant * couplingOf({ equation: given.equation, species }, a, b) };
  };
  return {
    ...kernel,
    species,
    ...(given.pairs && { pairs: table.map((row, a) => row.map((_, b) => ownKernel(a, b))) }),
  };
}

function couplingOf({ equation, species }: Pick<Model, "equation" | "species">, a: number, b: number): number {
  const [first, second] = [species?.[a], species?.[b]];
  return LAWS[equation].hasCharges
    ? ((first?.charge ?? 1) * (second?.charge ?? 1)) ** 2
    : (((first?.diameter ?? 1) + (second?.diameter ?? 1)) / 2) ** 2;
}

/** The kernel between species a and b, with their diameters or their charges in its constant, but not their masses. */
export function kernelOf(model: Model, a: number, b: number): Kernel {
  const { pairs, constant, gamma, angular } = model;
  return pairs?.[a][b] ?? { constant: constant * couplingOf(model, a, b), gamma, angular };
}

/** Those of all pairs. */
export function kernelsOf(model: Model): readonly Kernel[] {
  return model.pairs?.flat() ?? [model];
}

/** The model of one species as that of one gas of mass 1, with the same Q. */
export function asOneGas(model: Model, isUnnamed = false): Model {
  const { species: [{ name, mass, charge = 1 }] = [], pairs, electricField, fixedIons, ...rest } = model;
  const kernel = kernelOf(model, 0, 0);
  return {
    ...rest,
    ...kernel,
    constant: kernel.constant / (LAWS[model.equation].hasCharges ? mass ** 2 : 1),
    gas: { mass, ...(!isUnnamed && { name }) },
    ...(electricField && { electricField: electricField.map((E) => (charge * E) / mass) }),
    ...(fixedIons && { fixedIons: fixedIons / charge ** 2 }),
  };
}

function requireDistinctNames(names: readonly string[]): void {
  const repeat = names.findIndex((name, i) => names.indexOf(name) < i);
  if (repeat >= 0) {
    throw new InputError(
      `model.species[${repeat}].name: "${names[repeat]}" is used twice. Give each species its own name.`,
    );
  }
}

function restitutionLaw(text: string): (impactSpeed: number) => number {
  const law = compileExpression("model.restitution", text, ["impactSpeed"]);
  return (impactSpeed) => law([impactSpeed]);
}

/** Its collisions are elastic, and nothing heats it. */
export function keepsEnergy({ restitution, heating, superthermal }: Model): boolean {
  return restitution === 1 && heating === 0 && superthermal === 0;
}
