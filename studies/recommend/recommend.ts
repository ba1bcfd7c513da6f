import { choose, InputError } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Case, Recommendation, RecommendDocument, Warning } from "../../core/formats/types.generated.ts";
import { checkCase } from "../../core/formats/validate.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { wantedConfiguration } from "../../driver/configure.ts";
import { buildProblem, cellProblem } from "../../driver/problem.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { builtIn } from "../../solvers/registry.ts";
import type { Outcome } from "../outcome.ts";
import { timeAction } from "../timing.ts";
import { type Contender, checkRequirements, contendersFor } from "./contenders.ts";
import { flowJudge, flowSearch } from "./flows.ts";
import { computedJudge, exactJudge, type Judge } from "./judge.ts";
import { race } from "./race.ts";
import { type Search, search } from "./search.ts";
import { Workbench } from "./workbench.ts";

export interface RecommendOptions extends StudyOptions {
  /** The largest absolute error: of the final f if the case has `time`, and of Q if not. Default: 1e-6.
   * In a slab it is the relative error of the flow, as in `accuracy`. Default: 1e-2. */
  readonly tolerance?: number;
  /** Properties that must hold to round-off: mass, momentum, energy, positivity, entropy, steadyState. */
  readonly require?: readonly string[];
  /** Ids of the methods to try. Default: all that fit. */
  readonly methods?: readonly string[];
  /** Seconds to search for. Default: 40. */
  readonly budget?: number;
  /** Called after each trial, with the share of the budget that is spent. */
  onProgress?(fraction: number, contender: string): void;
}

const CHOICES = 3;

/** Of the budget, the most that a computed reference may take. */
const REFERENCE_SHARE = 0.5;

/** The cheapest methods and settings that meet a tolerance on a case, as far as a search within the budget finds. */
export async function recommend(input: Case, options: RecommendOptions = {}): Promise<RecommendDocument> {
  const isSlab = input.space?.kind === "slab";
  const { tolerance = isSlab ? 1e-2 : 1e-6, budget = 40, registry = builtIn } = options;
  if (!(tolerance > 0 && budget > 0)) {
    throw new InputError(`tolerance and budget must be positive, but are ${tolerance} and ${budget}.`);
  }
  const { physics, warnings } = physicsOf(checkCase(input));
  const problem = cellProblem(buildProblem(physics));
  const required = checkRequirements(options.require ?? []);
  const methods = options.methods?.map((id) => choose("method", id, registry.methods)) ?? registry.methods;
  const contenders = contendersFor(physics, problem, required, { ...registry, methods });
  if (contenders.length === 0) {
    const hint = physics.time === undefined ? " In a case with time, a correction can add properties." : "";
    const message = `No method fits this case${required.length > 0 ? ` and keeps ${required.join(", ")} to round-off.${hint}` : "."}`;
    return { format: 1, tolerance, choices: [], others: [], warnings: [...warnings, { code: "no-method", message }] };
  }
  const workbench = new Workbench({ ...options, engine: options.engine ?? "wasm", threads: options.threads ?? 1 });
  const [all, deadline] = [contendersFor(physics, problem, [], registry), REFERENCE_SHARE * budget];
  const advised = (): Contender =>
    all.find(({ method }) => method === wantedConfiguration(physics, registry).method) ?? all[0];
  const judge = isSlab
    ? flowJudge(advised(), tolerance, workbench, deadline, options)
    : (exactJudge(problem, physics) ?? judgeAmong(all, problem, tolerance, workbench, deadline));
  const searchOf = (contender: Contender): Search =>
    isSlab ? flowSearch(contender, tolerance, options) : search(contender, tolerance);
  const standings = race(contenders, judge, workbench, { tolerance, budget, searchOf, onProgress: options.onProgress });
  const passed = standings
    .flatMap(({ name, best }) => (best !== undefined && best.error <= tolerance ? timed(name, best) : []))
    .sort((a, b) => a.seconds - b.seconds);
  const choices = passed.slice(0, CHOICES);
  const others = standings
    .filter(({ name }) => choices.every((choice) => choice.name !== name))
    .map(({ name, best, ending }) => ({
      name,
      error: best?.error,
      reason: Number(best?.error) <= tolerance ? "It is slower." : ending,
    }))
    .sort((a, b) => (a.error ?? Number.MAX_VALUE) - (b.error ?? Number.MAX_VALUE));
  if (choices.length === 0) {
    warnings.push(missWarning(tolerance, others[0], judge));
  }
  return { format: 1, tolerance, reference: judge.reference, choices, others, warnings };
}

/** The case without the settings that are searched. Data from a file keep their grid. */
function physicsOf({ method, correction, grid, ...rest }: Case): { physics: Case; warnings: Warning[] } {
  if (rest.space !== undefined && !(rest.space.kind === "slab" && (rest.time ?? rest.steady))) {
    const remedy = "Leave it out, and give data like those of a cell.";
    throw new InputError(`space: recommend takes homogeneous cases, and slabs with time or steady. ${remedy}`);
  }
  const isGridKept = rest.initial.kind === "file" && buildProblem({ ...rest, grid }).initial.sampled !== undefined;
  const given = {
    method,
    correction,
    grid: isGridKept ? undefined : grid,
    "time.step": rest.time?.step,
    "space.cells": rest.space?.cells,
  };
  const ignored = Object.entries(given).flatMap(([field, value]) => (value === undefined ? [] : field));
  const message = `The search sets ${ignored.join(", ")}, and ignores the case's own. --method narrows it.`;
  return {
    physics: {
      ...rest,
      grid: isGridKept ? (grid ?? {}) : undefined,
      ...(rest.space && { space: { ...rest.space, cells: undefined } }),
      time: rest.time && { ...rest.time, step: undefined },
    },
    warnings: ignored.length > 0 ? [{ code: "settings-ignored", message }] : [],
  };
}

/** The reference comes from the method of highest order, and among those from the one that is cheapest by default. */
function judgeAmong(
  all: readonly Contender[],
  problem: Problem,
  tolerance: number,
  workbench: Workbench,
  deadline: number,
): Judge {
  const orderOf = ({ promises }: Contender): number => {
    const { level, floor = 0 } = promises.accuracy;
    return typeof level === "object" ? level.order : level === "not-held" ? 0 : 100 - Math.sign(floor);
  };
  const costs = new Map(all.map((each) => [each, workbench.secondsFor(each.start)]));
  const ranked = all.toSorted((a, b) => orderOf(b) - orderOf(a) || Number(costs.get(a)) - Number(costs.get(b)));
  for (const contender of ranked) {
    const judge = computedJudge(problem, contender, tolerance, workbench, deadline);
    if (judge !== undefined) {
      return judge;
    }
  }
  throw new InputError("budget: it is too short to compute a reference for this case. Raise it.");
}

/** One evaluation is timed afresh. A run in time has been timed by running. */
function timed(name: string, { outcome, error }: { outcome: Outcome; error: number }): Recommendation {
  const { setup, result } = outcome;
  const { operator, state, resolved, setupSeconds } = setup;
  const seconds =
    resolved.time === undefined && !resolved.steady
      ? timeAction(() => operator.rate(state, result), 0.1).best
      : outcome.seconds - setupSeconds;
  return { name, case: resolved, error, seconds, setupSeconds };
}

function missWarning(tolerance: number, closest: RecommendDocument["others"][number], { reference }: Judge): Warning {
  const uncertainty = reference?.uncertainty ?? 0;
  const sentences = [
    `Nothing reached ${formatNumber(tolerance)}.`,
    closest.error !== undefined && `The closest was ${closest.name}, at ${formatNumber(closest.error, 2)}.`,
    uncertainty > tolerance / 2 && `The reference itself is known only to ${formatNumber(uncertainty, 2)}.`,
    "Raise the tolerance or the budget, or require less.",
  ];
  return { code: "tolerance-not-reached", message: sentences.filter(Boolean).join(" ") };
}
