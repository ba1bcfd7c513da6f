/** How many workers a run has, and how much memory each may take. */
import { InputError } from "../../core/errors.ts";
import { formatBytes } from "../../core/formats/limits.ts";
import type { Warning } from "../../core/formats/types.generated.ts";
import { cores, grantedCores, sharedMemory } from "../../core/machine.ts";
import type { RunOptions } from "./options.ts";

export interface Staffing {
  readonly workers: number;
  /** Bytes, for each worker. */
  readonly memoryLimit: number;
  readonly warnings: readonly Warning[];
}

/** On a machine that is shared with others. What Slurm grants is all used. */
const USUAL_MOST_WORKERS = 8;

/** The rest of the memory is for the parent, and for a worker's growth between two looks of its watchdog. */
const WORKERS_SHARE = 0.8;

/** Fewer workers are started rather than give each less. */
const LEAST_WORKER_BYTES = 0.75 * 2 ** 30;

export function staffing({ workers: asked, memoryLimit }: Pick<RunOptions, "workers" | "memoryLimit">): Staffing {
  const wanted = asked ?? (grantedCores() === undefined ? Math.min(USUAL_MOST_WORKERS, cores()) : cores());
  if (!(Number.isInteger(wanted) && wanted >= 1)) {
    throw new InputError(`workers: ${wanted} is out of range. It must be a whole number, at least 1.`);
  }
  if (memoryLimit !== undefined) {
    return { workers: wanted, memoryLimit, warnings: [] };
  }
  const bytes = WORKERS_SHARE * sharedMemory();
  const workers = Math.max(1, Math.min(wanted, Math.floor(bytes / LEAST_WORKER_BYTES)));
  const message = `${formatBytes(sharedMemory())} of memory is enough for only ${workers} of the ${wanted} workers.`;
  const warnings = workers < (asked ?? 0) ? [{ code: "fewer-workers", message }] : [];
  return { workers, memoryLimit: bytes / workers, warnings };
}
