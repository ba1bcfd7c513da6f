/** Writes the manual's tables of methods and options, from the registry, and of the fields of a case, from their schema. */

import type { Declaration } from "../../core/contract/method.ts";
import type { Schema } from "../../core/formats/validate.ts";
import { groupBy } from "../../reports/digest.ts";
import { builtIn } from "../../solvers/registry.ts";
import { fullEntryOf } from "../../suites/catalogue.ts";
import { selected } from "../../suites/suite.ts";
import { CASE_PARTS, type Part } from "./case-fields.ts";
import { code, table } from "./markdown.ts";
import { writeGenerated } from "./target.ts";

function valuesOf({ enum: choices, type, minimum, maximum, exclusiveMinimum }: Schema): string {
  if (Array.isArray(choices)) {
    return choices.map(code).join(", ");
  }
  const bounds = { from: minimum, above: exclusiveMinimum, "up to": maximum };
  const given = Object.entries(bounds).flatMap(([word, bound]) => (bound === undefined ? [] : `${word} ${bound}`));
  return [[type ?? "see the meaning"].flat()[0], ...given].join(" ");
}

function section([family, items]: [string, Declaration[]]): string {
  const ids = table(
    ["Id", "What it is", "Options"],
    items.map(({ id, title, options = {} }) => [code(id), title, Object.keys(options).map(code).join(", ")]),
  );
  const uses = items.flatMap(({ id, options = {} }) =>
    Object.entries(options).map(([name, schema]) => ({ id, name, cells: [valuesOf(schema), `${schema.description}`] })),
  );
  // A name that has several forms in a family says whose each is.
  const rows = groupBy(uses, ({ name }) => name).flatMap(([name, all]) => {
    const forms = groupBy(all, ({ cells }) => String(cells)).map(([, form]) => form);
    const owners = (form: typeof all): string => (forms.length > 1 ? ` of ${form.map(({ id }) => id).join(", ")}` : "");
    return forms.map((form) => [code(name) + owners(form), ...form[0].cells]);
  });
  return [`## ${family}`, ids, ...(rows.length > 0 ? [table(["Option", "Values", "Meaning"], rows)] : [])].join("\n\n");
}

const blocks = [
  "# Ids and options",
  "<!-- Generated from solvers/registry.ts by `npm run generate`. Do not edit. -->",
  "This page lists every method, stepper and correction, with its options. In a case, write the options beside the id, as in\n`method: { id: spectral-carleman, cutoff: 8 }`. Every option may be left out. Where no default is stated here, it depends on\nthe problem, and [the method's page](methods.md) explains it. [Fields of a case](case-fields.md) lists the rest of a case.",
  ...groupBy(selected(builtIn), (item) => String(fullEntryOf(item).family)).map(section),
];
writeGenerated("docs/reference.md", `${blocks.join("\n\n")}\n`);

function caseSection({ title, description = "", fields }: Part): string {
  const rows = fields.map(({ path, choices, description = "" }) => [
    code(path),
    choices.map(code).join(", "),
    description,
  ]);
  return [`## ${title}`, description, table(["Field", "Choices", "Meaning"], rows)].join("\n\n");
}

const caseBlocks = [
  "# Fields of a case",
  "<!-- Generated from schemas/case.schema.json by `npm run generate`. Do not edit. -->",
  "This page lists every field. [Cases](cases.md) and [Flows](flows.md) explain them with examples. A name with a dot, such as\n`species.mass`, is a field inside another field, or inside each entry of a list.",
  ...CASE_PARTS.map(caseSection),
];
writeGenerated("docs/case-fields.md", `${caseBlocks.join("\n\n")}\n`);
