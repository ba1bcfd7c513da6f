/** Results regrouped as the documents show them. */
import { formatNumber, formatSeconds } from "../core/formats/numbers.ts";
import type { Expectation, Measurement, Results, Series } from "../core/formats/types.generated.ts";
import { remember } from "../core/lazy.ts";
import { isMeasured, STANDINGS, type Standing, standingOf } from "./statuses.ts";
import type { DataTable } from "./table.ts";

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    remember(groups, keyOf(item), () => []).push(item);
  }
  return [...groups];
}

/** The family of each subject. What has none, such as a paper, is "Other". */
export function familyLookup({ methods = [] }: Results): (subject: string | undefined) => string {
  const families = new Map(methods.map(({ id, family }) => [id, family]));
  const fallback = methods.some(({ family }) => family) ? "Other" : "Methods";
  return (subject = "") => families.get(subject) ?? fallback;
}

/** The measurements of the papers suite, by paper. */
export function byPaper(measurements: readonly Measurement[]): [string, Measurement[]][] {
  return groupBy(
    measurements.filter(({ suite }) => suite === "papers"),
    ({ id }) => id.split("/")[1],
  );
}

/** One line on where a run came from. */
export function describeRun({ provenance: origin = {}, selection }: Results): string {
  const parts = [
    selection && `${selection.tier} tier`,
    origin.version &&
      `kinbench ${origin.version}${origin.commit ? ` (${origin.commit.replace(/^(.{8})\w*/, "$1")})` : ""}`,
    origin.engine && `${origin.engine} engine`,
    origin.seed !== undefined && `seed ${origin.seed}`,
    origin.node && `Node ${origin.node}`,
    origin.cpu,
    origin.date?.slice(0, 10),
    origin.seconds !== undefined && formatSeconds(origin.seconds),
  ];
  return parts.filter(Boolean).join(" · ");
}

export function describeExpectation(expected: Expectation | undefined): string {
  if (expected?.relation === "within-factor") {
    return `${formatNumber(expected.value)} ×/÷ ${formatNumber(expected.tolerance)}`;
  }
  if (expected?.relation === "within") {
    return `${formatNumber(expected.value, 8)} ± ${formatNumber(expected.tolerance, 2)}`;
  }
  return expected === undefined ? "" : `${expected.relation === "at-most" ? "≤" : "≥"} ${formatNumber(expected.value)}`;
}

/** A value with as many digits as its comparison needs. */
export function describeValue({ kind, value, unit, expected }: Measurement): string {
  if (unit === "s" && value !== null) {
    return formatSeconds(value);
  }
  const tolerance = expected?.tolerance;
  const digits = kind === "value" && tolerance && value ? Math.ceil(Math.log10(Math.abs(value) / tolerance)) + 2 : 3;
  return formatNumber(value, Math.min(12, Math.max(3, digits)));
}

/** All checks of one promise of one subject. */
export interface PromiseCell {
  readonly levels: readonly string[];
  readonly standing: Standing;
  /** The check with the worst status, and among those the one that came closest to failing. */
  readonly worst: Measurement;
  readonly count: number;
  readonly hasCaveat: boolean;
}

export interface PromiseMatrix {
  readonly properties: readonly string[];
  readonly rows: readonly { readonly subject: string; readonly cells: readonly (PromiseCell | undefined)[] }[];
}

/** Subjects with few promises, such as steppers, get a matrix of their own. */
export function promiseMatrices(measurements: readonly Measurement[]): PromiseMatrix[] {
  const propertyOf = ({ promise }: Measurement): string => promise?.property ?? "";
  const subjects = groupBy(measurements.filter(propertyOf), ({ subject }) => subject ?? "");
  return groupBy(subjects, ([, checks]) => String(new Set(checks.map(propertyOf)).size > 1)).map(([, group]) => {
    const properties = [...new Set(group.flatMap(([, checks]) => checks.map(propertyOf)))];
    const rows = group.map(([subject, checks]) => ({
      subject,
      cells: properties.map((property) => promiseCell(checks.filter((check) => propertyOf(check) === property))),
    }));
    return { properties: properties.map(propertyName), rows };
  });
}

/** A table for each matrix of each family. */
export function promiseTables(results: Results): DataTable[] {
  const familyOf = familyLookup(results);
  return groupBy(results.measurements, ({ subject }) => familyOf(subject)).flatMap(([family, measurements]) =>
    promiseMatrices(measurements).map((matrix, i) =>
      promiseTable(`Promises: ${family}${i > 0 ? ` ${i + 1}` : ""}`, matrix),
    ),
  );
}

function propertyName(property: string): string {
  return property.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function promiseCell(checks: readonly Measurement[]): PromiseCell | undefined {
  const badness = ({ kind, value }: Measurement): number =>
    kind === "order" ? 1 / Math.max(Number(value), 1e-9) : Number(value);
  const [worst] = checks.toSorted(
    (a, b) => STANDINGS.indexOf(standingOf(a)) - STANDINGS.indexOf(standingOf(b)) || badness(b) - badness(a),
  );
  const levels = [...new Set(checks.map(({ promise }) => promise?.level ?? ""))];
  const hasCaveat = checks.some(({ caveat }) => caveat);
  return worst && { levels, standing: standingOf(worst), worst, count: checks.length, hasCaveat };
}

function promiseTable(title: string, { properties, rows }: PromiseMatrix): DataTable {
  const text = (cell?: PromiseCell): string => {
    if (cell === undefined) {
      return "";
    }
    const outcome = ["pass", "timed", "skip"].includes(cell.standing) ? "" : `${cell.standing}: `;
    return `${outcome}${cell.levels.join(", ")}${cell.hasCaveat ? " (far from the truth)" : ""}`;
  };
  return {
    title,
    columns: ["Method", ...properties],
    rows: rows.map(({ subject, cells }) => [subject, ...cells.map(text)]),
  };
}

export function measurementTable(title: string, measurements: readonly Measurement[]): DataTable {
  return {
    title,
    columns: [
      "Id",
      "Kind",
      "Value",
      "Held against",
      "Fails beyond",
      "Source",
      "Status",
      "Reason",
      "Counts as",
      "Caveat",
    ],
    rows: measurements.map((m) => [
      m.id,
      m.kind,
      m.value,
      describeExpectation(m.expected),
      describeExpectation(m.heldTo),
      m.expected?.source ?? "",
      m.status,
      m.reason ?? "",
      standingOf(m),
      m.caveat ?? "",
    ]),
    digits: 7,
  };
}

/** Computed numbers beside known ones, as a journal would print them. */
export function paperTable([paper, measurements]: [string, readonly Measurement[]]): DataTable {
  const shown = measurements.filter((m) => isMeasured(m) || m.status === "inconclusive");
  const hasBounds = shown.some(({ heldTo }) => heldTo);
  return {
    title: `Known values: ${paper}`,
    columns: ["Experiment", "Quantity", "Computed", "Held against", ...(hasBounds ? ["Fails beyond"] : []), "Status"],
    rows: shown.map((m) => [
      m.setting ?? "",
      m.title ?? m.id,
      m.value,
      describeExpectation(m.expected),
      ...(hasBounds ? [describeExpectation(m.heldTo)] : []),
      describeStanding(m),
    ]),
    digits: 4,
  };
}

export function describeStanding(measurement: Measurement): string {
  const standing = standingOf(measurement);
  return standing === "pass" && measurement.suite === "papers" ? "reproduced" : standing.replace("-", " ");
}

/** Curves that share axes. */
export interface Figure {
  readonly title: string;
  readonly topic: Series["topic"];
  readonly curves: readonly Series[];
}

export function figuresOf(series: readonly Series[]): Figure[] {
  return groupBy(series, ({ figure }) => figure).map(([title, curves]) => ({ title, topic: curves[0].topic, curves }));
}

/** Not a profile or a history, whose points nobody reads one by one. */
export function isTabular({ curves }: Figure): boolean {
  return curves.every(({ x }) => x.values.length <= 16);
}

export function figureTable({ title, curves }: Figure): DataTable {
  const columnsOf = ({ x, y, extra = [] }: Series): Series["x"][] => [x, y, ...extra];
  const labels = [...new Set(curves.flatMap(columnsOf).map(({ label }) => label))];
  return {
    title,
    columns: ["Method", ...labels],
    rows: curves.flatMap((curve) =>
      curve.x.values.map((_, i) => [
        curve.label,
        ...labels.map((label) => {
          const column = columnsOf(curve).find((each) => each.label === label);
          return column?.names?.[Number(column.values[i]) - 1] ?? column?.values[i];
        }),
      ]),
    ),
  };
}
