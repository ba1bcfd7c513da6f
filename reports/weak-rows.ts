/** The rules of honest counting, which every row of kinbench's own suites must keep. */
import type { Expectation, Measurement } from "../core/formats/types.generated.ts";
import { standingOf } from "./statuses.ts";

/** A bound that is this many times its value must say why. */
const LOOSE = 100;

/** An error from this size on must be told in plain words. */
const LARGE = 0.1;

/** The rule that a row breaks, if any. */
export function weaknessOf(row: Measurement): string | undefined {
  const { kind, value, expected, heldTo, caveat } = row;
  const standing = standingOf(row);
  if (standing === "differs" && kind !== "time" && !(heldTo && isTwoSided(heldTo))) {
    return "it differs, and has no two-sided bound of its own.";
  }
  if (standing === "differs" && kind !== "time" && !row.tables?.length) {
    return "it differs, and is in no table of the ledger.";
  }
  if (standing !== "pass" || value === null) {
    return undefined;
  }
  if (expected !== undefined && isLoose(value, expected, row.standardError) && !expected.source.includes("; ")) {
    return `its bound is over ${LOOSE} times its value or its miss, and its source does not say why after a semicolon.`;
  }
  return kind === "error" && Math.abs(value) >= LARGE && caveat === undefined
    ? `it passes at an error of ${LARGE} or more, with no caveat.`
    : undefined;
}

function isTwoSided({ relation, source }: Expectation): boolean {
  return relation.startsWith("within") || source.includes("one-sided");
}

/** A sampled value that is nearer than its standard error is so by chance. */
function isLoose(value: number, { relation, value: target, tolerance = 0 }: Expectation, standardError = 0): boolean {
  const [room, used] = relation === "within" ? [tolerance, value - target] : [target, value];
  return (
    (relation === "within" || relation === "at-most") &&
    room > 0 &&
    room >= LOOSE * Math.max(Math.abs(used), standardError)
  );
}
