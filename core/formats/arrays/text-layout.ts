/** What the rows and columns of a text table mean: a matrix, rows of coordinates and a value, or a flattened array. */

import { suggest } from "../../errors.ts";
import { product, range } from "../../numerics/arrays.ts";
import { formatNumber } from "../numbers.ts";
import { fromColumnMajor, type NpyArray } from "./npy.ts";
import type { TextTable } from "./text-table.ts";

/** Values on a grid, with the coordinates along each axis if the file gives them. */
export interface GridArray extends NpyArray {
  readonly axes?: readonly (readonly number[])[];
}

/** What the case says about its file. */
export interface Layout {
  readonly dimension: number;
  readonly points?: readonly number[];
  /** Of the array or the column that holds f. */
  readonly name?: string;
  /** Whether the last axis (C) or the first (F) runs fastest in a text without coordinates. */
  readonly order?: "C" | "F";
}

const AXIS_NAMES = [/^(v_?[x1]|c_?[x1]|x|i)$/i, /^(v_?[y2]|c_?[y2]|y|j)$/i, /^(v_?[z3]|c_?[z3]|z|k)$/i];

/** Printed coordinates may be off their places by this share of the spacing. */
export const COORDINATE_SLACK = 0.02;

export function arrangeTable(table: TextTable, layout: Layout): GridArray {
  const { rows, columns, values, sizes } = table;
  const { dimension, name } = layout;
  const column = (j: number): number[] => range(rows).map((i) => values[i * columns + j]);
  const roles = namedRoles(table, layout);
  if (roles === undefined && name !== undefined) {
    throw new Error(`it has no line of column names with vx, vy and "${name}". Add one, or leave initial.name out.`);
  }
  if (roles !== undefined || (columns === dimension + 1 && (dimension === 2 || layout.order === undefined))) {
    const chosen = (roles ?? range(columns)).map(column);
    return fromCoordinates(chosen.slice(0, dimension), chosen[dimension]);
  }
  if (columns > dimension && range(dimension).every((j) => looksLikeCoordinate(column(j)))) {
    throw new Error(`its rows have coordinates and ${columns - dimension} more columns. Name them, as in "vx vy f q".`);
  }
  if (sizes !== undefined && product(sizes) !== values.length && sizes[0] ** dimension !== values.length) {
    throw new Error(`its first line gives the size ${sizes.join(" by ")}, but ${values.length} numbers follow.`);
  }
  return dimension === 2 && rows > 1 && columns > 1 ? asMatrix(table, layout) : unflatten(table, layout);
}

/** The columns of the coordinates and then of the value, if the header names the coordinates. */
function namedRoles({ header, columns }: TextTable, { dimension, name }: Layout): number[] | undefined {
  // An index column may have no name.
  const names = header.length === columns - 1 ? ["", ...header] : header.slice(0, columns);
  const places = AXIS_NAMES.map((pattern) => {
    const matches = range(names.length).filter((j) => pattern.test(names[j]));
    return matches.find((j) => !/^[ijk]$/i.test(names[j])) ?? matches[0];
  });
  const axes = places.slice(0, dimension);
  if (names.length !== columns || places[0] === undefined || places[1] === undefined) {
    return undefined;
  }
  if ((places[2] !== undefined) !== (dimension === 3)) {
    throw new Error(`its columns are ${names.join(", ")}, but model.dimension is ${dimension}.`);
  }
  const others = range(columns).filter((j) => !axes.includes(j) && names[j] !== "");
  const wanted = others.filter((j) => (name === undefined ? names[j].toLowerCase() === "f" : names[j] === name));
  const found = name === undefined && others.length === 1 ? others : wanted;
  if (found.length !== 1) {
    const choices = others.map((j) => names[j]);
    throw new Error(`it is not clear which column holds f. Give initial.name. ${suggest(name ?? "f", choices)}`);
  }
  return [...axes, found[0]];
}

function distinct(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

function isEvenlySpaced(nodes: readonly number[]): boolean {
  const step = (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
  return step !== 0 && nodes.every((v, j) => Math.abs((v - nodes[0]) / step - j) <= COORDINATE_SLACK);
}

function looksLikeCoordinate(values: readonly number[]): boolean {
  const nodes = distinct(values);
  return nodes.length >= 4 && 4 * nodes.length <= values.length && isEvenlySpaced(nodes);
}

/** The rows may come in any order, but must hold each node of a uniform grid once. */
function fromCoordinates(coordinates: readonly number[][], column: readonly number[]): GridArray {
  const axes = coordinates.map(distinct);
  const shape = axes.map((nodes) => nodes.length);
  if (product(shape) !== column.length) {
    const found = `its ${column.length} rows have ${shape.join(" by ")} distinct coordinates, so they do not fill a grid once`;
    throw new Error(`${found}. Each node needs one row, with its coordinates first and then its value.`);
  }
  const uneven = axes.findIndex((nodes) => !isEvenlySpaced(nodes));
  if (uneven >= 0) {
    throw new Error(`its coordinates along v${"xyz"[uneven]} are not equally spaced. Interpolate to a uniform grid.`);
  }
  const indices = axes.map((nodes) => new Map(nodes.map((v, j) => [v, j])));
  const [values, isSeen] = [new Float64Array(column.length), new Uint8Array(column.length)];
  for (const [row, value] of column.entries()) {
    const flat = shape.reduce((total, n, axis) => total * n + Number(indices[axis].get(coordinates[axis][row])), 0);
    if (isSeen[flat]++ > 0) {
      throw new Error(`it has two rows for the node (${coordinates.map((c) => formatNumber(c[row])).join(", ")}).`);
    }
    values[flat] = value;
  }
  return { shape, values, axes };
}

/** Row i is vx_i, unless the order is F. The first row and column may number the others, or give their velocities. */
function asMatrix({ rows, columns, values }: TextTable, { order }: Layout): GridArray {
  const at = (i: number, j: number): number => values[i * columns + j];
  const isLabels = (line: readonly number[]): boolean => line.length >= 4 && isEvenlySpaced(line);
  const [top, side] = [range(columns - 1).map((j) => at(0, j + 1)), range(rows - 1).map((i) => at(i + 1, 0))];
  const [skippedRows, skippedColumns] = [Number(isLabels(top)), Number(isLabels(side))];
  const shape = [rows - skippedRows, columns - skippedColumns];
  const labels = [
    skippedColumns > 0 ? range(shape[0]).map((i) => at(i + skippedRows, 0)) : range(shape[0]),
    skippedRows > 0 ? range(shape[1]).map((j) => at(0, j + skippedColumns)) : range(shape[1]),
  ];
  if (labels.some((line) => line[1] < line[0])) {
    throw new Error("its row or column labels fall. Save it with rising velocities, or as rows of vx, vy and f.");
  }
  const inner = new Float64Array(product(shape)).map((_, k) =>
    at(Math.floor(k / shape[1]) + skippedRows, (k % shape[1]) + skippedColumns),
  );
  if (order !== "F") {
    return { shape, values: inner, axes: labels };
  }
  return { shape: shape.toReversed(), values: fromColumnMajor(shape.toReversed(), inner), axes: labels.toReversed() };
}

function unflatten({ rows, columns, values, sizes }: TextTable, { dimension, points, order }: Layout): GridArray {
  const found = `its ${rows} by ${columns} numbers have no coordinates`;
  if (order === undefined) {
    const remedy = `Give initial.order: C if v${"xyz"[dimension - 1]} runs fastest, as in NumPy, or F if vx does.`;
    throw new Error(`${found}, so their order is not known. ${remedy}`);
  }
  const cube = Array(dimension).fill(Math.round(values.length ** (1 / dimension)));
  const shape = points ?? (sizes?.length === dimension ? sizes : cube);
  if (product(shape) !== values.length) {
    throw new Error(`${found}, and do not fill a grid of ${shape.join(" by ")}. Check grid.points.`);
  }
  return { shape, values: order === "F" ? fromColumnMajor(shape, values) : values };
}
