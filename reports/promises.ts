/** The table of promises: a line for each method and model, with the worst that was measured of each promise. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { describeValue, familyLookup, groupBy } from "./digest.ts";
import { STANDINGS, type Standing, standingOf } from "./statuses.ts";
import type { DataTable } from "./table.ts";

/** The checks of one promise at one level. A method may promise less on some data, and then has two levels. */
export interface Claim {
  readonly level: string;
  /** The worst of its checks. */
  readonly standing: Standing;
  /** For each kind of value that was measured, the check with the worst one. */
  readonly worst: readonly Measurement[];
  readonly count: number;
  readonly hasCaveat: boolean;
}

export interface PromiseLine {
  readonly subject: string;
  readonly setting: string;
  /** For each property, its claims. */
  readonly cells: readonly (readonly Claim[])[];
}

export interface PromiseMatrix {
  readonly properties: readonly string[];
  readonly lines: readonly PromiseLine[];
}

function propertyOf({ promise }: Measurement): string {
  return promise?.property ?? "";
}

/** Subjects with few promises, such as steppers, get a matrix of their own. */
export function promiseMatrices(measurements: readonly Measurement[]): PromiseMatrix[] {
  const subjects = groupBy(measurements.filter(propertyOf), ({ subject }) => subject ?? "");
  return groupBy(subjects, ([, checks]) => String(new Set(checks.map(propertyOf)).size > 1)).map(([, group]) => {
    const properties = [...new Set(group.flatMap(([, checks]) => checks.map(propertyOf)))];
    const lines = group.flatMap(([subject, all]) =>
      groupBy(all, ({ setting }) => setting ?? "").map(([setting, checks]) => ({
        subject,
        setting,
        cells: properties.map((property) => claimsOf(checks.filter((check) => propertyOf(check) === property))),
      })),
    );
    return { properties: properties.map(propertyName), lines };
  });
}

function propertyName(property: string): string {
  return property.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** Of checks of one property. */
export function claimsOf(all: readonly Measurement[]): Claim[] {
  return groupBy(all, ({ promise }) => promise?.level ?? "").map(([level, checks]) => {
    const standings = checks.map(standingOf);
    const measured = checks.filter(({ value }) => value !== null);
    return {
      level,
      standing: STANDINGS.find((standing) => standings.includes(standing)) ?? "skip",
      worst: groupBy(measured, ({ kind }) => kind).map(([, own]) => own.toSorted((a, b) => badness(b) - badness(a))[0]),
      count: checks.length,
      hasCaveat: checks.some(({ caveat }) => caveat),
    };
  });
}

/** The lowest order is the worst, and otherwise the value that is furthest from its target, or from zero. */
function badness({ kind, value, expected }: Measurement): number {
  const target = expected?.relation === "within" ? expected.value : 0;
  return kind === "order" ? -Number(value) : Math.abs(Number(value) - target);
}

/** Such as "order 1.73", or "order 9.1, error 2.3e-7". */
export function describeWorst({ worst }: Claim): string {
  const nameOf = ({ kind }: Measurement): string => (kind === "order" || worst.length > 1 ? `${kind} ` : "");
  return worst.map((row) => `${nameOf(row)}${describeValue(row)}`).join(", ");
}

/** A table for each matrix of each family. */
export function promiseTables(results: Results): DataTable[] {
  const familyOf = familyLookup(results);
  return groupBy(results.measurements, ({ subject }) => familyOf(subject)).flatMap(([family, measurements]) =>
    promiseMatrices(measurements).map((matrix, i) => promiseTable(family, matrix, i)),
  );
}

/** `place` is that of the matrix in its family. */
export function promiseTable(
  family: string,
  { properties, lines }: PromiseMatrix,
  place: number,
  describe = describeClaim,
): DataTable {
  return {
    title: `Promises: ${family}${place > 0 ? ` ${place + 1}` : ""}`,
    columns: ["Method", "Model", ...properties],
    rows: lines.map(({ subject, setting, cells }) => [
      subject,
      setting,
      ...cells.map((claims) => claims.map((claim) => describe(claim)).join("; ")),
    ]),
    keys: 2,
  };
}

/** A level that stands alone was checked and passed, or is "not held". */
export function describeClaim({ level, standing, hasCaveat }: Claim): string {
  const isPlain = standing === "pass" || standing === "timed" || (standing === "skip" && level === "not held");
  const outcome = isPlain ? "" : `${standing === "skip" ? "skipped" : standing}: `;
  return `${outcome}${level}${hasCaveat ? " (far from the truth)" : ""}`;
}
