/** In plain words: how right each method was shown to be, and where a row that did not fail is far from the truth. */
import { formatNumber, roundedUp } from "../core/formats/numbers.ts";
import type { Measurement, Results, Shown } from "../core/formats/types.generated.ts";
import { groupBy } from "./digest.ts";
import { differences } from "./labels.ts";
import { isBad, ownRows } from "./statuses.ts";
import type { DataTable } from "./table.ts";

/** What all the passes of one method in one setting have shown together. */
export interface Statement extends Shown {
  readonly subject: string;
  readonly setting?: string;
}

/** More statements than this read better as a table. */
export const MOST_SENTENCES = 6;

export function statementsOf(results: Results): Statement[] {
  const groups = groupBy(ownRows(results), ({ subject, setting }) => JSON.stringify([subject, setting]));
  return groups.flatMap(([, rows]) => {
    // An inconclusive study shows nothing right, but the error that it found still limits the bound.
    const shown = rows.flatMap((row) => (["pass", "inconclusive"].includes(row.status) && row.shown) || []);
    if (!rows.some((row) => row.status === "pass" && row.shown) || rows.some(isBad)) {
      return [];
    }
    const [widest] = shown.toSorted((a, b) => b.bound - a.bound);
    const [sensitivity] = shown.flatMap((each) => each.sensitivity ?? []).sort((a, b) => a - b);
    return { subject: rows[0].subject ?? "The solver", setting: rows[0].setting, ...widest, sensitivity };
  });
}

export function describeStatement(statement: Statement): string {
  const { subject, setting, bound, size, heat, sensitivity, falseAlarms, remedy } = statement;
  const { quantity = "Q", conditions = `at N = ${size}` } = statement;
  const caught = sensitivity === undefined ? "No factor below 2" : `A factor of ${factorOf(sensitivity)}`;
  const name = setting === undefined ? subject : `${subject}, ${setting}`;
  const gas =
    heat === undefined ? "" : `, on a gas made ${formatNumber(heat)} times as hot so that these grids resolve it`;
  const chance = falseAlarms
    ? ` A correct solver fails by chance at most once in ${Math.floor(1 / falseAlarms + 1e-6)} runs.`
    : "";
  return `${name}: ${quantity} is right to ${formatNumber(roundedUp(bound))} ${conditions}${gas}. ${caught} would have been caught.${remedy ? ` ${remedy}` : ""}${chance}`;
}

export function statementTable(statements: readonly Statement[]): DataTable {
  return {
    title: "Accuracy shown",
    columns: ["Method", "Setting", "Q is right to", "At N", "Factor that would have been caught"],
    rows: statements.map(({ subject, setting = "", bound, size, heat, sensitivity, quantity, conditions }) => [
      subject,
      [setting, heat && `made ${formatNumber(heat)} times as hot`, quantity && `not Q but ${quantity} ${conditions}`]
        .filter(Boolean)
        .join(", "),
      roundedUp(bound),
      size,
      sensitivity === undefined ? "none below 2" : factorOf(sensitivity),
    ]),
    digits: 2,
  };
}

/** 1 + s, put together as text, since the sum would round away the digits of a small s. */
function factorOf(sensitivity: number): string {
  const excess = roundedUp(sensitivity);
  const decimals = Math.min(100, Math.max(1, 1 - Math.floor(Math.log10(excess))));
  return excess
    .toFixed(decimals)
    .replace(/^\d+/, (whole) => String(Number(whole) + 1))
    .replace(/\.?0+$/, "");
}

/** The rows with a caveat, by method. */
export function caveatsOf(results: Results): [subject: string, rows: Measurement[]][] {
  return groupBy(
    ownRows(results).filter(({ caveat }) => caveat),
    ({ subject }) => subject ?? "other",
  );
}

/** Each caveat once, after its paper and setting. Where a setting has several, each also names its check. */
export function describeCaveats(rows: readonly Measurement[]): string[] {
  const placeOf = ({ id, suite, setting }: Measurement): string =>
    [suite === "papers" && id.split("/")[1], setting].filter(Boolean).join(", ");
  return groupBy(rows, placeOf).flatMap(([place, own]) => {
    const distinct = groupBy(own, ({ caveat }) => String(caveat)).map(([, [first]]) => first);
    const checks = differences(distinct.map(({ id }) => id));
    return distinct.map(({ caveat }, i) => {
      const label = [place, checks[i] && `(${checks[i]})`].filter(Boolean).join(" ");
      return label ? `${label}: ${caveat}` : String(caveat);
    });
  });
}
