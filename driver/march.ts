/** The steps of a run, and its samples. */

import type { Advance } from "../core/contract/method.ts";
import type { Table } from "../core/contract/representation.ts";
import { InputError, StepError } from "../core/errors.ts";
import type { Sample, TimeCase } from "../core/formats/types.generated.ts";
import { range } from "../core/numerics/arrays.ts";
import type { Progress } from "./progress.ts";
import type { RunPlan } from "./run-plan.ts";
import { addToAverage, instantOf, MOST_INSTANTS, plotTimes, sampleOf } from "./samples.ts";

export interface MarchOptions {
  /** Receives each sample, and f at the nodes. Later steps overwrite the table. */
  onSample?(sample: Sample, state: Table): void;
  /** Receives the figures at some dozens of times besides the samples', which is enough for a plot. Not in a flow. */
  onInstant?(figures: Sample): void;
  /** Called after each step. */
  onProgress?(time: number, end: number): void;
}

export interface Failure {
  readonly time: number;
  readonly cause?: string;
}

/** A state whose norm has grown by this factor has blown up. */
export const BLOW_UP = 100;

export function outputTimes({ end, samples = [], averageFrom = 0 }: TimeCase): number[] {
  const late = [...samples, averageFrom].findIndex((time) => Number(time) > Number(end));
  if (late >= 0) {
    const found =
      late < samples.length ? `time.samples[${late}]: ${samples[late]}` : `time.averageFrom: ${averageFrom}`;
    throw new InputError(`${found} is out of range. It must be at most time.end, ${end}.`);
  }
  return [...new Set([0, ...samples, end].map(Number))].sort((a, b) => a - b);
}

/**
 * Takes equal steps, no longer than `time.step`, between output times. It skips those that `progress` has behind it, and
 * keeps that up to date; `afterStep` may save it. `scale` is the norm of the initial state.
 */
export function march(
  run: RunPlan,
  advance: Advance<unknown>,
  progress: Progress,
  scale: number,
  { onSample, onInstant, onProgress }: MarchOptions,
  afterStep?: () => void,
): Failure | undefined {
  const { operator, state } = run.setup;
  const { representation } = operator;
  const { step, end, averageFrom = Number.POSITIVE_INFINITY } = run.time;
  const times = outputTimes(run.time);
  const counts = range(times.length - 1).map((i) => Math.max(1, Math.ceil((times[i + 1] - times[i]) / step - 1e-9)));
  const stride = Math.max(1, Math.ceil((Number(end) - Number(averageFrom)) / step / MOST_INSTANTS));
  const total = counts.reduce((sum, count) => sum + count, 0);
  const plotted = onInstant === undefined ? [] : plotTimes(run);
  const record = (time: number): void => {
    progress.samples.push(sampleOf(run, advance, time));
    onSample?.(progress.samples[progress.samples.length - 1], representation.tabulate(state));
  };
  if (progress.samples.length === 0) {
    record(0);
  }
  for (let i = 0, before = 0; i < counts.length; before += counts[i++]) {
    const length = (times[i + 1] - times[i]) / counts[i];
    while (progress.steps < before + counts[i]) {
      operator.stream?.(progress.steps, 0);
      const cause = failureOf(() => advance(state, length));
      const time = times[i] + (++progress.steps - before) * length;
      if (cause !== undefined || !(representation.norm(state) <= BLOW_UP * scale)) {
        return { time, cause };
      }
      onProgress?.(time, Number(end));
      if (time >= Number(averageFrom) - length / 2 && (total - progress.steps) % stride === 0) {
        addToAverage(progress, sampleOf(run, advance, time));
      }
      if (progress.steps === before + counts[i]) {
        record(times[i + 1]);
      } else if (plotted.some((instant) => Math.abs(instant - time) <= length / 2)) {
        onInstant?.(instantOf(run, time));
      }
      afterStep?.();
    }
  }
  return undefined;
}

/** Takes a step, or says why the stepper could not. */
export function failureOf(step: () => void): string | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    if (error instanceof StepError) {
      return error.message;
    }
    throw error;
  }
}
