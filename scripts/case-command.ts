/** What the commands that take a case share. */

import { readCase } from "../core/formats/files.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { OutputFolder } from "../core/formats/output/folder.ts";
import { withOptionalFolder } from "../core/formats/output/lock.ts";
import type { Case, ErrorNorms } from "../core/formats/types.generated.ts";
import { loadRegistry } from "../driver/plugins.ts";
import type { StudyOptions } from "../driver/setup.ts";
import { forecast } from "../studies/answers/duration.ts";
import { emitForecast } from "./forecast.ts";
import type { OutputFlags } from "./output.ts";

export interface CaseFlags extends OutputFlags {
  readonly engine?: string;
  readonly seed?: number;
  readonly threads?: number;
  readonly maxMemory?: number;
  readonly dryRun?: boolean;
  readonly allowLong?: boolean;
  readonly plugin?: readonly string[];
  readonly out?: string;
}

/** A command on a case. It holds its output folder while it works; with --dry-run it only says what it would take. */
export function caseCommand<Flags extends CaseFlags>(
  work: (input: Case, options: StudyOptions, flags: Flags, folder?: OutputFolder) => Promise<number>,
  isInTime = false,
): (path: string, flags: Flags) => Promise<number> {
  return async (path, flags) => {
    const { engine, seed, threads, maxMemory, allowLong, plugin, dryRun, out } = flags;
    const input = readCase(path);
    const options = { engine, seed, threads, maxMemory, allowLong, registry: await loadRegistry(plugin) };
    return dryRun
      ? emitForecast(flags, forecast(input, options, isInTime))
      : withOptionalFolder(out, filesOfCase(path, input), (folder) => work(input, options, flags, folder));
  };
}

/** The case file, and each data file that it names, wherever in the case. */
export function filesOfCase(path: string, input: Case): string[] {
  const named = (value: unknown): string[] =>
    Object.entries(typeof value === "object" && value !== null ? value : {}).flatMap(([key, item]) =>
      key === "path" && typeof item === "string" ? item : named(item),
    );
  return [path, ...named(input)];
}

/** A value in YAML's flow style, so that it can be pasted into a case. */
export function inline(value: unknown, digits = 7): string {
  if (Array.isArray(value)) {
    return `[${value.map((item) => inline(item, digits)).join(", ")}]`;
  }
  if (typeof value === "object" && value !== null) {
    return `{ ${Object.entries(value)
      .map(([key, item]) => `${key}: ${inline(item, digits)}`)
      .join(", ")} }`;
  }
  return typeof value === "number" ? formatNumber(value, digits) : String(value);
}

/** A line for each field that is there. */
export function fields(values: object, digits?: number): string {
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return present.map(([key, value]) => `${key}: ${inline(value, digits)}`).join("\n");
}

export function describeError(subject: string, error: ErrorNorms | undefined): string | undefined {
  return error && `Error of ${subject} against the closed form: ${inline(error, 3)}`;
}
