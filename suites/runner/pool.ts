/** Runs jobs in child processes: unlike a thread, one can abort or exhaust its memory without ending the run. */
import { type ChildProcess, fork } from "node:child_process";
import { formatSeconds } from "../../core/formats/numbers.ts";
import { nodeFlags } from "../../core/machine.ts";
import { range } from "../../core/numerics/arrays.ts";
import type { Findings, Job } from "../suite.ts";
import type { Order } from "./plan.ts";

/** A job that `isRefused` might run under another limit on memory. `bytes` is what the worker now holds. */
export type Reply = ({ readonly findings: Findings; readonly isRefused?: boolean } | { readonly crash: string }) & {
  readonly bytes?: number;
};

export interface PoolOptions {
  readonly workers: number;
  /** Bytes, for each worker. */
  readonly memoryLimit: number;
  readonly signal?: AbortSignal;
  /** Seconds. */
  timeLimit(job: Job): number;
  onReply(job: Job, reply: Reply, seconds: number): void;
}

const KEPT_OUTPUT = 4000;

/** Compiled kernels and references pile up in a worker, so one that holds more than this is replaced. */
const RESTING_BYTES = 2 ** 30;

/** Longest first, so that no worker is left with a long job at the end; then the exclusive jobs, one by one. */
export async function runInPool(order: Order, jobs: readonly Job[], options: PoolOptions): Promise<void> {
  const longestFirst = jobs.toSorted((a, b) => b.seconds - a.seconds);
  const shared = longestFirst.filter((job) => !job.exclusive);
  const exclusive = longestFirst.filter((job) => job.exclusive);
  const slots = range(options.workers).map(() => new Slot(order, options));
  const stopAll = (): void => {
    for (const slot of slots) {
      slot.stop();
    }
  };
  options.signal?.addEventListener("abort", stopAll);
  try {
    await Promise.all(slots.map((slot) => slot.drain(shared)));
    await slots[0].drain(exclusive);
  } finally {
    options.signal?.removeEventListener("abort", stopAll);
    // After an error, such as a full disk, no slot may start another job.
    shared.length = 0;
    stopAll();
  }
}

/** One worker process, started when needed and replaced when it dies. */
class Slot {
  private child?: ChildProcess;
  private output = "";

  constructor(
    private readonly order: Order,
    private readonly options: PoolOptions,
  ) {}

  /** Takes jobs from a queue that other slots may share, until it is empty. */
  async drain(queue: Job[]): Promise<void> {
    const { signal, onReply } = this.options;
    for (let job = queue.shift(); job !== undefined && !signal?.aborted; job = queue.shift()) {
      const start = performance.now();
      const reply = await this.run(job);
      if (Number(reply.bytes) > Math.min(RESTING_BYTES, this.options.memoryLimit / 2)) {
        this.stop();
      }
      if (!signal?.aborted) {
        onReply(job, reply, (performance.now() - start) / 1000);
      }
    }
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private run(job: Job): Promise<Reply> {
    const child = this.child?.connected ? this.child : this.start();
    const limit = this.options.timeLimit(job);
    this.output = "";
    return new Promise((resolve) => {
      const finish = (reply: Reply): void => {
        clearTimeout(timer);
        child.off("message", finish).off("close", onClose).off("error", onError);
        resolve(reply);
      };
      const fail = (crash: string): void => {
        this.stop();
        finish({ crash });
      };
      const onClose = (code: number | null, signal: string | null): void =>
        fail(`The worker died (${signal ?? `exit code ${code}`}). ${this.lastWords()}`.trim());
      const onError = (error: Error): void => fail(`The worker could not be reached: ${error.message}`);
      const timer = setTimeout(
        () => fail(`It timed out after ${formatSeconds(limit)}.`),
        Math.min(1000 * limit, 2 ** 31 - 1),
      );
      child.on("message", finish).on("close", onClose).on("error", onError).send(job.id);
    });
  }

  private start(): ChildProcess {
    const settings = [this.order, this.options.memoryLimit].map((value) => JSON.stringify(value));
    this.child = fork(new URL("./worker.js", import.meta.url), settings, {
      execArgv: ["--expose-gc", ...nodeFlags()],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.child.stderr?.on("data", (chunk) => {
      this.output = `${this.output}${chunk}`.slice(-KEPT_OUTPUT);
    });
    return this.child;
  }

  /** The end of the worker's standard error, less the frames of a stack trace. */
  private lastWords(): string {
    const lines = this.output.split("\n").filter((line) => line.trim() !== "" && !/^\s*(at |\d+: 0x)/.test(line));
    return lines.slice(-3).join(" ");
  }
}
