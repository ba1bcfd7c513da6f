/** A table, and its renderings. Text from users stays text in each of them. */
import { formatNumber } from "../core/formats/numbers.ts";

export type Cell = string | number | null | undefined;

export interface DataTable {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** Significant digits, except in CSV, which keeps them all. Default: 3. */
  readonly digits?: number;
  /** So many columns name a row. They are repeated where a table is too wide for a page, and is cut. Default: 1. */
  readonly keys?: number;
}

export function cellText(cell: Cell, digits?: number): string {
  return typeof cell === "string" ? cell : formatNumber(cell, digits);
}

export function isNumeric({ rows }: DataTable, column: number): boolean {
  return rows.every((row) => typeof row[column] !== "string");
}

/** The heading and the rows, as text. */
export function texts({ columns, rows, digits }: DataTable): string[][] {
  return [columns, ...rows].map((row) => row.map((cell) => cellText(cell, digits).replace(/\s+/g, " ")));
}

/** Aligned columns, for a terminal. */
export function toText(table: DataTable): string {
  const rows = texts(table);
  const widths = table.columns.map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const pad = (text: string, i: number): string =>
    isNumeric(table, i) ? text.padStart(widths[i]) : text.padEnd(widths[i]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function toCsv({ columns, rows }: DataTable): string {
  const field = (cell: Cell): string => {
    if (typeof cell !== "string") {
      return String(cell ?? "");
    }
    // A spreadsheet would run text that starts like a formula.
    const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return [columns, ...rows].map((row) => `${row.map(field).join(",")}\n`).join("");
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$]/g, "\\$&");
}

export function toMarkdown(table: DataTable): string {
  const [head, ...body] = texts(table).map((row) => row.map(escapeMarkdown));
  const rule = head.map((_, i) => (isNumeric(table, i) ? "--:" : "---"));
  return [head, rule, ...body].map((row) => `| ${row.join(" | ")} |\n`).join("");
}

/** For the files of a table or a figure with this title. */
export function fileName(title: string): string {
  return (title.toLowerCase().match(/[a-z0-9]+(?:\.\d+)?/g) ?? ["untitled"]).join("-").slice(0, 120);
}
