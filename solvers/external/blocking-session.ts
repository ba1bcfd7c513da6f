/** A session for code that cannot await, such as an operator's `rate`. A thread holds it, and this one waits. */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Outcome, outcomeOf, type Program, type Task } from "./launch.ts";

export interface SessionOrder {
  readonly program: Program;
  readonly port: MessagePort;
  /** Its one entry becomes 1 when an outcome has been sent. */
  readonly isReady: Int32Array;
}

/** Seconds beyond a time limit, after which the thread itself is taken to have failed. */
const PATIENCE = 30;

/** The thread does not keep this process alive, and the solver is ended with it. */
export function blockingSession({ name, command, folder, keepAlive }: Program): (task: Task) => Outcome {
  const { port1, port2 } = new MessageChannel();
  const isReady = new Int32Array(new SharedArrayBuffer(4));
  const workerData: SessionOrder = { program: { name, command, folder, keepAlive }, port: port2, isReady };
  new Worker(new URL("./session-thread.js", import.meta.url), {
    workerData,
    transferList: [port2],
    execArgv: [],
  }).unref();
  return (task) => {
    Atomics.store(isReady, 0, 0);
    port1.postMessage(task);
    Atomics.wait(isReady, 0, 0, 1000 * (task.timeLimit + PATIENCE));
    return receiveMessageOnPort(port1)?.message ?? outcomeOf("", "");
  };
}
