/** Results regrouped as the documents show them. */
import { formatNumber, formatSeconds } from "../core/formats/numbers.ts";
import type { Expectation, Measurement, Results, Series } from "../core/formats/types.generated.ts";
import { remember } from "../core/lazy.ts";
import { standingOf } from "./statuses.ts";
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
    keys: 2,
  };
}
