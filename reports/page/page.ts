/** The report as one HTML page, with nothing to fetch. It is whole without its script, which filters, sorts, enlarges and saves. */

import type { Results } from "../../core/formats/types.generated.ts";
import { type Changes, changeTable, describeChanges } from "../changes.ts";
import type { DrawnFigure } from "../figures.ts";
import { Markup, markup } from "../markup.ts";
import { describeStatement, MOST_SENTENCES, statementsOf } from "../statements.ts";
import { STANDINGS } from "../statuses.ts";
import type { Outcome } from "../verdict.ts";
import { countsOf, peersOf, scopeOf } from "./first-screen.ts";
import { PAGE_SCRIPT } from "./script.ts";
import { type Section, sectionsOf } from "./sections.ts";
import { PAGE_STYLE } from "./style.ts";
import { badge, dataTable } from "./tables.ts";
import { TOOL_SCRIPT } from "./tool-script.ts";

export interface PageContent {
  /** Oldest first. */
  readonly runs: readonly Results[];
  /** The latest of each measurement. */
  readonly results: Results;
  readonly outcome: Outcome;
  /** A line for each run that went into the results. */
  readonly origins: readonly string[];
  readonly changes?: Changes;
  readonly figures: readonly DrawnFigure[];
}

/** The first screen has room for so many. */
const FIRST_CHANGES = 6;
const FIRST_RUNS = 3;

export function renderPage({ runs, results, outcome, origins, changes, figures }: PageContent): string {
  const { verdict, headline } = outcome;
  const statements = statementsOf(results);
  const warnings = [...(results.warnings ?? []), ...(changes?.warnings ?? [])];
  const sections = sectionsOf(runs, results, figures);
  const idOf = ({ title: name }: Section): string => name.toLowerCase().replace(/\W+/g, "-");
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>kinbench: ${headline}</title>
<style>${new Markup(PAGE_STYLE)}</style>
<noscript><style>.tools { display: none; }</style></noscript>
</head>
<body>
<header class="${verdict}">
<p class="quiet">kinbench verification report</p>
<h1>${headline}</h1>
${scopeOf(results)}
${statements.length <= MOST_SENTENCES && statements.map((statement) => markup`<p class="statement">${describeStatement(statement)}</p>`)}
${countsOf(results)}
${changes && changesBlock(changes)}
${originsBlock(origins)}
${warnings.map(({ message }) => markup`<p><strong>Warning.</strong> ${message}</p>`)}
</header>
<nav>${sections.map((section) => markup`<a href="#${idOf(section)}">${section.title}</a>`)}</nav>
<form hidden autocomplete="off" data-peers="${JSON.stringify(peersOf(results))}">
<input type="search" name="words" placeholder="Filter: a method, a model, a paper" aria-label="Words to filter by">
<select name="status" aria-label="Status to filter by"><option value="">Any status</option>${STANDINGS.map((standing) => markup`<option>${standing}</option>`)}</select>
<output name="count" class="quiet">A click on a heading sorts its table.</output>
</form>
${sections.map((section) => markup`<section id="${idOf(section)}"><h2>${section.title}</h2>${section.introduction && markup`<p>${section.introduction}</p>`}${section.content}</section>\n`)}
<dialog aria-label="An enlarged figure"></dialog>
<script>${new Markup(PAGE_SCRIPT + TOOL_SCRIPT)}</script>
</body>
</html>
`.text;
}

function originsBlock(origins: readonly string[]): Markup {
  const lines = origins.map((origin) => markup`<p><small>${origin}</small></p>`);
  return lines.length > FIRST_RUNS
    ? markup`${lines.at(-1)}<details><summary>Earlier runs</summary>${lines.slice(0, -1)}</details>`
    : markup`${lines}`;
}

function changesBlock(changes: Changes): Markup {
  const { findings, better, redefined, retired } = changes;
  const outdated = [...redefined.map((id) => [id, "redefined"]), ...retired.map((id) => [id, "retired"])];
  const all = [...findings, ...better];
  const first = findings.length > 0 ? findings : better;
  return markup`<p>${badge(findings.length > 0 ? "fail" : changes.compared > 0 ? "pass" : "skip", "Against the baseline:")} ${describeChanges(changes)}</p>
<p><small>The baseline is ${changes.against}.</small></p>
${first.length > 0 && dataTable(changeTable(first, FIRST_CHANGES))}
${all.length > Math.min(first.length, FIRST_CHANGES) && markup`<details><summary>All changes</summary>${dataTable(changeTable(all, all.length))}</details>`}
${outdated.length > 0 && markup`<details><summary>Checks that kinbench has changed, and does not compare</summary>${dataTable({ title: "Changed checks", columns: ["Check", "What happened"], rows: outdated })}</details>`}`;
}
