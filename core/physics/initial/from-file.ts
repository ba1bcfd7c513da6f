/** Initial data from a file of values, and the grid that they stand on. */

import { InputError, messageOf } from "../../errors.ts";
import { readGridArray } from "../../formats/arrays/read.ts";
import { COORDINATE_SLACK, type GridArray, type Layout } from "../../formats/arrays/text-layout.ts";
import { formatNumber } from "../../formats/numbers.ts";
import type { FileCase, GridCase } from "../../formats/types.generated.ts";
import { lazy } from "../../lazy.ts";
import { maxAbs } from "../../numerics/arrays.ts";
import { axisNodes, type Centring, type Grid, perAxis, spacing } from "../../states/grid.ts";
import { PeriodicGrid } from "../../states/periodic-grid.ts";
import type { Distribution } from "./distribution.ts";
import { measureScales } from "./measure-scales.ts";

type Axes = readonly (readonly number[])[];

export function fileData(
  { path, name, order }: FileCase,
  field: string,
  dimension: number,
  given: GridCase,
): Distribution {
  const points = given.points === undefined ? undefined : perAxis("grid.points", given.points, dimension);
  const { shape, values, axes = [] } = readSamples(path, field, { dimension, points, name, order });
  if (shape.length !== dimension || String(shape) !== String(points ?? shape) || Math.min(...shape) < 4) {
    const needed = points === undefined ? `${dimension} axes of 4 points or more` : `the shape (${points.join(", ")})`;
    throw new InputError(`${field}.path: ${path} has the shape (${shape.join(", ")}), but the case needs ${needed}.`);
  }
  const isPlaced = axes.some((nodes) => !isNumbering(nodes));
  const grid = isPlaced ? gridThrough(axes, given, path) : gridOf(shape, given);
  const interpolant = new PeriodicGrid(grid);
  return {
    sampled: { grid, values, isPlaced },
    scales: lazy(() => measureScales(grid, values)),
    valueAt: (velocity) => interpolant.valueAt(values, Array.from(velocity)),
  };
}

function readSamples(path: string, field: string, layout: Layout): GridArray {
  let array: GridArray;
  try {
    array = readGridArray(path, layout);
  } catch (cause) {
    throw new InputError(`${field}.path: ${messageOf(cause)}`, { cause });
  }
  const peak = maxAbs(array.values);
  if (!Number.isFinite(peak) || peak === 0) {
    throw new InputError(`${field}.path: ${path} holds ${peak === 0 ? "only zeros" : "values that are not finite"}.`);
  }
  return array;
}

/** 0, 1, 2, ... or 1, 2, 3, ... count the nodes, and are no velocities. */
function isNumbering(nodes: readonly number[]): boolean {
  return (nodes[0] === 0 || nodes[0] === 1) && nodes.every((v, j) => v === nodes[0] + j);
}

function gridOf(points: readonly number[], { halfWidth, centre = 0, centring = "node" }: GridCase): Grid {
  if (halfWidth === undefined) {
    throw new InputError("grid.halfWidth: it is missing. Data from a file need it, to place their values.");
  }
  const { length } = points;
  return {
    points,
    halfWidth: perAxis("grid.halfWidth", halfWidth, length),
    centre: perAxis("grid.centre", centre, length),
    centring,
  };
}

/** The grid that has the file's coordinates and all that the case states. One about 0 is preferred. */
function gridThrough(axes: Axes, given: GridCase, path: string): Grid {
  const points = axes.map((nodes) => nodes.length);
  const steps = axes.map((nodes) => (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1));
  const tidy = (value: number): number => Number(value.toPrecision(12));
  const fitted = (centring: Centring, isAboutZero: boolean): Grid => {
    const middle = (n: number): number => (centring === "node" ? Math.floor(n / 2) : (n - 1) / 2);
    const halfWidth = points.map((n, axis) => tidy((steps[axis] * (centring === "closed" ? n - 1 : n)) / 2));
    const centre = points.map((n, axis) => (isAboutZero ? 0 : tidy(axes[axis][0] + steps[axis] * middle(n))));
    return gridOf(points, { halfWidth, centre, centring, ...given });
  };
  const centrings = given.centring === undefined ? (["node", "cell", "closed"] as const) : [given.centring];
  const candidates = [true, false].flatMap((isAboutZero) => centrings.map((centring) => fitted(centring, isAboutZero)));
  const misfit = (grid: Grid): number =>
    axes.findIndex((nodes, axis) =>
      axisNodes(grid, axis).some((v, j) => !(Math.abs(v - nodes[j]) <= COORDINATE_SLACK * spacing(grid, axis))),
    );
  const grid = candidates.find((candidate) => misfit(candidate) < 0);
  if (grid === undefined) {
    const axis = misfit(candidates[0]);
    const span = (nodes: ArrayLike<number>): string =>
      `${formatNumber(nodes[0], 6)} to ${formatNumber(nodes[nodes.length - 1], 6)}`;
    const found = `along v${"xyz"[axis]} its nodes run from ${span(axisNodes(candidates[0], axis))}`;
    throw new InputError(`grid: ${found}, but those of ${path} from ${span(axes[axis])}. Correct it, or leave it out.`);
  }
  return grid;
}
