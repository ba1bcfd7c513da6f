import { InputError, suggest } from "../../errors.ts";
import { compileExpression } from "../../formats/expression.ts";
import type { ComponentCase, GridCase, InitialCase, KrookWuCase } from "../../formats/types.generated.ts";
import { degreeOf } from "../../formats/units.ts";
import { remember } from "../../lazy.ts";
import { dot } from "../../numerics/arrays.ts";
import { perAxis } from "../../states/grid.ts";
import type { Model } from "../model.ts";
import { limitAt, limitDistribution } from "../quantum/limit.ts";
import { bkwProfile } from "./bkw.ts";
import type { Distribution, Maxwellian, Scales } from "./distribution.ts";
import { fileData } from "./from-file.ts";
import { krookWuProfile } from "./krook-wu.ts";
import { probeScales } from "./measure-scales.ts";
import { gasOf, mixtureOf } from "./species.ts";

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
  /** The coordinates that expressions may use, with their values. */
  readonly variables?: Readonly<Record<string, number>>;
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
  if (data.kind === "shock") {
    throw new InputError(`${field}.kind: a "shock" needs a space to stand in. Add one of the kind slab.`);
  }
  if (model.species !== undefined && !["maxwellians", "krook-wu", "species"].includes(data.kind)) {
    if (model.species.length === 1) {
      return mixtureOf([buildData(data, aloneIn(source, 0, field))], model);
    }
    const remedy = 'Use "maxwellians" and name the species of each component, or "species" with data for each.';
    throw new InputError(`${field}.kind: "${data.kind}" cannot say which of model.species it describes. ${remedy}`);
  }
  switch (data.kind) {
    case "species":
      return dataBySpecies(data.species, source);
    case "krook-wu":
      return krookWuData(data, source);
    case "maxwellians":
      return gasOf(
        data.components.map((component, i) => buildComponent(component, `${field}.components[${i}]`, source)),
        model,
      );
    case "equilibrium":
      return equilibriumData(
        buildComponent(
          { density: 1, velocity: Array(model.dimension).fill(0), temperature: 1, ...data },
          field,
          source,
        ),
        source,
      );
    case "bkw":
      return bkwData(Number(data.k0), source);
    case "expression":
      return expressionData(data.f, source);
    case "file":
      return fileData(data, field, model.dimension, source.grid ?? {});
  }
}

/** For the data of one species, which are built as those of a single gas with its mass. */
function aloneIn(source: DataSource, a: number, field: string): DataSource {
  const { species = [], ...model } = source.model;
  return { ...source, field, model: { ...model, gas: species[a] } };
}

function dataBySpecies(given: Readonly<Record<string, InitialCase>>, source: DataSource): Distribution {
  const { field, model } = source;
  for (const name of Object.keys(given)) {
    massOf(name, `${field}.species`, model);
  }
  if (model.species === undefined) {
    throw new InputError(`${field}.kind: "species" needs model.species. Give the data of one gas directly.`);
  }
  const parts = model.species.map(({ name }, a) => {
    if (!Object.hasOwn(given, name)) {
      throw new InputError(`${field}.species.${name}: it is missing. Give data for each of model.species.`);
    }
    return buildData(given[name], aloneIn(source, a, `${field}.species.${name}`));
  });
  return mixtureOf(parts, model);
}

function krookWuData({ components }: KrookWuCase, { field, model }: DataSource): Distribution {
  const { dimension, species } = model;
  const profiles = components.map(({ species: name, density = 1, k, beta }, i) => {
    const place = `${field}.components[${i}]`;
    const unit = degreeOf(model) / massOf(name, `${place}.species`, model);
    if (![density, k, beta].every((value) => typeof value === "number")) {
      throw new InputError(`${place}: this profile cannot vary with the position. Give numbers.`);
    }
    const most = (2 * Number(k)) / dimension;
    if (Number(beta) > most * (1 + 1e-12)) {
      throw new InputError(`${place}.beta: ${beta} is out of range. It must be at most ${most}, or f is negative.`);
    }
    const profile = { density: Number(density), variance: unit * Number(k), excess: unit * Number(beta) };
    return krookWuProfile(dimension, profile);
  });
  const places = species?.map(({ name }) => components.findIndex((component) => component.species === name)) ?? [0];
  if (components.length !== places.length || places.includes(-1)) {
    throw new InputError(`${field}.components: it has ${components.length}. Give exactly one for each species.`);
  }
  return species === undefined
    ? profiles[0]
    : mixtureOf(
        places.map((i) => profiles[i]),
        model,
      );
}

export function requireEverySpecies({ maxwellians }: Distribution, { species = [] }: Model): void {
  const absent = species.findIndex(({ name }) => maxwellians?.every((component) => component.species !== name));
  if (absent >= 0) {
    const remedy = "Add one with this species, or take the species out.";
    throw new InputError(`model.species[${absent}]: "${species[absent].name}" has no initial component. ${remedy}`);
  }
}

function buildComponent(component: ComponentCase, field: string, { model, variables = {} }: DataSource): Maxwellian {
  const { density, velocity, temperature, species } = component as Required<ComponentCase>;
  const mass = massOf(species, `${field}.species`, model);
  const numberOf = (name: string, given: number | string, least = Number.NEGATIVE_INFINITY): number => {
    const compiled = typeof given === "string" && compileExpression(`${field}.${name}`, given, Object.keys(variables));
    const value = compiled ? compiled(Object.values(variables)) : Number(given);
    if (compiled && !(value > least && Number.isFinite(value))) {
      const place = Object.entries(variables).map(([coordinate, x]) => `${coordinate} = ${x}`);
      throw new InputError(`${field}.${name}: "${given}" is ${value} at ${place.join(", ")}, which is out of range.`);
    }
    return value;
  };
  const along = (name: string, given: typeof temperature, least?: number): number[] => {
    const values = Array.isArray(given)
      ? given.map((entry) => numberOf(name, entry, least))
      : numberOf(name, given, least);
    return perAxis(`${field}.${name}`, values, model.dimension);
  };
  return {
    density: numberOf("density", density, 0),
    velocity: along("velocity", velocity),
    temperature: along("temperature", temperature, 0).map((T) => (degreeOf(model) * T) / mass),
    species,
  };
}

function massOf(name: string | undefined, field: string, { species = [], gas: alone }: Model): number {
  if (alone !== undefined && (name ?? alone.name) === alone.name) {
    return alone.mass;
  }
  const names = species.map((gas) => gas.name);
  if (name === undefined && names.length > 0) {
    throw new InputError(`${field}: it is missing. With model.species, each component names one: ${names.join(", ")}.`);
  }
  if (name !== undefined && !names.includes(name)) {
    throw new InputError(`${field}: "${name}" is not in model.species. ${suggest(name, names)}`);
  }
  return species.find((gas) => gas.name === name)?.mass ?? 1;
}

function equilibriumData(
  { density, velocity, temperature: [T] }: Maxwellian,
  { field, model }: DataSource,
): Distribution {
  const limit = limitAt(model, density, T);
  if (limit.logFugacity === 0) {
    const problem = `these bosons have a condensed fraction of ${limit.condensedFraction.toPrecision(3)}, and f is infinite at their velocity`;
    throw new InputError(`${field}: ${problem}. Raise the temperature, or lower the density.`);
  }
  return { ...limitDistribution(model, limit, velocity), isEquilibrium: true };
}

function bkwData(k0: number, { field, model }: DataSource): Distribution {
  const { dimension, gas } = model;
  if ((gas?.mass ?? 1) !== degreeOf(model)) {
    throw new InputError(`${field}.kind: "bkw" is for a gas of mass 1. Use "krook-wu", which takes any temperature.`);
  }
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

function expressionData(
  text: string,
  { field, model: { dimension }, variables: place = {} }: DataSource,
): Distribution {
  const names = ["v", "vx", "vy", "vz"].slice(0, dimension + 1);
  const expression = compileExpression(`${field}.f`, text, [...names, ...Object.keys(place)]);
  const variables = Float64Array.from([...names.map(() => 0), ...Object.values(place)]);
  const data: Distribution = {
    scales: () =>
      remember(probedScales, `${dimension} ${Object.values(place)} ${text}`, () => probeScales(data, dimension)),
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
