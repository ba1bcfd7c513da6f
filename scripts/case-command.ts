/** What the commands that take a case share. */
import { prepareFolder, readCase } from "../core/formats/files.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Case, ErrorNorms } from "../core/formats/types.generated.ts";
import { loadRegistry } from "../suites/plugins.ts";
import type { StudyOptions } from "../suites/studies/setup.ts";
import type { OutputFlags } from "./output.ts";

export interface CaseFlags extends OutputFlags {
  readonly engine?: string;
  readonly seed?: number;
  readonly threads?: number;
  readonly plugin?: readonly string[];
  readonly out?: string;
}

export async function openCase(
  path: string,
  { engine, seed, threads, plugin, out }: CaseFlags,
): Promise<{ input: Case; options: StudyOptions }> {
  const input = readCase(path);
  const registry = await loadRegistry(plugin);
  if (out !== undefined) {
    prepareFolder(out);
  }
  return { input, options: { engine, seed, threads, registry } };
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
