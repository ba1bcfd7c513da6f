/** The page's tables. */

import type { Measurement, Results } from "../../core/formats/types.generated.ts";
import { replayOf, runnable } from "../commands.ts";
import { describeExpectation, describeValue } from "../digest.ts";
import { methodInPaper, quantityLabels } from "../labels.ts";
import { type Markup, markup } from "../markup.ts";
import { describeStanding } from "../papers.ts";
import { type Claim, describeClaim, describeWorst, type PromiseMatrix, promiseTable } from "../promises.ts";
import { type Standing, standingOf } from "../statuses.ts";
import { type Cell, cellText, type DataTable, isNumeric } from "../table.ts";
import { saveTable, toolbar } from "./saving.ts";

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

/** A longer level, such as a formula of the cost, may wrap. */
const LONGEST_LEVEL = 11;

export function badge(standing: Standing, text: string): Markup {
  return markup`<span class="status ${standing}">${MARKS[standing]} ${text}</span>`;
}

export function methodLink(id: string): Markup {
  return markup`<a href="#method-${encodeURIComponent(id)}">${id}</a>`;
}

/** A browser would break a line within 1e-6. */
export function unbroken(text: string): (Markup | string)[] {
  return text
    .split(/([\d.]+e-\d+)/)
    .map((part, i) => (i % 2 === 0 ? part : markup`<span class="number">${part}</span>`));
}

/** `rows` are whole `tr` elements. */
function table(
  columns: readonly string[],
  rows: readonly Markup[],
  tools: Markup | false,
  kind = "",
  numeric: boolean[] = [],
): Markup {
  const head = columns.map((name, i) => markup`<th class="${numeric[i] && "number"}"><button>${name}</button></th>`);
  return markup`<div class="scroll">${tools}<table class="${kind}"><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

/** The numbers of a figure need no tools, since the figure has them. */
export function dataTable(data: DataTable, tools: Markup | false = toolbar(saveTable(data))): Markup {
  const numeric = data.columns.map((_, i) => isNumeric(data, i));
  const cell = (value: DataTable["rows"][number][number], i: number): Markup =>
    numeric[i] ? markup`<td class="number">${cellText(value, data.digits)}</td>` : markup`<td>${cellText(value)}</td>`;
  return table(
    data.columns,
    data.rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`),
    tools,
    "",
    numeric,
  );
}

export function matrixTable(family: string, matrix: PromiseMatrix, place: number): Markup {
  const { properties, lines } = matrix;
  const withWorst = (claim: Claim): string =>
    [describeClaim(claim), describeWorst(claim)].filter(Boolean).join(", measured ");
  const block = (claim: Claim): Markup => {
    const { level, standing, worst, count, hasCaveat } = claim;
    const origin = worst.length > 0 && `The worst of ${count}: ${worst.map(({ id }) => id).join(", ")}`;
    // A promise of cost is checked on times.
    const mark = badge(standing === "timed" ? "pass" : standing, level);
    const caveat = hasCaveat && markup`<small class="caveat">far from the truth</small>`;
    return markup`<div title="${origin}" class="${level.length > LONGEST_LEVEL && "long"}">${mark}<small>${unbroken(describeWorst(claim))}</small>${caveat}</div>`;
  };
  const cell = (claims: readonly Claim[]): Markup =>
    markup`<td data-value="${claims[0]?.worst[0]?.value ?? ""}">${claims.map(block)}</td>`;
  return table(
    ["Method and model", ...properties],
    lines.map(
      ({ subject, setting, cells }) =>
        markup`<tr data-method="${subject}"><th>${methodLink(subject)}<small>${setting}</small></th>${cells.map(cell)}</tr>\n`,
    ),
    toolbar(saveTable(promiseTable(family, matrix, place, withWorst))),
    "matrix",
  );
}

export function commandBlock(results: Results, row: Measurement): Markup | false {
  const command = runnable(replayOf(results, row));
  return command !== undefined && markup`<code class="rerun">${command}</code>`;
}

export function checkTable(results: Results, title: string, measurements: readonly Measurement[]): Markup {
  const bounds = ({ expected, heldTo }: Measurement): Markup =>
    markup`${describeExpectation(expected)}${heldTo && markup`<div class="quiet">fails beyond ${describeExpectation(heldTo)}</div>`}`;
  const notes = ({ caveat, statement, reason, expected, heldTo }: Measurement): Markup =>
    markup`${caveat && markup`<div class="caveat">${caveat}</div>`}${statement && markup`<div>${statement}</div>`}${reason ?? expected?.source}${heldTo && markup`<div>The second bound: ${heldTo.source}</div>`}`;
  const labels = quantityLabels(measurements);
  const setting = (m: Measurement): Markup => {
    const method = methodInPaper(m);
    return markup`${m.setting}${method && markup`<div>${methodLink(method)}</div>`}`;
  };
  const row = (m: Measurement): Markup =>
    markup`<tr data-id="${m.id}" data-method="${m.subject}" data-status="${m.status}"${m.tables && markup` data-tables="${m.tables.join(" ")}"`}><td>${setting(m)}</td><td>${labels.get(m)}${commandBlock(results, m)}</td><td class="number" data-value="${m.value ?? ""}">${describeValue(m)}</td><td class="number">${bounds(m)}</td><td>${badge(standingOf(m), describeStanding(m))}</td><td class="quiet">${notes(m)}</td></tr>\n`;
  return table(
    ["Setting", "Quantity, and its command", "Computed", "Held against", "Status", "Source or reason"],
    measurements.map(row),
    toolbar(saveTable(...checkData(`Checks: ${title}`, measurements, labels))),
    "checks",
    [false, false, true, true],
  );
}

/** The whole table, and one that is narrow enough for a paper. */
function checkData(
  title: string,
  measurements: readonly Measurement[],
  labels: ReadonlyMap<Measurement, string>,
): [whole: DataTable, brief: DataTable] {
  const columns = ["Setting", "Quantity", "Computed", "Held against", "Status"];
  const cells = (m: Measurement): Cell[] => [
    [m.setting, methodInPaper(m)].filter(Boolean).join("; "),
    labels.get(m),
    m.value,
    describeExpectation(m.expected),
    describeStanding(m),
  ];
  const more = (m: Measurement): Cell[] => [
    describeExpectation(m.heldTo),
    m.reason ?? m.expected?.source,
    m.caveat,
    m.id,
  ];
  return [
    {
      title,
      columns: [...columns, "Fails beyond", "Source or reason", "Caveat", "Id"],
      rows: measurements.map((m) => [...cells(m), ...more(m)]),
    },
    { title, columns, rows: measurements.map(cells), digits: 4, keys: 2 },
  ];
}
