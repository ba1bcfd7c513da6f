/** From text to rows of numbers. Where a file could be read in two ways, it is refused, with the line. */

import { hasDecimalComma, parseNumber } from "./text-numbers.ts";
import { realPart } from "./values.ts";

export interface TextTable {
  /** The cells of the last line above the numbers, which may be a comment. */
  readonly header: readonly string[];
  /** A line of one to four whole numbers above rows of another length, as Fortran programs write the size. */
  readonly sizes?: readonly number[];
  readonly rows: number;
  readonly columns: number;
  /** Row-major. */
  readonly values: Float64Array;
  /** The first cell, if it is a word among labels. */
  readonly corner?: string;
  /** The rows that come after an empty line or a comment. */
  readonly gaps: readonly number[];
  /** How many rows and columns have only empty cells. They are left out. */
  readonly blank: { readonly rows: number; readonly columns: number };
  /** Set if the numbers run on from line to line, as Fortran writes them. They are then one column, and this says why. */
  readonly unevenLines?: string;
}

interface Line {
  readonly number: number;
  readonly text: string;
}

interface Row {
  readonly number: number;
  /** Up to the last that is filled. */
  readonly cells: readonly string[];
  /** The empty ones after that. */
  readonly trailing: number;
}

const COMMENT = /#(?![A-Z/]{3,})|^\s*%|(?:^|\s)(?:!|\/\/)/;

/** A word, and not an exponent's letter. */
const WORD = /[a-z]{2}|(?:^|[^\d.])[a-z]/i;

/** As in "vy\vx", or "v_par [m/s] / v_perp". */
const CORNER = /^(?!nan$|inf$|infinity$)[a-z][\w\\/|()[\] \u2225\u22a5]*$/i;

export function parseTable(text: string): TextTable {
  const lines = text
    .replaceAll("\u2212", "-")
    .split("\n")
    .map((line, i) => ({ number: i + 1, text: line }));
  const content = lines
    .map(({ number, text }) => ({ number, text: text.split(COMMENT, 1)[0] }))
    .filter(({ text }) => /[^\s,;"]/.test(text));
  const split = splitterOf(content);
  const all = content.map(({ number, text }) => {
    const cells = split(text);
    const filled = cells.findLastIndex((cell) => cell !== "") + 1;
    return { number, cells: cells.slice(0, filled), trailing: cells.length - filled };
  });
  const first = all.findIndex(({ cells }) => isNumeric(cells));
  if (first < 0) {
    throw new Error("it has no rows of numbers. Give a .npy or .npz file, or a text or CSV table.");
  }
  const above = lines.slice(0, all[first].number - 1).findLast(({ text }) => /[^\s#%!/,;"=-]/.test(text));
  const header = above === undefined ? [] : headerCells(above.text);
  const body = all.slice(first);
  const [top, next] = body;
  const isSizeLine =
    top.cells.length <= 4 && top.cells.length !== (next ?? top).cells.length && top.cells.every((c) => /^\d+$/.test(c));
  const rows = body.slice(Number(isSizeLine));
  const numbers = toNumbers(rows, header.length);
  const leastOf = (count: (row: Row) => number): number =>
    rows.reduce((least, row) => Math.min(least, count(row)), Number.POSITIVE_INFINITY);
  const isBlankRow = ({ text }: Line): boolean => /^[\s,;"]*$/.test(text) && split(text).length >= numbers.columns;
  return {
    header,
    ...(isSizeLine && { sizes: top.cells.map(Number) }),
    ...numbers,
    gaps: rows.flatMap(({ number }, i) => (i > 0 && number > rows[i - 1].number + 1 ? i : [])),
    blank: {
      rows: lines.filter(isBlankRow).length,
      columns: leastOf(({ cells }) => cells.findIndex(Boolean)) + leastOf(({ trailing }) => trailing),
    },
  };
}

/** A row with a slip in it must not pass for a heading, so that takes a word in at least half of the cells. */
function isNumeric(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== "");
  const numbers = filled.filter((cell) => parseNumber(cell.replace(",", ".")) !== undefined || !WORD.test(cell));
  return 2 * numbers.length > filled.length && filled.some((cell) => /\d|^[+-]?(nan|inf)/i.test(cell));
}

function headerCells(text: string): string[] {
  const names = text.replace(/^[\s#%!/]+/, "").replace(/\([^()]*\)|\[[^[\]]*\]/g, "");
  const cells = names.trim().split(/[,;\t]/.test(names) ? /[,;\t]/ : /\s+/);
  return cells.map((cell) => cell.replaceAll('"', "").trim());
}

/** The separator is that of the last line of numbers: a title may hold any of them. */
function splitterOf(lines: readonly Line[]): (text: string) => string[] {
  const sample = lines.findLast(({ text }) => isNumeric(text.split(/[\s,;|"]+/)))?.text.trim() ?? "";
  const bare = sample.replace(/"[^"]*"/g, "0");
  // "1,5 2,5" and "1,5" have decimal commas; "1, 5" and "1,5,2" do not. Nor does "1,5" if another line is "0.5,2".
  const separates = (word: string): boolean => /^,|,$|,.*,|\..*,|,.*\./.test(word);
  const isPair = (text: string): boolean => /^[\de.+-]+,[\de.+-]+$/i.test(text.trim());
  const hasPairs = isPair(bare) && lines.some(({ text }) => isPair(text) && separates(text));
  const isSpaced = !hasPairs && !/",|,"/.test(sample) && !bare.split(/\s+/).some(separates);
  const separator = [";", "|"].find((mark) => bare.includes(mark)) ?? (isSpaced ? undefined : ",");
  if (separator === undefined && !/\t/.test(bare)) {
    return (text) => text.trim().split(/\s+/).flatMap(fortranFields).map(unquote);
  }
  const cell = new RegExp(`(?:^|[${separator ?? "\\t"}])( *"[^"]*" *|[^${separator ?? "\\t"}]*)`, "g");
  return (text) => Array.from(` ${text}`.matchAll(cell), ([, found]) => unquote(found.trim()));
}

function unquote(cell: string): string {
  return cell.replace(/^"(.*)"$/s, "$1").trim();
}

/** In fixed columns a minus sign can touch the number before it. */
function fortranFields(word: string): string[] {
  const fields = word.split(/(?<=\d[ed][+-]\d\d|\.\d+)(?=-\d*\.\d)/i);
  return fields.every((field) => /^[+-]?\d*\.\d+([ed][+-]\d\d)?$/i.test(field)) ? fields : [word];
}

/** Under a header, a column of remarks is read as NaN. */
function toNumbers(body: readonly Row[], namedColumns: number): Omit<TextTable, "header" | "gaps" | "blank"> {
  const indent = body.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Number.POSITIVE_INFINITY);
  const columns = body[0].cells.length - indent;
  const ragged = body.find(({ cells }) => cells.length - indent !== columns);
  if (ragged !== undefined) {
    const found = `line ${ragged.number} has ${ragged.cells.length - indent} cells, but line ${body[0].number} has ${columns}`;
    const unevenLines = `${found}. Write each row on one line, and start a remark with #.`;
    if (!runsOn(body)) {
      throw new Error(unevenLines);
    }
    const column = body.flatMap((row) => row.cells.map((cell) => ({ ...row, cells: [cell] })));
    return { ...toNumbers(column, 0), unevenLines };
  }
  const isRemark = (cell: string): boolean => WORD.test(cell) && parseNumber(cell) === undefined;
  const remarks = body[0].cells.map(
    (_, j) => namedColumns === columns && body.every(({ cells }) => isRemark(cells[j])),
  );
  const hasCommas = usesDecimalCommas(body);
  const [re, im] = [new Float64Array(body.length * columns), new Float64Array(body.length * columns)];
  for (const [i, { number, cells }] of body.entries()) {
    for (let j = 0; j < columns; j++) {
      const cell = cells[indent + j];
      // The corner of a matrix with labelled rows and columns holds anything, or nothing.
      const isCorner = i === 0 && j === 0 && columns > 4 && (cell === "" || CORNER.test(cell));
      const parts =
        parseNumber(hasCommas ? cell.replace(",", ".") : cell) ??
        (isCorner || remarks[indent + j] ? [Number.NaN, 0] : undefined);
      if (parts === undefined) {
        const found = cell === "" ? "is empty" : `holds ${JSON.stringify(cell.slice(0, 30))}, which is not a number`;
        throw new Error(`line ${number}, cell ${indent + j + 1} ${found}.`);
      }
      [re[i * columns + j], im[i * columns + j]] = parts;
    }
  }
  const corner = body[0].cells[indent];
  return { rows: body.length, columns, values: realPart(re, im), ...(CORNER.test(corner) && { corner }) };
}

/** Each `write` has filled some lines and left one shorter, and all have written equally many numbers. */
function runsOn(body: readonly Row[]): boolean {
  const lengths = body.map(({ cells }) => cells.length);
  const period = lengths.findIndex((length) => length < lengths[0]) + 1;
  const isRegular = (length: number, i: number): boolean => length === lengths[(i + 1) % period === 0 ? period - 1 : 0];
  const areNumbers = ({ cells }: Row): boolean => cells.every((cell) => parseNumber(cell.replace(",", ".")));
  return period > 0 && lengths.length % period === 0 && lengths.every(isRegular) && body.every(areNumbers);
}

function usesDecimalCommas(body: readonly Row[]): boolean {
  const find = (test: (cell: string) => boolean): string | undefined => {
    const row = body.find(({ cells }) => cells.some(test));
    return row && `${JSON.stringify(row.cells.find(test)?.slice(0, 30))} on line ${row.number}`;
  };
  const comma = find((cell) => /\d,\d/.test(cell));
  const point = comma && find((cell) => /\.\d/.test(cell));
  const remedy = "Write numbers with one decimal mark, and without thousands separators.";
  if (point !== undefined) {
    throw new Error(`it has both commas and points in its numbers: ${comma}, and ${point}. ${remedy}`);
  }
  if (comma !== undefined && find(hasDecimalComma) === undefined) {
    throw new Error(`the comma of ${comma} may mark decimals or thousands. ${remedy}`);
  }
  return comma !== undefined;
}
