/** The report as one HTML page, with no script and nothing to fetch. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";
import {
  describeExpectation,
  describeValue,
  type Figure,
  figureTable,
  groupBy,
  type PromiseCell,
  type PromiseMatrix,
  promiseMatrices,
  propertyName,
} from "./digest.ts";
import { Markup, markup } from "./markup.ts";
import { PAGE_STYLE } from "./page-style.ts";
import { cellText, type DataTable, isNumeric } from "./table.ts";
import { isBad, type Status, tally, verdictOf } from "./verdict.ts";

export interface DrawnFigure extends Figure {
  readonly svg: string;
}

interface Section {
  readonly id: string;
  readonly title: string;
  readonly introduction: string;
  /** A section with no content is left out. */
  readonly content: readonly Markup[];
}

const MARKS: Readonly<Record<Status, string>> = {
  pass: "✓",
  fail: "✗",
  crash: "✗",
  differs: "≠",
  skip: "–",
  "not-run": "–",
};

/** `origins` has a line for each run that went into the results. */
export function renderPage(results: Results, origins: readonly string[], figures: readonly DrawnFigure[]): string {
  const { verdict, headline } = verdictOf(results);
  const sections = sectionsOf(results, figures).filter(({ content }) => content.length > 0);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>kinbench: ${headline}</title>
<style>${new Markup(PAGE_STYLE)}</style>
</head>
<body>
<header class="${verdict}">
<p class="quiet">kinbench verification report</p>
<h1>${headline}</h1>
<p>${tally(results.measurements)}</p>
${origins.map((origin) => markup`<p><small>${origin}</small></p>`)}
${results.warnings?.map(({ message }) => markup`<p><strong>Warning.</strong> ${message}</p>`)}
</header>
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
${sections.map(({ id, title, introduction, content }) => markup`<section id="${id}"><h2>${title}</h2><p>${introduction}</p>${content}</section>\n`)}
</body>
</html>
`.text;
}

function sectionsOf(results: Results, figures: readonly DrawnFigure[]): Section[] {
  const { measurements, methods = [] } = results;
  const about = (topic: Figure["topic"]): DrawnFigure[] => figures.filter((figure) => figure.topic === topic);
  const problems = measurements.filter(isBad);
  const papers = measurements.filter(({ suite }) => suite === "papers");
  const suites = groupBy(measurements, ({ suite }) => suite ?? "other");
  return [
    {
      id: "problems",
      title: "What went wrong",
      introduction: "Each failed check and crashed job, with the command that runs it again.",
      content: problems.length > 0 ? [markup`<ul class="problems">${problems.map(problemItem)}</ul>`] : [],
    },
    {
      id: "promises",
      title: "Promises",
      introduction:
        "What each method claims, and the worst that was measured over all models: a relative defect, an observed order or an exponent. Spectral means an order above 6, or an error at the floor of the study.",
      content: promiseMatrices(results).map(matrixTable),
    },
    {
      id: "counterexamples",
      title: "Counterexamples",
      introduction:
        "For each property that a method does not promise, a state on which the suite saw it break. Spikes are placed in per cent along each axis of the array.",
      content: groupBy(
        measurements.filter(({ counterexample }) => counterexample),
        ({ subject }) => subject ?? "",
      ).map(counterexamples),
    },
    {
      id: "convergence",
      title: "Convergence",
      introduction:
        "Errors against a closed form (BKW) or a grid-free quadrature (two Maxwellians), over the largest true value. Each order is fitted to the last stretch of its curve above the floor.",
      content: gallery(about("convergence"), true),
    },
    {
      id: "efficiency",
      title: "Error against time",
      introduction:
        "One evaluation of Q on two Maxwellians, and whole relaxations. Each point is one size, with default options, on one thread. Lower left is better.",
      content: gallery(about("efficiency"), true),
    },
    {
      id: "structure",
      title: "The price of structure",
      introduction:
        "Every elastic Boltzmann method on the same two runs, with its default box, and each correction and entropy-stable stepper on a spectral method. All make 60 evaluations. Negative mass, drifts and the rise of the entropy are the largest over the run.",
      content: figuresThenTables(about("structure")),
    },
    {
      id: "cost",
      title: "Cost",
      introduction:
        "Best time of one evaluation, measured with no other job running. Default quadratures grow with the size, so these exponents are above the promised ones, which hold the quadratures fixed.",
      content: figuresThenTables(about("cost")),
    },
    {
      id: "papers",
      title: "Known values",
      introduction: "Computed numbers beside published, exact or independently computed ones.",
      content: papers.length > 0 ? [checkTable(papers, "reproduced"), ...gallery(about("papers"), true)] : [],
    },
    {
      id: "measurements",
      title: "All measurements",
      introduction: "Everything in results.json, by suite.",
      content: suites.map(
        ([suite, rows]) =>
          markup`<details><summary>${suite}: ${tally(rows)}</summary>${checkTable(rows, "pass")}</details>`,
      ),
    },
    {
      id: "methods",
      title: "Methods",
      introduction: "What was checked.",
      content:
        methods.length > 0
          ? [
              dataTable({
                title: "Methods",
                columns: ["Id", "Method", "Source"],
                rows: methods.map((m) => [m.id, m.title ?? "", m.citation ?? ""]),
              }),
            ]
          : [],
    },
  ];
}

function badge(status: Status, text: string): Markup {
  return markup`<span class="status ${status}">${MARKS[status]} ${text}</span>`;
}

function problemItem({ id, status, reason, replay }: Measurement): Markup {
  return markup`<li>${badge(status, status)} <strong>${id}</strong><br>${reason}<br><code>${replay}</code></li>`;
}

function table(columns: readonly Markup[], rows: readonly Markup[], kind = ""): Markup {
  const body = rows.map((row) => markup`<tr>${row}</tr>\n`);
  return markup`<div class="scroll"><table class="${kind}"><thead><tr>${columns}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function headings(names: readonly string[]): Markup[] {
  return names.map((name) => markup`<th>${name}</th>`);
}

function matrixTable({ properties, rows }: PromiseMatrix): Markup {
  const cell = (promise?: PromiseCell): Markup => {
    if (promise === undefined) {
      return markup`<td></td>`;
    }
    const { worst, status, levels, count } = promise;
    const figure = `${worst.kind === "order" ? "order " : ""}${describeValue(worst)}`;
    const lines = levels.map((level) => markup`<div>${badge(status, level)}</div>`);
    return markup`<td title="The worst of ${count}: ${worst.id}">${lines}<small>${figure}</small></td>`;
  };
  return table(
    headings(["", ...properties]),
    rows.map(({ subject, cells }) => markup`<th>${subject}</th>${cells.map(cell)}`),
    "matrix",
  );
}

/** The first for each property of one subject. */
function counterexamples([subject, all]: [string, Measurement[]]): Markup {
  const firsts = groupBy(all, ({ promise }) => promise?.property ?? "");
  const rows = firsts.map(
    ([, [m]]) =>
      markup`<td>${m.title}</td><td>${m.setting}</td><td class="number">${describeValue(m)}</td><td><code>${m.counterexample}</code></td>`,
  );
  const properties = firsts.map(([property]) => propertyName(property)).join(", ");
  return markup`<details><summary>${subject}: ${properties}</summary>${table(headings(["Defect", "Setting", "Value", "State"]), rows)}</details>`;
}

function dataTable(data: DataTable): Markup {
  const kinds = data.columns.map((_, i) => (isNumeric(data, i) ? "number" : ""));
  return table(
    data.columns.map((name, i) => markup`<th class="${kinds[i]}">${name}</th>`),
    data.rows.map((row, r) => {
      const cells = row[0] === data.rows[r - 1]?.[0] ? ["", ...row.slice(1)] : row;
      return markup`${cells.map((cell, i) => markup`<td class="${kinds[i]}">${cellText(cell)}</td>`)}`;
    }),
  );
}

function checkTable(measurements: readonly Measurement[], passWord: string): Markup {
  const context = (m: Measurement, previous?: Measurement): Markup =>
    m.subject !== undefined && m.subject === previous?.subject && m.setting === previous.setting
      ? markup`<td></td><td></td>`
      : markup`<td class="status">${m.subject ?? m.id}</td><td>${m.setting}</td>`;
  const row = (m: Measurement, i: number): Markup =>
    markup`${context(m, measurements[i - 1])}<td title="${m.id}">${m.title}</td>
<td class="number">${describeValue(m)}</td><td class="number">${describeExpectation(m.expected)}</td>
<td>${badge(m.status, m.status === "pass" ? passWord : m.status.replace("-", " "))}</td><td class="quiet">${m.reason ?? m.expected?.source}</td>`;
  return table(
    headings(["Subject", "Setting", "Quantity", "Computed", "Held against", "Status", "Source or reason"]),
    measurements.map(row),
  );
}

function figuresThenTables(figures: readonly DrawnFigure[]): Markup[] {
  const tables = figures.map((figure) => markup`<h3>${figure.title}</h3>${dataTable(figureTable(figure))}`);
  return [...gallery(figures, false), ...tables];
}

function gallery(figures: readonly DrawnFigure[], withNumbers: boolean): Markup[] {
  const item = (figure: DrawnFigure): Markup => {
    const numbers =
      withNumbers && markup`<details><summary>Numbers</summary>${dataTable(figureTable(figure))}</details>`;
    return markup`<figure aria-label="${figure.title}">${new Markup(figure.svg)}${numbers}</figure>`;
  };
  return figures.length > 0 ? [markup`<div class="figures">${figures.map(item)}</div>`] : [];
}
