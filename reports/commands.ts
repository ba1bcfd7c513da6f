/** The command that measures a row again. */
import { COMMAND, shellWord } from "../core/formats/shell.ts";
import type { Measurement, Results } from "../core/formats/types.generated.ts";

/** Not the default folder, which may hold the report that the command was copied from. */
export const AGAIN_FOLDER = "kinbench-out/again";

/** In the form of a row's `replay`. There is none for a job that no tier is known to run. */
export function replayOf({ rerun, selection, provenance }: Results, row: Measurement): string | undefined {
  const tier = selection?.tier ?? "quick";
  const start =
    rerun ?? `kinbench run --tier ${tier}${provenance?.seed === undefined ? "" : ` --seed ${provenance.seed}`}`;
  if (row.replay !== undefined || row.status !== "not-run") {
    return row.replay ?? `${start} --only ${shellWord(row.id)}`;
  }
  // The full tier runs any experiment of a paper that is named. Other jobs may be too costly for it as well.
  const canBeRun = row.reason?.startsWith("Too costly") && row.suite === "papers";
  return canBeRun && start.includes("--tier ")
    ? `${start.replace(/--tier \w+/, "--tier full")} --only ${shellWord(row.id.replace(/not-run$/, ""))}`
    : undefined;
}

/** As it must be typed after the README's set-up, in the folder where the run was started. */
export function runnable(replay: string | undefined): string | undefined {
  return replay && `${replay.replace(/^kinbench\b/, () => COMMAND)} --out ${AGAIN_FOLDER}`;
}
