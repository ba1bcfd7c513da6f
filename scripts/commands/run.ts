import { InputError } from "../../core/errors.ts";
import type { Tier } from "../../core/formats/types.generated.ts";
import type { RunOptions } from "../../suites/runner/options.ts";
import { forecastRun } from "../../suites/runner/run.ts";
import { emitForecast } from "../forecast.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { type PoolFlags, runInFolder } from "../run-command.ts";
import { type SlurmFlags, slurmScripts } from "../slurm/scripts.ts";
import { submit } from "../slurm/submit.ts";

interface Flags extends PoolFlags, SlurmFlags, Pick<RunOptions, "only" | "shard" | "budget"> {
  readonly tier: Tier;
  readonly method?: readonly string[];
  readonly slurm?: boolean;
  readonly dryRun?: boolean;
  readonly out: string;
}

const ONLY_FOR_SLURM = ["shards", "partition", "account", "time", "mem", "cpusPerTask", "sbatch", "wait"] as const;

/** What each task of a job array is told. */
const PASSED_ON = [
  "tier",
  "method",
  "only",
  "engine",
  "seed",
  "plugin",
  "workers",
  "timeLimit",
  "maxMemory",
  "budget",
] as const;

function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export default async function runCommand(suites: readonly string[], flags: Flags): Promise<number> {
  const { tier, method: methods, only, shard, budget, slurm, dryRun } = flags;
  const selection = { suites, tier, methods, only, shard, budget };
  const stray = slurm ? shard && "shard" : ONLY_FOR_SLURM.find((name) => flags[name] !== undefined);
  if (stray) {
    throw new InputError(
      `${flagOf(stray)}: ${slurm ? "--slurm deals the shards itself; give --shards" : "it needs --slurm"}.`,
    );
  }
  if (!slurm && !dryRun) {
    return runInFolder(selection, flags);
  }
  const words = PASSED_ON.flatMap((name) =>
    [flags[name] ?? []].flat().flatMap((value) => [flagOf(name), String(value)]),
  );
  const scripts = slurm ? slurmScripts([...suites, ...words], flags) : undefined;
  const forecast = await forecastRun({ ...flags, ...selection, plugins: flags.plugin });
  if (scripts === undefined || dryRun) {
    return emitForecast(flags, { ...forecast, scripts });
  }
  const { ids, outcome } = await submit(scripts, flags);
  const document = { ...forecast, scripts, jobs: ids };
  emit(flags, document, () => [
    `The shards are job ${ids[0]}, and their merge is job ${ids[1]}. The report goes to ${flags.out}.`,
    outcome && `${outcome.headline}.`,
  ]);
  if (flags.json && outcome?.verdict === "incomplete") {
    console.error(`${outcome.headline}.`);
  }
  return EXIT_CODES[outcome?.verdict ?? "pass"];
}
