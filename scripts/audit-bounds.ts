/** Lists the rows of a results file that pass too easily without saying so. The exit code is 1 if there is one. */
import { readResults } from "../core/formats/files.ts";
import { weaknessOf } from "../reports/weak-rows.ts";

const rows = process.argv.slice(2).flatMap((path) => readResults(path).measurements);
const findings = rows.flatMap((row) => {
  const weakness = weaknessOf(row);
  return weakness === undefined ? [] : `${row.id}: ${weakness}`;
});
console.log([...findings, `${findings.length} of ${rows.length} rows are weaker than they say.`].join("\n"));
process.exitCode = Number(findings.length > 0 || rows.length === 0);
