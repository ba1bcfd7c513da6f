/** The library's calls that take or give a method or a stepper. Each passes them through the registry's door. */

import { admitMethod, admitRegistry, publishMethod, publishRegistry } from "./core/contract/door.ts";
import type * as contract from "./core/contract/method.ts";
import type { Method, Registry } from "./core/contract/released.ts";
import type {
  Case,
  ComparisonDocument,
  ListDocument,
  Measurement,
  SolveDocument,
} from "./core/formats/types.generated.ts";
import type * as configuration from "./driver/configuration.ts";
import * as plugins from "./driver/plugins.ts";
import type * as setup from "./driver/setup.ts";
import * as external from "./solvers/external/function.ts";
import * as solvers from "./solvers/registry.ts";
import * as answering from "./studies/answers/answer.ts";
import * as forecasting from "./studies/answers/duration.ts";
import * as benching from "./studies/bench.ts";
import * as comparing from "./studies/compare-methods.ts";
import * as converging from "./studies/converge.ts";
import type * as evaluating from "./studies/evaluate.ts";
import * as recommending from "./studies/recommend/recommend.ts";
import * as solving from "./studies/solve.ts";
import * as transport from "./studies/transport-coefficients.ts";
import * as catalogue from "./suites/catalogue.ts";
import * as properties from "./suites/properties/check.ts";

export interface Setup extends configuration.Setup {
  readonly method: Method;
}

interface Named {
  /** Where ids are looked up. Default: the built-in methods and steppers. */
  readonly registry?: Registry;
  /** An earlier run, from `solveToState`. Its state replaces the initial data, on this run's grid and mesh. */
  readonly startFrom?: Setup;
}

type Public<Options> = Omit<Options, keyof Named> & Named;

export interface StudyOptions extends Public<setup.StudyOptions> {}
export interface SolveOptions extends Public<solving.SolveOptions>, answering.AnswerOptions {}
export interface EvaluateOptions extends Public<evaluating.EvaluateOptions>, answering.AnswerOptions {}
export interface ConvergeOptions extends Public<converging.ConvergeOptions> {}
export interface BenchOptions extends Public<benching.BenchOptions> {}
export interface RecommendOptions extends Public<recommending.RecommendOptions> {}
export interface TransportOptions extends Public<transport.TransportOptions> {}

function admitted<Options extends setup.StudyOptions>(options?: Public<Options>): Options {
  return { ...options, registry: options?.registry && admitRegistry(options.registry) } as Options;
}

function study<Options extends setup.StudyOptions, Rest extends unknown[], Result>(
  call: (input: Case, options?: Options, ...rest: Rest) => Result,
): (input: Case, options?: Public<Options>, ...rest: Rest) => Result {
  return (input, options, ...rest) => call(input, admitted(options), ...rest);
}

/** Integrates the case in time. A run that blows up returns its samples so far, with `blowUp`. */
export const solve = study(answering.solve);

/** Evaluates Q once, on the case's initial data. */
export const evaluate = study(answering.evaluate);

/** Refines one thing, and measures errors: of the final state if the case has `time`, and of Q if not. */
export const converge = study(converging.converge);

/** `converge` for several methods on one box, so that their errors can stand side by side. */
export function compareMethods(
  input: Case,
  methods: readonly string[],
  options?: ConvergeOptions,
): Promise<ComparisonDocument> {
  return comparing.compareMethods(input, methods, admitted<converging.ConvergeOptions>(options));
}

/** Times one whole evaluation of Q, from values to values. */
export const bench = study(benching.bench);

/**
 * Predicts the time and memory of `solve`. If the case has no `time`, or `isInTime` is false, it predicts those of one
 * evaluation.
 */
export const forecast = study(forecasting.forecast);

/** The cheapest methods and settings that meet a tolerance on a case, as far as a search within the budget finds. */
export const recommend = study(recommending.recommend);

/**
 * Computes the viscosity and the heat conductivity that the case's method and grid give, near the Maxwellian that its
 * initial data relax to.
 */
export const transportCoefficients = study(transport.transportCoefficients);

/** Integrates the case in time, with no estimate of its error, and also gives the set-up with the final state. */
export function solveToState(input: Case, options: SolveOptions): { document: SolveDocument; setup: Setup } {
  forecasting.refuseIfTooLong(input, admitted<solving.SolveOptions & forecasting.DurationOptions>(options));
  const solved = solving.solveToState(input, admitted<solving.SolveOptions>(options));
  return { ...solved, setup: { ...solved.setup, method: publishMethod(solved.setup.method) } };
}

/** The methods, steppers and corrections that kinbench comes with. */
export const builtIn: Registry = publishRegistry(solvers.builtIn);

/** The built-in registry, with what these files add. An outside solver in it is started for each evaluation. */
export async function loadRegistry(files: readonly string[] = []): Promise<Registry> {
  return publishRegistry(await plugins.loadRegistry(files));
}

/** Lists all methods, steppers, corrections, suites and engines. */
export function list(registry: Registry = builtIn): ListDocument {
  return catalogue.list(admitRegistry(registry));
}

/** Gives the type `Method` to a method whose promises contain a `Claim`. Only TypeScript needs it. */
export function defineMethod<Options extends object, State>(
  method: contract.Method<Options, State>,
): Method<Options, State> {
  return publishMethod({ ...admitMethod(method as Method) }) as Method<Options, State>;
}

/**
 * Makes a method from a function that gives Q on a grid. It is declared like a solver file, with `rate` in place of
 * `command`.
 */
export function functionSolver(solver: external.FunctionSolver): Method {
  return publishMethod(external.functionSolver(solver));
}

/**
 * Tests each promise of a method on random states, for each model of the tier that it supports, and gives the
 * measurements.
 */
export function checkProperties(method: Method, options?: properties.PropertyOptions): Promise<Measurement[]> {
  return properties.checkProperties(admitMethod(method), options);
}

/**
 * Tests the promises of a method on random states. It throws if one fails, with the simplest state that shows it, or if
 * there was nothing to check.
 */
export function assertProperties(method: Method, options?: properties.PropertyOptions): Promise<void> {
  return properties.assertProperties(admitMethod(method), options);
}
