/** Starts a solver's program, through supervisor.ts. */
import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { InputError } from "../../core/errors.ts";
import type { OutsideSolver } from "./declaration.ts";

export interface Launch {
  readonly command: readonly string[];
  readonly folder: string;
  /** Seconds. */
  readonly timeLimit: number;
}

export interface Outcome {
  readonly seconds: number;
  /** What went wrong, as a clause. */
  readonly failure?: string;
  /** It hung, or could not be started. */
  readonly isHopeless?: boolean;
  /** The end of its standard error. */
  readonly errors: string;
}

const BUILD_SECONDS = 600;

function supervised(launch: Launch): string[] {
  return [fileURLToPath(new URL("./supervisor.js", import.meta.url)), JSON.stringify(launch)];
}

function outcomeOf(output: string, errors: string): Outcome {
  return output === "" ? { seconds: 0, failure: "it could not be run.", isHopeless: true, errors } : JSON.parse(output);
}

export function launch(what: Launch, signal?: AbortSignal): Promise<Outcome> {
  return new Promise((resolve) => {
    const stop = (): boolean => child.kill("SIGTERM");
    const child = execFile(process.execPath, supervised(what), (_, output, errors) => {
      signal?.removeEventListener("abort", stop);
      resolve(outcomeOf(output, errors));
    });
    signal?.addEventListener("abort", stop);
  });
}

export function launchAndWait(what: Launch): Outcome {
  const { stdout, stderr } = spawnSync(process.execPath, supervised(what), { encoding: "utf8" });
  return outcomeOf(stdout ?? "", stderr ?? "");
}

export function answering({ name, command, folder }: OutsideSolver, request: string, timeLimit: number): Launch {
  if (command === undefined) {
    throw new InputError(`command: it is missing, so ${name} cannot be started. Give it, or use verify --export.`);
  }
  return { command: [...command, request], folder, timeLimit };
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
