/** The files of `converge`, for one method or for several side by side. */
import { toJson } from "../core/formats/json.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { OutputFolder } from "../core/formats/output/folder.ts";
import type { ComparisonDocument, ConvergeDocument } from "../core/formats/types.generated.ts";
import { toLatex } from "./latex.ts";
import { plotFiles } from "./study-files.ts";
import { levelTable } from "./study-tables.ts";
import { type DataTable, toCsv } from "./table.ts";
import { capitalised } from "./words.ts";

export const CONVERGENCE_FILES = ["converge.json", "convergence.csv", "convergence.svg", "convergence.tex"];

const REFERENCES = {
  "closed-form": "the closed form",
  quadrature: "a grid-free quadrature",
  self: "the finest level",
  "finest-level": "the finest level, which has an error of its own",
  extrapolation: "the limit extrapolated from three levels (an estimate)",
};

/** What the errors are of. */
export function subjectOf({ refined, case: { steady, time } }: ConvergeDocument): string {
  if (refined === "cells" || steady) {
    return "the flow";
  }
  return time === undefined ? "Q" : "the final f";
}

/** What stands for the true answer. */
export function referenceOf({ against, reference }: ConvergeDocument): string {
  return REFERENCES[against ?? reference];
}

export function methodOf({ case: { method } }: ConvergeDocument): string {
  return typeof method === "object" ? method.id : String(method);
}

/** The studies one below the other. Several get a first column with the method. */
function stacked(studies: readonly ConvergeDocument[]): DataTable {
  const tables = studies.map(levelTable);
  const [{ columns }] = tables.toSorted((a, b) => b.columns.length - a.columns.length);
  const rows = tables.flatMap((table, i) =>
    table.rows.map((row) => [methodOf(studies[i]), ...columns.map((_, c) => row[c])]),
  );
  return studies.length === 1 ? tables[0] : { ...tables[0], columns: ["method", ...columns], rows };
}

/** Names the box that several studies share, and the studies whose orders cannot be trusted. */
function captionOf(studies: readonly ConvergeDocument[]): string {
  const width = studies[0].case.grid?.halfWidth;
  const box = studies.length > 1 && width !== undefined ? ` in a box of half width ${width}` : "";
  const open = studies.filter(({ status }) => status === "inconclusive").map(methodOf);
  return `Convergence${box}${open.length === 0 ? "" : `. These levels do not settle the order of ${open.join(" and ")}`}`;
}

/** Without the seconds, which belong to one machine, and with a heading that says what the errors are of. */
function forAPaper(table: DataTable, studies: readonly ConvergeDocument[]): string {
  const isKept = (_: unknown, i: number): boolean => table.columns[i] !== "seconds";
  const error = `Relative error of ${subjectOf(studies[0])}`;
  const columns = table.columns.map((name) => (name === "error" ? error : capitalised(name)));
  const rows = table.rows.map((row) =>
    row
      .map((cell, i) => (table.columns[i] === "error" && typeof cell === "number" ? cell.toExponential(2) : cell))
      .filter(isKept),
  );
  return toLatex({ title: captionOf(studies), columns: columns.filter(isKept), rows });
}

export async function saveConvergence(
  folder: OutputFolder,
  document: ConvergeDocument | ComparisonDocument,
): Promise<void> {
  const studies = "studies" in document ? document.studies : [document];
  const table = stacked(studies);
  folder.write("converge", {
    "converge.json": toJson(document),
    "convergence.csv": toCsv(table),
    "convergence.tex": forAPaper(table, studies),
  });
  const curves = studies.map((study, style) => {
    const levels = [...study.levels, ...(study.finest ? [study.finest] : [])];
    const order = study.order === null ? "" : `, fitted order ${formatNumber(study.order)}`;
    const [x, y] = [levels.map(({ value, stepTaken }) => stepTaken ?? value), levels.map(({ error }) => error)];
    return { label: methodOf(study) + order, style, x, y };
  });
  const references = [...new Set(studies.map(referenceOf))].join(" or ");
  const title = `Error of ${subjectOf(studies[0])}, against ${references}`;
  const xLabel = capitalised(levelTable(studies[0]).columns[0]);
  const convergence = { title, xLabel, yLabel: "Relative error", xScale: "log", yScale: "log", curves } as const;
  folder.write("converge", await plotFiles({ convergence }));
}
