import { dot } from "../arrays.ts";
import { InputError, suggest } from "../errors.ts";
import { compileExpression } from "../formats/expression.ts";
import type { ComponentCase, GridCase, InitialCase } from "../formats/types.generated.ts";
import { perAxis } from "../grid.ts";
import { remember } from "../lazy.ts";
import type { Model } from "../model.ts";
import { bkwProfile } from "./bkw.ts";
import type { Distribution, Maxwellian, Scales } from "./distribution.ts";
import { fileData } from "./from-file.ts";
import { probeScales } from "./measure-scales.ts";
import { gasOf } from "./species.ts";

/** The case's initial data with their defaults written out. */
export function completeInitial(initial: InitialCase, dimension: number): InitialCase {
  if (initial.kind === "maxwellians") {
    const defaults = { density: 1, velocity: Array(dimension).fill(0), temperature: 1 };
    return { ...initial, components: initial.components.map((component) => ({ ...defaults, ...component })) };
  }
  return initial.kind === "bkw" ? { ...initial, k0: initial.k0 ?? dimension / (dimension + 2) } : initial;
}

/** Where data stand in a case, and what they may refer to. */
export interface DataSource {
  /** Their place, for error messages. */
  readonly field: string;
  readonly model: Model;
  /** It places the values of a file. */
  readonly grid?: GridCase;
  /** The value of `s` in an expression. Without it, that name is not known. */
  readonly position?: number;
}

/** The initial data of a homogeneous case that has been checked. */
export function buildInitial(given: InitialCase, model: Model, grid?: GridCase): Distribution {
  const data = buildData(given, { field: "initial", model, grid });
  requireEverySpecies(data, model);
  return data;
}

/** Initial or inflow data. */
export function buildData(given: InitialCase, source: DataSource): Distribution {
  const { field, model } = source;
  const data = completeInitial(given, model.dimension);
  if (model.species !== undefined && data.kind !== "maxwellians") {
    const remedy = 'Use "maxwellians", and name the species of each component.';
    throw new InputError(`${field}.kind: "${data.kind}" cannot say which of model.species it describes. ${remedy}`);
  }
  switch (data.kind) {
    case "maxwellians":
      return gasOf(
        data.components.map((component, i) => buildComponent(component, `${field}.components[${i}]`, model)),
        model,
      );
    case "bkw":
      return bkwData(Number(data.k0), source);
    case "expression":
      return expressionData(data.f, source);
    case "file":
      return fileData(data, field, model.dimension, source.grid ?? {});
  }
}

export function requireEverySpecies({ maxwellians = [] }: Distribution, { species = [] }: Model): void {
  const absent = species.findIndex(({ name }) => !maxwellians.some((component) => component.species === name));
  if (absent >= 0) {
    const remedy = "Add one with this species, or take the species out.";
    throw new InputError(`model.species[${absent}]: "${species[absent].name}" has no initial component. ${remedy}`);
  }
}

function buildComponent(component: ComponentCase, field: string, model: Model): Maxwellian {
  const { density, velocity, temperature, species } = component as Required<ComponentCase>;
  const mass = massOf(species, `${field}.species`, model);
  return {
    density: Number(density),
    velocity: perAxis(`${field}.velocity`, velocity, model.dimension),
    temperature: perAxis(`${field}.temperature`, temperature, model.dimension).map((T) => T / mass),
    species,
  };
}

/** A single gas has the mass 1. */
function massOf(name: string | undefined, field: string, { species = [] }: Model): number {
  const names = species.map((gas) => gas.name);
  if (name === undefined && names.length > 0) {
    throw new InputError(`${field}: it is missing. With model.species, each component names one: ${names.join(", ")}.`);
  }
  if (name !== undefined && !names.includes(name)) {
    throw new InputError(`${field}: "${name}" is not in model.species. ${suggest(name, names)}`);
  }
  return species.find((gas) => gas.name === name)?.mass ?? 1;
}

function bkwData(k0: number, { field, model: { dimension } }: DataSource): Distribution {
  const least = dimension / (dimension + 2);
  if (k0 < least - 1e-12) {
    throw new InputError(
      `${field}.k0: ${k0} is out of range. In ${dimension}D it must be at least ${least}, or f is negative.`,
    );
  }
  return bkwProfile(dimension, k0);
}

/** Probing takes a few tenths of a second in 3D, and a study builds the same data many times. */
const probedScales = new Map<string, Scales>();

function expressionData(text: string, { field, model: { dimension }, position }: DataSource): Distribution {
  const names = ["v", "vx", "vy", "vz"].slice(0, dimension + 1);
  const expression = compileExpression(`${field}.f`, text, position === undefined ? names : [...names, "s"]);
  const variables = Float64Array.from([...names.map(() => 0), position ?? 0]);
  const data: Distribution = {
    scales: () => remember(probedScales, `${dimension} ${position} ${text}`, () => probeScales(data, dimension)),
    valueAt(velocity) {
      variables[0] = Math.sqrt(dot(velocity, velocity));
      for (let axis = 0; axis < dimension; axis++) {
        variables[axis + 1] = velocity[axis];
      }
      return expression(variables);
    },
  };
  return data;
}
