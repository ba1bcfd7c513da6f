import type { Results } from "../core/formats/types.generated.ts";
import { promiseMatrices, promiseTable } from "./digest.ts";
import { escapeMarkdown, toMarkdown } from "./table.ts";
import { isBad, tally, verdictOf } from "./verdict.ts";

/** The verdict and what needs attention, in Markdown, short enough for a pull request. */
export function renderSummary(results: Results, origins: readonly string[]): string {
  const notable = results.measurements.filter((measurement) => isBad(measurement) || measurement.status === "differs");
  const attention = {
    title: "",
    columns: ["Check", "Status", "Reason"],
    rows: notable.map(({ id, status, reason }) => [id, status, reason ?? ""]),
  };
  const promises = promiseMatrices(results).map(promiseTable).map(toMarkdown);
  const blocks = [
    `# kinbench: ${verdictOf(results).headline}`,
    tally(results.measurements),
    ...origins.map(escapeMarkdown),
    ...(notable.length > 0 ? ["## Failures and differences", toMarkdown(attention)] : []),
    ...(promises.length > 0 ? ["## Promises", ...promises] : []),
  ];
  return `${blocks.map((block) => block.trimEnd()).join("\n\n")}\n`;
}
