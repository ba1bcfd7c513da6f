/** The grid that the values of a file stand on. */

import { InputError } from "../../errors.ts";
import type { Snapshot } from "../../formats/arrays/axes.ts";
import { COORDINATE_SLACK, isEvenlySpaced } from "../../formats/arrays/text-columns.ts";
import { formatNumber } from "../../formats/numbers.ts";
import type { GridCase, Warning } from "../../formats/types.generated.ts";
import { product, range, sum } from "../../numerics/arrays.ts";
import { axisNodes, type Centring, type Grid, perAxis, spacing } from "../../states/grid.ts";
import { PeriodicGrid } from "../../states/periodic-grid.ts";

type Axes = readonly (readonly number[])[];

interface Placement {
  readonly grid: Grid;
  /** The grid comes from the file's own coordinates. */
  readonly isPlaced: boolean;
  readonly warnings: Warning[];
}

/** A moment that is this close to a plain value was meant to have it. Sampling in a box leaves about as much. */
const CLOSE = 1e-3;

/** `source` names the file in messages. */
export function placeOnGrid(snapshot: Snapshot, given: GridCase, source: string): Placement {
  const { shape, values, nodes = [], areNodesBeside } = snapshot;
  const axes = shape.map((count, axis) => nodes[axis] ?? range(count));
  const uneven = axes.findIndex((line) => !isEvenlySpaced(line));
  if (uneven >= 0) {
    const found = `${source} has coordinates along v${"xyz"[uneven]} that are not equally spaced`;
    throw new InputError(`${found}. Interpolate to a uniform grid.`);
  }
  const fitted = axes.every(isNumbering) ? undefined : gridThrough(axes, given);
  if (typeof fitted === "object") {
    return { grid: fitted, isPlaced: true, warnings: [] };
  }
  const misfit = fitted && `${source} ${fitted}. Correct the grid, or leave it out.`;
  if (misfit !== undefined && !(areNodesBeside && given.halfWidth !== undefined)) {
    throw new InputError(misfit);
  }
  const grid = gridOf(shape, given);
  const warnings = [
    ...(misfit === undefined ? [] : [{ code: "coordinates-ignored", message: `${misfit} The case's grid is used.` }]),
    ...(given.centring === undefined && !bearsOutNodes(grid, values) ? [centringQuestion(grid)] : []),
  ];
  return { grid, isPlaced: false, warnings };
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

function span(nodes: ArrayLike<number>): string {
  return `${formatNumber(nodes[0], 6)} to ${formatNumber(nodes[nodes.length - 1], 6)}`;
}

/** The grid that has the file's coordinates and all that the case states, or why there is none. One about 0 is preferred. */
function gridThrough(axes: Axes, given: GridCase): Grid | string {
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
  const axis = misfit(candidates[0]);
  return (
    candidates.find((candidate) => misfit(candidate) < 0) ??
    `runs from ${span(axes[axis])} along v${"xyz"[axis]}, but the grid from ${span(axisNodes(candidates[0], axis))}`
  );
}

/**
 * Bare values do not say where their nodes are, but their moments often do. With the wrong centring a gas at rest drifts
 * by half a spacing, and a density of 1 becomes ((N - 1) / N)^d.
 */
function bearsOutNodes(grid: Grid, values: Float64Array): boolean {
  const { points, centre } = grid;
  const densityWith = (centring: Centring): number =>
    sum(values) * product(points.map((_, axis) => spacing({ ...grid, centring }, axis)));
  const isPlain = (density: number): boolean => Math.abs(Number(density.toPrecision(1)) / density - 1) < CLOSE;
  const state = new PeriodicGrid(grid);
  // With an odd count, every centring is symmetric.
  const drifts = range(points.length)
    .filter((axis) => points[axis] % 2 === 0)
    .map((axis) => {
      const powers = points.map((_, other) => Number(other === axis));
      const mean = state.integrate(values, [{ coefficient: 1, powers }]) / densityWith("node");
      return (mean - centre[axis]) / spacing(grid, axis);
    });
  const hasDrift = (spacings: number): boolean => drifts.some((drift) => Math.abs(drift - spacings) < CLOSE);
  return hasDrift(0) || (!hasDrift(-0.5) && isPlain(densityWith("node")) && !isPlain(densityWith("closed")));
}

function centringQuestion(grid: Grid): Warning {
  const spanWith = (centring: Centring): string => span(axisNodes({ ...grid, centring }, 0));
  const message =
    `Where are the nodes of the file? Along vx they were taken to run from ${spanWith("node")}; grid.centring: node confirms that. ` +
    `Give grid.centring: closed if they come from linspace (${spanWith("closed")}), or cell for the middles of cells.`;
  return { code: "centring-assumed", message };
}
