/** One command at a time writes into a folder. Each leaves a mark there, and gives way if it sees a living one's. */
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { InputError } from "../../errors.ts";
import { writeFile } from "../files.ts";
import { OutputFolder } from "./folder.ts";

const MARK = /^\.lock-(\d+)-(\d*)-([0-9a-f]*)$/;

/** A process on another machine cannot be asked, so it renews its mark, and counts as dead once that is this old. */
const [RENEWAL_MS, SILENCE_MS] = [2000, 45_000];

/** Two that start together may both give way, and so try again. */
const ATTEMPTS = 4;

const HOST = Buffer.from(hostname()).toString("hex").slice(0, 120);

/** Where Linux tells it: when a process started, which its successor with the same id does not share. A zombie has none. */
function birthOf(pid: number): string {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
    return fields[0] === "Z" ? "dead" : fields[19];
  } catch {
    return "";
  }
}

function isLiving(path: string, [, pid, birth, host]: readonly string[]): boolean {
  try {
    if (host !== HOST) {
      return Date.now() - statSync(path).mtimeMs < SILENCE_MS;
    }
    return birthOf(Number(pid)) === birth && process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Clears away what killed commands left, and returns the id of a living rival. */
function rivalIn(folder: string, own: string): string | undefined {
  const marks = readdirSync(folder).flatMap((name) => (name === own ? [] : [MARK.exec(name) ?? []]));
  const rival = marks.find((mark) => mark.length > 0 && isLiving(join(folder, mark[0]), mark));
  for (const [name] of rival === undefined ? marks.filter((mark) => mark.length > 0) : []) {
    rmSync(join(folder, name), { force: true });
  }
  return rival?.[1];
}

/** Also makes sure, before any work, that the folder exists and takes files. `inputs` are the files that `work` reads. */
export async function withFolder<Result>(
  folder: string,
  inputs: readonly string[],
  work: (folder: OutputFolder) => Result | Promise<Result>,
): Promise<Result> {
  const name = `.lock-${process.pid}-${birthOf(process.pid)}-${HOST}`;
  const path = join(folder, name);
  for (let attempt = 1; ; attempt++) {
    writeFile(path, "in use\n");
    const rival = rivalIn(folder, name);
    if (rival === undefined) {
      break;
    }
    rmSync(path);
    if (attempt === ATTEMPTS) {
      throw new InputError(
        `--out: ${folder} is in use by another kinbench, process ${rival}. Wait for it, or give another folder.`,
      );
    }
    await pause(100 * Math.random());
  }
  const workerData = { path, milliseconds: RENEWAL_MS };
  const renewal = new Worker(new URL("./renewal.js", import.meta.url), { workerData, execArgv: [] });
  try {
    return await work(new OutputFolder(folder, inputs));
  } finally {
    rmSync(path, { force: true });
    await renewal.terminate();
  }
}

/** The same for a command that need not write anything. */
export async function withOptionalFolder<Result>(
  folder: string | undefined,
  inputs: readonly string[],
  work: (folder?: OutputFolder) => Promise<Result>,
): Promise<Result> {
  return folder === undefined ? work() : withFolder(folder, inputs, work);
}
