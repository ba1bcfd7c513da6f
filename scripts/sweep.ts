/**
 * Solves random ordinary cases by every method in turn, and counts how often an answer is wrong about its own accuracy,
 * and a forecast about its time. `--seed` and `--count` choose the cases, and `--only` takes some by their numbers or
 * their methods. After `--rounds` cases of every method, the rest are cheap ones. The exit code is 1 if an error was silent.
 */
import { parseArgs } from "node:util";
import { messageOf } from "../core/errors.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import { range, sum } from "../core/numerics/arrays.ts";
import { builtIn } from "../solvers/registry.ts";
import { solve } from "../studies/answers/answer.ts";
import { forecast } from "../studies/answers/duration.ts";
import { type Drawn, drawRounds } from "../suites/sweep/draw.ts";
import { outcomeOf } from "../suites/sweep/outcome.ts";

const text = (value: string): { type: "string"; default: string } => ({ type: "string", default: value });
const { values } = parseArgs({ options: { seed: text("1"), count: text("300"), rounds: text("3"), only: text("") } });
const OPTIONS = { threads: 1, engine: "wasm" };
const CHEAP_SECONDS = 2;
const HEARD = "no silent error above 1%";

/** Of each claim: for how many cases it held, and to how many it applied. */
const tallies = new Map<string, [held: number, all: number]>();

function tally(claim: string, holds: boolean): void {
  const [held, all] = tallies.get(claim) ?? [0, 0];
  tallies.set(claim, [held + Number(holds), all + 1]);
}

/** Returns the seconds since its call. The clock also counts other processes, and the processor Node's compiler. */
function started(): () => number {
  const [clock, processor] = [performance.now(), process.cpuUsage()];
  return () => Math.min((performance.now() - clock) / 1e3, sum(Object.values(process.cpuUsage(processor))) / 1e6);
}

/** The seconds of one attempt: up to its last sample, and then for the estimate of its error. */
type Attempt = { run: number; estimate: number };

const everyAttempt: Attempt[] = [];

function stopwatch(): { attempts: Attempt[]; onSample(): void; onRestart(): void } {
  const attempts: Attempt[] = [];
  let [elapsed, run] = [started(), 0];
  return {
    attempts,
    onSample() {
      run = elapsed();
    },
    onRestart() {
      attempts.push({ run, estimate: elapsed() - run });
      elapsed = started();
    },
  };
}

const isWithin = (factor: number, ratio: number): boolean => ratio <= factor && ratio >= 1 / factor;
const rounded = (value: number): string => formatNumber(value, 2);

const secondsOf = ({ input }: Drawn): number => forecast(input, OPTIONS).cases[0].seconds;

async function tryOne(drawn: Drawn): Promise<string> {
  const expected = secondsOf(drawn);
  const { attempts, ...watch } = stopwatch();
  const document = await solve(drawn.input, { ...OPTIONS, ...watch });
  watch.onRestart();
  const found = await outcomeOf(drawn, document);
  everyAttempt.push(...attempts);
  const isWellForecast = isWithin(3, attempts[0].run / expected);
  tally(HEARD, !found.isSilent);
  tally("the estimate is within a factor of 5, or both are below the tolerance", found.isWellEstimated);
  tally("the first attempt takes its forecast within a factor of 3", isWellForecast);
  tally("the tolerance is met with no warning", found.isClean);
  if (found.isSpectral) {
    tally("a spectral method meets the tolerance with no warning", found.isClean);
  }
  const words = [
    `error ${rounded(found.error)}`,
    `estimate ${rounded(found.estimate)} (${found.limitedBy})`,
    `forecast ${rounded(expected)} s`,
    `took ${attempts.map(({ run, estimate }) => `${rounded(run)} + ${rounded(estimate)}`).join(" then ")} s`,
  ];
  const marks = [found.isSilent && "SILENT", !found.isWellEstimated && "MISJUDGED", !isWellForecast && "MISTIMED"];
  return [...words, ...found.warnings, ...marks.filter(Boolean)].join(", ");
}

const rounds = drawRounds(builtIn.methods, Number(values.seed));
const cases = range(Number(values.rounds)).flatMap(() => rounds.next().value);
while (cases.length < Number(values.count)) {
  cases.push(...rounds.next().value.filter((drawn) => secondsOf(drawn) <= CHEAP_SECONDS));
}
for (const [i, drawn] of cases.slice(0, Number(values.count)).entries()) {
  const { input } = drawn;
  if (values.only === "" || values.only.split(",").some((word) => word === String(i) || word === input.method)) {
    const line = await tryOne(drawn).catch((error: unknown) => new Error(messageOf(error)));
    tally("the case is solved", typeof line === "string");
    console.log(`${i} ${input.method} in ${input.model.dimension}D: ${line}`);
  }
}
console.log([...tallies].map(([claim, [held, all]]) => `${held} of ${all}: ${claim}`).join("\n"));
const share = sum(everyAttempt.map(({ estimate }) => estimate)) / sum(everyAttempt.map(({ run }) => run));
console.log(`The estimates took ${rounded(share)} times as long as the runs.`);
const [heard, all] = tallies.get(HEARD) ?? [0, 0];
process.exitCode = Number(heard < all);
