/**
 * Solves random ordinary cases by every method in turn, and counts how often an answer is wrong about its own accuracy,
 * and a forecast about its time. `--seed` and `--count` choose the cases, and `--only` takes some by their numbers or
 * their methods. The exit code is 1 if an error was silent.
 */
import { parseArgs } from "node:util";
import { messageOf } from "../core/errors.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Case } from "../core/formats/types.generated.ts";
import { sum } from "../core/numerics/arrays.ts";
import { wantedConfiguration } from "../driver/setup.ts";
import { builtIn } from "../solvers/registry.ts";
import { forecast } from "../studies/answers/duration.ts";
import { claimsAt } from "../studies/answers/variations.ts";
import { drawCases } from "../suites/sweep/draw.ts";
import { outcomeOf } from "../suites/sweep/outcome.ts";

const text = (value: string): { type: "string"; default: string } => ({ type: "string", default: value });
const { values } = parseArgs({ options: { seed: text("1"), count: text("300"), only: text("") } });
const OPTIONS = { threads: 1, engine: "wasm" };
const HEARD = "no silent error above 1%";

/** Of each claim: for how many cases it held, and to how many it applied. */
const tallies = new Map<string, [held: number, all: number]>();

function tally(claim: string, holds: boolean): void {
  const [held, all] = tallies.get(claim) ?? [0, 0];
  tallies.set(claim, [held + Number(holds), all + 1]);
}

/** Other work on the machine changes this less than it changes the clock. */
const processorSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** The seconds of one attempt: up to its last sample, and then for the estimate of its error. */
type Attempt = { run: number; estimate: number };

const everyAttempt: Attempt[] = [];

function stopwatch(): { attempts: Attempt[]; onSample(): void; onRestart(): void } {
  const attempts: Attempt[] = [];
  let start = processorSeconds();
  let lastSample = start;
  return {
    attempts,
    onSample() {
      lastSample = processorSeconds();
    },
    onRestart() {
      const now = processorSeconds();
      attempts.push({ run: lastSample - start, estimate: now - lastSample });
      start = now;
    },
  };
}

const isWithin = (factor: number, ratio: number): boolean => ratio <= factor && ratio >= 1 / factor;
const rounded = (value: number): string => formatNumber(value, 2);

async function tryOne(input: Case): Promise<string> {
  const expected = forecast(input, OPTIONS).cases[0].seconds;
  const { attempts, ...watch } = stopwatch();
  const found = await outcomeOf(input, { ...OPTIONS, ...watch });
  watch.onRestart();
  everyAttempt.push(...attempts);
  const isWellForecast = isWithin(3, attempts[0].run / expected);
  tally(HEARD, !found.isSilent);
  tally("the estimate is within a factor of 5, or both are below the tolerance", found.isWellEstimated);
  tally("the first attempt takes its forecast within a factor of 3", isWellForecast);
  tally("the tolerance is met with no warning", found.isClean);
  if (claimsAt(wantedConfiguration(input)).accuracy.level === "spectral") {
    tally("a spectral method meets the tolerance with no warning", found.isClean);
  }
  const words = [
    `error ${rounded(found.error)}${found.isSharp ? "" : "?"}`,
    `estimate ${rounded(found.estimate)} (${found.limitedBy})`,
    `forecast ${rounded(expected)} s`,
    `took ${attempts.map(({ run, estimate }) => `${rounded(run)} + ${rounded(estimate)}`).join(" then ")} s`,
  ];
  const marks = [found.isSilent && "SILENT", !found.isWellEstimated && "MISJUDGED", !isWellForecast && "MISTIMED"];
  return [...words, ...found.warnings, ...marks.filter(Boolean)].join(", ");
}

const cases = drawCases(builtIn.methods, Number(values.seed), Number(values.count));
for (const [i, input] of cases.entries()) {
  if (values.only === "" || values.only.split(",").some((word) => word === String(i) || word === input.method)) {
    const line = await tryOne(input).catch((error: unknown) => new Error(messageOf(error)));
    tally("the case is solved", typeof line === "string");
    console.log(`${i} ${input.method} in ${input.model.dimension}D: ${line}`);
  }
}
console.log([...tallies].map(([claim, [held, all]]) => `${held} of ${all}: ${claim}`).join("\n"));
const share = sum(everyAttempt.map(({ estimate }) => estimate)) / sum(everyAttempt.map(({ run }) => run));
console.log(`The estimates took ${rounded(share)} times as long as the runs.`);
const [heard, all] = tallies.get(HEARD) ?? [0, 0];
process.exitCode = Number(heard < all);
