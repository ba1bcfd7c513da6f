/**
 * A process that runs one command, and prints how it went. When the command ends, passes its time limit, or loses the
 * kinbench that asked for it, even to kill -9, everything that it has started is ended too.
 * A command that stays alive is passed one request after another, and a line is printed for each.
 */
import type { ChildProcessByStdio } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import spawn from "cross-spawn";
import { attempt } from "../../core/errors.ts";
import { formatSeconds } from "../../core/formats/numbers.ts";
import { endFamily, IS_WINDOWS, isOrphanOf } from "../../core/processes.ts";
import type { Launch, Outcome, Task } from "./launch.ts";

const KEPT_OUTPUT = 2000;

/** Seconds in which a command that stays alive may end by itself, after its last request. */
const FAREWELL = 2;

const { command, folder, timeLimit, keepAlive }: Launch = JSON.parse(process.argv[2]);
const parent = Number(process.argv[3]);
const mark = randomUUID();
let start = performance.now();
// On Windows, Node's own `spawn` refuses a .cmd or .bat file.
const child = spawn(command[0], command.slice(1), {
  cwd: folder,
  env: { ...process.env, KINBENCH_LAUNCH: mark },
  detached: !IS_WINDOWS,
  windowsHide: true,
  stdio: keepAlive ? "pipe" : ["ignore", "ignore", "pipe"],
}) as ChildProcessByStdio<Writable | null, Readable | null, Readable>;
let errors = "";
let isOver = false;
let deadline: NodeJS.Timeout | undefined;
/** The request that a command which stays alive has yet to answer. */
let pending: string | undefined;

child.stderr.setEncoding("utf8").on("data", (chunk) => {
  errors = `${errors}${chunk}`.slice(-KEPT_OUTPUT);
});
child.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  const causes: Record<string, string> = { ENOENT: "there is no such program", EACCES: "it may not be executed" };
  finish(`${command[0]} could not be started: ${causes[String(code)] ?? message}.`, true);
});
child.on("exit", (code, signal) => {
  const early =
    pending !== undefined && !isAnswered(pending) ? "it ended without an answer, in spite of keepAlive." : undefined;
  finish(code === 0 ? early : `it ${signal === null ? `exited with code ${code}` : `was ended by ${signal}`}.`);
});
allow(timeLimit);
if (child.stdin !== null && child.stdout !== null) {
  converse(child.stdin, child.stdout);
}
setInterval(() => isOrphanOf(parent) && finish("kinbench has ended."), 100);
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => finish("it was interrupted."));
}

function allow(seconds: number): void {
  const hint = keepAlive ? " With keepAlive, it must write its output, and then print a line and flush it." : "";
  const failure = `it timed out after ${formatSeconds(seconds)}. If it needs longer, set timeLimit in its file.${hint}`;
  clearTimeout(deadline);
  deadline = setTimeout(() => finish(failure, true), Math.min(1000 * seconds, 2 ** 31 - 1));
}

function converse(input: Writable, output: Readable): void {
  // A command that has ended is reported by its exit.
  input.on("error", () => undefined);
  createInterface(process.stdin)
    .on("line", (line) => {
      const task: Task = JSON.parse(line);
      [pending, start] = [task.request, performance.now()];
      allow(task.timeLimit);
      input.write(`${task.request}\n`);
    })
    .on("close", () => {
      input.end();
      allow(FAREWELL);
    });
  // A line that comes before the answer is only a banner, or a log.
  createInterface(output).on("line", () => {
    if (pending !== undefined && isAnswered(pending)) {
      const outcome: Outcome = { seconds: (performance.now() - start) / 1000, errors };
      pending = undefined;
      clearTimeout(deadline);
      process.stdout.write(`${JSON.stringify(outcome)}\n`);
    }
  });
}

/** The answer to request-N.json is output-N, with any ending. */
function isAnswered(request: string): boolean {
  const stem = basename(request, "json").replace("request", "output");
  return attempt(() => readdirSync(dirname(request)).some((name) => name.startsWith(stem))) === true;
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
    const outcome: Outcome = { seconds, failure, isHopeless, errors, hasEnded: true };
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
