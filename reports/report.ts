import { join } from "node:path";
import { writeFile } from "../core/formats/files.ts";
import type { Results } from "../core/formats/types.generated.ts";
import { type Changes, changesOf } from "./changes.ts";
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
import { statementsOf, statementTable } from "./statements.ts";
import { renderSummary } from "./summary.ts";
import { type DataTable, toCsv, toMarkdown } from "./table.ts";
import { type Outcome, verdictOf } from "./verdict.ts";

export interface ReportOptions extends GateOptions {
  /** What changes are shown against. Default: with several runs, what those before the last had found. */
  readonly baseline?: Results;
}

export const REPORT_FILES = { page: "index.html", summary: "summary.md", junit: "junit.xml" } as const;
export const REPORT_FOLDERS = { figures: "figures", tables: "tables" } as const;

interface Review {
  /** Oldest first. */
  readonly runs: readonly Results[];
  /** The latest of each measurement. */
  readonly results: Results;
  readonly outcome: Outcome;
  readonly changes?: Changes;
}

/** Writes index.html, summary.md, junit.xml, tables/ and figures/, from the results of one run or of several. */
export async function report(
  given: Results | readonly Results[],
  folder: string,
  options: ReportOptions = {},
): Promise<void> {
  const { runs, outcome, changes } = reviewOf([given].flat(), options);
  await writeReport(runs, folder, outcome, changes);
}

export function reviewOf(given: readonly Results[], options: ReportOptions): Review {
  const runs = inOrder(given);
  const results = latest(runs);
  const { baseline = runs.length > 1 ? latest(runs.slice(0, -1)) : undefined } = options;
  const found = baseline && changesOf(baseline, results, options);
  // A history may be one of times alone, and nobody asked for it to be gated.
  const changes = options.baseline === undefined && found?.compared === 0 ? undefined : found;
  return { runs, results, outcome: changes ?? verdictOf(results), changes };
}

/** The runs are in order, oldest first. */
export async function writeReport(
  runs: readonly Results[],
  folder: string,
  outcome: Outcome,
  changes?: Changes,
): Promise<void> {
  const [results, hasHistory, names] = [latest(runs), runs.length > 1, runNames(runs)];
  const origins = runs.map((run, i) => `${hasHistory ? `${names[i]}: ` : ""}${describeRun(run)}`);
  const figures = await drawAll(figuresOf([...(hasHistory ? historySeries(runs) : []), ...(results.series ?? [])]));

  writeFile(join(folder, REPORT_FILES.page), renderPage({ results, outcome, origins, changes, figures }));
  writeFile(join(folder, REPORT_FILES.summary), renderSummary(results, outcome, origins, changes));
  writeFile(join(folder, REPORT_FILES.junit), renderJunit(results, outcome, changes));
  for (const { title, svg } of figures) {
    writeFile(join(folder, REPORT_FOLDERS.figures, `${fileName(title)}.svg`), svg);
  }
  writeTables(
    join(folder, REPORT_FOLDERS.tables),
    [
      statementTable(statementsOf(results)),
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
