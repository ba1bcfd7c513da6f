import { isDeepStrictEqual } from "node:util";
import { type Files, OutputFolder } from "../core/formats/output/folder.ts";
import type { Results } from "../core/formats/types.generated.ts";
import { type Changes, changesOf } from "./changes.ts";
import { describeRun, figuresOf, figureTable, isTabular, measurementTable } from "./digest.ts";
import { drawAll } from "./figures.ts";
import type { GateOptions } from "./gate.ts";
import { historySeries, historyTable, inOrder, latest, runNames } from "./history.ts";
import { renderJunit } from "./junit.ts";
import { latexDocument, toLatex } from "./latex.ts";
import { renderPage } from "./page/page.ts";
import { byPaper, paperTable } from "./papers.ts";
import { promiseTables } from "./promises.ts";
import { statementsOf, statementTable } from "./statements.ts";
import { isMeasured } from "./statuses.ts";
import { renderSummary } from "./summary.ts";
import { type DataTable, fileName, toCsv, toMarkdown } from "./table.ts";
import { type Outcome, outcomeOf } from "./verdict.ts";

export interface ReportOptions extends GateOptions {
  /** What changes are shown against. Default: with several runs, what those before the last had found. */
  readonly baseline?: Results;
}

/** Those that every report has. */
export const REPORT_FILES = ["index.html", "summary.md", "junit.xml", "tables/measurements.csv", "tables/all.tex"];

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
  await writeReport(runs, new OutputFolder(folder), outcome, changes);
}

export function reviewOf(given: readonly Results[], options: ReportOptions, baselineName?: string): Review {
  const runs = inOrder(given);
  const results = latest(runs);
  const changes = changesAmong(runs, results, options, baselineName);
  return { runs, results, outcome: outcomeOf(results, changes), changes };
}

/** A row that no later run has made again is not compared with the run that it comes from. */
function changesAmong(
  runs: readonly Results[],
  results: Results,
  options: ReportOptions,
  baselineName?: string,
): Changes | undefined {
  const earlier = runs.slice(0, -1);
  const { baseline = earlier.length > 0 ? latest(earlier) : undefined } = options;
  if (baseline === undefined) {
    return undefined;
  }
  const isInBaseline = (run: Results, i: number): boolean =>
    i < earlier.length && (options.baseline === undefined || isDeepStrictEqual(run, baseline));
  const fresh = new Set(runs.flatMap((run, i) => (isInBaseline(run, i) ? [] : run.measurements.map(({ id }) => id))));
  const carried = results.measurements.filter(({ id }) => !fresh.has(id));
  const carriedIds = new Set(carried.map(({ id }) => id));
  const without = ({ measurements, ...rest }: Results): Results => ({
    ...rest,
    measurements: measurements.filter(({ id }) => !carriedIds.has(id)),
  });
  const found = changesOf(without(baseline), without(results), options, baselineName);
  const changes = { ...found, notRerun: carried.filter((row) => isMeasured(row) && row.kind !== "time").length };
  if (options.baseline !== undefined) {
    return changes;
  }
  // A history may be one of times alone, and nobody asked for it to be gated.
  const against = `the earlier ${earlier.length > 1 ? "runs" : "run"}, ${runNames(runs).slice(0, -1).join(", ")}`;
  return changes.compared === 0 ? undefined : { ...changes, against };
}

/** The runs are in order, oldest first. */
export async function writeReport(
  runs: readonly Results[],
  folder: OutputFolder,
  outcome: Outcome,
  changes?: Changes,
): Promise<void> {
  const [results, hasHistory, names] = [latest(runs), runs.length > 1, runNames(runs)];
  const origins = runs.map((run, i) => `${hasHistory ? `${names[i]}: ` : ""}${describeRun(run)}`);
  const series = [...(hasHistory ? historySeries(runs) : []), ...(results.series ?? [])];
  const figures = await drawAll(figuresOf(series), results.methods?.map(({ id }) => id) ?? []);

  const tables = tableFiles(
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
  folder.replace("report", {
    "index.html": renderPage({ runs, results, outcome, origins, changes, figures }),
    "summary.md": renderSummary(results, outcome, origins, changes),
    "junit.xml": renderJunit(results, outcome, changes),
    ...Object.fromEntries(figures.map(({ title, svg }) => [`figures/${fileName(title)}.svg`, svg])),
    ...tables,
  });
}

/** Raw tables are for other programs, and are only written as CSV. */
function tableFiles(all: readonly DataTable[], raw: readonly DataTable[]): Files {
  const tables = all.filter(({ rows }) => rows.length > 0);
  const each = (some: readonly DataTable[], ending: string, print: (table: DataTable) => string): Files =>
    Object.fromEntries(some.map((table) => [`tables/${fileName(table.title)}.${ending}`, print(table)]));
  return {
    ...each([...tables, ...raw], "csv", toCsv),
    ...each(tables, "md", toMarkdown),
    ...each(tables, "tex", toLatex),
    "tables/all.tex": latexDocument(tables),
  };
}
