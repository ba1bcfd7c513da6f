import { expect, it } from "vitest";
import { toLatex } from "./latex.ts";
import { toCsv, toMarkdown, toText } from "./table.ts";

const TABLE = {
  title: "T",
  columns: ["Name", "Error"],
  rows: [
    ['=a|b_1, "50%"', 1.23456e-7],
    ["plain", null],
  ],
};

it("keeps every digit in CSV, and defuses a formula", () => {
  expect(toCsv(TABLE)).toBe('Name,Error\n"\'=a|b_1, ""50%""",1.23456e-7\nplain,\n');
});

it("escapes Markdown", () => {
  expect(toMarkdown(TABLE)).toBe('| Name | Error |\n| --- | --: |\n| =a\\|b\\_1, "50%" | 1.23e-7 |\n| plain |  |\n');
});

it("escapes LaTeX and typesets exponents", () => {
  expect(toLatex(TABLE)).toContain('=a\\textbar{}b\\_1, "50\\%" & $1.23 \\times 10^{-7}$ \\\\');
});

it("keeps a number whole in a cell of LaTeX that wraps", () => {
  const latex = toLatex({ ...TABLE, rows: [["round-off, measured 3.12e-17 ".repeat(9), 1]] });
  expect(latex).toContain("round-\\allowbreak{}off, measured $3.12 \\times 10^{-17}$");
});

it("aligns text", () => {
  expect(toText({ ...TABLE, rows: [["a", 12.5]] })).toBe("Name  Error\na      12.5");
});
