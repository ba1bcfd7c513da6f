/** What the commands that run suites share. */

import { join } from "node:path";
import { InputError } from "../core/errors.ts";
import { writeFile } from "../core/formats/files.ts";
import { toJson } from "../core/formats/json.ts";
import type { Results } from "../core/formats/types.generated.ts";
import { report } from "../reports/report.ts";
import { tally } from "../reports/statuses.ts";
import { describeOutcome, describeProblems, describeUnsettled } from "../reports/terminal.ts";
import { type Outcome, verdictOf } from "../reports/verdict.ts";
import type { RunOptions } from "../suites/runner/options.ts";
import { run } from "../suites/runner/run.ts";
import { EXIT_CODES, emit, type OutputFlags } from "./output.ts";
import { withProgress } from "./progress.ts";

export interface PoolFlags
  extends OutputFlags,
    Pick<RunOptions, "engine" | "seed" | "workers" | "timeLimit" | "maxMemory" | "resume"> {
  readonly out?: string;
  readonly plugin?: readonly string[];
}

/** Ctrl-C stops the run, and what has finished is kept. */
export async function runWithProgress(
  selection: RunOptions,
  { engine, seed, workers, timeLimit, maxMemory, resume, plugin, out }: PoolFlags,
  start: (options: RunOptions) => Promise<Results> = run,
): Promise<Results> {
  if (resume && out === undefined) {
    throw new InputError("--resume: it needs --out, the folder of the run to go on with.");
  }
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    return await withProgress(0, (display) =>
      start({
        ...selection,
        engine,
        seed: seed ?? selection.seed,
        workers,
        timeLimit,
        maxMemory,
        journal: out === undefined ? undefined : join(out, "jobs"),
        resume,
        plugins: plugin,
        signal: interruption.signal,
        onLaunch: (solver, size, states) => display.update(0, `${solver} at size ${size}: ${states} state(s)`),
        onProgress: ({ job, measurements, done, total, fraction }) =>
          display.update(fraction, `${done}/${total} ${job}: ${tally(measurements)}`),
      }),
    );
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}

/** Saves and prints the results, and returns the exit code. They are saved first, in case the report cannot be made. */
export async function finishRun(results: Results, flags: OutputFlags & { readonly out: string }): Promise<number> {
  const outcome = verdictOf(results);
  writeFile(join(flags.out, "results.json"), toJson(results), true);
  await report(results, flags.out);
  emit(flags, results, () => describeResults(results, outcome, flags.out));
  return EXIT_CODES[outcome.verdict];
}

/** After a list of problems, which may push it off the screen, the headline is said again. */
export function describeResults(results: Results, outcome: Outcome, folder: string): string[] {
  const problems = [...describeProblems(results), ...describeUnsettled(results)];
  return [
    ...describeOutcome(results, outcome),
    ...problems,
    `${problems.length > 1 ? `${outcome.headline}.\n` : ""}Report: ${join(folder, "index.html")}`,
  ];
}
