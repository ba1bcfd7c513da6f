/** A baseline that is fit for version control: only what the gate reads, with one measurement on each line. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { ownRows } from "./statuses.ts";

/** The gate's finest tolerance is 1e-6 of a value. Later digits would only differ between machines. */
const DIGITS = 9;

/** It is still a results file. */
export function briefBaseline(results: Results): string {
  const { format, provenance, selection, shard, partial } = results;
  const head = JSON.stringify({ format, provenance: { seed: provenance?.seed }, selection, shard, partial }, null, 1);
  const rows = ownRows(results).map((row) => JSON.stringify(briefRow(row)));
  return `${head.slice(0, -"\n}".length)},\n "measurements": [\n${rows.join(",\n")}\n ]\n}\n`;
}

function briefRow({ id, kind, value, status, boundOnly, standardError, revision }: Measurement): Measurement {
  const rounded = (number: number): number => Number(number.toPrecision(DIGITS));
  // Times and noise are not compared, and would change their lines at every update.
  const isCompared = value !== null && kind !== "time" && !boundOnly && (status === "pass" || status === "differs");
  return {
    id,
    kind,
    value: isCompared ? rounded(value) : null,
    status,
    standardError: isCompared && standardError !== undefined ? rounded(standardError) : undefined,
    revision,
  };
}
