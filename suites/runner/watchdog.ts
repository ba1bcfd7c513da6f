/**
 * A thread in each worker, which ends it when it outgrows its memory or its parent is gone. The main thread cannot:
 * it may be deep in a job. V8's heap limit cannot either: it does not count arrays or WebAssembly memory.
 */
import { writeSync } from "node:fs";
import { workerData as limit } from "node:worker_threads";
import { isOrphanOf } from "../../core/processes.ts";

const parent = process.ppid;

setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > limit;
  if (isTooLarge) {
    writeSync(2, `It ran out of memory: the limit is ${Math.round(limit / 2 ** 20)} MiB.\n`);
  }
  if (isTooLarge || isOrphanOf(parent)) {
    process.kill(process.pid, "SIGKILL");
  }
}, 100);
