/** Tables for pdflatex, in the style of the booktabs package, which is all that they need. */
import { remember } from "../core/lazy.ts";
import { range, sum } from "../core/numerics/arrays.ts";
import { type DataTable, isNumeric, texts } from "./table.ts";

const COMMANDS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "±": "$\\pm$",
  "×": "$\\times$",
  "÷": "$\\div$",
  µ: "$\\mu$",
};

/** A table must fit on a page, so a longer one is cut into several. */
const MOST_LINES = 44;

/** Widths are in digits of the small type, each half an em wide. The page holds 120, and the rest is a margin of error. */
const PAGE_WIDTH = 117;

const COLUMN_GAP = 1.7;

/** A table is cut before its text is wrapped in columns narrower than this. */
const NARROWEST_WRAP = 12;

/** A longer word is broken anywhere. */
const LONGEST_WORD = 24;

/** Upper bounds on the widths of Computer Modern's characters. Any other is at most 1.12 wide. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[\daceos^gz]/, 1],
  [/[ fijl.,:;'!|[\]-]/, 0.7],
  [/[rt()I]/, 0.8],
  [/[MW≤≥±×÷]/, 2.06],
  [/[A-ZÀ-Þmw=+<>%&#@_]/, 1.67],
];

/** pdflatex knows the accented Latin letters, and stops at most other characters. */
function escapeLatex(text: string): string {
  return text.replace(/[\\^~<>|[*&%$#_{}]|[^ -~À-ÖØ-öø-ÿ]/gu, (character) =>
    /[&%$#_{}]/.test(character) ? `\\${character}` : (COMMANDS[character] ?? "?"),
  );
}

const SCIENTIFIC = /(?<![\w.])(-?\d+(?:\.\d+)?)e([+-]?\d+)\b/g;

/** After a hyphen or a slash in a word, but not after the minus of 1e-6. */
const BREAK = /(?<=[a-z][-/])(?!(?<=\de-)\d)/;

/** Numbers in e-notation become powers of ten. */
function typeset(text: string): string {
  return escapeLatex(text).replace(
    SCIENTIFIC,
    (_, mantissa, exponent) => `$${mantissa === "1" ? "" : `${mantissa} \\times `}10^{${Number(exponent)}}$`,
  );
}

/** In a column, every mantissa has as many digits. */
function padded(text: string, digits = 3): string {
  return text.replace(SCIENTIFIC, (_, mantissa, exponent) => `${Number(mantissa).toFixed(digits - 1)}e${exponent}`);
}

function typesetNumber(text: string, digits?: number): string {
  const power = (_: string, mantissa: string, exponent: string): string =>
    `${mantissa} \\times 10^{${Number(exponent)}}`;
  return text === "" ? "" : `$${padded(text, digits).replace(SCIENTIFIC, power)}$`;
}

const knownWidths = new Map<string, number>();

function characterWidth(character: string): number {
  return remember(knownWidths, character, () => WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.12);
}

function widthOf(text: string): number {
  const widths = [...text].map(characterWidth);
  // "e" becomes "× 10", and a minus is wider than a hyphen.
  return sum(widths) + 4 * (text.match(SCIENTIFIC)?.length ?? 0);
}

interface Column {
  readonly isNumber: boolean;
  /** With no line broken. */
  readonly natural: number;
  /** With a word on each line. */
  readonly least: number;
}

function columnsOf(table: DataTable): Column[] {
  const [head, ...body] = texts(table);
  const widest = (parts: readonly string[]): number => parts.reduce((most, part) => Math.max(most, widthOf(part)), 1);
  return head.map((name, i) => {
    const isNumber = isNumeric(table, i);
    const cells = body.map((row) => (isNumber ? padded(row[i], table.digits) : row[i]));
    const words = (isNumber ? [name] : [name, ...cells]).flatMap((text) =>
      text.split(BREAK).flatMap((part) => part.split(" ")),
    );
    const least = Math.max(Math.min(LONGEST_WORD, widest(words)), isNumber ? widest(cells) + 1 : 0);
    return { isNumber, natural: Math.max(least, widest([name, ...cells])), least };
  });
}

/** The widths if columns wrap at `cap`. */
function widthsUnder(columns: readonly Column[], cap: number): number[] {
  return columns.map(({ natural, least }) => Math.max(least, Math.min(natural, cap)));
}

function fits(columns: readonly Column[], cap: number): boolean {
  return sum(widthsUnder(columns, cap)) + COLUMN_GAP * (columns.length - 1) <= PAGE_WIDTH;
}

/** A table that is too wide even with its text wrapped is cut into parts, each with the columns that name the rows. */
function partsOf(table: DataTable): DataTable[] {
  const { columns, rows, keys = 1 } = table;
  if (fits(columnsOf(table), NARROWEST_WRAP) || columns.length <= keys + 1) {
    return [table];
  }
  const middle = Math.ceil((keys + columns.length) / 2);
  return [(i: number) => i < middle, (i: number) => i < keys || i >= middle].flatMap((isKept) =>
    partsOf({
      ...table,
      columns: columns.filter((_, i) => isKept(i)),
      rows: rows.map((row) => row.filter((_, i) => isKept(i))),
    }),
  );
}

/** TeX breaks a line at a space or a hyphen. This also lets it break after a slash, and within a very long word. */
function breakable(text: string, width: number): string {
  return text
    .split(BREAK)
    .flatMap((stretch) => (stretch.split(" ").some((word) => widthOf(word) > width) ? [...stretch] : stretch))
    .map(typeset)
    .join("\\allowbreak{}");
}

export function toLatex(table: DataTable): string {
  const comment = `% ${escapeLatex(table.title.replace(/\s+/g, " "))}. Needs \\usepackage{booktabs}.`;
  return `${comment}\n${partsOf(table).flatMap(tabularsOf).join("\\par\\bigskip\n")}`;
}

/** Rows that share their first cell form a group: it is printed once, and a little space sets the groups apart. */
function tabularsOf(table: DataTable): string[] {
  const [head, ...body] = texts(table);
  const columns = columnsOf(table);
  const numeric = columns.map(({ isNumber }) => isNumber);
  const widths = widthsUnder(columns, range(PAGE_WIDTH).findLast((cap) => fits(columns, cap)) ?? 0);
  const hasGroups = body.some((row, r) => row[0] === body[r - 1]?.[0]);
  const cell = (text: string, i: number): string =>
    widthOf(text) > widths[i]
      ? `\\parbox[t]{${(0.5 * widths[i]).toFixed(2)}em}{\\ragged${numeric[i] ? "left" : "right"} ${breakable(text, widths[i])}\\strut}`
      : typeset(text);
  const line = (row: readonly string[], isHead = false): string =>
    `${row.map((text, i) => (numeric[i] && !isHead ? typesetNumber(text, table.digits) : cell(text, i))).join(" & ")} \\\\`;
  const pages: string[][] = [[]];
  let lines = 0;
  for (const [r, row] of body.entries()) {
    if (lines >= MOST_LINES) {
      pages.push([]);
      lines = 0;
    }
    const isNew = lines === 0 || row[0] !== body[r - 1][0];
    const shown = isNew ? row : ["", ...row.slice(1)];
    pages[pages.length - 1].push(`${isNew && hasGroups && lines > 0 ? "\\addlinespace\n" : ""}${line(shown)}`);
    lines += Math.max(...shown.map((text, i) => Math.ceil(widthOf(text) / widths[i]))) + (isNew && hasGroups ? 0.4 : 0);
  }
  return pages.map((rows) =>
    [
      `\\begin{tabular}{@{}${numeric.map((isNumber) => (isNumber ? "r" : "l")).join("")}@{}}`,
      "\\toprule",
      line(head, true),
      "\\midrule",
      ...rows,
      "\\bottomrule",
      "\\end{tabular}\n",
    ].join("\n"),
  );
}

/** All the tables under numbered captions, as a document of its own. */
export function latexDocument(tables: readonly DataTable[]): string {
  const captioned = tables.map(
    (table, i) =>
      `\\bigskip\\bigskip{\\normalsize Table ${i + 1}. ${typeset(table.title)}}\\par\\nopagebreak\\smallskip\n${toLatex(table)}`,
  );
  return [
    "\\documentclass[a4paper]{article}",
    "\\usepackage{booktabs}",
    "\\setlength{\\textwidth}{18cm}\\setlength{\\oddsidemargin}{-1cm}\\setlength{\\textheight}{25cm}\\setlength{\\topmargin}{-1.8cm}",
    "\\begin{document}\\raggedbottom\\centering\\footnotesize\\setlength{\\tabcolsep}{3.5pt}\\mbox{}\n",
    ...captioned,
    "\\end{document}\n",
  ].join("\n");
}
