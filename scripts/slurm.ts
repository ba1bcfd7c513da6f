/** A run as a Slurm job array, one task for each shard, and a job after it that merges them. */
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../core/errors.ts";
import { writeFile } from "../core/formats/files.ts";
import { shellWord } from "../core/formats/shell.ts";

export interface SlurmFlags {
  readonly shards?: number;
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly mem?: string;
  readonly cpusPerTask?: number;
  readonly sbatch?: readonly string[];
  readonly wait?: boolean;
  readonly out: string;
}

const USUAL_SHARDS = 4;

function directives({ partition, account, time, mem, cpusPerTask, sbatch = [] }: SlurmFlags): string[] {
  const named = Object.entries({ partition, account, time, mem, "cpus-per-task": cpusPerTask });
  const options = [...named.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)), ...sbatch];
  return options.map((option) => {
    const [, name, value] = /^(--[a-z-]+)(?:=([^"\\\p{Cc}]*))?$/u.exec(option) ?? [];
    if (name === undefined) {
      throw new InputError(
        `${JSON.stringify(option)} is no option of sbatch. Write --name or --name=value, on one line.`,
      );
    }
    return `#SBATCH ${name}${value === undefined ? "" : `=${/^[\w:.,+/@=-]*$/.test(value) ? value : `"${value}"`}`}`;
  });
}

/** By their paths. `words` are those of `kinbench run` that select the jobs. Logs go beside the scripts. */
export function slurmScripts(words: readonly string[], flags: SlurmFlags): Record<string, string> {
  const { shards = USUAL_SHARDS } = flags;
  const out = resolve(flags.out);
  const kinbench = [process.execPath, fileURLToPath(new URL("./cli.js", import.meta.url))].map(shellWord).join(" ");
  const script = (name: string, own: readonly string[], command: string): string =>
    [
      "#!/bin/sh",
      `#SBATCH --job-name=kinbench-${name}`,
      ...own,
      ...directives(flags),
      "",
      `cd ${shellWord(process.cwd())} || exit 3`,
      `exec ${kinbench} ${command}`,
      "",
    ].join("\n");
  const folderOf = (index: string): string => `${shellWord(join(out, "shard-"))}${index}-of-${shards}`;
  const task = '"$SLURM_ARRAY_TASK_ID"';
  const workers = words.includes("--workers") ? "" : ' --workers "$SLURM_CPUS_ON_NODE"';
  return {
    [join(out, "slurm", "shards.sh")]: script(
      "shard",
      [
        `#SBATCH --array=1-${shards}`,
        "#SBATCH --requeue",
        "#SBATCH --open-mode=append",
        "#SBATCH --output=shard-%a.log",
      ],
      `run ${words.map(shellWord).join(" ")}${workers} --resume --shard ${task}/${shards} --out ${folderOf(task)}`,
    ),
    [join(out, "slurm", "merge.sh")]: script(
      "merge",
      ["#SBATCH --output=merge.log"],
      `merge ${folderOf("*")}/results.json --out ${shellWord(out)}`,
    ),
  };
}

/** Returns the ids of the two jobs, and with `wait` the exit code of the merge. That runs even if a shard failed. */
export function submit(
  scripts: Readonly<Record<string, string>>,
  { out, wait }: SlurmFlags,
): { ids: string[]; status: number } {
  for (const [path, text] of Object.entries(scripts)) {
    writeFile(path, text);
  }
  const sbatch = (...words: string[]): { id: string; status: number } => {
    const { error, status, stdout, stderr } = spawnSync("sbatch", ["--parsable", ...words], {
      cwd: join(out, "slurm"),
      encoding: "utf8",
    });
    const [id] = /^\d+/.exec(stdout ?? "") ?? [];
    if (id === undefined) {
      const reason =
        error === undefined
          ? `sbatch refused ${words.at(-1)}: ${stderr.trim()}`
          : "sbatch is not on the PATH. Use --dry-run to see the scripts";
      throw new InputError(`--slurm: ${reason}.`);
    }
    return { id, status: status ?? 3 };
  };
  const array = sbatch("shards.sh");
  const merging = sbatch(`--dependency=afterany:${array.id}`, ...(wait ? ["--wait"] : []), "merge.sh");
  return { ids: [array.id, merging.id], status: merging.status };
}
