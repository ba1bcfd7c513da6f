/** Joins the shards of a run into the results that one whole run gives. */

import { InputError } from "../core/errors.ts";
import type { Results, ShardRecord } from "../core/formats/types.generated.ts";
import { range, sum } from "../core/numerics/arrays.ts";

type Sharded = Results & { readonly shard: ShardRecord };

/** What all shards of one run share. */
const COMMON: Record<string, (results: Sharded) => unknown> = {
  "number of shards": ({ shard }) => shard.count,
  selection: ({ selection }) => selection,
  seed: ({ provenance }) => provenance?.seed,
  engine: ({ provenance }) => provenance?.engine,
  version: ({ provenance }) => provenance?.version,
  commit: ({ provenance }) => provenance?.commit,
  code: ({ provenance }) => provenance?.code,
};

function machineOf({ provenance, shard }: Sharded): string {
  return `${shard.host ?? "unknown"}: ${provenance?.cpu ?? "unknown"}`;
}

function requireOneRun(given: readonly Results[], names: readonly string[]): asserts given is readonly Sharded[] {
  for (const [i, results] of given.entries()) {
    const { shard, measurements } = results;
    if (shard === undefined || sum(shard.jobs.map((job) => job.measurements)) !== measurements.length) {
      const problem = shard === undefined ? "is no shard" : "has other measurements than its list of jobs says";
      throw new InputError(`${names[i]} ${problem}. Merge the results of run --shard; report takes any.`);
    }
    for (const [what, read] of Object.entries(COMMON)) {
      const [first, own] = [given[0], results].map((each) => JSON.stringify(read(each as Sharded)));
      if (first !== own) {
        throw new InputError(`${names[i]} is mismatched: its ${what} is ${own}, but that of ${names[0]} is ${first}.`);
      }
    }
    const twin = given.findIndex((other) => other.shard?.index === shard.index);
    if (twin < i) {
      throw new InputError(
        `Shard ${shard.index}/${shard.count} is doubled: both ${names[twin]} and ${names[i]} hold it. Give one.`,
      );
    }
  }
}

/** Times from different machines say nothing of each other, so each machine gets its own figures. */
function jobsIn(
  results: Sharded,
  isOneOfSeveral: boolean,
): (Required<Pick<Results, "measurements" | "series">> & { place: number })[] {
  const machine = machineOf(results);
  let [nextMeasurement, nextSeries] = [0, 0];
  return results.shard.jobs.map(({ place, isTimed, ...counts }) => {
    const measurements = results.measurements.slice(nextMeasurement, nextMeasurement + counts.measurements);
    const series = (results.series ?? []).slice(nextSeries, nextSeries + counts.series);
    nextMeasurement += counts.measurements;
    nextSeries += counts.series;
    return {
      place,
      measurements: measurements.map((each) => (each.kind === "time" ? { ...each, machine } : each)),
      series: series.map((curve) =>
        isTimed && isOneOfSeveral ? { ...curve, figure: `${curve.figure}, on ${machine}` } : curve,
      ),
    };
  });
}

/**
 * Joins the results of the shards of one run. It refuses shards that are doubled or do not match. If one is missing,
 * the results are partial, and a warning names it.
 */
export function merge(shards: readonly Results[], names = shards.map((_, i) => `results ${i + 1}`)): Results {
  if (shards.length === 0) {
    throw new InputError("merge: there are no shards to merge.");
  }
  requireOneRun(shards, names);
  const [{ shard, provenance, warnings = [], ...first }] = shards;
  const machines = [...new Set(shards.map(machineOf))];
  const jobs = shards.flatMap((each) => jobsIn(each, machines.length > 1)).sort((a, b) => a.place - b.place);
  const present = new Map(shards.map((each) => [each.shard.index, each]));
  const gaps = range(shard.count).flatMap((i) => {
    const [code, problem] = present.has(i + 1) ? ["shard-partial", "stopped early"] : ["shard-missing", "is missing"];
    return (present.get(i + 1)?.partial ?? !present.has(i + 1))
      ? { code, message: `Shard ${i + 1}/${shard.count} ${problem}.` }
      : [];
  });
  return {
    ...first,
    provenance: { ...provenance, seconds: sum(shards.map((each) => each.provenance?.seconds ?? 0)) },
    machines,
    partial: gaps.length > 0,
    measurements: jobs.flatMap(({ measurements }) => measurements),
    series: jobs.flatMap(({ series }) => series),
    warnings: [...warnings, ...gaps],
  };
}
