/** What became of each paper's numbers. */
import type { Measurement } from "../core/formats/types.generated.ts";
import { describeExpectation, groupBy } from "./digest.ts";
import { methodInPaper, quantityLabels } from "./labels.ts";
import { outcomeOf } from "./ledger.ts";
import { isMeasured, standingOf } from "./statuses.ts";
import type { DataTable } from "./table.ts";

/** The measurements of the papers suite, by paper. */
export function byPaper(measurements: readonly Measurement[]): [string, Measurement[]][] {
  return groupBy(
    measurements.filter(({ suite }) => suite === "papers"),
    ({ id }) => id.split("/")[1],
  );
}

/** Only a match with a published number is "reproduced", or of the "same magnitude". One with an exact or independent value is a "pass". */
export function describeStanding(row: Measurement): string {
  const standing = standingOf(row);
  return standing === "pass" && row.tables?.length ? outcomeOf(row) : standing.replace("-", " ");
}

/** Computed numbers beside known ones, as a journal would print them. */
export function paperTable([paper, measurements]: [string, readonly Measurement[]]): DataTable {
  const shown = measurements.filter((m) => isMeasured(m) || m.status === "inconclusive");
  const hasBounds = shown.some(({ heldTo }) => heldTo);
  const labels = quantityLabels(shown);
  return {
    title: `Known values: ${paper}`,
    columns: ["Experiment", "Quantity", "Computed", "Held against", ...(hasBounds ? ["Fails beyond"] : []), "Status"],
    rows: shown.map((m) => [
      [m.setting, methodInPaper(m)].filter(Boolean).join("; "),
      labels.get(m),
      m.value,
      describeExpectation(m.expected),
      ...(hasBounds ? [describeExpectation(m.heldTo)] : []),
      describeStanding(m),
    ]),
    digits: 4,
    keys: 2,
  };
}
