/** The page's tables. */
import { shellWord } from "../../core/formats/shell.ts";
import type { Measurement, Results } from "../../core/formats/types.generated.ts";
import {
  describeExpectation,
  describeStanding,
  describeValue,
  type PromiseCell,
  type PromiseMatrix,
} from "../digest.ts";
import { type Markup, markup } from "../markup.ts";
import { type Standing, standingOf } from "../statuses.ts";
import { cellText, type DataTable, isNumeric } from "../table.ts";

const MARKS: Readonly<Record<Standing, string>> = {
  pass: "✓",
  snapshot: "○",
  timed: "○",
  fail: "✗",
  crash: "✗",
  inconclusive: "?",
  differs: "≠",
  skip: "–",
  "not-run": "–",
};

export function badge(standing: Standing, text: string): Markup {
  return markup`<span class="status ${standing}">${MARKS[standing]} ${text}</span>`;
}

export function methodLink(id: string): Markup {
  return markup`<a href="#method-${encodeURIComponent(id)}">${id}</a>`;
}

/** `rows` are whole `tr` elements. */
export function table(columns: readonly string[], rows: readonly Markup[], kind = "", numeric: boolean[] = []): Markup {
  const head = columns.map((name, i) => markup`<th class="${numeric[i] && "number"}"><button>${name}</button></th>`);
  return markup`<div class="scroll"><table class="${kind}"><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

export function dataTable(data: DataTable): Markup {
  const numeric = data.columns.map((_, i) => isNumeric(data, i));
  const cell = (value: DataTable["rows"][number][number], i: number): Markup =>
    numeric[i] ? markup`<td class="number">${cellText(value, data.digits)}</td>` : markup`<td>${cellText(value)}</td>`;
  return table(
    data.columns,
    data.rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`),
    "",
    numeric,
  );
}

export function matrixTable({ properties, rows }: PromiseMatrix): Markup {
  const cell = (promise?: PromiseCell): Markup => {
    if (promise === undefined) {
      return markup`<td></td>`;
    }
    const { worst, standing, levels, count, hasCaveat } = promise;
    const figure = `${worst.kind === "order" ? "order " : ""}${describeValue(worst)}`;
    // A promise of cost is checked on times.
    const lines = levels.map((level) => markup`<div>${badge(standing === "timed" ? "pass" : standing, level)}</div>`);
    const caveat = hasCaveat && markup`<small class="caveat">far from the truth</small>`;
    return markup`<td title="The worst of ${count}: ${worst.id}" data-value="${worst.value ?? ""}">${lines}<small>${figure}</small>${caveat}</td>`;
  };
  return table(
    ["Method", ...properties],
    rows.map(({ subject, cells }) => markup`<tr><th>${methodLink(subject)}</th>${cells.map(cell)}</tr>\n`),
    "matrix",
  );
}

export function rerunOf({ rerun, selection }: Results, { id, replay }: Measurement): string {
  return replay ?? `${rerun ?? `kinbench run --tier ${selection?.tier ?? "quick"}`} --only ${shellWord(id)}`;
}

export function checkTable(results: Results, measurements: readonly Measurement[]): Markup {
  const bounds = ({ expected, heldTo }: Measurement): Markup =>
    markup`${describeExpectation(expected)}${heldTo && markup`<div class="quiet">fails beyond ${describeExpectation(heldTo)}</div>`}`;
  const notes = ({ caveat, statement, reason, expected, heldTo }: Measurement): Markup =>
    markup`${caveat && markup`<div class="caveat">${caveat}</div>`}${statement && markup`<div>${statement}</div>`}${reason ?? expected?.source}${heldTo && markup`<div>The second bound: ${heldTo.source}</div>`}`;
  const row = (m: Measurement): Markup =>
    markup`<tr data-status="${m.status}"><td>${m.setting}</td><td>${m.title}<code class="rerun">${rerunOf(results, m)}</code></td><td class="number" data-value="${m.value ?? ""}">${describeValue(m)}</td><td class="number">${bounds(m)}</td><td>${badge(standingOf(m), describeStanding(m))}</td><td class="quiet">${notes(m)}</td></tr>\n`;
  return table(
    ["Setting", "Quantity, and its command", "Computed", "Held against", "Status", "Source or reason"],
    measurements.map(row),
    "checks",
    [false, false, true, true],
  );
}
