import { formatBytes } from "../core/formats/limits.ts";
import { formatSeconds } from "../core/formats/numbers.ts";
import type { ForecastDocument } from "../core/formats/types.generated.ts";
import { sum } from "../core/numerics/arrays.ts";
import { toText } from "../reports/table.ts";
import { EXIT_CODES, emit, type OutputFlags } from "./output.ts";

/** Prints what --dry-run has found, and returns the exit code. */
export function emitForecast(flags: OutputFlags, document: ForecastDocument): number {
  const { cases, scripts } = document;
  const rows = cases.map(({ id, seconds, bytes }) => [id, formatSeconds(seconds), formatBytes(bytes)]);
  const most = cases.reduce((largest, { bytes }) => Math.max(largest, bytes), 0);
  emit(flags, document, () => [
    ...(scripts === undefined
      ? [toText({ title: "Cases", columns: ["Case", "Time", "Memory"], rows })]
      : Object.entries(scripts).map(([path, text]) => `# ${path}\n${text.trimEnd()}`)),
    `${scripts === undefined ? "" : "# "}Expected on one core: ${formatSeconds(sum(cases.map(({ seconds }) => seconds)))}, and at most ${formatBytes(most)}.`,
  ]);
  return EXIT_CODES.pass;
}
