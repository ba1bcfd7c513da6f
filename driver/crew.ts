/**
 * Threads that take numbered tasks from one counter, on shared memory. The main thread takes them too, so a thread that
 * starts late, or never, costs nothing. A task's result must not depend on who does it.
 */
import { Worker } from "node:worker_threads";

export type Task = (index: number, round: number) => void;

/** ROUND names the data of the tasks; BELL wakes the threads; AWAKE counts those that are serving. */
const [ROUND, BELL, NEXT, DONE, AWAKE] = [0, 1, 2, 3, 4];

/** A thread that has taken a task and is silent for so long has died. */
const PATIENCE_MS = 3_600_000;

export function sharedDoubles(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT * length));
}

export class Crew {
  private workers: Worker[] = [];

  /** A thread makes its own from the `counters` of the main one. */
  constructor(
    private readonly tasks: number,
    readonly counters: Int32Array = new Int32Array(new SharedArrayBuffer(20)).fill(tasks, NEXT, NEXT + 1),
  ) {}

  get awake(): number {
    return Atomics.load(this.counters, AWAKE);
  }

  /** Each thread runs this module, whose `workerData` is the order with the counters. */
  hire(threads: number, module: string, order: object): void {
    const workerData = { ...order, counters: this.counters };
    this.workers = Array.from(
      { length: threads },
      () => new Worker(new URL(module, import.meta.url), { workerData, execArgv: [] }),
    );
    for (const worker of this.workers) {
      worker.on("error", () => undefined).unref();
    }
  }

  /** Until so many are serving, or the time is up. */
  waitFor(threads: number, milliseconds: number): void {
    const end = performance.now() + milliseconds;
    while (this.awake < threads && performance.now() < end) {
      Atomics.wait(this.counters, AWAKE, this.awake, 10);
    }
  }

  dismiss(): void {
    for (const worker of this.workers) {
      void worker.terminate();
    }
  }

  /** On the main thread: returns when every task is done, with the number that this thread did. */
  round(task: Task): number {
    const { counters, tasks } = this;
    Atomics.add(counters, ROUND, 1);
    Atomics.store(counters, DONE, 0);
    Atomics.store(counters, NEXT, 0);
    Atomics.add(counters, BELL, 1);
    Atomics.notify(counters, BELL);
    const own = this.work(task);
    for (let done = Atomics.load(counters, DONE); done < tasks; done = Atomics.load(counters, DONE)) {
      if (Atomics.wait(counters, DONE, done, PATIENCE_MS) === "timed-out") {
        throw new Error("A thread has stopped answering. Run again with --threads 1.");
      }
    }
    return own;
  }

  /** On the other threads: joins in each round, until there has been none for so long. */
  serve(task: Task, idleMilliseconds = Number.POSITIVE_INFINITY): void {
    const { counters } = this;
    Atomics.add(counters, AWAKE, 1);
    for (let isIdle = false; !isIdle; ) {
      const bell = Atomics.load(counters, BELL);
      this.work(task);
      isIdle = Atomics.wait(counters, BELL, bell, idleMilliseconds) === "timed-out";
    }
    Atomics.sub(counters, AWAKE, 1);
  }

  private work(task: Task): number {
    const { counters, tasks } = this;
    let own = 0;
    for (let index = Atomics.add(counters, NEXT, 1); index < tasks; index = Atomics.add(counters, NEXT, 1)) {
      task(index, Atomics.load(counters, ROUND));
      Atomics.add(counters, DONE, 1);
      Atomics.notify(counters, DONE);
      own++;
    }
    return own;
  }
}
