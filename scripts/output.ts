import { toJson } from "../core/formats/json.ts";
import type { Warning } from "../core/formats/types.generated.ts";

export const EXIT_CODES = { pass: 0, fail: 1, badInput: 2, incomplete: 3 } as const;

export interface OutputFlags {
  readonly json?: boolean;
}

export function warn(warnings: readonly Warning[] = []): void {
  for (const { code, message } of warnings) {
    console.error(`warning (${code}): ${message}`);
  }
}

/** Warnings go to standard error. Standard output gets the document with --json, and the paragraphs without. */
export function emit(
  flags: OutputFlags,
  document: { readonly warnings?: readonly Warning[] },
  paragraphs: () => (string | undefined)[],
): void {
  warn(document.warnings);
  process.stdout.write(flags.json ? toJson(document) : `${paragraphs().filter(Boolean).join("\n\n")}\n`);
}
