/** What each row of the results counts as. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";

export type Status = Measurement["status"];

/** A row's status, except that a snapshot and a time are records, and do not count as checks that passed. */
export type Standing = Status | "snapshot" | "timed";

/** From worst to best, with how a count of each reads. */
const COUNT_WORDS: Readonly<Record<Standing, string | [one: string, several: string]>> = {
  crash: "crashed",
  fail: "failed",
  inconclusive: "inconclusive",
  differs: "differing",
  pass: "passed",
  snapshot: ["snapshot", "snapshots"],
  timed: "timed",
  skip: "skipped",
  "not-run": "not run",
};

export const STANDINGS = Object.keys(COUNT_WORDS) as Standing[];

export function standingOf({ status, kind, isSnapshot }: Measurement): Standing {
  if (status !== "pass") {
    return status;
  }
  return kind === "time" ? "timed" : isSnapshot ? "snapshot" : "pass";
}

export function isBad({ status }: Measurement): boolean {
  return status === "fail" || status === "crash";
}

export function isMeasured({ status }: Measurement): boolean {
  return status === "pass" || status === "fail" || status === "differs";
}

export function isAboutAccuracy({ promise }: Measurement): boolean {
  return promise?.property === "accuracy";
}

/** The rows of what is being checked. Peers only stand beside it, so no verdict rests on theirs, unless `--only` names one. */
export function ownRows({ measurements, selection }: Results): Measurement[] {
  const { methods, peers = [], only = "" } = selection ?? {};
  const asked = [...(methods ?? []), only.split("/")[1]];
  const bystanders = new Set(methods === undefined ? [] : peers.filter((id) => !asked.includes(id)));
  return measurements.filter(({ subject = "" }) => !bystanders.has(subject));
}

/** Such as "1 job" or "2 jobs". */
export function counted(count: number, one: string, several = `${one}s`): string {
  return `${count} ${count === 1 ? one : several}`;
}

/** Such as "2 failed". */
export function countOf(standing: Standing, count: number): string {
  const [one, several = one] = [COUNT_WORDS[standing]].flat();
  return counted(count, one, several);
}

/** Such as "2 failed, 140 passed, 12 snapshots, 31 timed". */
export function tally(measurements: readonly Measurement[]): string {
  const standings = measurements.map(standingOf);
  return STANDINGS.flatMap((standing) => {
    const count = standings.filter((other) => other === standing).length;
    return count === 0 ? [] : countOf(standing, count);
  }).join(", ");
}

/** The tally of a whole run, with the rows of its peers apart. */
export function tallyRun(results: Results): string {
  const own = ownRows(results);
  const ofPeers = results.measurements.length - own.length;
  return `${tally(own) || "No measurements"}${ofPeers > 0 ? `; ${counted(ofPeers, "row")} of peers` : ""}`;
}
