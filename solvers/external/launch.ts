/** Starts a solver's program, through supervisor.ts. */
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { InputError, messageOf } from "../../core/errors.ts";
import { endFamily, IS_WINDOWS } from "../../core/processes.ts";
import type { OutsideSolver } from "./declaration.ts";

export interface Launch {
  readonly command: readonly string[];
  readonly folder: string;
  /** Seconds. */
  readonly timeLimit: number;
  /** The command stays alive, and the supervisor reads a `Task` a line. */
  readonly keepAlive?: boolean;
}

/** One request, for a solver that stays alive. */
export interface Task {
  readonly request: string;
  readonly timeLimit: number;
}

export interface Outcome {
  readonly seconds: number;
  /** What went wrong, as a clause. */
  readonly failure?: string;
  /** It hung, or could not be started. */
  readonly isHopeless?: boolean;
  /** The program no longer runs. */
  readonly hasEnded?: boolean;
  /** The end of its standard error. */
  readonly errors: string;
}

const BUILD_SECONDS = 600;

/** Windows would end a supervisor that is not detached together with kinbench, before it has ended the solver. */
export const SUPERVISOR_OPTIONS = { detached: IS_WINDOWS, windowsHide: true };

export function supervised(launch: Launch): string[] {
  return [fileURLToPath(new URL("./supervisor.js", import.meta.url)), JSON.stringify(launch), String(process.pid)];
}

export function outcomeOf(output: string, errors: string): Outcome {
  return output === "" ? { seconds: 0, failure: "it could not be run.", isHopeless: true, errors } : JSON.parse(output);
}

/** Windows has no signal that the supervisor could answer. */
export function interrupt(supervisor: ChildProcess): void {
  if (IS_WINDOWS && supervisor.pid) {
    endFamily(supervisor.pid);
  } else {
    supervisor.kill("SIGTERM");
  }
}

export async function launch(what: Launch, signal?: AbortSignal): Promise<Outcome> {
  const child = spawn(process.execPath, supervised(what), SUPERVISOR_OPTIONS);
  const stop = (): void => interrupt(child);
  signal?.addEventListener("abort", stop);
  try {
    const [output, errors] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    return outcomeOf(output, errors);
  } catch (error) {
    return outcomeOf("", messageOf(error));
  } finally {
    signal?.removeEventListener("abort", stop);
  }
}

export function launchAndWait(what: Launch): Outcome {
  const { stdout, stderr } = spawnSync(process.execPath, supervised(what), { ...SUPERVISOR_OPTIONS, encoding: "utf8" });
  return outcomeOf(stdout ?? "", stderr ?? "");
}

/** What it takes to start a solver. It is plain data, so a thread can be given it. */
export type Program = Pick<OutsideSolver, "name" | "command" | "folder" | "keepAlive">;

export function answering({ name, command, folder, keepAlive }: Program, request: string, timeLimit: number): Launch {
  if (command === undefined) {
    throw new InputError(`command: it is missing, so ${name} cannot be started. Give it, or use verify --export.`);
  }
  return { command: keepAlive ? command : [...command, request], folder, timeLimit, keepAlive };
}

export function building({ build, folder }: OutsideSolver): Launch | undefined {
  return build && { command: build, folder, timeLimit: BUILD_SECONDS };
}

/** A clause on what went wrong, with the last lines that the program wrote to its standard error. */
export function withLastWords(problem: string, errors = ""): string {
  const lines = stripVTControlCharacters(errors).split(/[\r\n]+/);
  const last = lines.filter((line) => line.trim() !== "").slice(-8);
  return last.length === 0 ? problem : `${problem} Its standard error ended with:\n${last.join("\n")}`;
}
