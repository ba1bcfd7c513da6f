/** A run as the terminal shows it: the headline first, and then what needs attention. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { caveatsOf, describeStatement, MOST_SENTENCES, statementsOf } from "./statements.ts";
import { counted, isBad, ownRows, tallyRun } from "./statuses.ts";
import { type Outcome, unsettledRows } from "./verdict.ts";

/** Paragraphs: the headline with the counts, and how right each method was shown to be. */
export function describeOutcome(results: Results, { headline }: Outcome): string[] {
  const statements = statementsOf(results);
  const isAskedFor = results.selection?.methods !== undefined || statements.length <= MOST_SENTENCES;
  const caveats = caveatsOf(results).map(([subject, rows]) => `${subject} (${rows.length})`);
  const unsettled = unsettledRows(results);
  const doubts = ownRows(results).flatMap((row) => {
    const words = row.status === "inconclusive" ? `Inconclusive. ${row.reason}` : row.caveat;
    return words === undefined || unsettled.includes(row) ? [] : `${row.id}: ${words}`;
  });
  const summary = `Far from the truth without failing: ${caveats.join(", ")}. The report says how far.`;
  return [
    `${headline}.\n${tallyRun(results)}.`,
    isAskedFor
      ? statements.map(describeStatement).join("\n")
      : `The report says how right Q is, in ${counted(statements.length, "setting")}.`,
    doubts.length <= MOST_SENTENCES ? doubts.join("\n") : caveats.length > 0 ? summary : "",
  ];
}

/** A paragraph for each row that failed or crashed. */
export function describeProblems({ measurements }: Results): string[] {
  return measurements.filter(isBad).map(describeRow);
}

/** A paragraph for each row that leaves the accuracy of a method open. Its reason says what would settle it. */
export function describeUnsettled(results: Results): string[] {
  return unsettledRows(results).map(describeRow);
}

function describeRow({ status, id, reason, replay }: Measurement): string {
  return [`${status.toUpperCase()} ${id}`, reason?.replaceAll("\n", "\n    "), replay && `Replay: ${replay}`]
    .filter(Boolean)
    .join("\n  ");
}
