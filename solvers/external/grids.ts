/** An outside solver's grids, in its own units: uniform boxes, or nodes and weights that it lists. */
import { resolve } from "node:path";
import { InputError } from "../../core/errors.ts";
import { readBatch } from "../../core/formats/arrays/read.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { SolverDeclaration, SolverGridEntry } from "../../core/formats/types.generated.ts";
import { product, range, sum } from "../../core/numerics/arrays.ts";
import type { Symmetry } from "../../core/physics/initial/symmetry.ts";
import { axisNodes, type Grid, gridCase, perAxis, spacing } from "../../core/states/grid.ts";
import { axisRule, type Weights } from "./weights.ts";

export interface Box extends Grid {
  /** Left out if the file does not say. */
  readonly weights?: Weights;
}

/** A product of nodes on each axis. */
export interface OwnGrid {
  /** The most nodes on an axis. */
  readonly size: number;
  /** Of a state. */
  readonly shape: readonly number[];
  /** The nodes of each velocity component. One that the symmetry does without has the single node 0. */
  readonly axes: readonly (readonly number[])[];
  /** Their weights, under each rule by which the solver may conserve. */
  readonly rules: readonly (readonly (readonly number[])[])[];
  readonly symmetry?: Symmetry;
  /** If it is uniform. */
  readonly box?: Box;
  /** As a request states it. */
  readonly stated: object;
}

/** For each symmetry: the velocity components that its axes are, and the factor of the volume that its weights hold. */
const SYMMETRIES = {
  radial: { symmetry: "isotropic", components: [0], volume: "4 pi v^2, or 2 pi v in 2D" },
  axisymmetric: { symmetry: "axisymmetric", components: [0, 2], volume: "2 pi times the distance from the axis" },
} as const;

/** Weights that miss the density of a Maxwellian by more than this share are taken to mean something else. */
const MISSED_DENSITY = 0.25;

export function gridsOf(file: SolverDeclaration, folder: string): { grids: OwnGrid[]; centre: number[] } {
  const { grid, model } = file;
  const entries: [string, SolverGridEntry][] =
    grid === undefined
      ? (file.grids ?? []).map((entry, i) => [`grids[${i}]`, entry])
      : [...new Set([grid.points].flat())].map((points) => ["grid", { ...grid, points }]);
  const centres = entries.map(([field, { centre = 0 }]) => perAxis(`${field}.centre`, centre, model.dimension));
  const [centre = perAxis("centre", 0, model.dimension)] = centres;
  const grids = entries.map(([field, entry]) =>
    entry.nodes === undefined ? boxGrid(field, entry, centre) : listedGrid(field, entry, centre, file, folder),
  );
  for (const [i, { size, symmetry }] of grids.entries()) {
    if (String(centres[i]) !== String(centre) || symmetry !== grids[0].symmetry) {
      throw new InputError(`grids[${i}]: all grids hold the same data, so give them one centre and one symmetry.`);
    }
    if (grids.findIndex((other) => other.size === size) < i) {
      throw new InputError(`grids[${i}]: an earlier grid has ${size} points too. Give one grid for each size.`);
    }
  }
  return { grids: grids.sort((a, b) => a.size - b.size), centre };
}

function boxGrid(field: string, entry: SolverGridEntry, centre: readonly number[]): OwnGrid {
  const { points: size, halfWidth, centring = "node", symmetry } = entry;
  if (typeof size !== "number" || halfWidth === undefined || symmetry !== undefined) {
    throw new InputError(
      `${field}: a box needs halfWidth and one number as points, and has no symmetry. Any other grid needs nodes and weights.`,
    );
  }
  const weights = entry.weights as Weights | undefined;
  const points = centre.map(() => size);
  const box = { points, halfWidth: perAxis(`${field}.halfWidth`, halfWidth, points.length), centre, centring, weights };
  const usual: Weights[] = centring === "closed" ? ["uniform", "trapezoid"] : ["uniform"];
  const rules = (weights === undefined ? usual : [weights]).map((rule) =>
    points.map((_, axis) => axisRule(rule, size).map((share) => share * spacing(box, axis))),
  );
  const axes = points.map((_, axis) => [...axisNodes(box, axis)]);
  return { size, shape: points, axes, rules, box, stated: gridCase(box) };
}

function listedGrid(
  field: string,
  entry: SolverGridEntry,
  centre: readonly number[],
  { model: { dimension }, temperature = 1 }: SolverDeclaration,
  folder: string,
): OwnGrid {
  const form = entry.symmetry && SYMMETRIES[entry.symmetry];
  const components: readonly number[] = form?.components ?? range(dimension);
  const faults: [isPresent: boolean, message: string][] = [
    [entry.halfWidth !== undefined || entry.centring !== undefined, ": with nodes, leave out halfWidth and centring."],
    [entry.weights === undefined, ".weights: it is missing. Give a weight for each node."],
    [components.some((axis) => axis >= dimension), ".symmetry: an axisymmetric grid needs model.dimension 3."],
    [form !== undefined && centre.some((v) => v !== 0), ".centre: a grid with a symmetry lies about 0. Leave it out."],
  ];
  for (const [, message] of faults.filter(([isPresent]) => isPresent)) {
    throw new InputError(field + message);
  }
  const counts = entry.points === undefined ? undefined : perAxis(`${field}.points`, entry.points, components.length);
  const [nodes, weights] = (["nodes", "weights"] as const).map((key) =>
    listsOf(`${field}.${key}`, entry[key] ?? [], components.length, counts, folder),
  );
  const shape = nodes.map(({ length }) => length);
  if ([weights.map(({ length }) => length), counts ?? shape].some((other) => String(other) !== String(shape))) {
    throw new InputError(`${field}: it has ${shape.join(" by ")} nodes. The weights and points must match that.`);
  }
  if (form !== undefined && nodes[0].some((speed) => speed < 0)) {
    throw new InputError(`${field}.nodes: the first axis of this grid is a distance, and cannot be negative.`);
  }
  const spread = (lists: number[][], absent: number): number[][] =>
    range(dimension).map((axis) => lists[components.indexOf(axis)] ?? [absent]);
  const [axes, rule] = [spread(nodes, 0), spread(weights, 1)];
  const T = Number(temperature);
  const gaussian = (offset: number): number => Math.exp(-(offset ** 2) / (2 * T)) / Math.sqrt(2 * Math.PI * T);
  const density = product(axes.map((all, axis) => sum(all.map((v, j) => rule[axis][j] * gaussian(v - centre[axis])))));
  if (!(Math.abs(density - 1) <= MISSED_DENSITY)) {
    const volume = form === undefined ? "" : ` They must hold the factor ${form.volume}.`;
    throw new InputError(
      `${field}.weights: they give a Maxwellian of the temperature ${formatNumber(T)} the density ${formatNumber(density)}, not 1.${volume} If the grid is for another gas, set temperature.`,
    );
  }
  const stated = { symmetry: entry.symmetry, points: shape, nodes, weights };
  return { size: Math.max(...shape), shape, axes, rules: [rule], symmetry: form?.symmetry, stated };
}

/** A list for each of so many axes, from one list or file for all of them, or one for each. */
function listsOf(
  field: string,
  given: NonNullable<SolverGridEntry["nodes"]>,
  axes: number,
  counts: readonly number[] | undefined,
  folder: string,
): number[][] {
  const isForAll = typeof given === "string" || given.every((item) => typeof item === "number");
  const sources = isForAll ? range(axes).map(() => given as string | number[]) : given;
  if (sources.length !== axes || sources.some((source) => typeof source === "number")) {
    throw new InputError(`${field}: give one list of numbers, or one for each of the ${axes} axes.`);
  }
  return sources.map((source, axis) => {
    if (typeof source !== "string") {
      return source as number[];
    }
    if (counts === undefined) {
      throw new InputError(`${field}: to read ${source}, give points, the number of values in it.`);
    }
    return [...readBatch(resolve(folder, source), [counts[axis]])];
  });
}
