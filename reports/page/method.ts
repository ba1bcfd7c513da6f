/** What the page says of one method: its equation, what it keeps, and its options. */
import temml from "temml";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Entry, Measurement } from "../../core/formats/types.generated.ts";
import { groupBy } from "../digest.ts";
import { describeKept } from "../kept.ts";
import { Markup, markup } from "../markup.ts";
import type { DataTable } from "../table.ts";
import { dataTable } from "./tables.ts";

export function describeMethod(entry: Entry, rows: readonly Measurement[]): Markup {
  const { equation, citation } = entry;
  const kept = describeKept(rows).map(
    ({ settings, text }) =>
      markup`<li>${text} ${settings.length > 0 && markup`<small>Checked on: ${settings.join("; ")}.</small>`}</li>`,
  );
  const options = optionTable(entry);
  return markup`${equation && markup`<p class="equation">${typeset(equation)}</p>`}<p class="quiet">${citation}</p>
${kept.length > 0 && markup`<h4>What it keeps</h4><ul class="kept">${kept}</ul>`}
${options.rows.length > 0 && markup`<h4>Options</h4><div class="options">${dataTable(options)}</div>`}`;
}

/** TeX between dollar signs becomes MathML, which browsers draw by themselves. What is not TeX stays as it was written. */
function typeset(text: string): (Markup | string)[] {
  return text.split(/(\$[^$]+\$)/).map((part, i) => {
    try {
      return i % 2 === 0
        ? part
        : new Markup(temml.renderToString(part.slice(1, -1), { throwOnError: true, wrap: "tex" }));
    } catch {
      return part;
    }
  });
}

/** A meaning may end with the rule for its default. Beside it stands what the method chose for a standard problem. */
function optionTable({ id, meanings = {}, defaults }: Entry): DataTable {
  const rows = Object.entries(meanings).map(([name, description]) => {
    const chosen = defaults?.options[name];
    const [meaning, rule] = description.split(/ Default: (?=.)/);
    if (defaults === undefined) {
      return [name, meaning, rule?.replace(/\.$/, "") ?? ""];
    }
    const value = chosen === undefined ? (rule?.replace(/\.$/, "") ?? "not set") : describeOption(chosen);
    return [name, chosen === undefined || rule === `${value}.` ? meaning : description, value];
  });
  const heading = defaults ? `Default for ${defaults.setting}, at N = ${defaults.size}` : "Default";
  const width = rows.some(([, , value]) => value !== "") ? 3 : 2;
  return {
    title: `Options: ${id}`,
    columns: ["Option", "Meaning", heading].slice(0, width),
    rows: rows.map((row) => row.slice(0, width)),
  };
}

function describeOption(value: unknown): string {
  if (Array.isArray(value)) {
    return `[${value.map(describeOption).join(", ")}]`;
  }
  return typeof value === "number" ? formatNumber(value, 4) : typeof value === "string" ? value : JSON.stringify(value);
}

/** The first for each property. */
export function counterexamples(id: string, measurements: readonly Measurement[]): Markup | false {
  const rows = groupBy(
    measurements.filter(({ counterexample }) => counterexample),
    ({ promise }) => promise?.property ?? "",
  ).map(([, [{ title = "", setting = "", value, counterexample }]]) => [title, setting, value, counterexample]);
  const note =
    "States on which a property that is not promised was seen to break. Spikes are placed in per cent along each axis.";
  const table = { title: `Counterexamples: ${id}`, columns: ["Defect", "Setting", "Value", "State"], rows };
  return (
    rows.length > 0 &&
    markup`<h4>Counterexamples</h4><p class="quiet">${note}</p><div class="states">${dataTable(table)}</div>`
  );
}
