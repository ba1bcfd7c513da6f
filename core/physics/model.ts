import { InputError } from "../errors.ts";
import { compileExpression } from "../formats/expression.ts";
import type { ModelCase } from "../formats/types.generated.ts";
import { sphereMeasure } from "../numerics/quadrature/sphere.ts";
import { type AngularKernel, angularFromExpression, powerLawAngular } from "./angular.ts";
import type { Equation } from "./equations/laws.ts";
import { LAWS } from "./equations/table.generated.ts";
import { buildRates, type ModelRates } from "./model-equations.ts";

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
}

/** The case's model with the kernel's defaults written out. */
export function completeModel(model: ModelCase): ModelCase {
  const { equation, dimension, constant = 1 / sphereMeasure(dimension), gamma = 0, species } = model;
  const charged = LAWS[equation].hasCharges &&
    species && { species: species.map((gas) => ({ ...gas, charge: gas.charge ?? 1 })) };
  return { ...model, constant, gamma, ...charged };
}

/** The model of a case that has been checked, so that its constant expressions are numbers. */
export function buildModel(given: ModelCase): Model {
  const { equation, dimension, constant, gamma, angular, restitution = 1, species } = completeModel(given);
  if (!(LAWS[equation].hasScattering || LAWS[equation].asModel) && angular !== undefined) {
    throw new InputError(`model.angular: the ${LAWS[equation].name} equation has no angular kernel. Leave it out.`);
  }
  requireDistinctNames(species?.map(({ name }) => name) ?? []);
  return {
    equation,
    dimension,
    ...buildRates(given),
    constant: Number(constant) * (typeof angular === "number" ? angular : 1),
    gamma: Number(gamma),
    angular: buildAngular(angular, dimension),
    restitution: typeof restitution === "number" ? restitution : restitutionLaw(restitution),
    heating: Number(given.heating ?? 0),
    superthermal: Number(given.superthermal ?? 0),
    quantum: Number(given.quantum ?? 0),
    species: species as Species[] | undefined,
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

function buildAngular(angular: ModelCase["angular"], dimension: number): AngularKernel | undefined {
  if (typeof angular === "string") {
    return angularFromExpression(angular, dimension);
  }
  return typeof angular === "object" ? powerLawAngular(Number(angular.s), dimension) : undefined;
}

function restitutionLaw(text: string): (impactSpeed: number) => number {
  const law = compileExpression("model.restitution", text, ["impactSpeed"]);
  return (impactSpeed) => law([impactSpeed]);
}
