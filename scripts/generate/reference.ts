/** Writes the manual's tables of methods and options, from the registry. */

import type { Declaration } from "../../core/contract/method.ts";
import type { Schema } from "../../core/formats/validate.ts";
import { groupBy } from "../../reports/digest.ts";
import { builtIn } from "../../solvers/registry.ts";
import { fullEntryOf } from "../../suites/catalogue.ts";
import { selected } from "../../suites/suite.ts";
import { code, table } from "./markdown.ts";
import { writeGenerated } from "./target.ts";

function valuesOf({ enum: choices, type, minimum, maximum, exclusiveMinimum }: Schema): string {
  if (Array.isArray(choices)) {
    return choices.map(code).join(", ");
  }
  const bounds = { from: minimum, above: exclusiveMinimum, "up to": maximum };
  const given = Object.entries(bounds).flatMap(([word, bound]) => (bound === undefined ? [] : `${word} ${bound}`));
  return [[type ?? "see its page"].flat()[0], ...given].join(" ");
}

function section([family, items]: [string, Declaration[]]): string {
  const ids = table(
    ["Id", "Is", "Options"],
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
  "Every method, stepper and correction. Options stand beside the id, as in `method: { id: spectral-carleman, cutoff: 8 }`.\nEach has a default; [the methods' pages](methods.md) give their rules and the limits.",
  ...groupBy(selected(builtIn), (item) => String(fullEntryOf(item).family)).map(section),
];
writeGenerated("docs/reference.md", `${blocks.join("\n\n")}\n`);
