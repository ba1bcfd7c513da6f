/** Writes the TypeScript types of the JSON Schemas. */
import { compile } from "json-schema-to-typescript";
import { writeGenerated } from "./target.ts";

const formats = ["case", "solver", "results", "documents"].map((name) => ({ $ref: `${name}.schema.json` }));
// The compiler does not follow `if` and `then`, so what only they lead to is listed here.
const spaces = ["FieldLineCase", "SlabCase", "MeshCase"];
const definitions = Object.fromEntries(spaces.map((name) => [name, { $ref: `case.schema.json#/definitions/${name}` }]));
const compiled = await compile(
  { description: "Any file or document of kinbench.", anyOf: formats, definitions },
  "Format",
  {
    unreachableDefinitions: true,
    cwd: "schemas",
    bannerComment: "// Generated from schemas/ by `npm run generate`. Do not edit.",
    additionalProperties: false,
    ignoreMinAndMaxItems: true,
    style: { printWidth: 120 },
  },
);
// With that option, it remarks on every definition where it came from.
const types = compiled
  .replace(/( \*\n)? \* This interface was referenced by.*\n.*\n/g, "")
  .replaceAll("/**\n */\n", "");

writeGenerated("core/formats/types.generated.ts", types);
