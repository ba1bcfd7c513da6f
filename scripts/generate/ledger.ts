/** Writes the reproduction ledger from the results files that are named. Of two runs of a job, the later one counts. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { InputError } from "../../core/errors.ts";
import { readResults } from "../../core/formats/files.ts";
import { inOrder, latest } from "../../reports/history.ts";
import { PAPERS } from "../../suites/papers/suite.ts";
import { ledgerPage } from "./ledger-page.ts";

const PAGE = "docs/ledger.md";

const paths = process.argv.slice(2);
try {
  if (paths.length === 0) {
    throw new InputError("Name the results of `kinbench run papers`: npm run generate:ledger -- results.json ...");
  }
  const parts = paths.map(readResults);
  writeFileSync(PAGE, ledgerPage(PAPERS, latest(inOrder(parts)), parts));
  execFileSync(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "format", "--write", PAGE]);
} catch (error) {
  if (!(error instanceof InputError)) {
    throw error;
  }
  console.error(error.message);
  process.exitCode = 1;
}
