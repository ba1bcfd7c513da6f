/** Runs jobs and test files in a copy of the project. */
import { type ChildProcess, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import type { Answer, Request } from "./job-worker.ts";

/** One worker, which is started when it is needed and again after it has died. */
export class JobProcess {
  private child?: ChildProcess;
  private errors = "";

  constructor(
    private readonly copy: string,
    private readonly cache: string,
  ) {}

  ask(request: Request): Promise<Answer> {
    const child = this.child ?? this.start();
    const start = performance.now();
    return new Promise((resolve) => {
      const finish = (answer: Answer): void => {
        child.off("message", finish).off("close", onClose);
        resolve(answer);
      };
      const onClose = (): void => {
        const seconds = (performance.now() - start) / 1000;
        this.child = undefined;
        finish({ crash: this.errors.match(/\w*Error: .*/)?.[0] ?? "The worker died.", seconds, spent: seconds });
      };
      // If the request cannot be sent, the worker has died, and `onClose` says so.
      child
        .on("message", finish)
        .on("close", onClose)
        .send(request, () => undefined);
    });
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private start(): ChildProcess {
    this.errors = "";
    // In a group of its own, so that Ctrl-C is never taken for a crash. Its watchdog ends it with this process.
    this.child = fork(join(this.copy, "dist/scripts/faults/job-worker.js"), {
      cwd: this.copy,
      detached: true,
      env: { ...process.env, KINBENCH_CACHE: this.cache },
      execArgv: ["--expose-gc"],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.child.stderr?.on("data", (chunk) => {
      this.errors = `${this.errors}${chunk}`.slice(-4000);
    });
    return this.child;
  }
}

export interface TestRun {
  readonly hasPassed: boolean;
  readonly isLate: boolean;
  readonly seconds: number;
}

/** `limit` is in seconds on the clock. */
export async function runTest(copy: string, file: string, limit: number, env: object = {}): Promise<TestRun> {
  const start = performance.now();
  const command = ["node_modules/vitest/vitest.mjs", "run", file, "--maxWorkers=1", "--bail=1"];
  const child = spawn(process.execPath, command, {
    cwd: copy,
    detached: true,
    env: { ...process.env, ...env, KINBENCH_KEEP_BUILD: "1" },
    stdio: "ignore",
  });
  const stop = (): void => void process.kill(-Number(child.pid), "SIGKILL");
  const timer = setTimeout(stop, 1000 * limit);
  process.prependOnceListener("exit", stop);
  const [code] = await once(child, "exit");
  clearTimeout(timer);
  process.off("exit", stop);
  const seconds = (performance.now() - start) / 1000;
  return { hasPassed: code === 0, isLate: seconds >= limit, seconds };
}

/** Calls `action` on each item in order, so many at a time. */
export async function inTurn<Item>(
  items: readonly Item[],
  workers: number,
  action: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const work = async (): Promise<void> => {
    for (const item of queue) {
      await action(item);
    }
  };
  await Promise.all(Array.from({ length: workers }, work));
}
