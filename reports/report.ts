import { join } from "node:path";
import { writeFile } from "../core/formats/files.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Results } from "../core/formats/types.generated.ts";
import {
  combine,
  describeRun,
  type Figure,
  figuresOf,
  figureTable,
  measurementTable,
  promiseMatrices,
  promiseTable,
} from "./digest.ts";
import { renderJunit } from "./junit.ts";
import { type DrawnFigure, renderPage } from "./page.ts";
import { renderPlot } from "./plot.ts";
import { renderSummary } from "./summary.ts";
import { toCsv, toLatex, toMarkdown } from "./table.ts";

/** Writes index.html, summary.md, junit.xml, tables/ and figures/, from the results of one run or of several. */
export async function report(given: Results | readonly Results[], folder: string): Promise<void> {
  const runs = [given].flat();
  const results = combine(runs);
  const origins = runs.map((run, i) => `${runs.length > 1 ? `Run ${i + 1}: ` : ""}${describeRun(run)}`);
  const figures = await drawAll(figuresOf(results));
  const papers = results.measurements.filter(({ suite }) => suite === "papers");
  const tables = [
    ...promiseMatrices(results).map(promiseTable),
    ...figures.map(figureTable),
    measurementTable("Known values", papers),
    measurementTable("Measurements", results.measurements),
  ].filter(({ rows }) => rows.length > 0);

  writeFile(join(folder, "index.html"), renderPage(results, origins, figures));
  writeFile(join(folder, "summary.md"), renderSummary(results, origins));
  writeFile(join(folder, "junit.xml"), renderJunit(results));
  for (const { title, svg } of figures) {
    writeFile(join(folder, "figures", `${fileName(title)}.svg`), svg);
  }
  for (const table of tables) {
    const stem = join(folder, "tables", fileName(table.title));
    writeFile(`${stem}.csv`, toCsv(table));
    writeFile(`${stem}.md`, toMarkdown(table));
    writeFile(`${stem}.tex`, toLatex(table));
  }
}

function fileName(title: string): string {
  return (title.toLowerCase().match(/[a-z0-9]+/g) ?? ["untitled"]).join("-").slice(0, 100);
}

async function drawAll(figures: readonly Figure[]): Promise<DrawnFigure[]> {
  // What follows a comma in a label is a setting, which does not change the curve's look.
  const nameOf = (label: string): string => label.replace(/,[^[]*/, " ").trim();
  // A method keeps its look from figure to figure. The other figures have curves of their own, or very many.
  const ofMethods = figures.filter(({ topic }) => topic !== "papers" && topic !== "structure");
  const names = [...new Set(ofMethods.flatMap(({ curves }) => curves.map(({ label }) => nameOf(label))))];
  const drawn: DrawnFigure[] = [];
  for (const figure of figures) {
    const word = figure.topic === "cost" ? "exponent" : "order";
    const curves = figure.curves.map(({ label, order, x, y }, i) => ({
      label: order === undefined ? label : `${label}: ${word} ${formatNumber(order, order < 10 ? 2 : 3)}`,
      style: ofMethods.includes(figure) ? names.indexOf(nameOf(label)) : i,
      x: x.values,
      y: y.values,
    }));
    const [{ x, y }] = figure.curves;
    drawn.push({
      ...figure,
      svg: await renderPlot({
        title: figure.title,
        xLabel: x.label,
        yLabel: y.label,
        xScale: x.scale ?? "log",
        yScale: y.scale ?? "log",
        curves,
      }),
    });
  }
  return drawn;
}
