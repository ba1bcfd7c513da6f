/** What the rows and columns of a text table mean: rows of coordinates and a value, a matrix, or a flattened array. */
import { product, range, sum } from "../../numerics/arrays.ts";
import { type AxisName, gridFilledBy, type LabelledArray, type Layout, stackOf } from "./axes.ts";
import { axisInText, fromColumns, isEvenlySpaced } from "./text-columns.ts";
import type { TextTable } from "./text-table.ts";
import { gather } from "./values.ts";

export function arrangeTable(table: TextTable, layout: Layout): LabelledArray {
  const { rows, columns, values, sizes, unevenLines } = table;
  const { dimension, order, axes, snapshot } = layout;
  if (unevenLines !== undefined && order === undefined) {
    throw new Error(`${unevenLines} If the numbers run on from line to line, ${orderRemedy(dimension)}`);
  }
  const fromRows = unevenLines === undefined ? fromColumns(table, layout) : undefined;
  if (fromRows !== undefined) {
    return fromRows;
  }
  const stated = sizes?.length === 1 ? Array(dimension).fill(sizes[0]) : sizes;
  const isStated = (shape: readonly number[]): boolean =>
    snapshot === undefined ? product(shape) === values.length : values.length % product(shape) === 0;
  if (sizes !== undefined && ![sizes, stated].some((shape) => shape && isStated(shape))) {
    throw new Error(`its first line gives the size ${sizes.join(" by ")}, but ${values.length} numbers follow.`);
  }
  const points = layout.points ?? (stated?.length === dimension && isStated(stated) ? stated : undefined);
  const names = cornerNames(table);
  const given = names ?? (axes?.length === 2 ? axes : undefined);
  if (given !== undefined) {
    const matrix = asMatrix(table, layout, names);
    return points === undefined && given.includes("vx") ? withDoubts(matrix, table, layout) : matrix;
  }
  if (dimension !== 2 || rows === 1 || columns <= 2 || (order !== undefined && runsOn(table, points))) {
    return unflatten(table, layout, points);
  }
  if (snapshot !== undefined || (points === undefined && isInSquareBlocks(table))) {
    const [block, inOrder] = [points ?? [columns, columns], order ?? "C"];
    if (values.length % product(block) === 0 && block.at(inOrder === "F" ? 0 : -1) === columns) {
      return stackOf(values, block, inOrder);
    }
  }
  const matrix = asMatrix(table, layout);
  return points === undefined ? withDoubts(matrix, table, layout) : matrix;
}

function orderRemedy(dimension: number): string {
  return `give initial.order: C if v${"xyz"[dimension - 1]} runs fastest, as in NumPy, or F if vx does, as in Fortran.`;
}

/** The numbers fill the grid, but a line of the text is no line of the grid. */
function runsOn({ columns, values }: TextTable, points?: readonly number[]): boolean {
  return points !== undefined && values.length % product(points) === 0 && !points.includes(columns);
}

function isInSquareBlocks({ rows, columns, gaps }: TextTable): boolean {
  return gaps.length > 0 && rows === columns * (gaps.length + 1) && gaps.every((row, k) => row === columns * (k + 1));
}

/** The corner of a labelled matrix may name the axis of its rows, and then that of its columns: "vy" or "vy\vx". */
function cornerNames({ corner = "" }: TextTable): AxisName[] | undefined {
  const partners: Partial<Record<AxisName, AxisName>> = { vx: "vy", vy: "vx", vpar: "vperp", vperp: "vpar" };
  const words = corner.replace(/\([^()]*\)|\[[^[\]]*\]/g, "").split(/[\\/]/);
  const [ofRows, second] = words.map((word) => axisInText(word.trim()));
  const ofColumns = second ?? (ofRows && partners[ofRows]);
  return ofRows && ofColumns && [ofRows, ofColumns];
}

/** Row i is vx_i, unless the file or the case says otherwise. The first row and column may be labels. */
function asMatrix({ rows, columns, values }: TextTable, layout: Layout, inCorner?: AxisName[]): LabelledArray {
  const inCase = layout.axes ?? (layout.order && (layout.order === "F" ? ["vy", "vx"] : ["vx", "vy"]));
  if (inCorner !== undefined && inCase !== undefined && String(inCorner) !== String(inCase)) {
    const found = `its corner says that its rows are ${inCorner[0]}, and the case that they are ${inCase[0]}`;
    throw new Error(`${found}. Leave initial.order and initial.axes out, or correct the corner.`);
  }
  const at = (i: number, j: number): number => values[i * columns + j];
  const isLabels = (line: readonly number[]): boolean =>
    line.length >= 4 && (inCorner !== undefined || isEvenlySpaced(line));
  const [top, side] = [range(columns - 1).map((j) => at(0, j + 1)), range(rows - 1).map((i) => at(i + 1, 0))];
  const [skippedRows, skippedColumns] = [Number(isLabels(top)), Number(isLabels(side))];
  const shape = [rows - skippedRows, columns - skippedColumns];
  const nodes = [
    skippedColumns > 0 ? range(shape[0]).map((i) => at(i + skippedRows, 0)) : undefined,
    skippedRows > 0 ? range(shape[1]).map((j) => at(0, j + skippedColumns)) : undefined,
  ];
  const inner = gather(values, shape, [columns, 1], skippedRows * columns + skippedColumns);
  return { shape, values: inner, names: inCorner ?? inCase, nodes };
}

/** Without grid.points, a matrix that is not square may have lost a line, or be a square one that is written in short lines. */
function withDoubts(matrix: LabelledArray, { blank }: TextTable, { isOblong }: Layout): LabelledArray {
  const { shape, values, nodes } = matrix;
  const [rows, columns] = shape;
  if (rows === columns) {
    return matrix;
  }
  const remedy = `If ${rows} by ${columns} is right, give grid.points.`;
  const [line, count] = rows > columns ? ["column", blank.columns] : ["row", blank.rows];
  if (!isOblong && count >= Math.abs(rows - columns)) {
    throw new Error(`it has ${rows} by ${columns} numbers, and a ${line} of empty cells. Fill them in. ${remedy}`);
  }
  const side = Math.sqrt(values.length);
  if (!nodes?.some(Boolean) && Number.isInteger(side) && roughness(values, side) < roughness(values, columns) / 2) {
    const found = `it has ${rows} lines of ${columns} numbers, which look like a grid of ${side} by ${side}`;
    throw new Error(`${found}. If so, give grid.points: ${side}, and ${orderRemedy(2)} ${remedy}`);
  }
  const message = `The data were read as ${rows} by ${columns} numbers, without a column of empty cells. ${remedy}`;
  return blank.columns > 0 ? { ...matrix, warnings: [{ code: "empty-cells", message }] } : matrix;
}

/** The sum of the squared differences between the rows of a matrix. */
function roughness(values: Float64Array, columns: number): number {
  return sum(values.subarray(columns).map((f, j) => (f - values[j]) ** 2));
}

function unflatten(table: TextTable, { dimension, order }: Layout, points?: readonly number[]): LabelledArray {
  const { rows, columns, values, unevenLines } = table;
  const found = `its ${columns === 1 ? rows : `${rows} by ${columns}`} numbers have no named coordinates`;
  if (order === undefined) {
    const names = [undefined, undefined, "v", "vpar, vperp"][columns];
    const reduced = names === undefined ? "" : `If its columns are ${names} and f, give initial.axes: [${names}]. `;
    throw new Error(`${found}. ${reduced}If it holds only values, ${orderRemedy(dimension)}`);
  }
  const shape = points ?? gridFilledBy(values.length, dimension);
  if (shape === undefined || values.length % product(shape) !== 0) {
    const grid = points === undefined ? "with equal axes" : `of ${points.join(" by ")}`;
    throw new Error(
      `${found}, and do not fill a grid ${grid}. Check grid.points.${unevenLines ? ` Its ${unevenLines}` : ""}`,
    );
  }
  return stackOf(values, shape, order);
}
