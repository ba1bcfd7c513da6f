/** Requests that have no input, and are answered with a table of text. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseTable } from "../../core/formats/arrays/text-table.ts";
import { decodeText, parseFile } from "../../core/formats/bytes.ts";
import { LIMITS } from "../../core/formats/limits.ts";
import type { Files } from "../../core/formats/output/folder.ts";
import { filesOf } from "./requests.ts";

const tableOf = (number: number): string => filesOf(number).output.replace(/npy$/, "csv");

export function tableRequest(folder: string, number: number, fields: object): Files {
  const request = { ...fields, output: join(folder, tableOf(number)) };
  return { [filesOf(number).request]: `${JSON.stringify(request, null, 2)}\n` };
}

/** By their names in the header, in any order and case; with no header, in the order given. */
export function readColumns(folder: string, number: number, names: readonly string[]): Float64Array[] {
  const path = join(folder, tableOf(number));
  if (!existsSync(path)) {
    throw new Error(`it wrote nothing to ${tableOf(number)}.`);
  }
  const { header, rows, columns, values } = parseFile(path, LIMITS.arrayBytes, (bytes) =>
    parseTable(decodeText(bytes)),
  );
  const isNamed = header.length === columns;
  const places = names.map((name, k) => (isNamed ? header.findIndex((cell) => cell.trim().toLowerCase() === name) : k));
  if (isNamed ? places.includes(-1) : columns !== names.length) {
    const found = isNamed ? `no column "${names[places.indexOf(-1)]}"` : `${columns} columns`;
    throw new Error(`its table has ${found}. It needs these: ${names.join(", ")}.`);
  }
  return places.map((place) => Float64Array.from({ length: rows }, (_, row) => values[row * columns + place]));
}
