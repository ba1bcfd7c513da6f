/** From a case to an operator and its first state. */

import { type Method, type Registry, solvesWholeFlow } from "../core/contract/method.ts";
import type { Capability, Operator } from "../core/contract/operator.ts";
import { sharesOf } from "../core/contract/shares.ts";
import type { WorkCounter } from "../core/contract/work.ts";
import { InputError } from "../core/errors.ts";
import { counting, engineOnDemand, soonestEngine } from "../core/fft/engines.ts";
import type { Case, Warning } from "../core/formats/types.generated.ts";
import { type CheckedCase, checkCase } from "../core/formats/validate.ts";
import { product } from "../core/numerics/arrays.ts";
import { completeFieldLine, isFieldLine } from "../core/physics/field-line.ts";
import { requireHonoured } from "../core/physics/flow/features.ts";
import type { Flow } from "../core/physics/flow/flow.ts";
import { completeInitial } from "../core/physics/initial/build.ts";
import { completeModel } from "../core/physics/model.ts";
import type { Problem } from "../core/physics/problem.ts";
import { assessQuantumData } from "../core/physics/quantum/figures.ts";
import { contains, gridCase, perAxis } from "../core/states/grid.ts";
import { builtIn } from "../solvers/registry.ts";
import { cellOperator } from "../solvers/transport/cell-operator.ts";
import { flowOperator } from "../solvers/transport/flow.ts";
import type { Configuration, Setup } from "./configuration.ts";
import { asSeenBy, configure, evaluations, lookUp, type StudyCost, type StudySeconds } from "./configure.ts";
import { bytesOf, memoryLimit, requireMemory } from "./memory.ts";
import { buildProblem, cellProblem } from "./problem.ts";
import { onShareThreads } from "./share-threads.ts";
import { transfer } from "./transfer.ts";

export const DEFAULT_SEED = 1;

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
