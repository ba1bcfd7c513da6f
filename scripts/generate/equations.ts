/** Writes the tables that lead from the name of an equation, in the schema of a case, to its own two files. */
import { readFileSync } from "node:fs";
import { writeGenerated } from "./target.ts";

const schema = JSON.parse(readFileSync("schemas/case.schema.json", "utf8"));
const equations: string[] = schema.definitions.ModelCase.properties.equation.enum;

/** The file es-bgk.ts exports `esBgk`. */
function exportOf(equation: string): string {
  return equation.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function writeTable(folder: string, typeImports: readonly string[], declaration: string): void {
  const lines = [
    "// Generated from schemas/case.schema.json by `npm run generate`. Do not edit.",
    ...typeImports,
    ...equations.map((equation) => `import { ${exportOf(equation)} } from "./${equation}.ts";`),
    "",
    `export const ${declaration} = {`,
    ...equations.map((equation) => `  "${equation}": ${exportOf(equation)},`),
    "};",
  ];
  writeGenerated(`${folder}/table.generated.ts`, `${lines.join("\n")}\n`);
}

writeTable(
  "core/physics/equations",
  ['import type { Equation, Laws } from "./laws.ts";'],
  "LAWS: Readonly<Record<Equation, Laws>>",
);
// The answers are not among the laws, because methods can read the laws, and no method may read its own answer.
writeTable(
  "references/equations",
  [
    'import type { Equation } from "../../core/physics/equations/laws.ts";',
    'import type { Answers } from "./answers.ts";',
  ],
  "ANSWERS: Readonly<Record<Equation, Answers>>",
);
