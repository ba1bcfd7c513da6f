/** What the commands that run suites share. */

import { join } from "node:path";
import { InputError } from "../core/errors.ts";
import { toJson } from "../core/formats/json.ts";
import type { OutputFolder } from "../core/formats/output/folder.ts";
import { withFolder } from "../core/formats/output/lock.ts";
import type { Results } from "../core/formats/types.generated.ts";
import { REPORT_FILES, writeReport } from "../reports/report.ts";
import { tally } from "../reports/statuses.ts";
import { describeOutcome, describeProblems, describeUnsettled, describeValues } from "../reports/terminal.ts";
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

/** Those that every run writes. */
export const RUN_FILES = ["results.json", ...REPORT_FILES];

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

/** A whole run that was not resumed has saved each of its jobs again, so the other saved jobs are stale. */
export function sweepJobs(folder: OutputFolder, { partial }: Results, { resume }: PoolFlags): void {
  if (!resume && !partial) {
    folder.sweep("jobs");
  }
}

/** A run from start to end, in the folder of --out. It returns the exit code. */
export function runInFolder(
  selection: RunOptions,
  flags: PoolFlags & { readonly out: string },
  start?: (options: RunOptions) => Promise<Results>,
): Promise<number> {
  return withFolder(flags.out, flags.plugin ?? [], async (folder) => {
    folder.reserve(RUN_FILES);
    const results = await runWithProgress(selection, flags, start);
    sweepJobs(folder, results, flags);
    return finishRun(results, flags, folder);
  });
}

/** Saves and prints the results, and returns the exit code. They are saved first, in case the report cannot be made. */
export async function finishRun(results: Results, flags: OutputFlags, folder: OutputFolder): Promise<number> {
  const outcome = verdictOf(results);
  folder.replace("results", { "results.json": toJson(results) }, true);
  await writeReport([results], folder, outcome);
  emit(flags, results, () => describeResults(results, outcome, folder.path));
  return EXIT_CODES[outcome.verdict];
}

/** After a list of problems, which may push it off the screen, the headline is said again. */
export function describeResults(results: Results, outcome: Outcome, folder: string): string[] {
  const problems = [...describeProblems(results), ...describeUnsettled(results)];
  return [
    ...describeOutcome(results, outcome),
    describeValues(results),
    ...problems,
    `${problems.length > 1 ? `${outcome.headline}.\n` : ""}Report: ${join(folder, "index.html")}`,
  ];
}
