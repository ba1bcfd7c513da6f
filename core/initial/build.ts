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
import { maxwellianMixture } from "./maxwellians.ts";
import { measureScales, probeScales } from "./measure-scales.ts";

/** The case's initial data with their defaults written out. */
export function completeInitial(initial: InitialCase, dimension: number): InitialCase {
  if (initial.kind === "maxwellians") {
    const defaults = { density: 1, velocity: Array(dimension).fill(0), temperature: 1 };
    return { ...initial, components: initial.components.map((component) => ({ ...defaults, ...component })) };
  }
  return initial.kind === "bkw" ? { ...initial, k0: initial.k0 ?? dimension / (dimension + 2) } : initial;
}

/** The initial data of a case that has been checked. `grid` places the values of a file. */
export function buildInitial(given: InitialCase, model: Model, grid?: GridCase): Distribution {
  const initial = completeInitial(given, model.dimension);
  switch (initial.kind) {
    case "maxwellians":
      return maxwellianMixture(initial.components.map((component, i) => buildComponent(component, i, model)));
    case "bkw":
      return bkwData(Number(initial.k0), model.dimension);
    case "expression":
      return expressionData(initial.f, model.dimension);
    case "file":
      return fileData(initial.path, model.dimension, grid ?? {});
  }
}

function buildComponent(component: ComponentCase, index: number, model: Model): Maxwellian {
  const { density, velocity, temperature, species } = component as Required<ComponentCase>;
  const field = `initial.components[${index}]`;
  const names = model.species?.map(({ name }) => name) ?? [];
  if (species !== undefined && !names.includes(species)) {
    throw new InputError(`${field}.species: "${species}" is not in model.species. ${suggest(species, names)}`);
  }
  return {
    density: Number(density),
    velocity: perAxis(`${field}.velocity`, velocity, model.dimension),
    temperature: perAxis(`${field}.temperature`, temperature, model.dimension),
    species,
  };
}

function bkwData(k0: number, dimension: number): Distribution {
  const least = dimension / (dimension + 2);
  if (k0 < least - 1e-12) {
    throw new InputError(
      `initial.k0: ${k0} is out of range. In ${dimension}D it must be at least ${least}, or f is negative.`,
    );
  }
  return bkwProfile(dimension, k0);
}

/** Probing takes a few tenths of a second in 3D, and a study builds the same data many times. */
const probedScales = new Map<string, Scales>();

function expressionData(text: string, dimension: number): Distribution {
  const expression = compileExpression("initial.f", text, ["v", "vx", "vy", "vz"].slice(0, dimension + 1));
  const variables = new Float64Array(dimension + 1);
  const data: Distribution = {
    scales: () => remember(probedScales, `${dimension} ${text}`, () => probeScales(data, dimension)),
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

function fileData(path: string, dimension: number, { points, halfWidth, centre, centring }: GridCase): Distribution {
  const { shape, values } = readSamples(path);
  if (halfWidth === undefined) {
    throw new InputError("grid.halfWidth: it is missing. Data from a file need it, to place their values.");
  }
  const wanted = points === undefined ? shape : perAxis("grid.points", points, dimension);
  if (shape.length !== dimension || String(shape) !== String(wanted) || Math.min(...shape) < 4) {
    const needed = points === undefined ? `${dimension} axes of 4 points or more` : `the shape (${wanted.join(", ")})`;
    throw new InputError(`initial.path: ${path} has the shape (${shape.join(", ")}), but the case needs ${needed}.`);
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

function readSamples(path: string): NpyArray {
  let array: NpyArray;
  try {
    array = decodeNpy(readFileSync(path));
  } catch (cause) {
    throw new InputError(`initial.path: cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
  const peak = maxAbs(array.values);
  if (!Number.isFinite(peak) || peak === 0) {
    throw new InputError(`initial.path: ${path} holds ${peak === 0 ? "only zeros" : "values that are not finite"}.`);
  }
  return array;
}
