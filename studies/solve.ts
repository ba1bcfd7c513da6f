import { cellOf } from "../core/contract/operator.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Case, SolveDocument, Warning } from "../core/formats/types.generated.ts";
import { pauliWarnings } from "../core/physics/quantum/figures.ts";
import { errorNorms } from "../core/states/diagnostics.ts";
import type { Setup } from "../driver/configuration.ts";
import { controlledMarch } from "../driver/controlled-march.ts";
import { type Failure, type MarchOptions, march, outputTimes } from "../driver/march.ts";
import type { Course, Progress } from "../driver/progress.ts";
import { type CheckpointOptions, Resumption, resolvedCase } from "../driver/resumption.ts";
import { planRun, type RunPlan, withAdvance } from "../driver/run-plan.ts";
import { firstOfEachCode, type StudyOptions } from "../driver/setup.ts";
import type { SteadyOptions } from "../driver/steady/outcome.ts";
import { crowdingOf, flowFrequencies, stableStep } from "../driver/time-step.ts";
import { closedForm } from "../references/closed-forms.ts";
import { NOT_STEADY, solveSteady } from "./steady.ts";

export interface SolveOptions extends StudyOptions, MarchOptions, SteadyOptions {
  /** Where and how often the run is saved, so that it can be resumed. Default: it is not saved. */
  readonly checkpoint?: CheckpointOptions;
}

/** Integrates the case in time, with no estimate of its error. A run that blows up returns its samples so far, with `blowUp`. */
export async function solve(input: Case, options: SolveOptions = {}): Promise<SolveDocument> {
  return solveToState(input, options).document;
}

/** `solve` for a study that has no use for a run that stops early: a blow-up is an error. */
export async function solveToEnd(input: Case, options: SolveOptions = {}): Promise<SolveDocument> {
  return completed(await solve(input, options));
}

/** It has blown up, or has found no steady state. */
export function hasFailed({ blowUp, steady }: Pick<SolveDocument, "blowUp" | "steady">): boolean {
  return blowUp !== undefined || steady?.converged === false;
}

export function completed(document: SolveDocument): SolveDocument {
  if (hasFailed(document)) {
    throw new Error(document.warnings.find(({ code }) => code === "blow-up" || code === NOT_STEADY)?.message);
  }
  return document;
}

/** `solve`, with the set-up, whose state has then been advanced. */
export function solveToState(input: Case, options: SolveOptions): { document: SolveDocument; setup: Setup } {
  const { document, setup } = advanced(input, options);
  const { problem, operator, state } = setup;
  const exact = document.blowUp === undefined ? closedForm(problem) : undefined;
  const end = Number(document.case.time?.end);
  return {
    document: { ...document, error: exact && errorNorms(operator.representation.tabulate(state), exact.solution(end)) },
    setup,
  };
}

/** The run itself, without the comparison with an exact solution, which can take longer. */
export function advanced(input: Case, options: SolveOptions): { document: SolveDocument; setup: Setup } {
  if (input.steady) {
    return solveSteady(input, options);
  }
  const resumption = options.checkpoint && new Resumption(input, options, options.checkpoint);
  const run = resumption?.run ?? planRun(input, options);
  const { setup, time } = run;
  const { operator, state, problem } = setup;
  outputTimes(time);
  const progress: Progress = { steps: 0, samples: [] };
  const scale = operator.representation.norm(state);
  const { failure, warnings } = withAdvance(run, options, (advance) => {
    const earlier = resumption?.restore(advance, progress) ?? [];
    const soFar = (): Warning[] => firstOfEachCode([...earlier, ...(advance.warnings ?? [])]);
    const save = resumption?.saver(advance, progress, soFar);
    return {
      failure: (run.control === undefined ? march : controlledMarch)(run, advance, progress, scale, options, save),
      warnings: soFar(),
    };
  });
  const document: SolveDocument = {
    format: 1,
    case: resolvedCase(run),
    samples: progress.samples,
    ...(progress.average && { average: progress.average.mean }),
    ...(progress.course && { steps: stepsOf(progress.steps, progress.course) }),
    warnings: [...setup.warnings, ...warnings, ...pauliWarnings(problem.model, progress.samples)],
  };
  if (failure !== undefined) {
    document.blowUp = {
      time: failure.time,
      suggestedStep: Math.min(stableStep(run.stepper, run.rates()), Number((time.step / 4).toPrecision(2))),
    };
    document.warnings.push(blowUpWarning(failure, run, document.blowUp.suggestedStep));
    return { document, setup };
  }
  document.warnings.push(...(operator.review?.(state) ?? []), ...stabilityWarnings(run));
  return { document, setup };
}

function stepsOf(accepted: number, { rejected, time, isSettled }: Course): SolveDocument["steps"] {
  return { accepted, rejected, ...(isSettled && { steadyFrom: time }) };
}

function blowUpWarning({ time, cause }: Failure, { control, setup }: RunPlan, suggestedStep: number): Warning {
  const otherwise =
    setup.problem.flow === undefined
      ? "if that fails too, refine the grid."
      : "where the gas becomes denser, it needs a shorter step still. If that does not help, refine the grid.";
  const remedy =
    control === undefined
      ? `Try time.step: ${suggestedStep}; ${otherwise}`
      : "The steps were under error control, so the grid is at fault: refine it, or change its box.";
  const event = `The run blew up at t = ${formatNumber(time, 6)}.`;
  return { code: "blow-up", message: [event, cause, remedy].filter(Boolean).join(" ") };
}

/** Only a loss frequency gives the limit cheaply. */
function stabilityWarnings({ setup, stepper, time, control, rates, crowding }: RunPlan): Warning[] {
  if (control !== undefined || cellOf(setup.operator).lossFrequency === undefined) {
    return [];
  }
  // A flow may have become denser somewhere.
  const worst = crowding === undefined ? rates() : flowFrequencies(setup, Math.max(crowding, crowdingOf(setup) || 0));
  const [step, longest] = [Math.min(time.step, Number(time.end)), stepper.stabilityLimit / worst.fastest];
  const message = `The step ${step} is beyond the stability limit of ${stepper.id}, about ${formatNumber(longest, 2)} here. Lower time.step to ${stableStep(stepper, worst)}.`;
  return step > longest ? [{ code: "step-too-large", message }] : [];
}
