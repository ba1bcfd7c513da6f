/** The report as one HTML page, with nothing to fetch. It is whole without its script, which only filters and sorts. */
import type { Results } from "../../core/formats/types.generated.ts";
import { type Changes, changeTable, describeChanges } from "../changes.ts";
import type { DrawnFigure } from "../figures.ts";
import { Markup, markup } from "../markup.ts";
import { STATUSES, tally, verdictOf } from "../verdict.ts";
import { PAGE_SCRIPT } from "./script.ts";
import { type Section, sectionsOf } from "./sections.ts";
import { PAGE_STYLE } from "./style.ts";
import { badge, dataTable } from "./tables.ts";

export interface PageContent {
  readonly results: Results;
  /** A line for each run that went into the results. */
  readonly origins: readonly string[];
  readonly changes?: Changes;
  readonly figures: readonly DrawnFigure[];
}

/** The first screen has room for so many. */
const FIRST_CHANGES = 6;

export function renderPage({ results, origins, changes, figures }: PageContent): string {
  const { verdict, headline } = verdictOf(results);
  const isWorse = verdict === "pass" && Boolean(changes?.findings.length);
  const title = isWorse ? `${headline}, but some are worse than the baseline` : headline;
  const sections = sectionsOf(results, figures);
  const idOf = ({ title: name }: Section): string => name.toLowerCase().replace(/\W+/g, "-");
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>kinbench: ${title}</title>
<style>${new Markup(PAGE_STYLE)}</style>
</head>
<body>
<header class="${isWorse ? "fail" : verdict}">
<p class="quiet">kinbench verification report</p>
<h1>${title}</h1>
<p>${tally(results.measurements)}</p>
${changes && changesBlock(changes)}
${origins.map((origin) => markup`<p><small>${origin}</small></p>`)}
${results.warnings?.map(({ message }) => markup`<p><strong>Warning.</strong> ${message}</p>`)}
</header>
<nav>${sections.map((section) => markup`<a href="#${idOf(section)}">${section.title}</a>`)}</nav>
<form hidden>
<input type="search" name="words" placeholder="Filter: a method, a model, a quantity" aria-label="Words to filter by">
<select name="status" aria-label="Status to filter by"><option value="">Any status</option>${STATUSES.map((status) => markup`<option>${status}</option>`)}</select>
<output name="count" class="quiet">A click on a heading sorts its table.</output>
</form>
${sections.map((section) => markup`<section id="${idOf(section)}"><h2>${section.title}</h2>${section.introduction && markup`<p>${section.introduction}</p>`}${section.content}</section>\n`)}
<script>${new Markup(PAGE_SCRIPT)}</script>
</body>
</html>
`.text;
}

function changesBlock(changes: Changes): Markup {
  const { findings, better } = changes;
  const all = [...findings, ...better];
  const first = findings.length > 0 ? findings : better;
  return markup`<p>${badge(findings.length > 0 ? "fail" : "pass", "Against the baseline:")} ${describeChanges(changes)}</p>
${first.length > 0 && dataTable(changeTable(first, FIRST_CHANGES))}
${all.length > Math.min(first.length, FIRST_CHANGES) && markup`<details><summary>All changes</summary>${dataTable(changeTable(all, all.length))}</details>`}`;
}
