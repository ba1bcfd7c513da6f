import type { Measurement, Tier } from "../../core/formats/types.generated.ts";
import type { Shard } from "./shards.ts";

export interface RunOptions {
  /** The ids of the suites to run. Default: all. */
  readonly suites?: readonly string[];
  /** How thorough the checks are: "quick" (the default), "standard" or "full". */
  readonly tier?: Tier;
  /** Ids of methods, steppers and corrections. Default: all. */
  readonly methods?: readonly string[];
  /** Runs only the jobs whose id starts with this, or the job of the measurement with this id. */
  readonly only?: string;
  /** The transform engine: "wasm", "native" or "fftjs". Default: "wasm", but "native" for long jobs of the full tier. */
  readonly engine?: string;
  /** The seed of all random numbers. Default: 1. */
  readonly seed?: number;
  /** Paths of modules that export `methods`, `steppers` or `corrections`, and of the files of outside solvers. */
  readonly plugins?: readonly string[];
  /** Ids of methods that only stand beside the others, in figures and tables. */
  readonly peers?: readonly string[];
  /** A folder of exported requests with their answers. The outside solver is then not started. */
  readonly answers?: string;
  /** How many jobs run side by side. Default: the number of cores, up to 8. */
  readonly workers?: number;
  /** Seconds for each job, and for each start of an outside solver. Default: two minutes plus 40 times its estimate. */
  readonly timeLimit?: number;
  /** Bytes for each worker. Default: its share of the machine's memory. */
  readonly memoryLimit?: number;
  /** A job that is expected to need more bytes than this is listed as not run. */
  readonly maxMemory?: number;
  /** Runs only this part of the jobs. `merge` joins the parts. */
  readonly shard?: Shard;
  /** A folder in which each job is saved as it finishes. */
  readonly journal?: string;
  /** Take the journal's jobs whose code, engine, tier and seed are unchanged. */
  readonly resume?: boolean;
  /** The most seconds on one core. The cheapest jobs are taken first, and the rest are listed as not run. */
  readonly budget?: number;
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
