import { InputError } from "../core/errors.ts";
import type { Case, ConvergeDocument, Warning } from "../core/formats/types.generated.ts";
import { type CheckedCase, checkCase } from "../core/formats/validate.ts";
import { errorNorms } from "../core/states/diagnostics.ts";
import { withFlowDefaults } from "../driver/flow-defaults.ts";
import { problemOf } from "../driver/problem.ts";
import type { StudyOptions } from "../driver/setup.ts";
import { closedForm } from "../references/closed-forms.ts";
import { flowFigures } from "./flow-figures.ts";
import { type Ladder, readLadder, sizesToAdd, USELESS_ERROR } from "./ladder.ts";
import { observedOrders, ROUND_OFF_FLOOR } from "./orders.ts";
import { type Outcome, runCase } from "./outcome.ts";
import { hasReferenceRate, probesOf, referenceRate, valuesAt } from "./reference-rate.ts";
import { type Refinement, refinementOf } from "./refinement.ts";
import { type ErrorEstimates, estimateErrors } from "./self-convergence.ts";

export interface ConvergeOptions extends StudyOptions {
  /** "grid" (the default), "step", "cells", or a quadrature option of the method, such as "directions". */
  readonly refine?: string;
  /** The sizes, steps or option values. Default: a ladder about the case's own. */
  readonly levels?: readonly number[];
  /** Called after each level. */
  onProgress?(done: number, total: number): void;
}

interface Measured extends Pick<ConvergeDocument, "reference">, Omit<ErrorEstimates, "against"> {
  readonly against?: ErrorEstimates["against"];
  /** The reference's own error. */
  readonly uncertainty: number;
}

/** A grid with one of these warnings does not resolve the data. */
const COARSE_WARNINGS = ["grid-too-coarse", "degree-too-low"];

/** An error says something of an order only if it is so many times the floor, or the level at which errors stall. */
const CLEARANCE = 3;

/** Refines one thing, and measures errors: of the final state if the case has `time`, and of Q if not. */
export async function converge(input: Case, options: ConvergeOptions = {}): Promise<ConvergeDocument> {
  const { refine = "grid" } = options;
  const asGiven = checkCase(input);
  const checked = asGiven.time === undefined ? asGiven : checkCase(withFlowDefaults(asGiven, options));
  const base = runCase(checked, options).setup;
  const refinement = refinementOf(refine, checked, base);
  const asked = [...new Set(options.levels ?? refinement.levels)];
  const levels = distinctLevels(asked, refinement);
  const parts = refine === "grid" ? stepParts(checked, refinement.caseAt(levels[levels.length - 1]), options) : 1;
  const outcomes = levels.map((level, i) => {
    const outcome = runCase(withStepCut(refinement.caseAt(level), parts), options);
    options.onProgress?.(i + 1, levels.length);
    return outcome;
  });
  const sizes = levels.map(refinement.sizeOf);
  const isCoarse = ({ setup }: Outcome): boolean => setup.warnings.some(({ code }) => COARSE_WARNINGS.includes(code));
  const resolvedFrom = refine === "grid" ? sizeAbove(sizes, outcomes.findLastIndex(isCoarse)) : 0;
  const measured = measure(refine, checked, outcomes, { sizes, resolvedFrom, floor: ROUND_OFF_FLOOR });
  const { reference, against, errors, trusted, uncertainty } = measured;
  const floor = Math.max(ROUND_OFF_FLOOR, CLEARANCE * uncertainty);
  const useless = errors.findLastIndex((error) => error >= USELESS_ERROR);
  const ladder = { sizes, errors, floor, resolvedFrom: Math.max(resolvedFrom, sizeAbove(sizes, useless)) };
  const { status, order, stretch, plateau } = conclude(ladder, trusted);
  const orders = observedOrders(sizes, errors.slice(0, trusted), floor);
  const rows = errors.map((error, i) => ({
    value: levels[i],
    ...(refine === "step" && { stepTaken: Number(checked.time?.end) / sizes[i] }),
    error,
    order: orders[i] ?? null,
    seconds: outcomes[i].seconds,
  }));
  return {
    format: 1,
    case: base.resolved,
    refined: refine,
    reference,
    against,
    levels: reference === "self" ? rows.slice(0, levels.length - 1) : rows,
    finest: against === "extrapolation" ? rows.at(-1) : undefined,
    status,
    order: order ?? null,
    orderBetween: stretch && [levels[measured.start ?? stretch[0]], levels[stretch[1]]],
    levelsToAdd: status === "inconclusive" ? levelsToAdd(ladder, refinement, reference === "self" ? 3 : 2) : undefined,
    warnings: [
      ...outcomes[outcomes.length - 1].setup.warnings,
      ...doubleWarnings(asked.filter((level) => !levels.includes(level))),
      ...stepWarnings(parts),
      ...floorWarnings(errors, uncertainty),
      ...plateauWarnings(plateau, reference),
    ],
  };
}

function errorAgainst(solution: (v: ArrayLike<number>) => number, { setup, result }: Outcome): number {
  const { relativeMax, max } = errorNorms(setup.operator.representation.tabulate(result), solution);
  return relativeMax ?? max;
}

function withStepCut(input: Case, parts: number): Case {
  return input.time === undefined
    ? input
    : { ...input, time: { ...input.time, step: Number(input.time.step) / parts } };
}

/** A step is cut no further once that gains less than this factor, or into more than so many parts. */
const STEP_CUTS = { leastGain: 1.1, mostParts: 32 };

/**
 * Into how many parts a default step must be cut, so that the finest grid's error is its own. Only a closed form needs
 * that: between levels that share a step, its error cancels.
 */
function stepParts(checked: CheckedCase, finest: Case, options: StudyOptions): number {
  const { time } = checked;
  const solution = time && time.step === undefined && closedForm(problemOf(checked))?.solution(Number(time.end));
  if (!solution) {
    return 1;
  }
  const errorWith = (parts: number): number => errorAgainst(solution, runCase(withStepCut(finest, parts), options));
  let [parts, error] = [1, errorWith(1)];
  while (parts < STEP_CUTS.mostParts && error > ROUND_OFF_FLOOR) {
    const next = errorWith(2 * parts);
    if (!(STEP_CUTS.leastGain * next < error)) {
      break;
    }
    [parts, error] = [2 * parts, next];
  }
  return parts;
}

/** From coarse to fine. Of steps that give the same run, the shortest is kept, which is nearest to the step taken. */
function distinctLevels(asked: readonly number[], { sizeOf }: Refinement): number[] {
  const bySize = new Map(asked.toSorted((a, b) => b - a).map((level) => [sizeOf(level), level]));
  if (bySize.size < 2) {
    const problem = asked.length < 2 ? "is too short" : "gives the same number of steps each time";
    throw new InputError(`levels: [${asked.join(", ")}] ${problem}. Give at least two different ones.`);
  }
  return [...bySize.values()].sort((a, b) => sizeOf(a) - sizeOf(b));
}

/** The least size that counts as resolved, if the level `coarse` is the last that does not. */
function sizeAbove(sizes: readonly number[], coarse: number): number {
  return coarse < 0 ? 0 : (sizes[coarse + 1] ?? sizesToAdd({ sizes })[0]);
}

/** A step or a quadrature is judged by self-convergence, since the error of the fixed grid would hide its own. */
function measure(
  refine: string,
  checked: CheckedCase,
  outcomes: readonly Outcome[],
  levels: Omit<Ladder, "errors">,
): Measured {
  const { problem } = outcomes[0].setup;
  const solution = checked.time && closedForm(problem)?.solution(Number(checked.time.end));
  if (refine === "grid" && solution !== undefined) {
    const errors = outcomes.map((outcome) => errorAgainst(solution, outcome));
    return { reference: "closed-form", errors, trusted: errors.length, uncertainty: 0 };
  }
  if (refine === "grid" && checked.time === undefined && hasReferenceRate(problem)) {
    const { kind, errorOf, uncertainty } = referenceRate(problem, problem.model.dimension === 2 ? 1e-12 : 1e-7);
    const errors = outcomes.map(({ setup, result }) => errorOf(setup.operator, result));
    return { reference: kind, errors, trusted: errors.length, uncertainty };
  }
  const like = outcomes[outcomes.length - 1].sample;
  if (problem.flow !== undefined && like !== undefined && (refine === "cells" || checked.steady)) {
    const { flow } = problem;
    const figures = outcomes.map(({ sample = like }) => flowFigures(sample, like, flow));
    return { reference: "self", ...estimateErrors(levels, figures), uncertainty: 0 };
  }
  const probes = [...probesOf(problem), ...outcomes[0].setup.points];
  const values = outcomes.map(({ setup, result }) => valuesAt(setup.operator, result, probes));
  return { reference: "self", ...estimateErrors(levels, values), uncertainty: 0 };
}

interface Conclusion {
  readonly status: NonNullable<ConvergeDocument["status"]>;
  readonly order?: number;
  /** The indices of the two levels between which the order holds. */
  readonly stretch?: readonly number[];
  /** The error at which the levels stall. */
  readonly plateau?: number;
}

/** What the judge reads in the first `trusted` errors. Where they stall, the order is that of the levels above. */
function conclude(ladder: Ladder, trusted: number): Conclusion {
  if (trusted === 0) {
    return { status: "inconclusive" };
  }
  const first = (count: number): Ladder => ({
    ...ladder,
    sizes: ladder.sizes.slice(0, count),
    errors: ladder.errors.slice(0, count),
  });
  const plateau = readLadder(first(ladder.errors.length)).shape === "stalled" ? ladder.errors.at(-1) : undefined;
  const judged = { ...first(trusted), floor: Math.max(ladder.floor, CLEARANCE * (plateau ?? 0)) };
  const { shape, order, start = 0 } = readLadder(judged);
  const stretch = [start, judged.errors.findLastIndex((error) => error > judged.floor)];
  if (shape !== "falling" && shape !== "floor") {
    return { status: "inconclusive" };
  }
  const status = plateau === undefined ? shape : "stalled";
  return order !== undefined && order > 0 ? { status, order, stretch, plateau } : { status, plateau };
}

/** At least one finer level, and as many as it takes to have `needed` resolved ones. */
function levelsToAdd(ladder: Ladder, { levelFor, sizeOf }: Refinement, needed: number): number[] {
  const { resolvedFrom = 0 } = ladder;
  const sizes = [...ladder.sizes];
  const added: number[] = [];
  do {
    const level = levelFor(sizesToAdd({ sizes, resolvedFrom })[0]);
    if (level === undefined) {
      break;
    }
    added.push(level);
    sizes.push(sizeOf(level));
  } while (sizes.filter((size) => size >= resolvedFrom).length < needed);
  return added;
}

function doubleWarnings(dropped: readonly number[]): Warning[] {
  const message = `A step is shortened until it divides time.end. Left out, since another level then takes the same steps: ${dropped.join(", ")}.`;
  return dropped.length > 0 ? [{ code: "same-level", message }] : [];
}

function stepWarnings(parts: number): Warning[] {
  const message = `The default step was cut into ${parts} parts, and its error may still limit the finest grids. Use a time.stepper of higher order.`;
  return parts < STEP_CUTS.mostParts ? [] : [{ code: "error-floor", message }];
}

function floorWarnings(errors: readonly number[], uncertainty: number): Warning[] {
  const message = `The reference is good to ${uncertainty.toExponential(0)}; errors near that are its own.`;
  return uncertainty > ROUND_OFF_FLOOR && Math.min(...errors) < CLEARANCE * uncertainty
    ? [{ code: "reference-floor", message }]
    : [];
}

/** An error that all levels share cancels between them, so self-convergence stalls for other causes. */
function plateauWarnings(plateau: number | undefined, reference: ConvergeDocument["reference"]): Warning[] {
  const cause =
    reference === "self"
      ? "something that differs from level to level limits them, such as sampling noise or the faces of the box"
      : "something that is held fixed limits them: the time step, the box, the cutoff or a quadrature";
  const message = `The errors level off at ${plateau?.toExponential(1)}, so ${cause}. Any order is fitted above that.`;
  return plateau === undefined ? [] : [{ code: "error-floor", message }];
}
