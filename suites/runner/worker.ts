/** A worker process. Its arguments are the order and the memory limit; it is then sent one job id at a time. */
import { Worker } from "node:worker_threads";
import { choose, messageOf } from "../../core/errors.ts";
import { plan } from "./plan.ts";
import type { Reply } from "./pool.ts";

const [order, memoryLimit] = process.argv.slice(2).map((argument) => JSON.parse(argument));
new Worker(new URL("./watchdog.js", import.meta.url), { workerData: memoryLimit, execArgv: [] }).unref();

// Ctrl-C reaches the whole process group; the parent decides what becomes of its workers.
process.on("SIGINT", () => undefined);

const planned = plan(order);

process.on("message", async (id: string) => {
  let reply: Reply;
  try {
    reply = { findings: await choose("job", id, (await planned).jobs).run() };
  } catch (error) {
    reply = { crash: messageOf(error) };
  }
  process.send?.(reply);
});
