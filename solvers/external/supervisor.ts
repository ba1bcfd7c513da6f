/**
 * A process that runs one command, and prints how it went. When the command ends, passes its time limit, or loses the
 * kinbench that asked for it, even to kill -9, everything that it has started is ended too.
 */
import type { ChildProcessByStdio } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type { Readable } from "node:stream";
import spawn from "cross-spawn";
import { attempt } from "../../core/errors.ts";
import { formatSeconds } from "../../core/formats/numbers.ts";
import { endFamily, IS_WINDOWS, isOrphanOf } from "../../core/processes.ts";
import type { Launch, Outcome } from "./launch.ts";

const KEPT_OUTPUT = 2000;

const { command, folder, timeLimit }: Launch = JSON.parse(process.argv[2]);
const parent = Number(process.argv[3]);
const mark = randomUUID();
const start = performance.now();
// On Windows, Node's own `spawn` refuses a .cmd or .bat file.
const child = spawn(command[0], command.slice(1), {
  cwd: folder,
  env: { ...process.env, KINBENCH_LAUNCH: mark },
  detached: !IS_WINDOWS,
  windowsHide: true,
  stdio: ["ignore", "ignore", "pipe"],
}) as ChildProcessByStdio<null, null, Readable>;
let errors = "";
let isOver = false;

child.stderr.setEncoding("utf8").on("data", (chunk) => {
  errors = `${errors}${chunk}`.slice(-KEPT_OUTPUT);
});
child.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  const causes: Record<string, string> = { ENOENT: "there is no such program", EACCES: "it may not be executed" };
  finish(`${command[0]} could not be started: ${causes[String(code)] ?? message}.`, true);
});
child.on("exit", (code, signal) =>
  finish(code === 0 ? undefined : `it ${signal === null ? `exited with code ${code}` : `was ended by ${signal}`}.`),
);
setTimeout(
  () => finish(`it timed out after ${formatSeconds(timeLimit)}. If it needs longer, set timeLimit in its file.`, true),
  Math.min(1000 * timeLimit, 2 ** 31 - 1),
);
setInterval(() => isOrphanOf(parent) && finish("kinbench has ended."), 100);
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => finish("it was interrupted."));
}

function finish(failure?: string, isHopeless = false): void {
  if (isOver) {
    return;
  }
  isOver = true;
  const seconds = (performance.now() - start) / 1000;
  // Windows finds a tree only by its living root, and soon gives a dead one's id to another process.
  if (child.pid !== undefined && !(IS_WINDOWS && child.exitCode !== null)) {
    endFamily(child.pid);
  }
  for (const pid of marked()) {
    attempt(() => process.kill(pid, "SIGKILL"));
  }
  const report = (): void => {
    const outcome: Outcome = { seconds, failure, isHopeless, errors };
    process.stdout.on("error", () => process.exit()).write(JSON.stringify(outcome), () => process.exit());
  };
  // The last lines of its standard error may still be in the pipe.
  const patience = setTimeout(report, child.stderr.closed ? 0 : 500);
  child.stderr.on("close", () => {
    clearTimeout(patience);
    report();
  });
}

/** A descendant that has left the command's process group still carries the mark of this launch in its environment. */
function marked(): number[] {
  const pids = IS_WINDOWS ? [] : (attempt(() => readdirSync("/proc").filter((name) => /^\d+$/.test(name))) ?? []);
  return pids.filter((pid) => attempt(() => readFileSync(`/proc/${pid}/environ`).includes(mark))).map(Number);
}
