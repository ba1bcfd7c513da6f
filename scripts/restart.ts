/** Under `ulimit -v`, Node needs a flag that only a new process can be given. */
import { type StdioOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { hasBoundsFlag, nodeFlags } from "../core/machine.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The standard streams, and the pipes that a shell hands over as /dev/fd/N. */
function inheritedFiles(): StdioOptions {
  const named = process.argv.flatMap(
    (word) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(word)?.slice(1).map(Number) ?? [],
  );
  const open = [0, 1, 2, ...named];
  return Array.from({ length: Math.max(...open) + 1 }, (_, file) => (open.includes(file) ? file : "ignore"));
}

/** Returns if this process can do the work. Otherwise it runs the command again with the flag, and ends as that does. */
export async function restartIfNeeded(): Promise<void> {
  // A parent, such as the first process or the Python client, cannot pass on a kill -9. So this one watches it.
  if (process.env.KINBENCH_END_WITH_PARENT !== undefined) {
    delete process.env.KINBENCH_END_WITH_PARENT;
    const watchdog = new URL("../suites/runner/watchdog.js", import.meta.url);
    new Worker(watchdog, { workerData: Number.POSITIVE_INFINITY, execArgv: [] }).unref();
  }
  if (nodeFlags().length === 0 || hasBoundsFlag()) {
    return;
  }
  // It is detached, or Ctrl-C would reach it twice: from the terminal, and from here.
  const child = spawn(process.execPath, [...nodeFlags(), ...process.execArgv, ...process.argv.slice(1)], {
    env: { ...process.env, KINBENCH_END_WITH_PARENT: "1" },
    stdio: inheritedFiles(),
    detached: true,
  });
  for (const signal of SIGNALS) {
    process.on(signal, () => child.kill(signal));
  }
  const [code, signal] = await once(child, "exit");
  if (signal !== null) {
    process.removeAllListeners(signal).kill(process.pid, signal);
  }
  process.exit(code ?? 1);
}
