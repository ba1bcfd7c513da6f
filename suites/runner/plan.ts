import { join } from "node:path";
import { choose, InputError, messageOf } from "../../core/errors.ts";
import { engineNamed, soonestEngine } from "../../core/fft/engines.ts";
import type { Measurement, Selection } from "../../core/formats/types.generated.ts";
import { loadSuiteRegistry } from "../../driver/plugins.ts";
import { DEFAULT_SEED } from "../../driver/setup.ts";
import { replayingEvaluator } from "../../solvers/external/batches.ts";
import { isMethod, isSolverFile, loadSolver, type OutsideSolver } from "../../solvers/external/declaration.ts";
import type { Evaluator } from "../../solvers/external/method.ts";
import { SUITES } from "../catalogue.ts";
import { besideOwn } from "../outside/peers.ts";
import { MIXTURE } from "../standard-problems.ts";
import { subjectsOf } from "../subjects.ts";
import { type Findings, type Job, type Scope, type Suite, selected, TIERS } from "../suite.ts";
import type { RunOptions } from "./options.ts";

/** All that decides a run's jobs, as plain data, so that each worker can plan the same ones for itself. */
export interface Order {
  readonly selection: Selection;
  readonly engine: string;
  /** Long jobs take this engine instead: see `engineOf`. */
  readonly longEngine?: string;
  readonly seed: number;
  readonly plugins: readonly string[];
  readonly maxMemory?: number;
  /** A folder of exported requests with their answers. */
  readonly answers?: string;
  /** Otherwise, the run's own folder for them. */
  readonly scratch?: string;
}

export function orderOf(options: RunOptions): Order {
  const { suites = [], tier = "quick", methods = [], peers = [], only, seed = DEFAULT_SEED, plugins = [] } = options;
  const selection = {
    suites: suites.length > 0 ? [...new Set(suites)] : SUITES.map(({ id }) => id),
    tier,
    methods: methods.length > 0 ? [...methods] : undefined,
    peers: peers.length > 0 ? [...peers] : undefined,
    only,
  };
  const engine = engineNamed(options.engine).id;
  // The answers of an outside solver are found by the bits of their states, which a second engine could change.
  const isFree = tier === "full" && options.engine === undefined && !plugins.some(isSolverFile);
  const longEngine = isFree ? engineNamed("native").id : engine;
  return {
    selection,
    engine,
    ...(longEngine !== engine && { longEngine }),
    seed,
    plugins,
    maxMemory: options.maxMemory,
    answers: options.answers,
  };
}

/** A job has about so many grids, and the native engine compiles kernels for each. */
const GRIDS_IN_A_JOB = 3;

/** By the rule for a single case. Jobs that take times all keep one engine, so that their times can be compared. */
export function engineOf({ engine, longEngine }: Order, job: Job): string {
  const isLong = longEngine !== undefined && soonestEngine(job.seconds / GRIDS_IN_A_JOB) === longEngine;
  return isLong && !job.exclusive ? longEngine : engine;
}

/** In words, for the record of a run. */
export function enginesOf({ engine, longEngine }: Order): string {
  return longEngine === undefined ? engine : `${engine} and ${longEngine}`;
}

/** Where the requests of an outside solver and their answers are. */
export function exchangeFolder({ answers, scratch = "." }: Order, { name }: OutsideSolver): string {
  return answers ?? join(scratch, Buffer.from(name).toString("base64url").slice(-100));
}

type Rehearsing = (solver: OutsideSolver) => Evaluator;

export async function scopeOf(order: Order, rehearsing?: Rehearsing): Promise<Scope> {
  const { selection, engine, seed, plugins } = order;
  const replaying = (solver: OutsideSolver): Evaluator => replayingEvaluator(solver, exchangeFolder(order, solver));
  const files = plugins.map((path) => ({ path, solver: isSolverFile(path) ? loadSolver(path) : undefined }));
  const examinees = files.flatMap(({ solver }) => (solver === undefined || isMethod(solver) ? [] : solver));
  const others = files.filter(({ solver }) => solver === undefined || isMethod(solver)).map(({ path }) => path);
  const registry = await loadSuiteRegistry(others, rehearsing ?? replaying);
  const all = [...selected(registry), ...examinees.map(({ name }) => ({ id: name }))];
  const taken = examinees.find(({ name }) => all.filter(({ id }) => id === name).length > 1);
  if (taken !== undefined) {
    throw new InputError(`plugin: the id "${taken.name}" is taken. Give it another.`);
  }
  const tiers = TIERS.map((id) => ({ id }));
  const named = selection.methods?.map((id) =>
    choose(plugins.length > 0 ? "method" : "method (your own needs --plugin)", id, all),
  );
  return {
    tier: choose("tier", selection.tier, tiers).id,
    engine: engineNamed(engine).id,
    seed,
    threads: 1,
    maxMemory: order.maxMemory,
    only: selection.only,
    registry,
    methods: registry.methods.filter((method) => named?.includes(method) ?? true),
    steppers: registry.steppers.filter((stepper) => named?.includes(stepper) ?? true),
    corrections: registry.corrections.filter((correction) => named?.includes(correction) ?? true),
    examinees: examinees.filter(({ name }) => selection.methods?.includes(name) ?? true),
    peers: selection.peers,
    isRehearsal: rehearsing !== undefined,
  };
}

/** With `rehearsing`, outside solvers answer from that, and the jobs are only good for the states that they ask for. */
export async function plan(order: Order, rehearsing?: Rehearsing): Promise<{ scope: Scope; jobs: Job[] }> {
  const { selection } = order;
  const scope = await scopeOf(order, rehearsing);
  const { only = "" } = selection;
  const suites = selection.suites.map((id) => choose("suite", id, SUITES));
  const modules = await Promise.all(
    suites.filter(({ id }) => id.startsWith(only.split("/")[0])).map((suite) => suite.load()),
  );
  const jobs = [
    ...modules.flatMap(({ suite }) => [...suite.plan(scope), ...peerJobs(suite, scope, selection.peers)]),
    ...(await examJobs(order, scope)),
  ];
  const matching = jobs.filter(({ id }) => id.startsWith(only));
  return { scope, jobs: matching.length > 0 ? matching : jobs.filter(({ id }) => only.startsWith(`${id}/`)) };
}

async function examJobs(order: Order, scope: Scope): Promise<Job[]> {
  if (!scope.examinees?.length) {
    return [];
  }
  const { EXAM_SUITE, examJob } = await import("../kinds/table.ts");
  const examinees = order.selection.suites.includes(EXAM_SUITE) ? scope.examinees : [];
  return examinees.map((solver) => examJob(solver, scope, exchangeFolder(order, solver)));
}

/** Peers run on the models of what is checked. They are there to be compared with, so they never fail a run. */
function peerJobs(suite: Suite, scope: Scope, ids: readonly string[] = []): Job[] {
  const peers = ids.map((id) => choose("peer", id, scope.registry.methods));
  if (peers.length === 0) {
    return [];
  }
  const models = [...new Set(subjectsOf(scope, MIXTURE).map(({ model }) => model.model))];
  const methods = peers
    .filter((method) => !scope.methods.includes(method))
    .map((method) => besideOwn({ ...method, models, variants: undefined, isCheckedBriefly: true }, scope));
  const excused = (measurement: Measurement): Measurement =>
    measurement.status === "fail"
      ? { ...measurement, status: "skip", reason: `Only a peer. ${measurement.reason}` }
      : measurement;
  const asPeer = async (job: Job): Promise<Findings> => {
    try {
      const findings = await job.run();
      return { ...findings, measurements: findings.measurements.map(excused) };
    } catch (error) {
      return {
        measurements: [excused({ id: "run", kind: "value", value: null, status: "fail", reason: messageOf(error) })],
      };
    }
  };
  return (suite.planPeers?.({ ...scope, methods }) ?? []).map((job) => ({ ...job, run: () => asPeer(job) }));
}
