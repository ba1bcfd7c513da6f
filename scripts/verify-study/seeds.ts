/** Verifies a particle solver under many seeds, and counts its verdicts: npm run false-alarms -- FILE FIRST_SEED COUNT */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatNumber } from "../../core/formats/numbers.ts";
import { range } from "../../core/numerics/arrays.ts";
import { isBad } from "../../reports/statuses.ts";
import { loadSolver } from "../../solvers/external/declaration.ts";
import { askAll } from "../../solvers/external/questions.ts";
import { examJob, kindOf } from "../../suites/kinds/table.ts";
import { orderOf, scopeOf } from "../../suites/runner/plan.ts";

const [path, first = "1", count = "50"] = process.argv.slice(2);
const solver = loadSolver(path);
let passes = 0;

for (const seed of range(Number(count)).map((i) => Number(first) + i)) {
  const scope = await scopeOf(orderOf({ seed }));
  const folder = mkdtempSync(join(tmpdir(), "kinbench-"));
  try {
    await askAll(solver, kindOf(solver).examOf(solver, scope).questions, folder, {});
    const { measurements } = await examJob(solver, scope, folder).run();
    const doubts = measurements.filter((row) => isBad(row) || row.status === "inconclusive");
    const [{ value, standardError, shown }] = measurements;
    const figures = [value, standardError, shown?.sensitivity].map((figure) => formatNumber(figure));
    passes += Number(doubts.length === 0);
    console.log([seed, ...figures, ...doubts.map(({ id, reason }) => `${id}: ${reason}`)].join("\t"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
console.log(`${solver.name} passed under ${passes} of ${count} seeds.`);
