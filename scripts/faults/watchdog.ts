/** A thread that ends its process at a deadline. That is in processor time, so a busy machine makes no false hang. */
import { writeSync } from "node:fs";
import { workerData as deadline } from "node:worker_threads";

const MOST_BYTES = 6 * 2 ** 30;

const parent = process.ppid;

setInterval(() => {
  const { user, system } = process.cpuUsage();
  const isLate = (user + system) / 1e6 > deadline[0];
  if (isLate || process.memoryUsage.rss() > MOST_BYTES || process.ppid !== parent) {
    try {
      writeSync(2, isLate ? "Error: it hangs.\n" : "Error: it runs out of memory.\n");
    } finally {
      process.kill(process.pid, "SIGKILL");
    }
  }
}, 100);
