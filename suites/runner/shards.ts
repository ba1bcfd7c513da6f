import { InputError } from "../../core/errors.ts";
import { range } from "../../core/numerics/arrays.ts";
import type { Job } from "../suite.ts";

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** What a job costs beyond its estimate. */
export const JOB_SECONDS = 0.1;

/** Longest first, each to the shard with the least so far. Estimates come from formulas, so every machine deals alike. */
export function jobsOf(jobs: readonly Job[], { index, count }: Shard = { index: 1, count: 1 }): Job[] {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw new InputError(`shard: ${index}/${count} is out of range. It must be I/N, with I from 1 to N.`);
  }
  const loads = range(Math.min(count, jobs.length)).map(() => 0);
  // Whole milliseconds, so that the last bit of a logarithm cannot tip the balance.
  const weightOf = (job: Job): number => Math.round(1000 * (job.seconds + JOB_SECONDS));
  const own = new Set<Job>();
  for (const job of jobs.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += weightOf(job);
    if (lightest === index - 1) {
      own.add(job);
    }
  }
  return jobs.filter((job) => own.has(job));
}
