/** A worker process. Its arguments are the order and the memory limit; it is then sent one job id at a time. */
import { Worker } from "node:worker_threads";
import { choose, messageOf } from "../../core/errors.ts";
import { remember } from "../../core/lazy.ts";
import { MemoryRefusal } from "../../driver/memory.ts";
import { type Job, leftOut } from "../suite.ts";
import { engineOf, plan } from "./plan.ts";
import type { Reply } from "./pool.ts";

const [order, memoryLimit] = process.argv.slice(2).map((argument) => JSON.parse(argument));
new Worker(new URL("./watchdog.js", import.meta.url), { workerData: memoryLimit, execArgv: [] }).unref();

// Ctrl-C, or a batch system's signal, reaches the whole process group; the parent decides what becomes of its workers.
process.on("SIGINT", () => undefined).on("SIGTERM", () => undefined);

const plans = new Map([[order.engine, plan(order)]]);

async function jobOn(engine: string, id: string): Promise<Job> {
  const { jobs } = await remember(plans, engine, () => plan({ ...order, engine }));
  return choose("job", id, jobs);
}

process.on("message", async (id: string) => {
  let reply: Reply;
  try {
    const job = await jobOn(engineOf(order, await jobOn(order.engine, id)), id);
    reply = { findings: await job.run() };
  } catch (error) {
    const refusal = leftOut({ id, subject: id }, messageOf(error));
    reply =
      error instanceof MemoryRefusal ? { findings: await refusal.run(), isRefused: true } : { crash: messageOf(error) };
  }
  process.send?.({ ...reply, bytes: process.memoryUsage.rss() });
});
