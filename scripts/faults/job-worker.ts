/** A process that runs jobs in one copy of the project. It plans only the suite and the subject of each job. */
import { rmSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../core/errors.ts";
import type { Tier } from "../../core/formats/types.generated.ts";
import { SUITES } from "../../suites/catalogue.ts";
import { orderOf, plan } from "../../suites/runner/plan.ts";
import { type Findings, type Job, selected } from "../../suites/suite.ts";
import { takeMarks } from "./marks.ts";

/** A job, with what it takes to plan it again. */
export interface Listed extends Pick<Job, "id" | "subject" | "seconds" | "exclusive"> {
  readonly tier: Tier;
  /** Its subject, if that can be selected. */
  readonly methods: readonly string[];
}

export type Request =
  { readonly list: Tier } | { readonly job: Listed; readonly cpuLimit: number; readonly isSurvey?: boolean };

export interface Answer {
  readonly jobs?: Listed[];
  /** Without these or a crash, the job is no longer planned. */
  readonly findings?: Findings;
  readonly crash?: string;
  readonly marks?: number[];
  /** Of processor time: for the job, and for the whole request. */
  readonly seconds: number;
  readonly spent: number;
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const deadline = new Float64Array(new SharedArrayBuffer(8)).fill(Number.POSITIVE_INFINITY);
new Worker(new URL("./watchdog.js", import.meta.url), { workerData: deadline, execArgv: [] }).unref();

/** With the marks that were made while the modules loaded. */
async function list(tier: Tier): Promise<Partial<Answer>> {
  await Promise.all(SUITES.map((suite) => suite.load()));
  const marks = takeMarks();
  const { scope, jobs } = await plan(orderOf({ tier }));
  const ids = selected(scope.registry).map(({ id }) => id);
  const listed = jobs.map(({ id, subject, seconds, exclusive }) => {
    return { id, subject, seconds, exclusive, tier, methods: ids.includes(subject) ? [subject] : [] };
  });
  return { jobs: listed.filter(({ seconds }) => seconds > 0), marks };
}

const plans = new Map<string, { jobs: Job[]; marks: number[] }>();

async function planned({ id, tier, methods }: Listed): Promise<{ job?: Job; marks: number[] }> {
  const suites = SUITES.filter((suite) => id.startsWith(`${suite.id}/`));
  const options = { tier, methods, suites: suites.map((suite) => suite.id) };
  const key = JSON.stringify(options);
  await Promise.all(suites.map((suite) => suite.load()));
  takeMarks();
  const known = plans.get(key) ?? { jobs: (await plan(orderOf(options))).jobs, marks: takeMarks() };
  plans.set(key, known);
  return { job: known.jobs.find((job) => job.id === id), marks: known.marks };
}

async function run(listed: Listed): Promise<Partial<Answer>> {
  const { job, marks } = await planned(listed);
  if (job === undefined) {
    return listed.methods.length === 0 ? {} : run({ ...listed, methods: [] });
  }
  const start = cpuSeconds();
  const findings = await job.run();
  return { findings, seconds: cpuSeconds() - start, marks: [...new Set([...marks, ...takeMarks()])] };
}

let reported = 0;

process.on("message", async (request: Request) => {
  if ("job" in request) {
    deadline[0] = cpuSeconds() + request.cpuLimit;
    if (request.isSurvey) {
      // A table from the disk would hide the code that builds it.
      rmSync(String(process.env.KINBENCH_CACHE), { recursive: true, force: true });
    }
  }
  const answer = await ("job" in request ? run(request.job) : list(request.list)).catch((error) => ({
    crash: messageOf(error),
  }));
  deadline[0] = Number.POSITIVE_INFINITY;
  const spent = cpuSeconds() - reported;
  reported += spent;
  process.send?.({ seconds: spent, ...answer, spent });
});
