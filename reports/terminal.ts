/** A run as the terminal shows it: the headline first, and then what needs attention. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { runnable } from "./commands.ts";
import { describeExpectation, describeValue } from "./digest.ts";
import { describeStanding } from "./papers.ts";
import { caveatsOf, describeStatement, MOST_SENTENCES, statementsOf } from "./statements.ts";
import { counted, isBad, ownRows, tallyRun } from "./statuses.ts";
import { toText } from "./table.ts";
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

const MOST_VALUES = 40;

/** The values that `--only` asked for: of the one row that it names, or else of all rows, if they are few. */
export function describeValues({ measurements, selection }: Results): string {
  const named = measurements.filter(({ id }) => id === selection?.only);
  const rows = named.length > 0 ? named : measurements;
  if (selection?.only === undefined || rows.length === 0 || rows.length > MOST_VALUES) {
    return "";
  }
  return toText({
    title: "Values",
    columns: ["Check", "Computed", "Held against", "Status"],
    rows: rows.map((row) => [row.id, describeValue(row), describeExpectation(row.expected), describeStanding(row)]),
  });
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
  return [`${status.toUpperCase()} ${id}`, reason?.replaceAll("\n", "\n    "), replay && `Replay: ${runnable(replay)}`]
    .filter(Boolean)
    .join("\n  ");
}
