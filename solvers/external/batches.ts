/**
 * Many states for one start of the solver. The checks are rehearsed to collect their states, the solver answers all of
 * one size at once, and the checks are then run for real on those answers. A state is known by its hash.
 */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { OutsideTiming } from "../../core/contract/method.ts";
import { messageOf } from "../../core/errors.ts";
import { writeFile } from "../../core/formats/files.ts";
import { remember } from "../../core/lazy.ts";
import { maxAbs } from "../../core/numerics/arrays.ts";
import type { Grid } from "../../core/states/grid.ts";
import type { OutsideSolver } from "./declaration.ts";
import { withLastWords } from "./launch.ts";
import type { Evaluator } from "./method.ts";
import { filesOf, readAnswer, requestOf } from "./requests.ts";

export interface Batch {
  readonly grid: Grid;
  /** By hash. */
  readonly states: Map<string, Float64Array>;
}

/** What is kept beside a request. */
export interface BatchRecord {
  /** Of the states of the input, in order. */
  readonly hashes: readonly string[];
  readonly failure?: string;
  readonly errors?: string;
  readonly timing?: OutsideTiming;
}

function hashOf({ model }: OutsideSolver, grid: Grid, values: Float64Array): string {
  return createHash("sha256")
    .update(JSON.stringify(requestOf(model, grid)))
    .update(values)
    .digest("hex")
    .slice(0, 24);
}

function recordPath(folder: string, size: number): string {
  return join(folder, filesOf(size).record);
}

export function writeRecord(folder: string, size: number, record: BatchRecord): void {
  writeFile(recordPath(folder, size), JSON.stringify(record));
}

/** One with no states, if it is missing or damaged. */
export function readRecord(folder: string, size: number): BatchRecord {
  try {
    const record = JSON.parse(readFileSync(recordPath(folder, size), "utf8"));
    return { ...record, hashes: [...record.hashes] };
  } catch {
    return { hashes: [] };
  }
}

/** Collects states by size. It answers Q = f, which fails every check, so those that a diagnosis needs are there too. */
export function recordingEvaluator(solver: OutsideSolver, batches: Map<number, Batch>): Evaluator {
  return {
    isBatched: true,
    rate(grid, values) {
      remember(batches, grid.points[0], () => ({ grid, states: new Map() })).states.set(
        hashOf(solver, grid, values),
        values,
      );
      return values;
    },
  };
}

/** Answers from a folder of requests. An answer that is missing, or no good, fails the checks that need it. */
export function replayingEvaluator(solver: OutsideSolver, folder: string): Evaluator {
  const records = new Map<number, BatchRecord>();
  const answers = new Map<number, Float64Array[]>();
  const recordAt = (size: number): BatchRecord => remember(records, size, () => readRecord(folder, size));

  function answerTo(grid: Grid, values: Float64Array, { hashes, failure }: BatchRecord): Float64Array {
    const index = hashes.indexOf(hashOf(solver, grid, values));
    if (failure !== undefined || index < 0) {
      throw new Error(failure ?? "the requests were made for another solver file or version. Export them again.");
    }
    const answer = remember(answers, grid.points[0], () => readAnswer(folder, grid, hashes.length))[index];
    if (!Number.isFinite(maxAbs(answer))) {
      throw new Error(`its Q is not finite: entry ${index} of the batch holds ${maxAbs(answer)}.`);
    }
    return answer;
  }

  return {
    isBatched: true,
    timingAt: (size) => recordAt(size).timing,
    rate(grid, values) {
      const [size] = grid.points;
      try {
        return answerTo(grid, values, recordAt(size));
      } catch (cause) {
        // The folder is often a temporary one, and says nothing to the reader.
        const reason = messageOf(cause).replaceAll(join(folder, "output"), "output");
        throw new Error(withLastWords(`${solver.name} failed at size ${size}: ${reason}`, recordAt(size).errors), {
          cause,
        });
      }
    },
  };
}
