import { join } from "node:path";
import { writeFile } from "../core/formats/files.ts";
import type { Results } from "../core/formats/types.generated.ts";
import { changesOf } from "./changes.ts";
import {
  byPaper,
  describeRun,
  figuresOf,
  figureTable,
  isTabular,
  measurementTable,
  paperTable,
  promiseTables,
} from "./digest.ts";
import { drawAll } from "./figures.ts";
import type { GateOptions } from "./gate.ts";
import { historySeries, historyTable, inOrder, latest, runNames } from "./history.ts";
import { renderJunit } from "./junit.ts";
import { latexDocument, toLatex } from "./latex.ts";
import { renderPage } from "./page/page.ts";
import { renderSummary } from "./summary.ts";
import { type DataTable, toCsv, toMarkdown } from "./table.ts";

export interface ReportOptions extends GateOptions {
  /** What changes are shown against. Default: with several runs, what those before the last had found. */
  readonly baseline?: Results;
}

/** Writes index.html, summary.md, junit.xml, tables/ and figures/, from the results of one run or of several. */
export async function report(
  given: Results | readonly Results[],
  folder: string,
  options: ReportOptions = {},
): Promise<void> {
  const runs = inOrder([given].flat());
  const [results, hasHistory, names] = [latest(runs), runs.length > 1, runNames(runs)];
  const { baseline = hasHistory ? latest(runs.slice(0, -1)) : undefined } = options;
  const changes = baseline && changesOf(baseline, results, options);
  const origins = runs.map((run, i) => `${hasHistory ? `${names[i]}: ` : ""}${describeRun(run)}`);
  const figures = await drawAll(figuresOf([...(hasHistory ? historySeries(runs) : []), ...(results.series ?? [])]));

  writeFile(join(folder, "index.html"), renderPage({ results, origins, changes, figures }));
  writeFile(join(folder, "summary.md"), renderSummary(results, origins, changes));
  writeFile(join(folder, "junit.xml"), renderJunit(results));
  for (const { title, svg } of figures) {
    writeFile(join(folder, "figures", `${fileName(title)}.svg`), svg);
  }
  writeTables(
    join(folder, "tables"),
    [
      ...promiseTables(results),
      ...figures.filter(isTabular).map(figureTable),
      ...byPaper(results.measurements).map(paperTable),
    ],
    [
      measurementTable("Measurements", results.measurements),
      ...figures.filter((figure) => !isTabular(figure)).map(figureTable),
      ...(hasHistory ? [historyTable(runs)] : []),
    ],
  );
}

/** Raw tables are for other programs, and are only written as CSV. */
function writeTables(folder: string, all: readonly DataTable[], raw: readonly DataTable[]): void {
  const tables = all.filter(({ rows }) => rows.length > 0);
  for (const table of [...tables, ...raw]) {
    writeFile(join(folder, `${fileName(table.title)}.csv`), toCsv(table));
  }
  for (const table of tables) {
    writeFile(join(folder, `${fileName(table.title)}.md`), toMarkdown(table));
    writeFile(join(folder, `${fileName(table.title)}.tex`), toLatex(table));
  }
  writeFile(join(folder, "all.tex"), latexDocument(tables));
}

function fileName(title: string): string {
  return (title.toLowerCase().match(/[a-z0-9]+(?:\.\d+)?/g) ?? ["untitled"]).join("-").slice(0, 120);
}
