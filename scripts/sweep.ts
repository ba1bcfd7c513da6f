/**
 * Solves random ordinary cases by every method in turn, and counts how often an answer is wrong about its own accuracy.
 * `--seed` and `--count` choose the cases, `--only` takes some by their numbers or their methods. A case
 * whose forecast is over `--longest` seconds is left out. The exit code is 1 if an error was silent.
 */
import { parseArgs } from "node:util";
import { claimsOf } from "../core/contract/promises.ts";
import { messageOf } from "../core/errors.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Case } from "../core/formats/types.generated.ts";
import { range } from "../core/numerics/arrays.ts";
import { seededRandom } from "../core/numerics/random.ts";
import { wantedConfiguration } from "../driver/setup.ts";
import { builtIn } from "../solvers/registry.ts";
import { forecast } from "../studies/forecast.ts";
import { drawCase } from "../suites/sweep/draw.ts";
import { outcomeOf } from "../suites/sweep/outcome.ts";

const text = (value: string): { type: "string"; default: string } => ({ type: "string", default: value });
const { values } = parseArgs({
  options: { seed: text("1"), count: text("300"), only: text(""), longest: text("Infinity") },
});
const OPTIONS = { threads: 1, engine: "wasm" };

/** Of each kind of case: how many there were, and of how many the claim held. */
const tallies = new Map<string, [held: number, all: number]>();

function tally(claim: string, holds: boolean): void {
  const [held, all] = tallies.get(claim) ?? [0, 0];
  tallies.set(claim, [held + Number(holds), all + 1]);
}

function isSpectral(input: Case): boolean {
  const { method, problem, discretisation } = wantedConfiguration(input);
  return claimsOf(method.promises(problem, discretisation.options)).accuracy.level === "spectral";
}

const processorSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

async function tryOne(input: Case): Promise<string> {
  const start = processorSeconds();
  const found = await outcomeOf(input, OPTIONS);
  tally("no silent error above 1%", !found.isSilent);
  if (found.isSharp) {
    tally("the estimate is within a factor of 5, or both are below the tolerance", found.isWellEstimated);
  }
  if (isSpectral(input)) {
    tally("a spectral method meets the tolerance with no warning", found.isClean);
  }
  const [error, estimate, seconds] = [found.error, found.estimate, processorSeconds() - start].map((x) =>
    formatNumber(x, 2),
  );
  const marks = [found.isSilent && "SILENT", found.isSharp && !found.isWellEstimated && "MISJUDGED"].filter(Boolean);
  const words = [
    `error ${found.isSharp ? "" : "over "}${error}`,
    `estimate ${estimate} (${found.limitedBy})`,
    `${seconds} s`,
  ];
  return [...words, ...found.warnings, ...marks].join(", ");
}

const random = seededRandom(Number(values.seed));
const methods = builtIn.methods.filter((method) => drawCase(method, seededRandom(0)) !== undefined);
const cases = range(Number(values.count)).map((i) => drawCase(methods[i % methods.length], random) as Case);
for (const [i, input] of cases.entries()) {
  if (values.only === "" || values.only.split(",").some((word) => word === String(i) || word === input.method)) {
    const isAffordable = forecast(input, OPTIONS).cases[0].seconds <= Number(values.longest);
    tally("the case is affordable", isAffordable);
    const line = isAffordable ? await tryOne(input).catch((error) => `REFUSED: ${messageOf(error)}`) : "left out";
    console.log(`${i} ${input.method} in ${input.model.dimension}D: ${line}`);
  }
}
console.log([...tallies].map(([claim, [held, all]]) => `${held} of ${all}: ${claim}`).join("\n"));
const [heard, all] = tallies.get("no silent error above 1%") ?? [0, 0];
process.exitCode = Number(heard < all);
