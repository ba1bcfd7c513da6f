/** A baseline that is fit for version control: only what the gate reads, with one measurement on each line. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { ROUND_OFF, targetOf } from "./gate.ts";
import { ownRows } from "./statuses.ts";

/** The gate's finest tolerance is 1e-8 of a value. */
const DIGITS = 10;

/** It is still a results file. */
export function briefBaseline(results: Results): string {
  const { format, provenance, selection, shard, partial } = results;
  const head = JSON.stringify({ format, provenance: { seed: provenance?.seed }, selection, shard, partial }, null, 1);
  const rows = ownRows(results).map((row) => JSON.stringify(briefRow(row)));
  return `${head.slice(0, -"\n}".length)},\n "measurements": [\n${rows.join(",\n")}\n ]\n}\n`;
}

function briefRow(row: Measurement): Measurement {
  const { id, kind, value, status, boundOnly, standardError, revision } = row;
  const rounded = (number?: number | null): number | undefined =>
    Number.isFinite(number) && kind !== "time" ? Number(Number(number).toPrecision(DIGITS)) : undefined;
  // Times and round-off are not compared, and would change their lines at every update.
  const isNoise = boundOnly && value !== null && Math.abs(value) < ROUND_OFF.floor / 10;
  return {
    id,
    kind,
    value: rounded(isNoise ? 0 : value) ?? null,
    status,
    target: rounded(targetOf(row)),
    boundOnly: boundOnly || undefined,
    standardError: rounded(standardError),
    revision,
  };
}
