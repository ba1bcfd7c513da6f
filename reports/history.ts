/** Several runs: the latest state of every measurement, and how accuracy and time went from commit to commit. */

import type { Measurement, Results, Series } from "../core/formats/types.generated.ts";
import { sum } from "../core/numerics/arrays.ts";
import { replayOf } from "./commands.ts";
import { familyLookup, groupBy } from "./digest.ts";
import { isRetired } from "./retired.ts";
import { isBad, isMeasured, tallyRun } from "./statuses.ts";
import type { DataTable } from "./table.ts";

/** Errors below this are round-off, whose changes mean nothing. */
const FLOOR = 1e-13;

/** Oldest first, if every run has its date. */
export function inOrder(runs: readonly Results[]): Results[] {
  const dateOf = ({ provenance }: Results): string => provenance?.date ?? "";
  return runs.every(dateOf) ? runs.toSorted((a, b) => dateOf(a).localeCompare(dateOf(b))) : [...runs];
}

function lastOfEach<Item extends { readonly id: string }>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [item.id, item])).values()];
}

/** Each job as the last run that made it found it. So the runs of different methods stand side by side. */
export function latest(runs: readonly Results[]): Results {
  const last = runs[runs.length - 1];
  if (runs.length === 1) {
    return last;
  }
  const standIn = /\/(not-run|crash)$/;
  const lastRunOf = new Map<string, number>();
  for (const [i, { measurements }] of runs.entries()) {
    for (const { id } of measurements.filter(({ status }) => status !== "not-run")) {
      for (const slash of id.matchAll(/\//g)) {
        lastRunOf.set(id.slice(0, slash.index), i);
      }
    }
  }
  const laterIds = runs.map((_, i) =>
    runs.slice(i + 1).flatMap(({ measurements }) => measurements.map(({ id }) => id)),
  );
  const isOutdated = ({ id, status }: Measurement, i: number): boolean =>
    isRetired(id, laterIds[i]) ||
    (standIn.test(id) && (lastRunOf.get(id.replace(standIn, "")) ?? -1) > (status === "not-run" ? -1 : i));
  // A row of an earlier run is measured again with that run's tier, seed and plug-ins.
  const kept = (run: Results, i: number): Measurement[] =>
    run.measurements
      .filter((row) => !isOutdated(row, i))
      .map((row) => (run === last ? row : { ...row, replay: replayOf(run, row) }));
  return {
    ...last,
    methods: lastOfEach(runs.flatMap(({ methods = [] }) => methods)),
    papers: lastOfEach(runs.flatMap(({ papers = [] }) => papers)),
    measurements: lastOfEach(runs.flatMap(kept)),
    series: lastOfEach(runs.flatMap(({ series = [] }) => series)),
  };
}

/** The commit of each run, with its number where that is unknown or shared. */
export function runNames(runs: readonly Results[]): string[] {
  const commits = runs.map(({ provenance }) => provenance?.commit?.slice(0, 7) ?? "run");
  return commits.map((commit, i) =>
    commit === "run" || commits.indexOf(commit) !== commits.lastIndexOf(commit) ? `${commit} #${i + 1}` : commit,
  );
}

/** The day of each run, in UTC, with the time if two share a day. It is empty where it is not known. */
export function runDates(runs: readonly Results[]): string[] {
  const dates = runs.map(({ provenance }) => provenance?.date ?? "");
  const days = dates.filter(Boolean).map((date) => date.slice(0, 10));
  return dates.map((date) => date.slice(0, new Set(days).size < days.length ? 16 : 10).replace("T", " "));
}

const QUANTITIES = {
  Error: ({ kind, value, boundOnly }: Measurement) =>
    kind === "error" && !boundOnly && value !== null ? Math.max(FLOOR, Math.abs(value)) : undefined,
  Time: ({ kind, value, unit }: Measurement) => (kind === "time" && unit === "s" && value ? value : undefined),
};

/** For each subject and run, the geometric mean of its errors, and of its times, each over its own first value. */
export function historySeries(runs: readonly Results[]): Series[] {
  const familyOf = familyLookup(latest(runs));
  return Object.entries(QUANTITIES).flatMap(([name, read]) => {
    const firsts = new Map<string, number>();
    const points = runs.flatMap(({ measurements }, run) =>
      measurements.flatMap((measurement) => {
        const { id, subject = "all" } = measurement;
        const value = read(measurement);
        if (value === undefined) {
          return [];
        }
        firsts.set(id, firsts.get(id) ?? value);
        return { subject, run, logarithm: Math.log(value / Number(firsts.get(id))) };
      }),
    );
    return groupBy(points, ({ subject }) => subject).flatMap(([subject, own]): Series | [] => {
      const byRun = groupBy(own, ({ run }) => String(run)).map(([, group]) => group);
      const means = byRun.map((group) => Math.exp(sum(group.map(({ logarithm }) => logarithm)) / group.length));
      const places = byRun.map(([{ run }]) => run + 1);
      return byRun.length < 2
        ? []
        : {
            id: `history/${subject}/${name}`,
            suite: "history",
            topic: "history",
            subject,
            figure: `${name} by commit: ${familyOf(subject)}`,
            label: subject,
            x: { label: "Commit", scale: "linear", values: places, names: runNames(runs) },
            y: { label: `${name} over its first value`, values: means },
            extra: [{ label: "Date", values: places, names: runDates(runs) }],
          };
    });
  });
}

export function runTable(runs: readonly Results[]): DataTable {
  const [names, dates] = [runNames(runs), runDates(runs)];
  return {
    title: "Runs",
    columns: ["Commit", "Date (UTC)", "Tier", "Rows"],
    rows: runs.map((run, i) => [names[i], dates[i], run.selection?.tier ?? "", tallyRun(run)]),
  };
}

/** Every value in every run. */
export function historyTable(runs: readonly Results[]): DataTable {
  const values = runs.map(({ measurements }) => new Map(measurements.map(({ id, value }) => [id, value])));
  const ids = new Set(
    runs.flatMap(({ measurements }) => measurements.filter((m) => isMeasured(m) || isBad(m)).map(({ id }) => id)),
  );
  return {
    title: "History",
    columns: ["Id", ...runNames(runs)],
    rows: [...ids].map((id) => [id, ...values.map((run) => run.get(id))]),
  };
}
