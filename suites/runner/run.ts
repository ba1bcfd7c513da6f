import { availableParallelism, totalmem } from "node:os";
import { sum } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import type { Measurement, Results, Series, Tier, Warning } from "../../core/formats/types.generated.ts";
import { entryOf } from "../catalogue.ts";
import { withAnswers } from "../outside/answers.ts";
import { type Job, selected } from "../suite.ts";
import { type Order, orderOf, plan } from "./plan.ts";
import { type PoolOptions, type Reply, runInPool } from "./pool.ts";
import { provenance } from "./provenance.ts";

export interface RunOptions {
  /** Default: all. */
  readonly suites?: readonly string[];
  /** Default: "quick". */
  readonly tier?: Tier;
  /** Ids of methods, steppers and corrections. Default: all. */
  readonly methods?: readonly string[];
  /** Only the jobs whose id starts with this. */
  readonly only?: string;
  /** Default: "wasm". */
  readonly engine?: string;
  /** Default: 1. */
  readonly seed?: number;
  /** Paths of modules that export `methods`, `steppers` or `corrections`, and of the files of outside solvers. */
  readonly plugins?: readonly string[];
  /** Ids of methods that only stand beside the others, in figures and tables. */
  readonly peers?: readonly string[];
  /** A folder of exported requests with their answers. The outside solver is then not started. */
  readonly answers?: string;
  /** Default: the number of cores, up to 8. */
  readonly workers?: number;
  /** Seconds for each job, and for each start of an outside solver. Default: two minutes plus 40 times its estimate. */
  readonly timeLimit?: number;
  /** Bytes for each worker. Default: its share of the machine's memory. */
  readonly memoryLimit?: number;
  /** Stops the run; the results are then marked as partial. */
  readonly signal?: AbortSignal;
  /** Called when an outside solver is started, on so many states of one size. */
  onLaunch?(solver: string, size: number, states: number): void;
  /** Called after each job. */
  onProgress?(progress: Progress): void;
}

export interface Progress {
  readonly job: string;
  readonly measurements: readonly Measurement[];
  readonly done: number;
  readonly total: number;
  /** Of the estimated time. */
  readonly fraction: number;
}

/** Runs suites in worker processes. A job that throws, hangs or dies becomes a `crash` row, and the rest go on. */
export async function run(options: RunOptions = {}): Promise<Results> {
  const start = performance.now();
  const order = orderOf(options);
  const origin = provenance(order.engine, order.seed);
  const { scope, jobs } = await plan(order);
  const workers = options.workers ?? Math.min(8, availableParallelism());
  if (!(Number.isInteger(workers) && workers >= 1)) {
    throw new InputError(`workers: ${workers} is out of range. It must be a whole number, at least 1.`);
  }
  const finished = new Map<Job, Labelled>();
  const cost = (some: Iterable<Job>): number => sum([...some].map(({ seconds }) => seconds + 0.1));
  const pool: PoolOptions = {
    workers,
    memoryLimit: options.memoryLimit ?? (0.8 * totalmem()) / workers,
    signal: options.signal,
    timeLimit: (job) => options.timeLimit ?? 120 + 40 * job.seconds,
    onReply(job, reply) {
      const labelled = label(job, reply, order);
      finished.set(job, labelled);
      const fraction = cost(finished.keys()) / cost(jobs);
      options.onProgress?.({
        job: job.id,
        measurements: labelled.measurements,
        done: finished.size,
        total: jobs.length,
        fraction,
      });
    },
  };
  await withAnswers(order, scope, jobs, options, (answered) => runInPool(answered, jobs, pool));
  const checked = selected(scope.registry).filter(({ id }) => jobs.some(({ subject }) => subject === id));
  const unchecked = scope.methods.filter((method) => !checked.includes(method) && order.selection.only === undefined);
  return {
    format: 1,
    provenance: { ...origin, seconds: (performance.now() - start) / 1000 },
    selection: order.selection,
    partial: finished.size < jobs.length,
    methods: checked.map(entryOf),
    measurements: jobs.flatMap((job) => finished.get(job)?.measurements ?? []),
    series: jobs.flatMap((job) => finished.get(job)?.series ?? []),
    warnings: unchecked.map(
      ({ id }): Warning => ({ code: "not-checked", message: `The chosen suites have no check for ${id}.` }),
    ),
  };
}

interface Labelled {
  readonly measurements: Measurement[];
  readonly series: Series[];
}

function label(job: Job, reply: Reply, order: Order): Labelled {
  const { measurements, series = [] } =
    "findings" in reply
      ? reply.findings
      : { measurements: [{ id: "crash", kind: "value", value: null, status: "crash", reason: reply.crash } as const] };
  const suite = job.id.split("/")[0];
  const about = { suite, subject: job.subject, setting: job.setting };
  return {
    measurements: measurements.map((measurement) => {
      const isBad = measurement.status === "fail" || measurement.status === "crash";
      const replay = isBad ? replayCommand(job, suite, order) : undefined;
      return { ...measurement, id: `${job.id}/${measurement.id}`, ...about, replay };
    }),
    series: series.map((curve) => ({ ...curve, id: `${job.id}/${curve.id}`, suite })),
  };
}

function replayCommand(job: Job, suite: string, { selection, seed, engine, plugins, answers }: Order): string {
  const flags = ["--only", job.id, "--tier", selection.tier, "--seed", String(seed), "--engine", engine];
  const words =
    answers === undefined
      ? ["kinbench", "run", suite, ...flags, ...plugins.flatMap((path) => ["--plugin", path])]
      : ["kinbench", "verify", plugins[0], "--answers", answers, "--only", job.id];
  return words.map((word) => (/^[\w./+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
