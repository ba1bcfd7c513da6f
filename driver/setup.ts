/** From a case to an operator: every check of the input, and every default. */

import {
  type Declaration,
  type Discretisation,
  type Estimate,
  type Method,
  type Registry,
  solvesWholeFlow,
} from "../core/contract/method.ts";
import type { Capability, Operator } from "../core/contract/operator.ts";
import { sharesOf } from "../core/contract/shares.ts";
import type { WorkCounter } from "../core/contract/work.ts";
import { choose, InputError } from "../core/errors.ts";
import { counting, engineOnDemand, soonestEngine } from "../core/fft/engines.ts";
import type { Case, Choice, GridCase, Warning } from "../core/formats/types.generated.ts";
import { type CheckedCase, checkCase, checkOptions } from "../core/formats/validate.ts";
import { lazy } from "../core/lazy.ts";
import { product } from "../core/numerics/arrays.ts";
import { buildFieldLine, completeFieldLine, isFieldLine } from "../core/physics/field-line.ts";
import { buildFlow, isFlow } from "../core/physics/flow/build.ts";
import { requireHonoured } from "../core/physics/flow/features.ts";
import type { Flow } from "../core/physics/flow/flow.ts";
import { dataAlong } from "../core/physics/initial/along-line.ts";
import { buildInitial, completeInitial } from "../core/physics/initial/build.ts";
import { asOneGas, buildModel, completeModel } from "../core/physics/model.ts";
import type { Problem } from "../core/physics/problem.ts";
import { assessQuantumData, lastingData } from "../core/physics/quantum/figures.ts";
import { requireSiValues } from "../core/physics/si-values.ts";
import { contains, gridCase, perAxis } from "../core/states/grid.ts";
import { advisedFor, builtIn } from "../solvers/registry.ts";
import { cellOperator } from "../solvers/transport/cell-operator.ts";
import { flowOperator } from "../solvers/transport/flow.ts";
import type { Configuration, Setup } from "./configuration.ts";
import { bytesOf, memoryLimit, requireMemory, sizeField } from "./memory.ts";
import { onShareThreads } from "./share-threads.ts";
import { transfer } from "./transfer.ts";

export const DEFAULT_SEED = 1;

/** A default grid is made coarser until the study is expected to take no longer than this. */
export const DEFAULT_SECONDS = 60;

export interface StudyOptions {
  /** The transform engine. Default: "native" for a long job with a compiler at hand, and else "wasm". */
  readonly engine?: string;
  /** The seed of all random numbers. Default: 1. */
  readonly seed?: number;
  /** The most threads to use; results do not depend on it. Default: one for each core, where that pays. */
  readonly threads?: number;
  /** A case that is expected to need more bytes than this is refused. Default: all that the machine has. */
  readonly maxMemory?: number;
  /** Where ids are looked up. Default: the built-in methods and steppers. */
  readonly registry?: Registry;
  /** An earlier run, from `solveToState`. Its state replaces the initial data, on this run's grid and mesh. */
  readonly startFrom?: Setup;
}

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

export function setUp(input: Case, options: StudyOptions, cost: StudySeconds | StudyCost = evaluations(1)): Setup {
  const { registry = builtIn } = options;
  const { forSize, forEngine } = typeof cost === "function" ? { forSize: cost, forEngine: cost } : cost;
  const checked = checkCase(input);
  const problem = asSeenBy(checked.method, buildProblem(checked), registry.methods);
  const points = (checked.observe?.points ?? []).map((point, i) =>
    perAxis(`observe.points[${i}]`, point, problem.model.dimension),
  );
  const correction =
    checked.correction === undefined ? undefined : lookUp("correction", checked.correction, registry.corrections);
  if (correction !== undefined && problem.flow !== undefined) {
    throw new InputError(
      "correction: it keeps the initial moments, which the cells of a flow do not. Use space.conserve.",
    );
  }
  const { configuration, warnings } = configure(checked, cellProblem(problem), options, forSize);
  const resolved = resolve(checked, configuration);
  const start = performance.now();
  const engine = options.engine ?? engineFor(configuration, forEngine);
  let operator = prepare(configuration, { ...options, engine });
  // A flow shares out its cells instead.
  if (problem.flow === undefined) {
    operator = threaded(operator, resolved, configuration, { ...options, engine }, (performance.now() - start) / 1000);
  }
  const scheme = schemeOf(configuration);
  if (problem.flow !== undefined && scheme === undefined) {
    requireHonoured(problem.flow, [], configuration.method.id);
  }
  if (problem.flow !== undefined && scheme !== undefined) {
    operator = cellOperator(operator, problem.flow, problem.model, configuration.method.id);
    operator = flowOperator(operator, { ...problem.flow, scheme }, configuration.method.id, engine);
  }
  if (correction !== undefined) {
    requireCapabilities("correction", correction.item, configuration.method, operator);
    operator = correction.item.wrap(operator, problem, correction.options);
  }
  const setupSeconds = (performance.now() - start) / 1000;
  const state = operator.representation.project(problem.initial);
  if (options.startFrom !== undefined) {
    transfer(options.startFrom, { problem, operator, state });
  }
  operator.correct?.(state);
  const isAllowed = "allowAbovePauliBound" in checked.initial && checked.initial.allowAbovePauliBound;
  const found = [
    ...(problem.initial.warnings ?? []),
    ...(problem.model.quantum === 0
      ? []
      : assessQuantumData(problem.model, problem.initial, operator.representation.tabulate(state), isAllowed)),
    ...(operator.representation.assess?.(state, problem.initial) ?? []),
    ...(operator.warnings ?? []),
    ...warnings,
    ...gridWarnings(checked, configuration, points),
  ];
  return {
    ...configuration,
    problem,
    resolved,
    operator,
    state,
    points,
    setupSeconds,
    engine,
    warnings: firstOfEachCode(found),
  };
}

/** A thread sets the operator up from its case, and so has only what is built in. */
function threaded(
  operator: Operator,
  resolved: Case,
  configuration: Configuration,
  { engine, seed, threads, maxMemory }: StudyOptions,
  setupSeconds: number,
): Operator {
  const shares = sharesOf(operator.rate);
  if (shares === undefined || shares.count === 1 || threads === 1 || !builtIn.methods.includes(configuration.method)) {
    return operator;
  }
  const order = { input: { ...resolved, correction: undefined }, options: { engine, seed } };
  const limits = {
    length: product(configuration.discretisation.grid?.points ?? []),
    setupSeconds,
    threads,
    most: Math.floor(memoryLimit(maxMemory) / (2 * bytesOf(configuration))),
  };
  return { ...operator, rate: onShareThreads(shares, operator.rate, order, limits) as Operator["rate"] };
}

function engineFor({ problem, method, discretisation }: Configuration, studySeconds: StudySeconds): string {
  return soonestEngine(studySeconds(method.estimate(problem, discretisation), method, problem, discretisation));
}

export function firstOfEachCode(warnings: readonly Warning[]): Warning[] {
  return warnings.filter(({ code }, i) => warnings.findIndex((other) => other.code === code) === i);
}

/** What a method sees of a flow: one cell, with the blend of the data. Without collisions, it only provides the nodes. */
export function cellProblem(problem: Problem): Problem {
  const { model, initial, flow } = problem;
  return flow === undefined ? problem : { model: { ...model, constant: model.constant || 1 }, initial, flow };
}

/** Checks a case, and gives its physics. */
export function problemOf(input: Case): Problem {
  return buildProblem(checkCase(input));
}

/** The problem of a case that is known to be valid, with no constant expression left. */
export function buildProblem(input: Case): Problem {
  const { initial, grid, space } = input;
  const model = buildModel(input.model, input.units);
  requireSiValues(input);
  if (isFlow(space)) {
    const { flow, initial: data } = buildFlow(space, input, model);
    return { model, space, flow, initial: lastingData(data, model) };
  }
  if (input.steady || input.model.acceleration !== undefined) {
    const field = input.steady ? "steady" : "model.acceleration";
    throw new InputError(`${field}: it is for a flow. Give space, of the kind slab or mesh.`);
  }
  if (isFieldLine(space)) {
    return { model, initial: dataAlong(space, initial, model, grid), space, fieldLine: buildFieldLine(space) };
  }
  return { model, initial: lastingData(buildInitial(initial, model, grid), model), space };
}

export function prepare(
  { problem, method, discretisation }: Configuration,
  { engine, seed = DEFAULT_SEED, maxMemory }: StudyOptions,
  work: WorkCounter = { operations: 0 },
): Operator {
  requireMemory({ problem, method, discretisation }, maxMemory);
  return method.prepare(problem, discretisation, {
    engine: counting(engineOnDemand(engine), work),
    work,
    seed,
  });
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

export function requireCapabilities(
  field: string,
  { id, needs }: { readonly id: string; readonly needs: readonly Capability[] },
  method: Method,
  operator: Operator,
): void {
  const missing = needs.find((capability) => operator[capability] === undefined);
  if (missing !== undefined) {
    throw new InputError(
      `${field}: ${id} needs the operator's ${missing}, which ${method.id} does not offer for this problem.`,
    );
  }
}

export function configure(
  checked: CheckedCase,
  physics: Problem,
  { registry: { methods } = builtIn, maxMemory }: StudyOptions,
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
function asSeenBy(choice: Choice | undefined, problem: Problem, methods: readonly Method[]): Problem {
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

/** Of the transport that is put round the method, if any is. */
function schemeOf({ problem: { flow }, method }: Configuration): Flow["scheme"] {
  return flow === undefined || solvesWholeFlow(method)
    ? undefined
    : (flow.scheme ?? method.transportScheme ?? "van-leer");
}

/** A new case, with the defaults filled in. */
function resolve(checked: CheckedCase, configuration: Configuration): Case {
  const { grid, options } = configuration.discretisation;
  const scheme = schemeOf(configuration);
  return {
    ...checked,
    model: completeModel(checked.model, checked.units),
    initial: completeInitial(checked.initial, checked.model.dimension),
    ...(isFieldLine(checked.space) && { space: completeFieldLine(checked.space, checked.model.dimension) }),
    ...(scheme !== undefined && { space: { scheme, ...checked.space } }),
    // A method with no grid still needs the one that places the values of a file.
    grid: grid === undefined ? (isFromFile(configuration.problem) ? checked.grid : undefined) : gridCase(grid),
    method: { id: configuration.method.id, ...options },
  };
}

function isFromFile({ initial }: Problem): boolean {
  return (initial.species ?? [initial]).some(({ sampled }) => sampled !== undefined);
}

function gridWarnings(
  checked: CheckedCase,
  { problem, method, discretisation: { grid } }: Configuration,
  points: Setup["points"],
): Warning[] {
  if (grid === undefined) {
    return checked.grid === undefined || isFromFile(problem)
      ? []
      : [{ code: "grid-ignored", message: `${method.id} has no grid, so grid is ignored.` }];
  }
  return points
    .filter((point) => !contains(grid, point))
    .map((point) => ({
      code: "point-outside-box",
      message: `The point (${point.join(", ")}) is outside the box, where values are 0.`,
    }));
}
