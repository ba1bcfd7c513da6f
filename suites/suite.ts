import type { Correction, Declaration, Method, Registry, Stepper } from "../core/contract/method.ts";
import { formatSeconds } from "../core/formats/numbers.ts";
import type { Measurement, Series, Tier } from "../core/formats/types.generated.ts";
import type { OutsideSolver } from "../solvers/external/declaration.ts";

export const TIERS: readonly Tier[] = ["quick", "standard", "full"];

/** What a run covers. The same scope gives the same jobs in every process and on every machine. */
export interface Scope {
  readonly tier: Tier;
  readonly engine: string;
  readonly seed: number;
  /** Jobs already run side by side, and times are those of one thread. */
  readonly threads?: 1;
  readonly maxMemory?: number;
  /** The start of the ids of the jobs that were asked for. */
  readonly only?: string;
  /** Everything, for a check that needs a second method. */
  readonly registry: Registry;
  /** What is being checked. */
  readonly methods: readonly Method[];
  readonly steppers: readonly Stepper[];
  readonly corrections: readonly Correction[];
  /** Outside solvers that are no methods. Each takes the exam of its kind. */
  readonly examinees?: readonly OutsideSolver[];
  /** The ids of methods that only stand beside the others. */
  readonly peers?: readonly string[];
  /** The jobs run only to show which states they ask for, so a reference need not be accurate. */
  readonly isRehearsal?: boolean;
}

/** Everything in a registry, or all that a scope checks. */
export function selected({ methods, steppers, corrections }: Registry): Declaration[] {
  return [...methods, ...steppers, ...corrections];
}

/** The ids here are the checks' names; the runner puts the job's id before them. */
export interface Findings {
  readonly measurements: readonly Measurement[];
  readonly series?: readonly Omit<Series, "suite">[];
}

/** A piece of a suite that one worker runs. If it throws, hangs or dies, it alone is lost. */
export interface Job {
  /** Starts with the suite's id and a slash. */
  readonly id: string;
  /** The method, stepper or paper. */
  readonly subject: string;
  readonly setting?: string;
  /** An estimate, which orders the jobs and sets the time limit. */
  readonly seconds: number;
  /** It takes times, so nothing may run beside it. */
  readonly exclusive?: boolean;
  /** An estimate of its memory. */
  bytes?(): number;
  run(): Findings | Promise<Findings>;
}

/** The fields of a job that say what it is about. */
export type About = Pick<Job, "id" | "subject" | "setting" | "bytes">;

export interface Suite {
  /** Cheap: the work is in the jobs. */
  plan(scope: Scope): Job[];
  /** Only the jobs that draw curves, for methods that stand beside those which are checked. */
  planPeers?(scope: Scope): Job[];
}

/** Stands in for a job that the tier cannot afford, so that the report shows the gap and what it would cost. */
export function notRun(about: About, seconds: number): Job {
  return leftOut(about, `Too costly for this tier: about ${formatSeconds(Number(seconds.toPrecision(1)))}.`);
}

export function leftOut(about: About, reason: string): Job {
  const measurement: Measurement = { id: "not-run", kind: "value", value: null, status: "not-run", reason };
  return { ...about, seconds: 0, run: () => ({ measurements: [measurement] }) };
}

export function reaches(tier: Tier, least: Tier): boolean {
  return TIERS.indexOf(tier) >= TIERS.indexOf(least);
}
