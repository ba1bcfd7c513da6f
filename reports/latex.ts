/** Tables for pdflatex, in the style of the booktabs package, which is all that they need. */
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

/** Of the text on a page, in characters of a small type. */
const PAGE_WIDTH = 116;

/** pdflatex knows the accented Latin letters, and stops at most other characters. */
function escapeLatex(text: string): string {
  return text.replace(/[\\^~<>|[*&%$#_{}]|[^ -~À-ÖØ-öø-ÿ]/gu, (character) =>
    /[&%$#_{}]/.test(character) ? `\\${character}` : (COMMANDS[character] ?? "?"),
  );
}

const SCIENTIFIC = /(?<![\w.])(-?\d+(?:\.\d+)?)e([+-]?\d+)\b/g;

/** Numbers in e-notation become powers of ten. */
function typeset(text: string): string {
  return escapeLatex(text).replace(
    SCIENTIFIC,
    (_, mantissa, exponent) => `$${mantissa === "1" ? "" : `${mantissa} \\times `}10^{${Number(exponent)}}$`,
  );
}

/** In a column, every mantissa has as many digits. */
function typesetNumber(text: string, digits = 3): string {
  const power = (_: string, mantissa: string, exponent: string): string =>
    `${Number(mantissa).toFixed(digits - 1)} \\times 10^{${Number(exponent)}}`;
  return text === "" ? "" : `$${text.replace(SCIENTIFIC, power)}$`;
}

/** The width of each column in characters. The widest ones wrap, until the table fits the page. */
function widthsOf(
  rows: readonly (readonly string[])[],
  numeric: readonly boolean[],
): { width: number; wraps: boolean }[] {
  const longest = (parts: readonly string[]): number => parts.reduce((most, { length }) => Math.max(most, length), 1);
  const natural = numeric.map((_, i) => longest(rows.map((row) => row[i])));
  const least = numeric.map((isNumber, i) =>
    Math.max(
      isNumber ? longest(rows.slice(1).map((row) => row[i])) + 3 : 0,
      1 + longest(rows.flatMap((row) => row[i].split(/[ -]/))),
    ),
  );
  const under = (cap: number): number[] => natural.map((width, i) => Math.max(least[i], Math.min(width, cap)));
  const cap = range(PAGE_WIDTH).findLast((each) => sum(under(each)) + 2 * natural.length <= PAGE_WIDTH) ?? 8;
  return under(cap).map((width, i) => ({ width, wraps: width < natural[i] }));
}

/** Rows that share their first cell form a group: it is printed once, and a little space sets the groups apart. */
export function toLatex(table: DataTable): string {
  const [head, ...body] = texts(table);
  const numeric = head.map((_, i) => isNumeric(table, i));
  const widths = widthsOf([head, ...body], numeric);
  const hasGroups = body.some((row, r) => row[0] === body[r - 1]?.[0]);
  const cell = (text: string, i: number): string =>
    widths[i].wraps && text.length > widths[i].width
      ? `\\parbox[t]{${(0.5 * widths[i].width).toFixed(1)}em}{\\ragged${numeric[i] ? "left" : "right"} ${typeset(text)}\\strut}`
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
    lines +=
      Math.max(...shown.map((text, i) => Math.ceil(text.length / widths[i].width))) + (isNew && hasGroups ? 0.4 : 0);
  }
  const tabulars = pages.map((rows) =>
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
  return `% ${escapeLatex(table.title.replace(/\s+/g, " "))}. Needs \\usepackage{booktabs}.\n${tabulars.join("\\par\\bigskip\n")}`;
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
