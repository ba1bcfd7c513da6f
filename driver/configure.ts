/** Chooses the method and its size for a problem, where the case leaves them open. */

import type { Declaration, Discretisation, Estimate, Method, Registry } from "../core/contract/method.ts";
import { choose, InputError } from "../core/errors.ts";
import type { Case, Choice, GridCase, Warning } from "../core/formats/types.generated.ts";
import { type CheckedCase, checkCase, checkOptions } from "../core/formats/validate.ts";
import { lazy } from "../core/lazy.ts";
import { asOneGas } from "../core/physics/model.ts";
import type { Problem } from "../core/physics/problem.ts";
import { gridCase } from "../core/states/grid.ts";
import { advisedFor, builtIn } from "../solvers/registry.ts";
import type { Configuration } from "./configuration.ts";
import { bytesOf, memoryLimit, requireMemory, sizeField } from "./memory.ts";
import { cellProblem, problemOf } from "./problem.ts";

/** A default grid is made coarser until the study is expected to take no longer than this. */
export const DEFAULT_SECONDS = 60;

/** About how long a study will take after its set-up. */
export type StudySeconds = (estimate: Estimate, method: Method, problem: Problem, at: Discretisation) => number;

/** The seconds by which each choice is made. */
export interface StudyCost {
  readonly forSize: StudySeconds;
  readonly forEngine: StudySeconds;
}

export function evaluations(count: number): (estimate: Estimate) => number {
  return ({ evaluationSeconds }) => count * evaluationSeconds;
}

/** With the set-up. */
export function secondsOf({ problem, method, discretisation }: Configuration, studySeconds: StudySeconds): number {
  const estimate = method.estimate(problem, discretisation);
  return estimate.setupSeconds + studySeconds(estimate, method, problem, discretisation);
}

/** The case with this method at this size. `points` are the grid's, if its axes differ. */
export function atSize(input: Case, method: Method, size: number, points: GridCase["points"] = size): Case {
  const choice = { ...(typeof input.method === "object" && input.method), id: method.id };
  return method.sizeOption === undefined
    ? { ...input, method: choice, grid: { ...input.grid, points } }
    : { ...input, method: { ...choice, [method.sizeOption]: size } };
}

/** The declaration that a case names under `field`, and its checked options. */
export function lookUp<Item extends Declaration>(
  field: string,
  choice: Choice,
  items: readonly Item[],
): { item: Item; options: object } {
  const { id, ...options } = typeof choice === "string" ? { id: choice } : choice;
  const item = choose(field, id, items);
  return { item, options: checkOptions(field, options, item.options) };
}

export function configure(
  checked: CheckedCase,
  physics: Problem,
  { registry: { methods } = builtIn, maxMemory }: { readonly registry?: Registry; readonly maxMemory?: number },
  studySeconds: StudySeconds,
): { configuration: Configuration; warnings: Warning[] } {
  const problem = asSeenBy(checked.method, physics, methods);
  const { item: method, options } = chooseMethod(checked.method, problem, methods);
  const grid = gridAskedFor(checked, problem);
  const at = (size?: number): Discretisation => method.discretise(problem, { size, grid, options });
  const isQuick = (discretisation: Discretisation): boolean =>
    secondsOf({ problem, method, discretisation }, studySeconds) <= DEFAULT_SECONDS;
  const fitsMemory = (discretisation: Discretisation): boolean =>
    bytesOf({ problem, method, discretisation }) <= memoryLimit(maxMemory);
  const fits = (discretisation: Discretisation): boolean => isQuick(discretisation) && fitsMemory(discretisation);
  const wanted = at();
  // A flow may well take longer than that, and is no use on a grid that misses its gas.
  const least = problem.flow === undefined ? 0 : wanted.size / 2;
  const smaller = method.sizes.filter((size) => size > least && size < wanted.size);
  const isFixed =
    method.sizeOption === undefined
      ? grid?.points !== undefined || problem.initial.sampled !== undefined
      : method.sizeOption in options;
  if (isFixed || smaller.length === 0 || fits(wanted)) {
    requireMemory({ problem, method, discretisation: wanted }, maxMemory, at);
    return { configuration: { problem, method, discretisation: wanted }, warnings: [] };
  }
  const discretisation = at(smaller.findLast((size) => fits(at(size))) ?? smaller[0]);
  const aim = fitsMemory(wanted) ? "save time" : "fit in memory";
  const message = `Size ${discretisation.size} was chosen to ${aim}; three digits need ${wanted.size}. Set ${sizeField(method)} to use that.`;
  return { configuration: { problem, method, discretisation }, warnings: [{ code: "size-reduced", message }] };
}

/** At the size that the case asks for, or that three digits need, whether or not this machine can afford it. */
export function wantedConfiguration(input: Case, { methods } = builtIn, physics = problemOf(input)): Configuration {
  const checked = checkCase(input);
  const problem = asSeenBy(checked.method, cellProblem(physics), methods);
  const { item: method, options } = chooseMethod(checked.method, problem, methods);
  const discretisation = method.discretise(problem, { grid: gridAskedFor(checked, problem), options });
  return { problem, method, discretisation };
}

/** A mixture of one species is one gas, unless the case names a method that takes it as a mixture. */
export function asSeenBy(choice: Choice | undefined, problem: Problem, methods: readonly Method[]): Problem {
  const named = methods.find(({ id }) => id === (typeof choice === "object" ? choice.id : choice));
  if (problem.model.species?.length !== 1 || named?.supports(cellProblem(problem)) === true) {
    return problem;
  }
  return {
    ...problem,
    model: asOneGas(problem.model),
    initial: { ...problem.initial.species?.[0], ...problem.initial, species: undefined },
  };
}

function chooseMethod(
  choice: Choice | undefined,
  problem: Problem,
  methods: readonly Method[],
): { item: Method; options: object } {
  const able = lazy(() => methods.filter((method) => method.supports(problem) === true).map(({ id }) => id));
  const named = choice ?? advisedFor(problem).find((id) => able().includes(id)) ?? able()[0];
  if (named === undefined) {
    const usual = methods.filter(({ id }) => advisedFor(problem).includes(id));
    const verdicts = new Map(usual.map((method) => [String(method.supports(problem)), method.id]));
    const reasons = [...verdicts]
      .flatMap(([verdict, id]) => (verdict.includes("model.equation") ? [] : ` ${id} cannot: ${verdict}.`))
      .join("");
    throw new InputError(`method: it is missing, and no method of this release can solve this problem.${reasons}`);
  }
  const chosen = lookUp("method", named, methods);
  const verdict = chosen.item.supports(problem);
  if (verdict !== true) {
    const remedy = able().length === 0 ? "No method of this release can." : `Methods that can: ${able().join(", ")}.`;
    throw new InputError(`method: ${chosen.item.id} cannot solve this problem: ${verdict}. ${remedy}`);
  }
  return chosen;
}

/** Data from a file that says where its nodes are bring their own box. */
function gridAskedFor({ grid }: CheckedCase, { initial: { sampled } }: Problem): GridCase | undefined {
  return sampled?.isPlaced ? { ...gridCase(sampled.grid), points: grid?.points } : grid;
}
