/** The example solvers with faults planted in their source, and their exams in this process, which keeps the references. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { loadSolver } from "../dist/solvers/external/declaration.js";
import { askAll } from "../dist/solvers/external/questions.js";
import { examJob, KINDS } from "../dist/suites/kinds/table.js";
import { orderOf, scopeOf } from "../dist/suites/runner/plan.js";
import { scratchFolder } from "./scratch.ts";

/** CI installs NumPy, so there its absence is a failure. */
export const lacksNumpy = !process.env.CI && spawnSync("python3", ["-c", "import numpy"]).status !== 0;

/** The path of a copy of an example's file. `edits` map pieces of its source to what replaces them. */
export function variantOf(example, declared = {}, edits = {}) {
  const folder = scratchFolder();
  let source = readFileSync(`examples/${example}/solver.py`, "utf8");
  for (const [piece, replacement] of Object.entries(edits)) {
    if (!source.includes(piece)) {
      throw new Error(`${example} has no "${piece}".`);
    }
    source = source.replace(piece, replacement);
  }
  writeFileSync(join(folder, "solver.py"), source);
  const file = { ...parse(readFileSync(`examples/${example}/solver.yaml`, "utf8")), ...declared };
  writeFileSync(join(folder, "solver.yaml"), JSON.stringify(file));
  return join(folder, "solver.yaml");
}

/** Its rows by id, and the reasons of those that did not pass. */
export async function examine(path) {
  const [solver, scope, folder] = [loadSolver(path), await scopeOf(orderOf({})), scratchFolder()];
  await askAll(solver, KINDS[solver.offers].examOf(solver, scope).questions, folder, {});
  const { measurements, series } = await examJob(solver, scope, folder).run();
  const doubts = measurements.filter(({ status }) => ["fail", "crash", "inconclusive"].includes(status));
  return {
    rows: Object.fromEntries(measurements.map((row) => [row.id, row])),
    problems: Object.fromEntries(doubts.map(({ id, status, reason }) => [id, `${status}: ${reason}`])),
    series,
  };
}

/** The number that follows these words. */
export function numberAfter(words, text) {
  return Number.parseFloat(text.split(words)[1]);
}
