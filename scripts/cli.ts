#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { InputError, messageOf } from "../core/errors.ts";
/** The `kinbench` command. Each command's work is loaded only when it runs, so that --help answers at once. */
import { COMMAND } from "../core/formats/shell.ts";
import { version } from "../suites/runner/provenance.ts";
import { EXIT_CODES } from "./output.ts";
import { restartIfNeeded } from "./restart.ts";

const HELP_FOOTER = `
Start with:
  ${COMMAND} run --tier quick       check every method, and write kinbench-out/index.html
  ${COMMAND} init                   write a commented case, and then:
  ${COMMAND} solve case.yaml        integrate it in time
  ${COMMAND} init python            write a solver with its adapter (or c, fortran, matlab, julia), and then:
  ${COMMAND} verify solver.yaml     check it

Exit codes:
  0 all passed   1 a check failed or accuracy regressed   2 bad input
  3 something crashed, blew up or timed out, nothing was measured, or the accuracy is inconclusive`;

const CASE_FOOTER = `
A case is a YAML or JSON file, such as:
  model: { equation: boltzmann, dimension: 2 }
  initial: { kind: bkw }
  method: spectral-carleman
  time: { end: 1 }`;

function numberParser(description: string, isValid: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (!Number.isFinite(value) || !isValid(value)) {
      throw new InvalidArgumentError(`It must be ${description}.`);
    }
    return value;
  };
}

const positive = numberParser("a positive number", (value) => value > 0);
const notNegative = numberParser("a number, at least 0", (value) => value >= 0);
const count = numberParser("a whole number, at least 1", (value) => Number.isInteger(value) && value >= 1);
const seed = numberParser(
  "a whole number from 0 to 2147483647",
  (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 31,
);
function bytes(text: string): number {
  const [, amount, unit = ""] = /^([\d.]+(?:e\d+)?) ?([KMGT])?(?:i?B)?$/i.exec(text) ?? [];
  if (!(Number(amount) > 0)) {
    throw new InvalidArgumentError("It must be a size such as 512M or 4G.");
  }
  return Math.round(Number(amount) * 1024 ** " KMGT".indexOf(unit.toUpperCase()));
}

function shard(text: string): { index: number; count: number } {
  const [, index, total] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= total)) {
    throw new InvalidArgumentError("It must be I/N, with I from 1 to N.");
  }
  return { index, count: total };
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const ids = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(",")];

const program = new Command("kinbench")
  .description("Verify and benchmark deterministic solvers of kinetic collision equations.")
  .version(version())
  .addHelpText("after", HELP_FOOTER)
  .hook("preSubcommand", (_, chosen) => noteOverridden(chosen))
  .exitOverride();

/** Of a flag that takes one value, the last counts. That is said, since a user may expect both to. */
function noteOverridden(chosen: Command): void {
  const lists: unknown[] = [repeated, ids];
  for (const option of chosen.options.filter(({ required, parseArg }) => required && !lists.includes(parseArg))) {
    let earlier: string | undefined;
    chosen.on(`option:${option.name()}`, (value: string) => {
      if (earlier !== undefined && earlier !== value) {
        console.error(`note: ${option.long} takes one value, so ${value} replaces ${earlier}.`);
      }
      earlier = value;
    });
  }
}

/** A command whose module's default export takes the arguments and the flags, and returns the exit code. */
function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--json", "print one JSON document, and nothing else, on standard output")
    .action(async (...values) => {
      const { default: action } = await import(`./commands/${name}.js`);
      process.exitCode = await action(...values);
    });
}

function withPlugins(base: Command): Command {
  return base.option(
    "--plugin <file>",
    "a JavaScript or TypeScript module of methods, or a solver file; may be repeated",
    repeated,
  );
}

function computing(name: string, description: string): Command {
  return withPlugins(command(name, description))
    .option("--engine <id>", "wasm, native or fftjs (default: the one that finishes soonest)")
    .option("--max-memory <size>", "refuse a case that is expected to need more, such as 4G", bytes)
    .option("--seed <n>", "the seed of all randomness (default: 1)", seed);
}

function onCase(name: string, description: string): Command {
  return computing(name, description)
    .option("--threads <n>", "the most threads to use (default: every core, where that pays)", count)
    .option("--dry-run", "only say what time and memory it is expected to take")
    .argument("<case>", "the case file")
    .addHelpText("after", CASE_FOOTER);
}

function answering(name: string, description: string): Command {
  return onCase(name, description)
    .option("--no-accuracy", "do not estimate the error, and do not try again to reach the tolerance")
    .option("--strict", "exit with 1 if there is any warning");
}

function pooled(name: string, description: string): Command {
  return computing(name, description)
    .option("--workers <n>", "worker processes (default: one for each core, up to 8, as memory allows)", count)
    .option("--resume", "reuse the jobs in --out whose code, engine, tier and seed are unchanged")
    .option("--time-limit <seconds>", "for each job (default: 120 plus 40 times its estimate)", positive);
}

pooled("run", "run verification suites and write a report")
  .argument("[suite...]", "properties, convergence, relations, flows, papers or cost (default: all)")
  .option("--tier <tier>", "quick, standard or full", "quick")
  .option("--method <id>", "check only this method or stepper; may be repeated", ids)
  .option("--only <prefix>", "run only the jobs whose id starts with this, or the job of one measurement")
  .option("--out <dir>", "where the results and the report go", "kinbench-out")
  .option("--budget <seconds>", "take the cheapest jobs, up to so much expected time on one core", positive)
  .option("--shard <i/n>", "run only this part of the jobs, for merge to join", shard)
  .option("--dry-run", "only list the jobs with their time and memory; with --slurm, print the scripts")
  .optionsGroup("On a cluster:")
  .option("--slurm", "submit the shards as a job array, and a job that merges them")
  .option("--shards <n>", "how many (default: 4)", count)
  .option("--partition <name>", "passed on to Slurm, as are the next four")
  .option("--account <name>", "that is charged")
  .option("--time <limit>", "for each task, such as 2:00:00")
  .option("--mem <size>", "for each task")
  .option("--cpus-per-task <n>", "and so the workers of each task", count)
  .option("--sbatch <option>", "any other option of sbatch, such as --sbatch=--exclusive; may be repeated", repeated)
  .option("--wait", "wait for the merge, and exit with its verdict");

command("merge", "join the shards of a run")
  .argument("<file...>", "the results.json of each shard")
  .option("--out <dir>", "where the results and the report go", "kinbench-out");

pooled("verify", "put your own solver through the suites")
  .argument("<solver>", "its YAML file, or a JavaScript or TypeScript module of methods")
  .option("--tier <tier>", "quick (default), standard or full")
  .option("--peer <id>", "a method to show beside it, or none (default: the first three spectral ones)", ids)
  .option("--only <prefix>", "run only the jobs whose id starts with this, or the job of one measurement")
  .option("--export <dir>", "only write the requests, for a solver that runs elsewhere")
  .option("--answers <dir>", "verify the answers to exported requests")
  .option("--out <dir>", "where the results and the report go", "kinbench-out");

answering("solve", "integrate a case in time")
  .option("--out <dir>", "save .npy arrays, CSV, plots and checkpoints")
  .option("--allow-long", "start a run even if it is expected to take over a day")
  .option("--checkpoint-every <seconds>", "of running (default: 10)", notNegative)
  .option("--resume", "go on from the checkpoint in --out, if there is one");

answering("evaluate", "evaluate Q once, on a case's initial data").option(
  "--out <dir>",
  "save .npy arrays, CSV and a plot",
);

onCase("converge", "refine a case, and print errors and observed orders")
  .option("--refine <what>", "grid, step, cells, or a quadrature option such as directions", "grid")
  .option("--levels <list>", "the sizes, steps or values, such as 16,24,32", (text) => text.split(",").map(positive))
  .option("--method <list>", "compare these methods, on one box; may be repeated", ids)
  .option("--out <dir>", "save the table as CSV and LaTeX, and a plot");

onCase("bench", "time one evaluation of Q").option("--seconds <s>", "how long to time for (default: 1)", positive);

computing("recommend", "find the cheapest methods and settings that meet a tolerance")
  .argument("<case>", "the case file, which needs no method")
  .option("--tolerance <error>", "the largest absolute error of Q, or of f at time.end (default: 1e-6)", positive)
  .option("--require <list>", "of mass, momentum, energy, positivity, entropy, steadyState, to round-off", ids)
  .option("--method <id>", "try only this method; may be repeated", ids)
  .option("--budget <seconds>", "how long to search (default: 40)", positive)
  .option("--out <dir>", "save each choice as a case file");

pooled("gate", "fail if accuracy is worse than in a baseline")
  .requiredOption("--baseline <file>", "a results.json to compare with")
  .option("--results <file>", "the results to judge (default: run the baseline's selection, with its seed)")
  .option("--tolerance <share>", "by which an error may grow (default: 0.1)", notNegative)
  .option("--floor <error>", "an absolute allowance for round-off (default: 1e-12)", notNegative)
  .option("--exact", "also fail if any number has moved beyond round-off, for better or worse")
  .option("--update", "make the results the new baseline, if the run is whole and its own checks passed")
  .option("--brief", "with --update, write only what the gate reads, one measurement a line")
  .option("--out <dir>", "also save the results and their report");

command("report", "write the report of saved results")
  .argument("<file...>", "results.json files; several give a history by commit")
  .option("--baseline <file>", "show what changed against it (default: against the runs before the last)")
  .option("--out <dir>", "where the report goes", "kinbench-out");

command("init", "write files to start from")
  .argument(
    "[kind]",
    "case; python, c, fortran, matlab, julia, stepper, particles or flow, for a solver; or ci, for a job that gates on accuracy",
    "case",
  )
  .option("--out <dir>", "where they go", ".");

withPlugins(command("list", "list the methods, steppers, corrections, suites and engines, or the papers' experiments"))
  .argument("[experiment]", "the start of some experiments' ids, such as papers; or a whole id, for its case files")
  .option("--case <n>", "print only this case of the experiment, counted from 1", count);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? undefined : EXIT_CODES.incomplete),
);

try {
  await restartIfNeeded();
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.badInput;
  } else {
    console.error(process.env.KINBENCH_DEBUG ? error : `error: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? EXIT_CODES.badInput : EXIT_CODES.incomplete;
  }
}
