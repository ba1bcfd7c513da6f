import { errorNorms } from "../../core/diagnostics.ts";
import { InputError, suggest } from "../../core/errors.ts";
import type { Case, ConvergeDocument, Warning } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import { perAxis } from "../../core/grid.ts";
import { closedForm } from "../../references/closed-forms.ts";
import { fittedOrder, observedOrders, ROUND_OFF_FLOOR } from "./orders.ts";
import { type Outcome, runCase } from "./outcome.ts";
import { hasReferenceRate, probesOf, referenceRate, relativeDifference, valuesAt } from "./reference-rate.ts";
import { atSize, type Setup, type StudyOptions } from "./setup.ts";

export interface ConvergeOptions extends StudyOptions {
  /** "grid" (the default), "step", or a quadrature option of the method, such as "directions". */
  readonly refine?: string;
  /** The sizes, steps or option values. Default: a ladder about the case's own. */
  readonly levels?: readonly number[];
  /** Called after each level. */
  onProgress?(done: number, total: number): void;
}

/** What is refined. */
interface Ladder {
  /** From coarse to fine. */
  readonly levels: readonly number[];
  caseAt(level: number): Case;
  resolution(level: number): number;
}

/** The default ladder goes past the case's own grid only while an evaluation takes less than this. */
const CHEAP_SECONDS = 0.3;

/** Errors whose last order is below this have levelled off. */
const STALLED_ORDER = 0.25;

/** Refines one thing, and measures errors: of the final state if the case has `time`, and of Q if not. */
export async function converge(input: Case, options: ConvergeOptions = {}): Promise<ConvergeDocument> {
  const { refine = "grid" } = options;
  const checked = checkCase(input);
  const base = runCase(checked, options);
  const ladder = ladderFor(refine, checked, base.setup, options.levels);
  const outcomes = ladder.levels.map((level, i) => {
    const outcome = runCase(ladder.caseAt(level), options);
    options.onProgress?.(i + 1, ladder.levels.length);
    return outcome;
  });
  const { reference, errors, uncertainty } = measure(refine, checked, outcomes);
  const resolutions = errors.map((_, i) => ladder.resolution(ladder.levels[i]));
  const floor = Math.max(ROUND_OFF_FLOOR, 3 * uncertainty);
  const orders = observedOrders(resolutions, errors, floor);
  const plateau = Math.abs(orders.at(-1) ?? 1) < STALLED_ORDER ? errors.at(-1) : undefined;
  return {
    format: 1,
    case: base.setup.resolved,
    refined: refine,
    reference,
    levels: errors.map((error, i) => ({
      value: ladder.levels[i],
      error,
      order: orders[i],
      seconds: outcomes[i].seconds,
    })),
    order: fittedOrder(resolutions, errors, Math.max(floor, 2 * (plateau ?? 0))),
    warnings: [
      ...outcomes[outcomes.length - 1].setup.warnings,
      ...floorWarnings(errors, uncertainty),
      ...plateauWarnings(plateau),
    ],
  };
}

function ladderFor(refine: string, checked: Case, base: Setup, given?: readonly number[]): Ladder {
  const quadratures = base.method.promises(base.problem, base.discretisation.options).quadratures ?? [];
  const quadrature = quadratures.find(({ option }) => option === refine);
  const method = base.resolved.method as { id: string };
  let ladder: Ladder;
  if (refine === "grid") {
    ladder = gridLadder(checked, base);
  } else if (refine === "step") {
    ladder = stepLadder(base.resolved);
  } else if (quadrature !== undefined) {
    const caseAt = (level: number): Case => ({ ...base.resolved, method: { ...method, [refine]: level } });
    ladder = { levels: quadrature.values, caseAt, resolution: (level) => level ** (1 / quadrature.dimension) };
  } else {
    const choices = ["grid", "step", ...quadratures.map(({ option }) => option)];
    throw new InputError(`refine: "${refine}" cannot be refined in ${method.id}. ${suggest(refine, choices)}`);
  }
  const levels = [...new Set(given ?? ladder.levels)].sort((a, b) => ladder.resolution(a) - ladder.resolution(b));
  if (levels.length < 2) {
    throw new InputError(`levels: [${levels.join(", ")}] is too short. Give at least two different ones.`);
  }
  return { ...ladder, levels };
}

/** What the case leaves out, such as the box, follows the size. The step is held; a default one is quartered. */
function gridLadder(checked: Case, { method, problem, discretisation, resolved }: Setup): Ladder {
  const own = discretisation.size;
  const shape = perAxis("grid.points", checked.grid?.points ?? own, problem.model.dimension);
  const isCheap = (size: number): boolean =>
    method.estimate(problem, method.discretise(problem, { size, options: {} })).evaluationSeconds < CHEAP_SECONDS;
  const coarser = method.sizes.filter((size) => size < own).slice(-4);
  const pointsAt = (size: number): number[] => shape.map((count) => Math.round((size * count) / own));
  const finer = method.sizes.filter((size) => size > own && size <= 2 * own && isCheap(size));
  return {
    levels: [...coarser, own, ...finer],
    caseAt: (size) => ({
      ...atSize(checked, method, size, pointsAt(size)),
      time: resolved.time && { ...resolved.time, step: checked.time?.step ?? Number(resolved.time.step) / 4 },
    }),
    resolution: (size) => size,
  };
}

function stepLadder(resolved: Case): Ladder {
  const { time } = resolved;
  if (time === undefined || time.end === 0) {
    throw new InputError("time.end: refining the step needs a case that runs to a positive time.");
  }
  const longest = Number(time.end) / Math.ceil(Number(time.end) / Number(time.step) - 1e-9);
  return {
    levels: [1, 2, 4, 8, 16].map((parts) => longest / parts),
    caseAt: (step) => ({ ...resolved, time: { ...time, step, samples: [] } }),
    resolution: (step) => 1 / step,
  };
}

/** A step or a quadrature is judged by self-convergence, since the error of the fixed grid would hide its own. */
function measure(
  refine: string,
  checked: Case,
  outcomes: readonly Outcome[],
): Pick<ConvergeDocument, "reference"> & { errors: number[]; uncertainty: number } {
  const { problem } = outcomes[0].setup;
  const solution = checked.time && closedForm(problem)?.solution(Number(checked.time.end));
  if (refine === "grid" && solution !== undefined) {
    const norms = outcomes.map(({ setup, result }) =>
      errorNorms(setup.operator.representation.tabulate(result), solution),
    );
    return {
      reference: "closed-form",
      errors: norms.map(({ relativeMax, max }) => relativeMax ?? max),
      uncertainty: 0,
    };
  }
  if (refine === "grid" && checked.time === undefined && hasReferenceRate(problem)) {
    const { kind, errorOf, uncertainty } = referenceRate(problem, problem.model.dimension === 2 ? 1e-12 : 1e-7);
    return {
      reference: kind,
      errors: outcomes.map(({ setup, result }) => errorOf(setup.operator, result)),
      uncertainty,
    };
  }
  const probes = [...probesOf(problem), ...outcomes[0].setup.points];
  const values = outcomes.map(({ setup, result }) => valuesAt(setup.operator, result, probes));
  // Differences of neighbours have the order of the error, without the bias of a finest level that is not exact.
  const errors = values.slice(0, -1).map((coarse, i) => relativeDifference(coarse, values[i + 1]));
  return { reference: "self", errors, uncertainty: 0 };
}

function floorWarnings(errors: readonly number[], uncertainty: number): Warning[] {
  const message = `The reference is good to ${uncertainty.toExponential(0)}; errors near that are its own.`;
  return uncertainty > ROUND_OFF_FLOOR && Math.min(...errors) < 3 * uncertainty
    ? [{ code: "reference-floor", message }]
    : [];
}

function plateauWarnings(plateau: number | undefined): Warning[] {
  const causes = "the time step, the box, the cutoff or a quadrature";
  const message = `The errors level off at ${plateau?.toExponential(1)}, so something that is held fixed limits them: ${causes}. The order is fitted above that.`;
  return plateau === undefined ? [] : [{ code: "error-floor", message }];
}
