/** Hands a run's scripts to Slurm, so that no result of an earlier run can pass for one of this run. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../core/errors.ts";
import { readResults } from "../../core/formats/files.ts";
import type { OutputFolder } from "../../core/formats/output/folder.ts";
import { withFolder } from "../../core/formats/output/lock.ts";
import { namesIn } from "../../core/formats/output/recognition.ts";
import { type Outcome, verdictOf } from "../../reports/verdict.ts";
import { RUN_FILES } from "../run-command.ts";
import { isOption, SCRIPTS, type SlurmFlags, USUAL_SHARDS } from "./scripts.ts";

/** Where the last merged results wait until there are new ones. */
const PREVIOUS = "results.previous.json";

/** Returns the ids of the two jobs, and with `wait` the verdict. The merge runs even if a shard failed. */
export async function submit(
  scripts: Readonly<Record<string, string>>,
  flags: SlurmFlags,
): Promise<{ ids: string[]; outcome?: Outcome }> {
  const { out, wait, shards = USUAL_SHARDS } = flags;
  const [shardScript, mergeScript] = [SCRIPTS.shards, SCRIPTS.merge].map((name) => resolve(out, name));
  const array = await withFolder(out, [], async (folder) => {
    const logs = namesIn(out).filter((name) => /^slurm\/(shard-\d+|shards|merge)\.log$/.test(name));
    folder.reserve([...RUN_FILES, PREVIOUS, ...logs]);
    folder.replace("slurm", { [SCRIPTS.shards]: scripts[shardScript], [SCRIPTS.merge]: scripts[mergeScript] });
    const hasOwnLog = flags.sbatch?.some((option) => isOption(option, "--output"));
    const words = hasOwnLog ? [] : [logOption(dirname(shardScript), "shard-%a.log", "shards.log")];
    await clearShards(out, shards);
    const id = sbatch(shardScript, words, process.env);
    putResultsAside(folder);
    return id;
  });
  // These variables do what the options of the same names do.
  const { SBATCH_ARRAY_INX: _array, SBATCH_EXCLUSIVE: _exclusive, ...environment } = process.env;
  const words = [
    `--dependency=afterany:${array}`,
    logOption(dirname(mergeScript), "merge.log"),
    ...(wait ? ["--wait"] : []),
  ];
  const merging = sbatch(mergeScript, words, environment, `The shards are job ${array}. `);
  return { ids: [array, merging], outcome: wait ? mergedOutcome(out) : undefined };
}

/** Slurm expands "%j" and the like in the whole path, unless it is "%%j". After a "\" it expands nothing, not even "%a". */
function logOption(folder: string, pattern: string, plainName = pattern): string {
  return folder.includes("\\")
    ? `--output=${folder.replaceAll("\\", "\\\\")}/${plainName}`
    : `--output=${folder.replaceAll("%", "%%")}/${pattern}`;
}

/** A shard keeps only its saved jobs, to resume from, and only while the run has as many shards. */
async function clearShards(out: string, count: number): Promise<void> {
  for (const name of readdirSync(out).filter((each) => /^shard-\d+-of-\d+$/.test(each))) {
    const isInUse = name.endsWith(`-of-${count}`);
    const cleared = await withFolder(join(out, name), [], (shard) => {
      shard.reserve(isInUse ? RUN_FILES : []);
      for (const kind of ["results", "report", ...(isInUse ? [] : (["jobs"] as const))] as const) {
        shard.sweep(kind);
      }
      return shard;
    });
    cleared.removeIfEmpty();
  }
}

function putResultsAside(folder: OutputFolder): void {
  const path = folder.pathOf("results.json");
  if (existsSync(path)) {
    folder.write("results", { [PREVIOUS]: readFileSync(path) }, true);
  }
  folder.sweep("results", (name) => name === PREVIOUS);
  folder.sweep("report");
}

/** `already` says what has been submitted, for an error. */
function sbatch(script: string, words: readonly string[], env: NodeJS.ProcessEnv, already = ""): string {
  const { error, stdout, stderr } = spawnSync("sbatch", ["--parsable", ...words, basename(script)], {
    cwd: dirname(script),
    env,
    encoding: "utf8",
  });
  const [id] = /^\d+(?=;|$)/m.exec(stdout ?? "") ?? [];
  if (id === undefined) {
    const reason =
      error === undefined
        ? `sbatch refused ${basename(script)}: ${stderr.trim()}`
        : "sbatch is not on the PATH. Use --dry-run to see the scripts";
    throw new InputError(`--slurm: ${already}${reason}.`);
  }
  return id;
}

/** The exit code of `sbatch --wait` does not tell: it is 0 for a job that was cancelled while it was pending. */
function mergedOutcome(out: string): Outcome {
  // Listing the folder makes a network disk look again for a file that another node has made.
  return readdirSync(out).includes("results.json")
    ? verdictOf(readResults(join(out, "results.json")))
    : {
        verdict: "incomplete",
        headline: `The merge left no results. It was cancelled, or see the logs in ${join(out, "slurm")}`,
      };
}
