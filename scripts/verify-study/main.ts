/**
 * Puts random correct and faulty solvers before the checks of `verify`, and counts the wrong verdicts. `--seed` and
 * `--count` (of each kind) choose them, and `--only` takes one by its number. The exit code is 1 if a verdict was wrong.
 */
import { parseArgs } from "node:util";
import type { Method } from "../../core/contract/method.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import { maxAbs, maxDifference, range } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { statementsOf } from "../../reports/statements.ts";
import { verdictOf } from "../../reports/verdict.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { onBeams } from "../../suites/convergence/beams.ts";
import { referenceOf } from "../../suites/convergence/references.ts";
import { MIXTURE } from "../../suites/standard-problems.ts";
import { subjectsOf } from "../../suites/subjects.ts";
import { type Drawn, draw } from "./draw.ts";
import { methodOf, resultsOf, scopeOf } from "./judge.ts";

/** The largest change that the fault makes in Q of the beams, over the largest true value, at the finest size. */
function sizeOfFault(correct: Method, faulty: Method): number {
  const subjects = [correct, faulty].map((method) => onBeams(subjectsOf(scopeOf(method), MIXTURE)[0]));
  const size = Math.max(...correct.sizes);
  const [right, wrong] = subjects.map(
    (subject) => rateOn(subject.prepare(size), subject.problem.initial) as Float64Array,
  );
  return maxDifference(right, wrong) / Math.max(maxAbs(right), maxAbs(referenceOf(subjects[0]).values));
}

/** A wrong outcome starts with "WRONG". */
async function tryOne({ declared, correct, fault }: Drawn): Promise<[outcome: string, details: string]> {
  const method = methodOf(declared, fault?.scheme ?? correct);
  const results = await resultsOf(method);
  const { verdict } = verdictOf(results);
  const reasonsOf = (status: string): string =>
    results.measurements
      .flatMap((row) => (row.status === status ? `\n    ${row.id}: ${row.reason?.split(' The promise "')[0]}` : []))
      .join("");
  const [statement] = statementsOf(results);
  if (verdict === "incomplete") {
    return ["inconclusive", reasonsOf("inconclusive").split("\n")[1]];
  }
  if (fault === undefined) {
    const shown = `to ${statement?.bound}, sensitivity ${statement?.sensitivity}`;
    return verdict === "pass" ? ["pass", shown] : ["WRONG: a false alarm", reasonsOf("fail")];
  }
  if (verdict === "fail") {
    const reasons = reasonsOf("fail");
    const namesOne =
      /right one|missing|wrong (gamma|restitution)|cutoff|radial|directions|polar|output is|BGK model,.*M - f/;
    const named = reasons.replaceAll(/Tried: .*/g, "");
    const naming = fault.named?.test(named) ? "named" : namesOne.test(named) ? "another cause named" : "no cause named";
    return [`caught, ${naming}`, naming === "named" ? "" : reasons];
  }
  const size = sizeOfFault(methodOf(declared, correct), method);
  const details = `size ${formatNumber(size, 2)}, bound ${statement.bound}, sensitivity ${statement.sensitivity}`;
  return [
    size > (statement.sensitivity ?? 1) ? "WRONG: passed above the sensitivity" : "passed below the sensitivity",
    details,
  ];
}

const text = (value: string): { type: "string"; default: string } => ({ type: "string", default: value });
const { values } = parseArgs({ options: { seed: text("1"), count: text("100"), only: text("") } });
const counts = new Map<string, number>();
const random = seededRandom(Number(values.seed));
const solvers = range(2 * Number(values.count)).map((i) => draw(random, i % 2 === 1));
for (const [i, solver] of solvers.entries()) {
  if (values.only === "" || values.only.split(",").includes(String(i))) {
    const [outcome, details] = await tryOne(solver);
    console.log(`${i} ${outcome}: ${solver.words} ${details}`);
    const kind = solver.fault === undefined ? "correct" : "faulty";
    for (const key of [
      `${kind}: ${outcome}`,
      `${kind} in ${solver.declared.model.dimension}D`,
      `${kind} of order ${solver.order}`,
    ]) {
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
}
console.log(
  [...counts]
    .map(([key, count]) => `${key}: ${count}`)
    .sort()
    .join("\n"),
);
process.exitCode = Number([...counts.keys()].some((key) => key.includes("WRONG")));
