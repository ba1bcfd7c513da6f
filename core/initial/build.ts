import { readFileSync } from "node:fs";
import { dot, maxAbs } from "../arrays.ts";
import { InputError, messageOf, suggest } from "../errors.ts";
import { compileExpression } from "../formats/expression.ts";
import { decodeNpy, type NpyArray } from "../formats/npy.ts";
import type { ComponentCase, GridCase, InitialCase } from "../formats/types.generated.ts";
import { type Grid, perAxis } from "../grid.ts";
import { lazy, remember } from "../lazy.ts";
import type { Model } from "../model.ts";
import { PeriodicGrid } from "../periodic-grid.ts";
import { bkwProfile } from "./bkw.ts";
import type { Distribution, Maxwellian, Scales } from "./distribution.ts";
import { measureScales, probeScales } from "./measure-scales.ts";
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
      return fileData(data.path, source);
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

function fileData(path: string, { field, model: { dimension }, grid: given = {} }: DataSource): Distribution {
  const { points, halfWidth, centre, centring } = given;
  const { shape, values } = readSamples(path, field);
  if (halfWidth === undefined) {
    throw new InputError("grid.halfWidth: it is missing. Data from a file need it, to place their values.");
  }
  const wanted = points === undefined ? shape : perAxis("grid.points", points, dimension);
  if (shape.length !== dimension || String(shape) !== String(wanted) || Math.min(...shape) < 4) {
    const needed = points === undefined ? `${dimension} axes of 4 points or more` : `the shape (${wanted.join(", ")})`;
    throw new InputError(`${field}.path: ${path} has the shape (${shape.join(", ")}), but the case needs ${needed}.`);
  }
  const grid: Grid = {
    points: shape,
    halfWidth: perAxis("grid.halfWidth", halfWidth, dimension),
    centre: perAxis("grid.centre", centre ?? 0, dimension),
    centring: centring ?? "node",
  };
  const interpolant = new PeriodicGrid(grid);
  return {
    sampled: { grid, values },
    scales: lazy(() => measureScales(grid, values)),
    valueAt: (velocity) => interpolant.valueAt(values, Array.from(velocity)),
  };
}

function readSamples(path: string, field: string): NpyArray {
  let array: NpyArray;
  try {
    array = decodeNpy(readFileSync(path));
  } catch (cause) {
    throw new InputError(`${field}.path: cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
  const peak = maxAbs(array.values);
  if (!Number.isFinite(peak) || peak === 0) {
    throw new InputError(`${field}.path: ${path} holds ${peak === 0 ? "only zeros" : "values that are not finite"}.`);
  }
  return array;
}
