/** The buttons that save a table or a figure. Each holds its file, so the page needs nothing beside it. */
import { gzipSync } from "node:zlib";
import { toLatex } from "../latex.ts";
import { type Markup, markup } from "../markup.ts";
import { type DataTable, fileName, toCsv } from "../table.ts";

/** For an attribute. The page's script unpacks it when it is needed. */
export function packed(text: string): string {
  return gzipSync(text).toString("base64");
}

export function toolbar(...buttons: readonly (Markup | false)[]): Markup {
  return markup`<div class="tools">${buttons}</div>`;
}

/** With no `text`, it saves the drawing of its figure. */
export function saveButton(format: string, title: string, ending: string, text?: string): Markup {
  const content = text !== undefined && markup` data-packed="${packed(text)}"`;
  return markup`<button data-file="${fileName(title)}.${ending}"${content}>Save ${format}</button>`;
}

export function saveCsv(table: DataTable): Markup {
  return saveButton("CSV", table.title, "csv", toCsv(table));
}

export function saveTable(table: DataTable, forPaper = table): Markup {
  return markup`${saveCsv(table)}${saveButton("LaTeX", table.title, "tex", toLatex(forPaper))}`;
}
