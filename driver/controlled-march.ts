/** The steps of a run that has `time.tolerance`, and its samples, which dense output finds between the steps. */

import type { Advance } from "../core/contract/method.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import { range } from "../core/numerics/arrays.ts";
import { relaxationOf } from "../core/physics/relaxation.ts";
import { byDoubling } from "../solvers/steppers/attempts.ts";
import { BLOW_UP, type Failure, failureOf, type MarchOptions, outputTimes } from "./march.ts";
import type { Course, Progress } from "./progress.ts";
import type { RunPlan } from "./run-plan.ts";
import { addToAverage, instantOf, MOST_INSTANTS, plotTimes, sampleOf } from "./samples.ts";
import { lookAt } from "./settling.ts";
import { excessOf, nextStep, type Outcome, relativeSizes } from "./step-size.ts";
import { type Control, uncontrollable } from "./stepping.ts";

interface Output {
  readonly time: number;
  /** It is part of the result, and not only of a plot. */
  readonly isReported: boolean;
  take(state: unknown): void;
}

/** A run fails when its step has shrunk to this share of its time. */
const SHORTEST_STEP = 1e-10;

/**
 * A look for the steady state costs about a sample. After one at the start, they begin at so many relaxation times. So
 * many steps lie between two, and the time grows by this ratio.
 */
const LOOKS = { relaxations: 2, steps: 3, ratio: 1.25 };

/** As `march`, with steps of its own choice. It stops early once the state has settled, and repeats that in the samples. */
export function controlledMarch(
  run: RunPlan,
  advance: Advance<unknown>,
  progress: Progress,
  scale: number,
  options: MarchOptions,
  afterStep?: () => void,
): Failure | undefined {
  const { operator, state } = run.setup;
  const [{ representation }, control, end] = [operator, run.control as Control, Number(run.time.end)];
  if (advance.history !== undefined) {
    throw uncontrollable(`${run.stepper.id} remembers its earlier steps, so none can be taken back`);
  }
  const attempts = control.pair?.prepare(operator, control.tolerance) ?? byDoubling(operator, advance, control.law);
  const scratch = representation.create();
  const sizesOf = relativeSizes(run.setup);
  const relaxationTime = 1 / relaxationOf(run.setup.problem).fastest;
  const outputs = outputsOf(run, advance, progress, options);
  const longest = longestStep(run);
  const isDense = !control.keepsStructure && (control.pair ? !control.pair.isImplicit : control.law.order <= 2);
  const takeUpTo = (time: number, stateAt: (output: Output) => unknown): void => {
    while (outputs.length > 0 && outputs[0].time <= time) {
      const output = outputs.shift() as Output;
      output.take(stateAt(output));
    }
  };
  const outcomeOf = (): Outcome => {
    representation.combine(scratch, [1, -1], [attempts.next, state]);
    const [error, change] = sizesOf([attempts.error, scratch], state);
    return { error, change };
  };
  takeUpTo(0, () => state);
  progress.course ??= {
    time: 0,
    step: run.time.step,
    rejected: 0,
    unseen: { steps: 0, travelled: 0 },
    isSettled: false,
  };
  const { course } = progress;
  while (course.time < end && !hasSettled(run, course, relaxationTime)) {
    const stop = isDense ? end : Number(outputs.find(({ isReported }) => isReported)?.time);
    const start = course.time;
    // A step that outran the looks could cost any time, since a method may divide it.
    const wanted = Math.min(course.step, longest, Math.max(LOOKS.relaxations * relaxationTime, start / LOOKS.steps));
    const time = start + wanted * (1 + 1e-9) >= stop ? stop : start + wanted;
    const length = time - start;
    const cause = failureOf(() => attempts.attempt(state, length));
    const outcome = cause === undefined ? outcomeOf() : { error: Number.NaN, change: Number.NaN };
    course.step = nextStep(control, outcome, length, run.time.step);
    if (!(excessOf(control, outcome) <= 1)) {
      course.rejected++;
      if (course.step <= SHORTEST_STEP * (start || SHORTEST_STEP * run.time.step)) {
        return { time, cause: cause ?? `A step of ${formatNumber(length, 2)} still missed time.tolerance.` };
      }
      continue;
    }
    if (!(representation.norm(attempts.next) <= BLOW_UP * scale)) {
      return { time };
    }
    takeUpTo(time, (output) => {
      if (output.time === time) {
        return attempts.next;
      }
      attempts.between(state, (output.time - start) / length, scratch);
      if (output.isReported) {
        operator.correct?.(scratch);
      }
      return scratch;
    });
    attempts.accept(state);
    // A step that was cut short to land on a sample says little about the next.
    course.step = time === stop ? Math.max(course.step, wanted) : course.step;
    course.time = time;
    course.unseen = { steps: course.unseen.steps + 1, travelled: course.unseen.travelled + outcome.change };
    progress.steps++;
    options.onProgress?.(time, end);
    afterStep?.();
  }
  takeUpTo(end, () => state);
  if (course.isSettled) {
    options.onProgress?.(end, end);
  }
  return undefined;
}

/** Those that the run still has before it, in the order of their times. */
function outputsOf(
  run: RunPlan,
  advance: Advance<unknown>,
  progress: Progress,
  { onSample, onInstant }: MarchOptions,
): Output[] {
  const [end, from] = [Number(run.time.end), Number(run.time.averageFrom)];
  const averaged = Number.isNaN(from)
    ? []
    : range(MOST_INSTANTS + 1).map((k) => end - (k * (end - from)) / MOST_INSTANTS);
  const at = (times: number[], isReported: boolean, take: (time: number, state: unknown) => void): Output[] =>
    times.map((time) => ({ time, isReported, take: (state) => take(time, state) }));
  const outputs = [
    ...at(outputTimes(run.time), true, (time, state) => {
      const sample = sampleOf(run, advance, time, state);
      progress.samples.push(sample);
      onSample?.(sample, run.setup.operator.representation.tabulate(state));
    }),
    ...at(averaged, true, (time, state) => addToAverage(progress, sampleOf(run, advance, time, state))),
    ...at(onInstant ? plotTimes(run) : [], false, (time, state) => onInstant?.(instantOf(run, time, state))),
  ];
  const behind = progress.course?.time ?? Number.NEGATIVE_INFINITY;
  return outputs.filter(({ time }) => time > behind).sort((a, b) => a.time - b.time);
}

/** An explicit step keeps f positive only while it is shorter than the time between collisions, at every velocity. */
function longestStep({ control, setup: { operator }, rates }: RunPlan): number {
  const isBound = control?.keepsStructure && control.pair !== undefined && operator.lossFrequency !== undefined;
  return isBound ? 1 / rates().fastest : Number.POSITIVE_INFINITY;
}

/** Looks if it is time to. A run that is more than half done is simply finished. */
function hasSettled(run: RunPlan, course: Course, relaxationTime: number): boolean {
  const [{ time, look, unseen }, end] = [course, Number(run.time.end)];
  const earliest = Math.max(LOOKS.relaxations * relaxationTime, LOOKS.ratio * (look?.time ?? 0));
  const isDue = look === undefined || (unseen.steps >= LOOKS.steps && time >= earliest);
  if (isDue && 2 * Math.max(time, earliest) <= end) {
    const found = lookAt(run.setup, Number(run.control?.tolerance), { time, end, travelled: unseen.travelled }, look);
    Object.assign(course, found, { unseen: { steps: 0, travelled: 0 } });
  }
  return course.isSettled;
}
