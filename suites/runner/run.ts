import { hostname } from "node:os";
import { shellWord } from "../../core/formats/shell.ts";
import type { ForecastDocument, Measurement, Results, Series, Warning } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { bytesOf } from "../../driver/memory.ts";
import { fullEntryOf, paperEntries } from "../catalogue.ts";
import { defaultsOf } from "../defaults.ts";
import { examineeEntry } from "../kinds/table.ts";
import { withAnswers } from "../outside/answers.ts";
import { MIXTURE } from "../standard-problems.ts";
import { subjectsOf } from "../subjects.ts";
import { type Findings, type Job, notRun, selected } from "../suite.ts";
import { codeOf } from "./fingerprint.ts";
import { Journal } from "./journal.ts";
import type { RunOptions } from "./options.ts";
import { enginesOf, type Order, orderOf, plan } from "./plan.ts";
import { type PoolOptions, type Reply, runInPool } from "./pool.ts";
import { provenance } from "./provenance.ts";
import { JOB_SECONDS, jobsOf } from "./shards.ts";
import { type Staffing, staffing } from "./staffing.ts";

/** By default, a further worker is started only for so much expected work, since it must load and plan first. */
const WORKER_SECONDS = 5;

/** A worker with its code loaded. */
const WORKER_BYTES = 2 ** 27;

/**
 * Predicts the time and memory of each job of a run. A job that names no size is given the memory of its method on the
 * smallest standard model.
 */
export async function forecastRun(options: RunOptions = {}): Promise<ForecastDocument> {
  const { scope, jobs } = await plan(orderOf(options));
  const usual = new Map(
    subjectsOf({ ...scope, tier: "quick" }, MIXTURE)
      .map((subject) => [subject.method.id, bytesOf(subject.configure(subject.resolvedSize))] as const)
      .sort(([, a], [, b]) => b - a),
  );
  const cases = jobsOf(jobs, options.shard)
    .filter(({ seconds }) => seconds > 0)
    .map(({ id, seconds, subject, bytes }) => ({
      id,
      seconds,
      bytes: WORKER_BYTES + (bytes?.() ?? usual.get(subject) ?? 0),
    }));
  return { format: 1, cases, warnings: [] };
}

/** Runs suites in worker processes. A job that throws, hangs or dies becomes a `crash` row, and the rest go on. */
export async function run(options: RunOptions = {}): Promise<Results> {
  const start = performance.now();
  const order = orderOf(options);
  const { scope, jobs: all } = await plan(order);
  const origin = { ...provenance(enginesOf(order), order.seed), code: codeOf(order) };
  const jobs = jobsOf(all, options.shard);
  const staff = staffing(options);
  const finished = await finish(jobs, order, origin.code, options, staff, (waiting, pool) =>
    withAnswers(order, scope, waiting, options, (ready) => runInPool(ready, waiting, pool)),
  );
  const checked = selected(scope.registry).filter(({ id }) => all.some(({ subject }) => subject === id));
  const unchecked = scope.methods.filter((method) => !checked.includes(method) && order.selection.only === undefined);
  const places = new Map(all.map((job, place) => [job, place]));
  const contents = jobs.map((job) => {
    const { measurements, series } = finished.get(job) ?? { measurements: [], series: [] };
    return {
      place: Number(places.get(job)),
      measurements: measurements.length,
      series: series.length,
      isTimed: job.exclusive,
    };
  });
  return {
    format: 1,
    provenance: { ...origin, seconds: (performance.now() - start) / 1000 },
    selection: order.selection,
    rerun: rerunCommand(order),
    ...(options.shard && { shard: { ...options.shard, host: hostname(), jobs: contents } }),
    partial: finished.size < jobs.length,
    methods: [
      ...checked.map((item) => ({ ...fullEntryOf(item), defaults: defaultsOf(item, scope) })),
      ...(scope.examinees ?? []).map(examineeEntry),
    ],
    papers: await paperEntries(all),
    measurements: jobs.flatMap((job) => finished.get(job)?.measurements ?? []),
    series: jobs.flatMap((job) => finished.get(job)?.series ?? []),
    warnings: [
      ...unchecked.map(
        ({ id }): Warning => ({ code: "not-checked", message: `The chosen suites have no check for ${id}.` }),
      ),
      ...staff.warnings,
    ],
  };
}

/** Takes what the journal has, and gives the other jobs to `execute`. */
async function finish(
  jobs: readonly Job[],
  order: Order,
  code: string,
  options: RunOptions,
  { workers, memoryLimit }: Staffing,
  execute: (waiting: readonly Job[], pool: PoolOptions) => Promise<void>,
): Promise<Map<Job, Labelled>> {
  const journal = options.journal === undefined ? undefined : new Journal(options.journal, order, code);
  const finished = new Map<Job, Labelled>();
  let allowance = options.budget ?? Number.POSITIVE_INFINITY;
  for (const job of jobs.toSorted((a, b) => a.seconds - b.seconds)) {
    const findings = options.resume ? journal?.find(job) : undefined;
    allowance -= findings === undefined ? job.seconds : 0;
    if (findings !== undefined || allowance < 0) {
      finished.set(job, label(job, { findings: findings ?? (await notRun(job, job.seconds).run()) }, order));
    }
  }
  const waiting = jobs.filter((job) => !finished.has(job));
  const total = sum(waiting.map(({ seconds }) => seconds + JOB_SECONDS));
  let spent = 0;
  await execute(waiting, {
    workers: options.workers === undefined ? Math.min(workers, Math.ceil(total / WORKER_SECONDS) || 1) : workers,
    memoryLimit,
    signal: options.signal,
    timeLimit: (job) => options.timeLimit ?? 120 + 40 * job.seconds,
    onReply(job, reply, seconds) {
      if ("findings" in reply && job.seconds > 0 && !reply.isRefused) {
        journal?.save(job, reply.findings, seconds);
      }
      const labelled = label(job, reply, order);
      finished.set(job, labelled);
      spent += job.seconds + JOB_SECONDS;
      options.onProgress?.({
        job: job.id,
        measurements: labelled.measurements,
        done: finished.size,
        total: jobs.length,
        fraction: spent / total,
      });
    },
  });
  return finished;
}

interface Labelled {
  readonly measurements: Measurement[];
  readonly series: Series[];
}

function label(job: Job, reply: Reply, order: Order): Labelled {
  const { measurements, series = [] }: Findings =
    "findings" in reply
      ? reply.findings
      : { measurements: [{ id: "crash", kind: "value", value: null, status: "crash", reason: reply.crash }] };
  const suite = job.id.split("/")[0];
  return {
    measurements: measurements.map((measurement) => {
      const isBad = measurement.status === "fail" || measurement.status === "crash";
      const replay = isBad ? `${rerunCommand(order)} --only ${shellWord(job.id)}` : undefined;
      const about = { suite, subject: job.subject, setting: job.setting ?? measurement.setting };
      return { ...measurement, id: `${job.id}/${measurement.id}`, ...about, replay };
    }),
    series: series.map((curve) => ({ ...curve, id: `${job.id}/${curve.id}`, suite, subject: job.subject })),
  };
}

/** Only `verify` reads answers, and runs peers on the models of another method. */
function rerunCommand(order: Order): string {
  const { selection, seed, engine, longEngine, plugins, answers } = order;
  const { tier, peers = [] } = selection;
  const named = longEngine === undefined ? ["--engine", engine] : [];
  const each = (flag: string, values: readonly string[]): string[] => values.flatMap((value) => [flag, value]);
  const flags = answers === undefined ? ["--tier", tier, "--seed", String(seed), ...named] : ["--answers", answers];
  const words =
    answers !== undefined || (peers.length > 0 && plugins.length === 1)
      ? ["verify", plugins[0], ...flags, ...each("--peer", peers)]
      : ["run", ...flags, ...each("--plugin", plugins)];
  return ["kinbench", ...words].map(shellWord).join(" ");
}
