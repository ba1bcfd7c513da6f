/** A body-fitted mesh of quadrilaterals: the image of a rectangle of parameters (s, t). */

import { InputError } from "../../errors.ts";
import { compileExpression } from "../../formats/expression.ts";
import { formatNumber } from "../../formats/numbers.ts";
import type { Case, MeshCase } from "../../formats/types.generated.ts";
import { range } from "../../numerics/arrays.ts";
import type { Cell } from "./cell.ts";

export type Point = readonly [x: number, y: number];

/** Side 2 axis + end is the lower (0) or upper (1) end of the lines along s (axis 0) or t (axis 1). */
export const MESH_SIDES = ["left", "right", "lower", "upper"] as const;

/** A row of cells from one side of the mesh to the opposite one. It has one face more than cells. */
export interface MeshLine {
  readonly cells: readonly number[];
  /** Each face's normal times its length, pointing along the line. */
  readonly faces: readonly Point[];
  /** Of each cell, between the middles of its two faces. */
  readonly widths: readonly number[];
  /** Where it meets the two sides. */
  readonly ends: readonly [Point, Point];
}

export interface Mesh {
  readonly kind: "mesh";
  /** Cells along s and t. Cell (i, j) has the index i + j shape[0], and vertex (i, j) the index i + j (shape[0] + 1). */
  readonly shape: readonly [number, number];
  readonly vertices: readonly Point[];
  /** Their volumes are areas. */
  readonly cells: readonly Cell[];
  /** Along s, and along t. */
  readonly lines: readonly (readonly MeshLine[])[];
  /** The values of s, and of t, at the centres of the cells. */
  readonly centres: readonly (readonly number[])[];
  /** 1 if t runs to the left of s, and else -1. */
  readonly orientation: number;
  /** The map from the unit square, which the mesh cuts into equal cells. */
  pointAt(a: number, b: number): Point;
}

export function isMesh(space: Case["space"]): space is NonNullable<Case["space"]> & MeshCase {
  return space?.kind === "mesh";
}

export function formatPoint(point: readonly number[]): string {
  return `(${point.map((x) => formatNumber(Math.abs(x) < 1e-14 ? 0 : x)).join(", ")})`;
}

export function buildMesh(space: MeshCase): Mesh {
  const shape = [space.cells[0], space.cells[1]] as const;
  const [sAt, tAt] = range(2).map((axis) => parameterAlong(space, axis));
  const [xAt, yAt] = (["x", "y"] as const).map((name, axis) => {
    const text = space[name];
    return text === undefined ? (at: number[]) => at[axis] : compileExpression(`space.${name}`, text, ["s", "t"]);
  });
  const pointAt = (a: number, b: number): Point => {
    const parameters = [sAt(a), tAt(b)];
    const point = [xAt(parameters), yAt(parameters)] as const;
    if (!point.every(Number.isFinite)) {
      const found = `(s, t) = ${formatPoint(parameters)} is mapped to ${formatPoint(point)}`;
      throw new InputError(`space: ${found}. Change space.x, space.y or space.domain.`);
    }
    return point;
  };
  const vertices = range(shape[1] + 1).flatMap((j) =>
    range(shape[0] + 1).map((i) => pointAt(i / shape[0], j / shape[1])),
  );
  const vertex = (i: number, j: number): Point => vertices[i + j * (shape[0] + 1)];
  const places = range(shape[1]).flatMap((j) => range(shape[0]).map((i) => [i, j]));
  const corners = places.map(([i, j]) => [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)]);
  const orientation = requireUntangled(corners, places);
  const cells = places.map(([i, j], c) => ({
    position: pointAt((i + 0.5) / shape[0], (j + 0.5) / shape[1]),
    volume: orientation * areaOf(corners[c]),
  }));
  const centres = [sAt, tAt].map((at, axis) => range(shape[axis]).map((i) => at((i + 0.5) / shape[axis])));
  const outline = { shape, orientation, pointAt };
  const lines = range(2).map((axis) => range(shape[1 - axis]).map((row) => lineOf(outline, vertex, axis, row)));
  return { kind: "mesh", ...outline, vertices, cells, lines, centres };
}

/** Widths in a geometric progression, which would have grown by the factor `grading` at the end. */
function parameterAlong({ domain, grading }: MeshCase, axis: number): (share: number) => number {
  const [lower, upper] = (domain?.[axis] ?? [0, 1]).map(Number);
  if (!(lower < upper)) {
    throw new InputError(`space.domain[${axis}]: [${lower}, ${upper}] is empty. Give the lower end first.`);
  }
  const growth = Math.log(Number(grading?.[axis] ?? 1));
  return (share) => lower + (upper - lower) * (growth === 0 ? share : Math.expm1(growth * share) / Math.expm1(growth));
}

function turn([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point): number {
  return (bx - ax) * (cy - by) - (by - ay) * (cx - bx);
}

function areaOf([a, b, c, d]: readonly Point[]): number {
  return (turn(a, b, c) + turn(c, d, a)) / 2;
}

/** Every cell must be convex, and turn the same way, which is returned. */
function requireUntangled(corners: readonly (readonly Point[])[], places: readonly number[][]): number {
  const orientation = Math.sign(corners.reduce((total, cell) => total + areaOf(cell), 0));
  const isSound = (cell: readonly Point[]): boolean =>
    cell.every(
      (_, k) => orientation * turn(cell[k], cell[(k + 1) % 4], cell[(k + 2) % 4]) > 1e-9 * Math.abs(areaOf(cell)),
    );
  const bad = corners.findIndex((cell) => !isSound(cell));
  if (bad >= 0) {
    const found = `cell (${places[bad].join(", ")}), at ${formatPoint(corners[bad][0])}, is folded, flat or not convex`;
    throw new InputError(`space: the mesh is tangled: ${found}. Make space.x and space.y one-to-one in s and t.`);
  }
  return orientation;
}

function lineOf(
  { shape, orientation, pointAt }: Pick<Mesh, "shape" | "orientation" | "pointAt">,
  vertex: (i: number, j: number) => Point,
  axis: number,
  row: number,
): MeshLine {
  const edges = range(shape[axis] + 1).map((k) =>
    axis === 0 ? [vertex(k, row), vertex(k, row + 1)] : [vertex(row + 1, k), vertex(row, k)],
  );
  const middles = edges.map(([from, to]) => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
  const across = (row + 0.5) / shape[1 - axis];
  const endAt = (end: number): Point => (axis === 0 ? pointAt(end, across) : pointAt(across, end));
  return {
    cells: range(shape[axis]).map((k) => (axis === 0 ? k + row * shape[0] : row + k * shape[0])),
    faces: edges.map(([from, to]) => [orientation * (to[1] - from[1]), orientation * (from[0] - to[0])]),
    widths: middles.slice(1).map(([x, y], k) => Math.hypot(x - middles[k][0], y - middles[k][1])),
    ends: [endAt(0), endAt(1)],
  };
}

export interface SideFace {
  readonly position: Point;
  /** A unit vector, into the gas. */
  readonly normal: Point;
  readonly length: number;
  /** The line that ends here, from this face inwards. */
  readonly cells: readonly number[];
  readonly widths: readonly number[];
}

export function sideFaces({ lines }: Mesh, side: number): SideFace[] {
  const end = side & 1;
  return lines[side >> 1].map(({ cells, faces, widths, ends }) => {
    const [x, y] = faces[end * cells.length];
    const length = Math.hypot(x, y);
    return {
      position: ends[end],
      normal: [((1 - 2 * end) * x) / length, ((1 - 2 * end) * y) / length],
      length,
      cells: end === 0 ? cells : cells.toReversed(),
      widths: end === 0 ? widths : widths.toReversed(),
    };
  });
}

/** The axis that is normal to a whole side, if there is one. */
export function normalAxis(mesh: Mesh, side: number): number | undefined {
  const faces = sideFaces(mesh, side);
  return range(2).find((axis) => faces.every(({ normal }) => Math.abs(normal[1 - axis]) < 1e-9));
}

/**
 * A field at a wall, from its two nearest cells, as A y ln y + B: moments have that singularity in a Knudsen layer.
 * The distance y is in units of e times the depth of the mesh, so that y ln y is monotone across it.
 */
export function wallValue({ cells, widths }: SideFace, values: ArrayLike<number>): number {
  const unit = Math.E * widths.reduce((total, width) => total + width);
  const [near, far] = [widths[0] / 2, widths[0] + widths[1] / 2].map((y) => y * Math.log(y / unit));
  return (far * values[cells[0]] - near * values[cells[1]]) / (far - near);
}
