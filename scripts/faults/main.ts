/** Plants seeded faults in the numerical code, one at a time, and counts those that are caught. See docs/faults.md. */
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { InputError, messageOf } from "../../core/errors.ts";
import { MOST_MARKS } from "./marks.ts";
import { Notebook } from "./notebook.ts";
import { changesOutput, outcomeOf, STAGES, type Stage, summaryOf, type Trials } from "./outcome.ts";
import { inTurn } from "./processes.ts";
import { drawFaults, type Fault } from "./sample.ts";
import { Survey } from "./survey.ts";
import { type Bench, PATIENCE, tryFault } from "./trial.ts";
import { Witnesses } from "./witnesses.ts";
import { Workshop } from "./workshop.ts";

interface Options {
  readonly seed: number;
  readonly count: number;
  readonly stages: readonly Stage[];
  readonly limit: number;
  readonly workers: number;
  readonly only?: string;
  readonly list?: boolean;
  readonly out: string;
}

/** The map watches at least so many places, so that a sample can grow without a new one. */
const WATCHED = 400;

function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    if (!/^[1-9]\d*$/.test(text) || Number(text) > most) {
      throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
    }
    return Number(text);
  };
}

function readOptions(): Options {
  const any = wholeNumber(Number.MAX_SAFE_INTEGER);
  return new Command("npm run faults --")
    .option("--seed <number>", "selects the faults", any, 1)
    .option("--count <number>", "how many to draw", wholeNumber(MOST_MARKS / 4), 240)
    .addOption(new Option("--stages <names...>", "the stages to run").choices(STAGES).default(STAGES))
    .option("--limit <seconds>", `for a fault in a stage; ${PATIENCE} times as long if it changes output`, any, 10)
    .option("--workers <number>", "how many faults to try at a time", wholeNumber(256), 1)
    .option("--only <place>", "try again, from the start, the faults in this folder, file or file:line:column")
    .option("--list", "print the faults and what is known of them, and run nothing")
    .option("--out <folder>", "where the map and the outcomes are kept", "kinbench-out/faults")
    .parse()
    .opts();
}

function describe(fault: Fault, trials: Trials): string {
  const { by, reason } = STAGES.map((stage) => trials[stage]?.caught).find(Boolean) ?? {};
  const [changed] = STAGES.flatMap((stage) => trials[stage]?.changed ?? []);
  const detail = by === undefined ? changed : `${by}: ${reason?.slice(0, 120)}`;
  return `${fault.id}  ${fault.change}\n    ${outcomeOf(trials)}${detail === undefined ? "" : ` (${detail})`}`;
}

/** Maps the whole quick tier. The later stages are mapped only as far as a fault asks for them. */
async function benchOf(workshop: Workshop, survey: Survey, { workers, limit }: Options): Promise<Bench> {
  const { jobs, loadMarks } = await survey.list("quick");
  // The timed jobs of this tier have no checks.
  const quick = jobs.filter(({ exclusive }) => !exclusive);
  const { jobs: standard } = await survey.list("standard");
  console.log(`Mapping ${quick.filter((job) => !survey.known(job)).length} jobs of the quick tier.`);
  await inTurn(quick, workers, async (job) => {
    const { failure } = await survey.entry(job);
    if (failure !== undefined) {
      console.log(`${job.id} fails with no fault, and is left out. ${failure}`);
    }
  });
  return { workshop, survey, limit, witnesses: new Witnesses(workshop, survey, { quick, standard }, loadMarks) };
}

async function runStages(bench: Bench, faults: Fault[], notebook: Notebook<Trials>, options: Options): Promise<void> {
  const trialsOf = ({ id }: Fault): Trials => notebook.get(id) ?? {};
  const tryAll = async (stage: Stage, waiting: readonly Fault[]): Promise<void> => {
    let done = 0;
    await inTurn(waiting, options.workers, async (fault) => {
      const trial = await tryFault(bench, fault, stage, trialsOf(fault));
      const trials = notebook.set(fault.id, { ...trialsOf(fault), [stage]: trial });
      console.log(`[${stage} ${++done}/${waiting.length}, ${trial.seconds.toFixed(1)} s] ${describe(fault, trials)}`);
    });
  };
  const changes = (fault: Fault): boolean => changesOutput(trialsOf(fault));
  for (const stage of STAGES.filter((name) => options.stages.includes(name))) {
    const isCaught = (fault: Fault): boolean =>
      STAGES.slice(0, STAGES.indexOf(stage) + 1).some((name) => trialsOf(fault)[name]?.caught);
    const waiting = faults.filter((fault) => !isCaught(fault));
    await tryAll(stage, [...waiting.filter(changes), ...waiting.filter((fault) => !changes(fault))]);
    // A fault that has now changed some output has earned more time in the quick tier.
    const isCutShort = ({ quick }: Trials): boolean => quick !== undefined && !quick.caught && !quick.isComplete;
    await tryAll(
      "quick",
      waiting.filter((fault) => changes(fault) && isCutShort(trialsOf(fault))),
    );
  }
}

async function main(options: Options): Promise<void> {
  const { seed, count, only } = options;
  const workshop = new Workshop();
  const drawn = drawFaults(workshop, seed, Math.max(count, WATCHED));
  const folder = join(options.out, `${workshop.digest.slice(0, 12)}-seed-${seed}-of-${drawn.faults.length}`);
  const notebook = new Notebook<Trials>(join(folder, "outcomes.jsonl"));
  const isChosen = ({ id }: Fault): boolean => only === undefined || id.startsWith(only);
  const faults = drawn.faults.slice(0, count).filter(isChosen);
  if (faults.length === 0) {
    throw new InputError(`--only: none of the ${count} faults of seed ${seed} is in ${only}. --list shows them.`);
  }
  console.log(
    `${faults.length} faults from ${drawn.of} places, with seed ${seed}. The outcomes are kept in ${folder}.`,
  );
  if (!options.list) {
    for (const { id } of only === undefined ? [] : faults) {
      notebook.set(id, {});
    }
    const survey = new Survey(workshop, drawn.faults, folder);
    await runStages(await benchOf(workshop, survey, options), faults, notebook, options).finally(() => survey.close());
  }
  const trialsOf = ({ id }: Fault): Trials => notebook.get(id) ?? {};
  const shown = faults.filter((fault) => options.list || !trialsOf(fault).quick?.caught);
  const lines = shown.map((fault) => describe(fault, trialsOf(fault)));
  console.log(["", ...lines.sort(), "", ...summaryOf(faults.map(trialsOf))].join("\n"));
}

// Without a handler, a signal would leave the copies behind.
process.once("SIGINT", () => process.exit(130)).once("SIGTERM", () => process.exit(143));

await main(readOptions()).catch((error) => {
  console.error(messageOf(error));
  process.exit(2);
});
