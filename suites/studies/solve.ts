import { errorNorms, sampleState } from "../../core/diagnostics.ts";
import { relativeEntropy } from "../../core/equilibrium.ts";
import { InputError, StepError } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Case, Choice, Sample, SolveDocument, TimeCase, Warning } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import { lazy } from "../../core/lazy.ts";
import type { Advance, Method, Registry, Stepper } from "../../core/method.ts";
import type { Operator } from "../../core/operator.ts";
import type { Table } from "../../core/representation.ts";
import { closedForm } from "../../references/closed-forms.ts";
import { builtIn } from "../../solvers/registry.ts";
import { lookUp, requireCapabilities, type Setup, type StudyOptions, setUp } from "./setup.ts";
import { defaultStep, frequencies, runSeconds, stableStep } from "./time-step.ts";

export interface SolveOptions extends StudyOptions {
  /** Receives each sample, and f at the nodes. Later steps overwrite the table. */
  onSample?(sample: Sample, state: Table): void;
  /** Called after each step. */
  onProgress?(time: number, end: number): void;
}

/** A state whose norm has grown by this factor has blown up. */
const BLOW_UP = 100;

/** Integrates the case in time. A run that blows up returns its samples so far, with `blowUp`. */
export async function solve(input: Case, options: SolveOptions = {}): Promise<SolveDocument> {
  return solveToState(input, options).document;
}

/** `solve` for a study that has no use for a run that stops early: a blow-up is an error. */
export async function solveToEnd(input: Case, options: SolveOptions = {}): Promise<SolveDocument> {
  return completed(await solve(input, options));
}

export function completed(document: SolveDocument): SolveDocument {
  if (document.blowUp !== undefined) {
    throw new Error(document.warnings.find(({ code }) => code === "blow-up")?.message);
  }
  return document;
}

/** `solve`, with the set-up, whose state has then been advanced. */
export function solveToState(input: Case, options: SolveOptions): { document: SolveDocument; setup: Setup } {
  const { time } = checkCase(input);
  if (time === undefined) {
    throw new InputError("time: it is missing. Give at least time.end.");
  }
  const times = outputTimes(time);
  const end = Number(time.end);
  const { registry = builtIn } = options;
  const setup = setUp(input, options, (estimate, method) =>
    runSeconds(estimate, stepperOf(time, method, registry).item, time),
  );
  const chosen = stepperOf(time, setup.method, registry);
  const stepper = chosen.item;
  const { operator, state, problem } = setup;
  requireCapabilities("time.stepper", stepper, setup.method, operator);
  const rates = lazy(() => frequencies(operator, problem));
  const step = Number(time.step ?? Math.min(defaultStep(stepper, rates()), end || 1));

  const advance = correctedAdvance(stepper, operator, chosen.options);
  const { samples, failedAt, cause } = march(setup, advance, times, step, options);
  const resolved = { ...setup.resolved, time: { ...time, stepper: chosen.choice, step } };
  const document: SolveDocument = {
    format: 1,
    case: resolved,
    samples,
    warnings: [...setup.warnings, ...(advance.warnings ?? [])],
  };
  if (failedAt !== undefined) {
    document.blowUp = { time: failedAt, suggestedStep: Math.min(stableStep(stepper, rates()), step / 4) };
    document.warnings.push(blowUpWarning(document.blowUp, cause));
    return { document, setup };
  }
  document.warnings.push(...(operator.review?.(state) ?? []));
  const exact = closedForm(problem);
  document.error = exact && errorNorms(operator.representation.tabulate(state), exact.solution(end));
  if (operator.lossFrequency !== undefined) {
    document.warnings.push(...stabilityWarnings(stepper, Math.min(step, end), rates().fastest));
  }
  return { document, setup };
}

/** The stepper that the case names, or else the method's own. */
export function stepperOf(
  time: TimeCase,
  method: Method,
  { steppers }: Registry,
): { choice: Choice; item: Stepper; options: object } {
  const choice = time.stepper ?? method.stepper ?? "rk4";
  return { choice, ...lookUp("time.stepper", choice, steppers) };
}

function correctedAdvance(stepper: Stepper, operator: Operator, options: object): Advance<unknown> {
  const advance = stepper.prepare(operator, options);
  if (stepper.correctsStages || operator.correct === undefined) {
    return advance;
  }
  const corrected = (state: unknown, timeStep: number): void => {
    advance(state, timeStep);
    operator.correct?.(state);
  };
  return Object.assign(corrected, advance);
}

function outputTimes({ end, samples = [] }: TimeCase): number[] {
  const late = samples.findIndex((time) => Number(time) > Number(end));
  if (late >= 0) {
    throw new InputError(
      `time.samples[${late}]: ${samples[late]} is out of range. It must be at most time.end, ${end}.`,
    );
  }
  return [...new Set([0, ...samples, end].map(Number))].sort((a, b) => a - b);
}

/** Takes equal steps, no longer than `step`, between output times. */
function march(
  { operator, state, problem, points }: Setup,
  advance: Advance<unknown>,
  times: readonly number[],
  step: number,
  { onSample, onProgress }: SolveOptions,
): { samples: Sample[]; failedAt?: number; cause?: string } {
  const { representation } = operator;
  const samples: Sample[] = [];
  const record = (time: number): void => {
    const sample: Sample = { time, ...sampleState(representation, state, problem.model.dimension, points) };
    const table = representation.tabulate(state);
    if (sample.species === undefined && sample.profile === undefined && sample.density > 0 && sample.temperature > 0) {
      sample.relativeEntropy = relativeEntropy(table, sample);
    }
    if (operator.diagnostics !== undefined || advance.diagnostics !== undefined) {
      sample.diagnostics = { ...operator.diagnostics?.(state), ...advance.diagnostics?.(state) };
    }
    samples.push(sample);
    onSample?.(sample, table);
  };
  const limit = BLOW_UP * representation.norm(state);
  record(0);
  for (const [i, target] of times.slice(1).entries()) {
    const count = Math.max(1, Math.ceil((target - times[i]) / step - 1e-9));
    const length = (target - times[i]) / count;
    for (let taken = 0; taken < count; taken++) {
      const cause = failureOf(advance, state, length);
      if (cause !== undefined || !(representation.norm(state) <= limit)) {
        return { samples, failedAt: times[i] + (taken + 1) * length, cause };
      }
      onProgress?.(times[i] + (taken + 1) * length, times[times.length - 1]);
    }
    record(target);
  }
  return { samples };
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

function blowUpWarning({ time, suggestedStep }: NonNullable<SolveDocument["blowUp"]>, cause?: string): Warning {
  const remedy = `Try time.step: ${suggestedStep}; if that fails too, refine the grid.`;
  const event = `The run blew up at t = ${formatNumber(time, 6)}.`;
  return { code: "blow-up", message: [event, cause, remedy].filter(Boolean).join(" ") };
}

function stabilityWarnings({ id, stabilityLimit }: Stepper, step: number, fastest: number): Warning[] {
  const longest = stabilityLimit / fastest;
  const message = `The step ${step} is beyond the stability limit of ${id}, about ${formatNumber(longest, 2)} here. Lower time.step.`;
  return step > longest ? [{ code: "step-too-large", message }] : [];
}
