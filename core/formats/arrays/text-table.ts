/** From text to rows of numbers. Where a file could be read in two ways, it is refused, with the line. */
import { realPart } from "./npy.ts";
import { hasDecimalComma, parseNumber } from "./text-numbers.ts";

export interface TextTable {
  /** The cells of the last line above the numbers, which may be a comment. */
  readonly header: readonly string[];
  /** A line of one to four whole numbers above rows of another length, as Fortran programs write the size. */
  readonly sizes?: readonly number[];
  readonly rows: number;
  readonly columns: number;
  /** Row-major. */
  readonly values: Float64Array;
}

interface Line {
  readonly number: number;
  readonly text: string;
}

interface Row {
  readonly number: number;
  readonly cells: readonly string[];
}

const COMMENT = /#(?![A-Z/]{3,})|^\s*%|(?:^|\s)(?:!|\/\/)/;

/** A word, and not an exponent's letter. */
const WORD = /[a-z]{2}|(?:^|[^\d.])[a-z]/i;

export function parseTable(text: string): TextTable {
  const lines = text
    .replaceAll("\u2212", "-")
    .split("\n")
    .map((line, i) => ({ number: i + 1, text: line }));
  const content = lines
    .map(({ number, text }) => ({ number, text: text.split(COMMENT, 1)[0] }))
    .filter(({ text }) => /[^\s,;"]/.test(text));
  const split = splitterOf(content);
  const all = content.map(({ number, text }) => ({ number, cells: split(text) }));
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
  return {
    header,
    ...(isSizeLine && { sizes: top.cells.map(Number) }),
    ...toNumbers(body.slice(Number(isSizeLine)), header.length),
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
  // "1,5 2,5" and "1,5" have decimal commas; "1, 5" and "1,5,2" do not. No table of ours has just two columns.
  const isSpaced = bare.split(/\s+/).every((word) => !/^,|,$|,.*,|\..*,|,.*\./.test(word));
  const separator = [";", "|"].find((mark) => bare.includes(mark)) ?? (isSpaced ? undefined : ",");
  if (separator === undefined && !/\t/.test(bare)) {
    return (text) => text.trim().split(/\s+/).flatMap(fortranFields).map(unquote);
  }
  const cell = new RegExp(`(?:^|[${separator ?? "\\t"}])( *"[^"]*" *|[^${separator ?? "\\t"}]*)`, "g");
  return (text) => {
    const cells = Array.from(` ${text}`.matchAll(cell), ([, found]) => unquote(found.trim()));
    return cells.slice(0, cells.findLastIndex((found) => found !== "") + 1);
  };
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
function toNumbers(body: readonly Row[], namedColumns: number): Pick<TextTable, "rows" | "columns" | "values"> {
  const indent = body.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Number.POSITIVE_INFINITY);
  const columns = body[0].cells.length - indent;
  const ragged = body.find(({ cells }) => cells.length - indent !== columns);
  if (ragged !== undefined) {
    const found = `line ${ragged.number} has ${ragged.cells.length - indent} cells, but line ${body[0].number} has ${columns}`;
    throw new Error(`${found}. Write each row on one line, and start a remark with #.`);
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
      const isCorner = i === 0 && j === 0 && columns > 4 && (cell === "" || /^[a-z][a-z\\/ ]*$/i.test(cell));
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
  return { rows: body.length, columns, values: realPart(re, im) };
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
