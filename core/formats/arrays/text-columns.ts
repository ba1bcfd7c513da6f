/** A text table with a row for each node: its coordinates, and the value there. */
import { suggest } from "../../errors.ts";
import { product, range } from "../../numerics/arrays.ts";
import { formatNumber } from "../numbers.ts";
import { type AxisName, axisNamed, cartesianAxes, framesOf, type LabelledArray, type Layout } from "./axes.ts";
import type { TextTable } from "./text-table.ts";

/** Printed coordinates may be off their places by this share of the spacing. */
export const COORDINATE_SLACK = 0.02;

/** The columns of the coordinates and of the value. */
interface Roles {
  readonly names: readonly AxisName[];
  readonly coordinates: readonly number[];
  readonly value: number;
}

/** None if the table is not of this kind. */
export function fromColumns(table: TextTable, layout: Layout): LabelledArray | undefined {
  const { columns } = table;
  const { dimension, name, order, axes } = layout;
  const hasCoordinates = columns > dimension && range(dimension).every((j) => looksLikeCoordinate(columnOf(table, j)));
  const named = namedRoles(table, layout, hasCoordinates);
  if (named === undefined && name !== undefined) {
    throw new Error(`it has no line of column names with vx, vy and "${name}". Add one, or leave initial.name out.`);
  }
  if (named !== undefined) {
    if (axes !== undefined && String(axes) !== String(named.names)) {
      throw new Error(`its header names its columns, ${named.names.join(", ")}. Leave initial.axes out.`);
    }
    return fromRows(table, named);
  }
  const names = axes ?? cartesianAxes(dimension);
  if (columns === names.length + 1 && (order === undefined || (dimension === 2 && hasCoordinates))) {
    return fromRows(table, { names, coordinates: range(names.length), value: names.length });
  }
  if (hasCoordinates) {
    throw new Error(`its rows have coordinates and ${columns - dimension} more columns. Name them, as in "vx vy f q".`);
  }
  return undefined;
}

function columnOf({ rows, columns, values }: TextTable, j: number): number[] {
  return range(rows).map((i) => values[i * columns + j]);
}

/** In a table, x and the index i can only mean vx. */
export function axisInText(word: string): AxisName | undefined {
  return axisNamed(word) ?? cartesianAxes(3)[["xi", "yj", "zk"].findIndex((letters) => isOneOf(letters, word))];
}

function isOneOf(letters: string, word: string): boolean {
  return word.length === 1 && letters.includes(word.toLowerCase());
}

function namedRoles(table: TextTable, { dimension, name }: Layout, hasCoordinates: boolean): Roles | undefined {
  const { header, columns, rows } = table;
  // An index column may have no name.
  const words = header.length === columns - 1 ? ["", ...header] : header.slice(0, columns);
  const placeOf = (axis: AxisName): number | undefined => {
    const matches = range(words.length).filter((j) => axisInText(words[j]) === axis);
    return matches.find((j) => !isOneOf("ijk", words[j])) ?? matches[0];
  };
  const has = (axis: AxisName): boolean => placeOf(axis) !== undefined;
  // Indices may stand beside vpar and vperp; and a title with the word "v" in it is no header.
  const [cartesian, ...reduced] = framesOf(2);
  const frames = has("vperp") ? reduced : hasCoordinates ? [cartesian] : [cartesian, ...reduced];
  const frame = frames.find((axes) => axes.every(has));
  if (words.length !== columns || frame === undefined) {
    return undefined;
  }
  if (frame === cartesian && has("vz") !== (dimension === 3)) {
    throw new Error(`its columns are ${words.join(", ")}, but model.dimension is ${dimension}.`);
  }
  const velocities = frame === cartesian ? cartesianAxes(dimension) : frame;
  const countOf = (axis: AxisName): number => distinct(columnOf(table, Number(placeOf(axis)))).length;
  const isStack = has("t") && product(velocities.map(countOf)) < rows && countOf("t") > 1;
  const names = (isStack ? [...velocities, "t" as const] : velocities).toSorted(
    (a, b) => Number(placeOf(a)) - Number(placeOf(b)),
  );
  const coordinates = names.map((axis) => Number(placeOf(axis)));
  const others = range(columns).filter((j) => !coordinates.includes(j) && words[j] !== "");
  const wanted = others.filter((j) => (name === undefined ? words[j].toLowerCase() === "f" : words[j] === name));
  const found = name === undefined && others.length === 1 ? others : wanted;
  if (others.length === 0) {
    throw new Error(`it has only the columns ${words.join(", ")}. The values of f are missing.`);
  }
  if (found.length !== 1) {
    const choices = others.map((j) => words[j]);
    throw new Error(`it is not clear which column holds f. Give initial.name. ${suggest(name ?? "f", choices)}`);
  }
  return { names, coordinates, value: found[0] };
}

function distinct(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

export function isEvenlySpaced(nodes: readonly number[]): boolean {
  const step = (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
  return step !== 0 && nodes.every((v, j) => Math.abs((v - nodes[0]) / step - j) <= COORDINATE_SLACK);
}

function looksLikeCoordinate(values: readonly number[]): boolean {
  const nodes = distinct(values);
  return nodes.length >= 4 && 4 * nodes.length <= values.length && isEvenlySpaced(nodes);
}

/** The rows may come in any order, but must hold each node of a grid once. */
function fromRows(table: TextTable, { names, coordinates: places, value }: Roles): LabelledArray {
  const coordinates = places.map((j) => columnOf(table, j));
  const faulty = coordinates.findIndex((column) => !column.every(Number.isFinite));
  if (faulty >= 0) {
    throw new Error(`its column ${names[faulty]} holds a value that is not a finite number.`);
  }
  const nodes = coordinates.map(distinct);
  const shape = nodes.map(({ length }) => length);
  if (product(shape) !== table.rows) {
    const found = `its ${table.rows} rows have ${shape.join(" by ")} distinct coordinates, so they do not fill a grid once`;
    const remedy = "Each node needs one row, with its coordinates first and then its value.";
    throw new Error(`${found}. ${remedy} If it holds only values, give initial.order: C or F.`);
  }
  const indices = nodes.map((line) => new Map(line.map((v, j) => [v, j])));
  const [values, isSeen] = [new Float64Array(table.rows), new Uint8Array(table.rows)];
  for (const [row, f] of columnOf(table, value).entries()) {
    const flat = shape.reduce((total, n, axis) => total * n + Number(indices[axis].get(coordinates[axis][row])), 0);
    if (isSeen[flat]++ > 0) {
      throw new Error(`it has two rows for the node (${coordinates.map((c) => formatNumber(c[row])).join(", ")}).`);
    }
    values[flat] = f;
  }
  return { shape, values, names, nodes };
}
