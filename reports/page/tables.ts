/** The page's tables. */
import { shellWord } from "../../core/formats/shell.ts";
import type { Measurement, Results } from "../../core/formats/types.generated.ts";
import { describeExpectation, describeValue, type PromiseCell, type PromiseMatrix } from "../digest.ts";
import { type Markup, markup } from "../markup.ts";
import { cellText, type DataTable, isNumeric } from "../table.ts";
import type { Status } from "../verdict.ts";

const MARKS: Readonly<Record<Status, string>> = {
  pass: "✓",
  fail: "✗",
  crash: "✗",
  inconclusive: "?",
  differs: "≠",
  skip: "–",
  "not-run": "–",
};

export function badge(status: Status, text: string): Markup {
  return markup`<span class="status ${status}">${MARKS[status]} ${text}</span>`;
}

function methodLink(id: string): Markup {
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
    const { worst, status, levels, count } = promise;
    const figure = `${worst.kind === "order" ? "order " : ""}${describeValue(worst)}`;
    const lines = levels.map((level) => markup`<div>${badge(status, level)}</div>`);
    return markup`<td title="The worst of ${count}: ${worst.id}" data-value="${worst.value ?? ""}">${lines}<small>${figure}</small></td>`;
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
  const word = ({ status, suite, kind }: Measurement): string =>
    status !== "pass"
      ? status.replace("-", " ")
      : kind === "time"
        ? "timed"
        : suite === "papers"
          ? "reproduced"
          : "pass";
  const row = (m: Measurement): Markup =>
    markup`<tr data-status="${m.status}"><td>${m.setting}</td><td>${m.title}<code class="rerun">${rerunOf(results, m)}</code></td><td class="number" data-value="${m.value ?? ""}">${describeValue(m)}</td><td class="number">${describeExpectation(m.expected)}</td><td>${badge(m.status, word(m))}</td><td class="quiet">${m.reason ?? m.expected?.source}</td></tr>\n`;
  return table(
    ["Setting", "Quantity, and its command", "Computed", "Held against", "Status", "Source or reason"],
    measurements.map(row),
    "checks",
    [false, false, true, true],
  );
}
