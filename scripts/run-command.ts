/** What the commands that run suites share. */

import { join } from "node:path";
import { InputError } from "../core/errors.ts";
import { writeFile } from "../core/formats/files.ts";
import { toJson } from "../core/formats/json.ts";
import type { Results } from "../core/formats/types.generated.ts";
import { type ReportOptions, report } from "../reports/report.ts";
import { isBad, tally, verdictOf } from "../reports/verdict.ts";
import { type RunOptions, run } from "../suites/runner/run.ts";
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

/** The results are saved first, so that nothing is lost if the report cannot be made. */
export async function saveRun(results: Results, folder: string, options?: ReportOptions): Promise<void> {
  writeFile(join(folder, "results.json"), toJson(results), true);
  await report(results, folder, options);
}

/** Saves and prints the results, and returns the exit code. */
export async function finishRun(results: Results, flags: OutputFlags & { readonly out: string }): Promise<number> {
  await saveRun(results, flags.out);
  emit(flags, results, () => describeResults(results, flags.out));
  return EXIT_CODES[verdictOf(results).verdict];
}

export function describeResults(results: Results, folder: string): string[] {
  const problems = results.measurements
    .filter(isBad)
    .map(({ status, id, reason, replay }) =>
      [`${status.toUpperCase()} ${id}`, reason?.replaceAll("\n", "\n    "), replay && `Replay: ${replay}`]
        .filter(Boolean)
        .join("\n  "),
    );
  return [
    ...problems,
    `${verdictOf(results).headline}: ${tally(results.measurements) || "no measurements"}.\nReport: ${join(folder, "index.html")}`,
  ];
}
