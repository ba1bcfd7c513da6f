/** The thread of blocking-session.ts. */
import { workerData } from "node:worker_threads";
import type { SessionOrder } from "./blocking-session.ts";
import type { Task } from "./launch.ts";
import { openSession } from "./session.ts";

/** A program that uses kinbench may run on for long. A solver that it has not asked for so many seconds is ended. */
const IDLE = 30;

const { program, port, isReady }: SessionOrder = workerData;
const session = openSession(program);
let idle: NodeJS.Timeout | undefined;

port.on("message", async (task: Task) => {
  clearTimeout(idle);
  port.postMessage(await session.ask(task));
  idle = setTimeout(session.close, 1000 * IDLE);
  Atomics.store(isReady, 0, 1);
  Atomics.notify(isReady, 0);
});
