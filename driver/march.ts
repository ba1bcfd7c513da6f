/** The steps of a run, and its samples. */

import type { Advance } from "../core/contract/method.ts";
import type { Table } from "../core/contract/representation.ts";
import { InputError, StepError } from "../core/errors.ts";
import type { Sample, TimeCase } from "../core/formats/types.generated.ts";
import { range } from "../core/numerics/arrays.ts";
import { addQuantumFigures } from "../core/physics/quantum/figures.ts";
import { sampleState } from "../core/states/diagnostics.ts";
import { relativeEntropy } from "../core/states/equilibrium.ts";
import type { RunPlan } from "./run-plan.ts";

export interface MarchOptions {
  /** Receives each sample, and f at the nodes. Later steps overwrite the table. */
  onSample?(sample: Sample, state: Table): void;
  /** Called after each step. */
  onProgress?(time: number, end: number): void;
}

/** How far a run has got. */
export interface Progress {
  steps: number;
  readonly samples: Sample[];
  /** The mean of so many instants since `time.averageFrom`. */
  average?: { readonly mean: Sample; readonly count: number };
}

export interface Failure {
  readonly time: number;
  readonly cause?: string;
}

/** A state whose norm has grown by this factor has blown up. */
const BLOW_UP = 100;

/** An average takes at most so many instants, at equal distances. */
const MOST_INSTANTS = 40;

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
  { onSample, onProgress }: MarchOptions,
  afterStep?: () => void,
): Failure | undefined {
  const { operator, state } = run.setup;
  const { representation } = operator;
  const { step, end, averageFrom = Number.POSITIVE_INFINITY } = run.time;
  const times = outputTimes(run.time);
  const counts = range(times.length - 1).map((i) => Math.max(1, Math.ceil((times[i + 1] - times[i]) / step - 1e-9)));
  const stride = Math.max(1, Math.ceil((Number(end) - Number(averageFrom)) / step / MOST_INSTANTS));
  const total = counts.reduce((sum, count) => sum + count, 0);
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
      const cause = failureOf(advance, state, length);
      const time = times[i] + (++progress.steps - before) * length;
      if (cause !== undefined || !(representation.norm(state) <= BLOW_UP * scale)) {
        return { time, cause };
      }
      onProgress?.(time, Number(end));
      if (time >= Number(averageFrom) - length / 2 && (total - progress.steps) % stride === 0) {
        const [sample, count] = [sampleOf(run, advance, time), (progress.average?.count ?? 0) + 1];
        progress.average = { mean: blended(progress.average?.mean ?? sample, sample, 1 / count), count };
      }
      if (progress.steps === before + counts[i]) {
        record(times[i + 1]);
      }
      afterStep?.();
    }
  }
  return undefined;
}

function sampleOf(
  { setup: { operator, state, problem, points } }: RunPlan,
  advance: Advance<unknown>,
  time: number,
): Sample {
  const { representation } = operator;
  const sample: Sample = { time, ...sampleState(representation, state, problem.model.dimension, points) };
  if (sample.species === undefined && sample.profile === undefined && sample.density > 0 && sample.temperature > 0) {
    sample.relativeEntropy = relativeEntropy(representation.tabulate(state), sample);
  }
  if (problem.model.quantum !== 0) {
    addQuantumFigures(sample, problem.model, representation, state);
  }
  if (operator.diagnostics !== undefined || advance.diagnostics !== undefined) {
    sample.diagnostics = { ...operator.diagnostics?.(state), ...advance.diagnostics?.(state) };
  }
  return sample;
}

/** Each number of `mean` moves by this share of the way to that of `next`. */
function blended<Value>(mean: Value, next: Value, share: number): Value {
  if (typeof mean === "number") {
    return (mean + share * (Number(next) - mean)) as Value;
  }
  if (typeof mean !== "object" || mean === null) {
    return mean;
  }
  const entries = Object.entries(mean).map(([key, item]) => [key, blended(item, next[key as keyof Value], share)]);
  return (Array.isArray(mean) ? entries.map(([, item]) => item) : Object.fromEntries(entries)) as Value;
}

/** Takes a step, or says why the stepper could not. */
function failureOf(advance: Advance<unknown>, state: unknown, timeStep: number): string | undefined {
  try {
    advance(state, timeStep);
    return undefined;
  } catch (error) {
    if (error instanceof StepError) {
      return error.message;
    }
    throw error;
  }
}
