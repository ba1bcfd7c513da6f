/** The scripts of a run on Slurm: a job array with one task for each shard, and a job after it that merges them. */
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../core/errors.ts";
import { shellWord } from "../../core/formats/shell.ts";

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

export const USUAL_SHARDS = 4;

export const SCRIPTS = { shards: "slurm/shards.sh", merge: "slurm/merge.sh" } as const;

/** The merge is one short task on one core. It shares the user's other options, which a site may insist on. */
const ONLY_FOR_SHARDS = [
  "--array",
  "--exclusive",
  "--cpus-per-task",
  "--nodes",
  "--ntasks",
  "--ntasks-per-node",
  "--output",
  "--error",
];

/** sbatch takes the start of a name for the whole. */
export function isOption(option: string, name: string): boolean {
  return name.startsWith(option.split("=")[0]);
}

function optionsOf({ partition, account, time, mem, cpusPerTask, sbatch = [] }: SlurmFlags): string[] {
  const named = Object.entries({ partition, account, time, mem, "cpus-per-task": cpusPerTask });
  return [...named.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)), ...sbatch];
}

function directives(options: readonly string[]): string[] {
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
  const kinbench = [process.execPath, fileURLToPath(new URL("../cli.js", import.meta.url))].map(shellWord).join(" ");
  const script = (name: string, options: readonly string[], command: string): string =>
    [
      "#!/bin/sh",
      `#SBATCH --job-name=kinbench-${name}`,
      ...options,
      "",
      `cd ${shellWord(process.cwd())} || exit 3`,
      `exec ${kinbench} ${command}`,
      "",
    ].join("\n");
  const folderOf = (index: string): string => `${shellWord(join(out, "shard-"))}${index}-of-${shards}`;
  const task = '"$SLURM_ARRAY_TASK_ID"';
  const options = optionsOf(flags);
  const shared = options.filter((option) => !ONLY_FOR_SHARDS.some((name) => isOption(option, name)));
  return {
    [join(out, SCRIPTS.shards)]: script(
      "shard",
      [
        `#SBATCH --array=1-${shards}`,
        "#SBATCH --requeue",
        "#SBATCH --open-mode=append",
        "#SBATCH --output=shard-%a.log",
        ...directives(options),
      ],
      `run ${words.map(shellWord).join(" ")} --resume --shard ${task}/${shards} --out ${folderOf(task)}`,
    ),
    [join(out, SCRIPTS.merge)]: script(
      "merge",
      ["#SBATCH --output=merge.log", ...directives(shared)],
      `merge ${folderOf("[1-9]*")}/results.json --out ${shellWord(out)}`,
    ),
  };
}
