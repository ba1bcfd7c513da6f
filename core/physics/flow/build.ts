/** From a case's `space` to a flow, and to initial data that vary with the position. */

import { InputError } from "../../errors.ts";
import { compileExpression } from "../../formats/expression.ts";
import type { BoundaryCase, Case, InitialCase, MeshCase, SlabCase } from "../../formats/types.generated.ts";
import { degreeOf } from "../../formats/units.ts";
import { dot, range } from "../../numerics/arrays.ts";
import { perAxis } from "../../states/grid.ts";
import { blendOf, distinctShapes } from "../initial/blend.ts";
import { buildData, type DataSource, requireEverySpecies } from "../initial/build.ts";
import type { Distribution } from "../initial/distribution.ts";
import { shockSide } from "../initial/shock.ts";
import { gasOf } from "../initial/species.ts";
import type { Model } from "../model.ts";
import type { Cell, Position } from "./cell.ts";
import { driversOf } from "./drivers.ts";
import type { Boundary, Flow, Geometry } from "./flow.ts";
import { buildMesh, isMesh, MESH_SIDES, type Mesh, normalAxis, sideFaces } from "./mesh.ts";
import { buildSlab } from "./slab.ts";

export type FlowCase = SlabCase | MeshCase;

const AXES = ["x", "y", "z"];

/** Cells are looked at in so many places at most, to choose a velocity grid. */
const SURVEYED = 64;

/** One side of the domain. */
export interface Side {
  readonly name: string;
  /** Some points on it, with the unit normal there as a velocity. */
  readonly samples: readonly { readonly position: Position; readonly normal: readonly number[] }[];
}

/** What each kind of space provides. */
export interface Layout {
  readonly geometry: Geometry;
  readonly cells: readonly Cell[];
  /** The names of the coordinates in expressions. */
  readonly coordinates: readonly string[];
  /** Opposite sides are neighbours in this list. */
  readonly sides: readonly Side[];
}

export function isFlow(space: Case["space"]): space is NonNullable<Case["space"]> & FlowCase {
  return space?.kind === "slab" || isMesh(space);
}

function slabLayout(space: SlabCase, { dimension }: Model, isSteady: boolean): Layout {
  const { slab, cells } = buildSlab(space, dimension, isSteady);
  const [[lower, upper], name] = [slab.domain, AXES[slab.axis]];
  const normal = range(dimension).map((i) => Number(i === slab.axis));
  return {
    geometry: slab,
    cells,
    coordinates: [name],
    sides: [
      { name: "lower", samples: [{ position: [lower], normal }] },
      { name: "upper", samples: [{ position: [upper], normal }] },
    ],
  };
}

function meshLayout(space: MeshCase, { dimension }: Model): Layout {
  const mesh = buildMesh(space);
  const sides = MESH_SIDES.map((name, side) => ({
    name,
    samples: sideFaces(mesh, side).map(({ position, normal }) => ({
      position,
      normal: range(dimension).map((axis) => normal[axis] ?? 0),
    })),
  }));
  return { geometry: mesh, cells: mesh.cells, coordinates: AXES.slice(0, 2), sides };
}

export function buildFlow(
  space: FlowCase,
  { initial, grid, steady, model: { acceleration } }: Case,
  model: Model,
): { flow: Flow; initial: Distribution } {
  const layout = space.kind === "mesh" ? meshLayout(space, model) : slabLayout(space, model, Boolean(steady));
  const { geometry, cells, coordinates, sides } = layout;
  const sourceAt = (field: string, position: Position): DataSource => ({
    field,
    model,
    grid,
    variables: Object.fromEntries(coordinates.map((name, i) => [name, position[i]])),
  });
  const dataAt = (given: InitialCase, field: string) => (position: Position) =>
    buildData(given.kind === "shock" ? shockSide(given, model, geometry, position) : given, sourceAt(field, position));
  const initialAt = uniformIfItIs(initial, dataAt(initial, "initial"));
  const given: Record<string, BoundaryCase | undefined> = { ...space.boundaries };
  const boundaries = sides.map(({ name }): Boundary => {
    const side = given[name] ?? usualBoundary(space, initial);
    const { kind, data, ...wall } =
      typeof side === "string" ? { kind: side as Boundary["kind"], data: undefined } : side;
    const field = `space.boundaries.${name}`;
    requireOwnFields(field, kind, { data, ...wall });
    if (kind === "inflow") {
      return { kind, dataAt: data === undefined ? initialAt : uniformIfItIs(data, dataAt(data, `${field}.data`)) };
    }
    return kind === "wall"
      ? { kind, accommodation: Number(wall.accommodation ?? 1), dataAt: wallData(wall, field, model, coordinates) }
      : { kind };
  });
  requireSoundBoundaries(sides, boundaries);
  if (geometry.kind === "mesh") {
    requireFittingSides(geometry, boundaries);
  }
  const stride = Math.ceil(cells.length / SURVEYED);
  const surveyed = distinctShapes(
    cells.filter((_, j) => j % stride === 0).map(({ position }) => initialAt(position)),
    model.dimension,
  );
  requireEverySpecies(blendOf(surveyed, model), model);
  const blend = blendOf(
    [...surveyed, ...sides.flatMap((side, i) => entering(side, boundaries[i], surveyed, model))],
    model,
  );
  const { knudsen = 1, scheme, splitting, settle = 0, conserve } = space;
  const knudsenAt = positiveField("space.knudsen", knudsen, coordinates);
  const numbers = cells.map(({ position }) => (model.constant === 0 ? Number.POSITIVE_INFINITY : knudsenAt(position)));
  const flow = { geometry, cells, boundaries, knudsen: numbers, scheme, splitting, settle: Number(settle), conserve };
  const isOwnInflow = (end: Boundary): boolean => end.kind === "inflow" && end.dataAt === initialAt;
  return {
    flow: {
      ...flow,
      ...driversOf(space, acceleration, flow, initialAt, model.dimension),
      refined: space.kind === "slab" ? space.refined : undefined,
      hasStandingShock: Boolean(steady) && initial.kind === "shock" && boundaries.every(isOwnInflow),
    },
    initial: { ...blend, at: initialAt },
  };
}

function usualBoundary({ boundaries }: FlowCase, initial: InitialCase): BoundaryCase {
  return initial.kind === "shock" || boundaries !== undefined ? "inflow" : "periodic";
}

/** A file is read once, and not for each cell. */
function uniformIfItIs(given: InitialCase, at: (position: Position) => Distribution): typeof at {
  let known: Distribution | undefined;
  return (position) => {
    known = given.kind === "file" && known !== undefined ? known : at(position);
    return known;
  };
}

function requireOwnFields(field: string, kind: Boundary["kind"], fields: Record<string, unknown>): void {
  const own = { wall: ["temperature", "velocity", "accommodation"], inflow: ["data"] }[kind as string] ?? [];
  const stray = Object.keys(fields).find((key) => fields[key] !== undefined && !own.includes(key));
  if (stray !== undefined) {
    throw new InputError(`${field}.${stray}: a boundary of the kind "${kind}" has none. Leave it out.`);
  }
}

function positiveField(field: string, given: number | string, names: readonly string[]): (at: Position) => number {
  const value = compileField(field, given, names);
  return (position) => {
    if (!(value(position) > 0 && Number.isFinite(value(position)))) {
      throw new InputError(
        `${field}: "${given}" is ${value(position)} at (${position.join(", ")}). It must be positive.`,
      );
    }
    return value(position);
  };
}

function compileField(field: string, given: number | string, names: readonly string[]): (at: Position) => number {
  return typeof given === "number" ? () => given : compileExpression(field, given, names);
}

/** A Maxwellian of unit density for each species. */
function wallData(
  { temperature = 1, velocity }: Pick<Exclude<BoundaryCase, string>, "temperature" | "velocity">,
  field: string,
  model: Model,
  names: readonly string[],
): (position: Position) => Distribution {
  const { dimension, species = [{ name: undefined, mass: model.gas?.mass ?? 1 }] } = model;
  perAxis(`${field}.velocity`, velocity ?? 0, dimension);
  const drifts = range(dimension).map((axis) => compileField(`${field}.velocity`, velocity?.[axis] ?? 0, names));
  const temperatureAt = positiveField(`${field}.temperature`, temperature, names);
  return (position) => {
    const components = species.map(({ name, mass }) => ({
      density: 1,
      velocity: drifts.map((drift) => drift(position)),
      temperature: drifts.map(() => (degreeOf(model) * temperatureAt(position)) / mass),
      species: name,
    }));
    return gasOf(components, model);
  };
}

function requireSoundBoundaries(sides: readonly Side[], boundaries: readonly Boundary[]): void {
  for (const [i, boundary] of boundaries.entries()) {
    const field = `space.boundaries.${sides[i].name}`;
    if (boundary.kind === "periodic" && boundaries[i ^ 1].kind !== "periodic") {
      throw new InputError(`${field}: it is periodic, so ${sides[i ^ 1].name} must be periodic too.`);
    }
    const crosses = ({ position, normal }: Side["samples"][number]): boolean => {
      const velocity = boundary.kind === "wall" ? boundary.dataAt(position).scales().velocity : normal.map(() => 0);
      return Math.abs(dot(velocity, normal)) > 1e-2 * Math.hypot(...velocity);
    };
    if (sides[i].samples.some(crosses)) {
      throw new InputError(`${field}.velocity: a wall can only slide along itself. Set its normal component to 0.`);
    }
  }
}

/** A mirror must map the velocity nodes onto each other, and periodic sides must share their faces. */
function requireFittingSides(mesh: Mesh, boundaries: readonly Boundary[]): void {
  for (const [side, boundary] of boundaries.entries()) {
    const [{ kind }, field] = [boundary, `space.boundaries.${MESH_SIDES[side]}`];
    if (boundary.kind === "wall" && boundary.accommodation < 1 && normalAxis(mesh, side) === undefined) {
      throw new InputError(`${field}.accommodation: only a straight wall, along x or y, can reflect. Leave it out.`);
    }
    if (kind === "specular" && normalAxis(mesh, side) === undefined) {
      throw new InputError(`${field}: a specular side must be straight, along x or y. Turn the mesh, or use a wall.`);
    }
    const fits = mesh.lines[side >> 1].every(({ faces, cells }) => {
      const [first, last] = [faces[0], faces[cells.length]];
      return Math.hypot(first[0] - last[0], first[1] - last[1]) < 1e-9 * Math.hypot(...first);
    });
    if (kind === "periodic" && !fits) {
      const problem = `it is periodic, but ${MESH_SIDES[side ^ 1]} is no shifted copy of it`;
      throw new InputError(`${field}: ${problem}. Give both sides another kind of boundary.`);
    }
  }
}

/** What a side sends into the gas, which the velocity grid must also hold. */
function entering(
  { samples }: Side,
  boundary: Boundary,
  inside: readonly Distribution[],
  model: Model,
): Distribution[] {
  if (boundary.kind === "inflow" || boundary.kind === "wall") {
    const shapes = distinctShapes(
      samples.map(({ position }) => boundary.dataAt(position)),
      model.dimension,
    );
    return boundary.kind === "wall" ? shapes.map((shape) => asDenseAs(blendOf(inside, model), shape, model)) : shapes;
  }
  const [{ normal }] = samples;
  const mirrored = (v: ArrayLike<number>): number[] => normal.map((n, axis) => v[axis] - 2 * n * dot(v, normal));
  const reversed = ({ scales, valueAt, species }: Distribution): Distribution => ({
    scales,
    valueAt: (v) => valueAt(mirrored(v)),
    species: species?.map(reversed),
  });
  const image = ({ maxwellians, ...data }: Distribution): Distribution =>
    maxwellians === undefined
      ? reversed(data)
      : gasOf(
          maxwellians.map((component) => ({ ...component, velocity: mirrored(component.velocity) })),
          model,
        );
  return boundary.kind === "specular" ? inside.map(image) : [];
}

/** A wall gives back what it receives, so its Maxwellians count with the density of each species in the gas. */
function asDenseAs(gas: Distribution, { maxwellians = [] }: Distribution, model: Model): Distribution {
  // The last digits of a measured density are the error of its quadrature.
  const densityOf = (a: number): number => Number((gas.species?.[a] ?? gas).scales().density.toPrecision(6)) || 1;
  return gasOf(
    maxwellians.map((component, a) => ({ ...component, density: densityOf(a) })),
    model,
  );
}
