/** One slip before the gate. */
import type { Results } from "../../core/formats/types.generated.ts";
import { gate } from "../../reports/gate.ts";
import { isBad } from "../../reports/statuses.ts";
import type { Sandbox } from "./sandbox.ts";
import type { Slip } from "./slip.ts";

export interface Catch {
  /** The id of the first measurement that the gate objects to. */
  readonly check: string;
  /** It fails its own expectation too, and so needs no baseline. */
  readonly failsAlone: boolean;
}

/**
 * Undefined if the gate passes the slip. The slipped run stops at the first job with a failed check, since no later job
 * can undo that, and only that job is then run unslipped. Otherwise all the id's jobs are run both ways.
 */
export async function trial(sandbox: Sandbox, slip: Slip): Promise<Catch | undefined> {
  const methods = [slip.id];
  const stop = new AbortController();
  let only: string | undefined;
  const current = await sandbox.run(
    {
      methods,
      signal: stop.signal,
      onProgress({ job, measurements }) {
        if (measurements.some(({ status }) => status === "fail")) {
          only = job;
          stop.abort();
        }
      },
    },
    slip,
  );
  const baseline = await sandbox.run({ methods, only });
  return catchOf(ofJob(baseline, only), ofJob(current, only));
}

function ofJob(results: Results, job?: string): Results {
  return job === undefined
    ? results
    : { ...results, partial: false, measurements: results.measurements.filter(({ id }) => id.startsWith(`${job}/`)) };
}

/** Throws where a failure of the gate would prove nothing. */
export function catchOf(baseline: Results, current: Results): Catch | undefined {
  const broken = baseline.measurements.find(isBad);
  if (broken !== undefined) {
    throw new Error(`${broken.id} fails without the slip. ${broken.reason}`);
  }
  const { verdict, findings, warnings } = gate(baseline, current);
  if (verdict === "pass") {
    return undefined;
  }
  const measured = current.measurements.filter(({ status }) => status !== "crash");
  const objections = measured.filter(({ id }) => findings.some((finding) => finding.id === id));
  const first = objections.find(isBad) ?? objections.at(0);
  if (first === undefined) {
    throw new Error(
      `The slip must change results, not only end jobs. ${findings.at(0)?.reason ?? warnings[0].message}`,
    );
  }
  return { check: first.id, failsAlone: isBad(first) };
}
