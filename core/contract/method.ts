import type { Engine } from "../fft/engine.ts";
import type { Choice, GridCase, ModelCase } from "../formats/types.generated.ts";
import type { Schema } from "../formats/validate.ts";
import type { TransportScheme } from "../physics/flow/flow.ts";
import type { Problem } from "../physics/problem.ts";
import type { Grid } from "../states/grid.ts";
import type { Capability, Operator, Reporter } from "./operator.ts";
import type { Promises } from "./promises.ts";
import type { WorkCounter } from "./work.ts";

/** What methods, steppers and corrections have in common. */
export interface Declaration {
  readonly id: string;
  readonly title: string;
  readonly citation?: string;
  /** The report compares it within this family. Default: that of its first model. */
  readonly family?: string;
  /** What it discretises, as text. TeX between dollar signs is typeset. Default: its family's equation. */
  readonly equation?: string;
  /** The JSON Schema of each option, by name. Options are checked against it before anything here sees them. */
  readonly options?: Readonly<Record<string, Schema>>;
}

/** What methods and steppers have in common. */
export interface Scheme<Options> extends Declaration {
  /** Options that make a different scheme, by name. Suites check each as well as the defaults. */
  readonly variants?: Readonly<Record<string, Partial<Options>>>;
}

/** What the user, or a suite, has fixed. */
export interface Request<Options = object> {
  /** The method's own measure of resolution: points on an axis, or a degree. It overrides the grid's `points`. */
  readonly size?: number;
  readonly grid?: GridCase;
  readonly options: Partial<Options>;
}

/** A request with every default filled in. Results record it. */
export interface Discretisation<Options = object> {
  readonly size: number;
  /** Left out by a method that has no grid. One on rings or spheres gives the box about them, and its node count. */
  readonly grid?: Grid;
  readonly options: Options;
}

/** Rough figures for one core, from a formula and not from a clock: suites pick the same sizes on every machine. */
export interface Estimate {
  readonly evaluationSeconds: number;
  readonly setupSeconds: number;
  readonly bytes: number;
  /** Of one state, where that is much of `bytes`. */
  readonly stateBytes?: number;
  /** The rate of the fastest mode, if it grows with the size. It sets how many explicit steps a run takes. */
  readonly stiffness?: number;
  /** For the plans of suites: the cost of one unit of time with the method's own `stepper` and the default step. */
  readonly secondsPerUnitTime?: number;
  /** The operator's own `step` takes `seconds` + `secondsPerTime` times its length. Default: one evaluation. */
  readonly ownStep?: { readonly seconds: number; readonly secondsPerTime?: number };
  /** Of one iteration of an implicit stepper. It says that the operator has a `jacobianProduct`. */
  readonly iterationSeconds?: number;
}

export interface Context {
  /** Counts its own transforms in `work`. */
  readonly engine: Engine;
  /** An operator adds here the work that it does without the engine. */
  readonly work: WorkCounter;
  readonly seed: number;
}

export interface OutsideTiming {
  readonly evaluationSeconds: number;
  /** The program's start and its set-up. */
  readonly startSeconds: number;
  /** The evaluations were lost in the noise of the start, and take at most this long. */
  readonly isUpperBound: boolean;
}

/** What the suites must know of a solver whose Q is computed outside kinbench. They use all of its sizes. */
export interface Outside {
  /** Its states are sent off together, so none may depend on the answer to another: there is no shrinking and no stepping. */
  readonly isBatched?: boolean;
  /** The suites' unit of speed, in the solver's own units. Default: 1. */
  readonly speed?: number;
  /** The same solver under the trapezoid rule, if its grid is closed and it has not said which rule it conserves by. */
  readonly trapezoidal?: Method;
  /** What was measured when a batch was answered, if anything was. */
  timingAt?(size: number): OutsideTiming | undefined;
}

/**
 * How a method's states move in time.
 * - `rate`: by any stepper. In a flow, the operator is that of one cell.
 * - `own-step`: only by the operator's `step`, since sums of its states are no states that it can go on from.
 * - `exact`: as `own-step`, with no error however long the step. It needs no `time.step`, and can judge other methods.
 * - `flow-rate`: as `rate`, but the operator is that of a whole flow, and is given no transport.
 * - `steady`: as `flow-rate`, but only its own `step` moves it, towards the steady flow.
 */
export type Evolution = "rate" | "own-step" | "exact" | "flow-rate" | "steady";

export function takesAnyStepper({ evolution = "rate" }: Method): boolean {
  return evolution === "rate" || evolution === "flow-rate";
}

export function solvesWholeFlow({ evolution }: Method): boolean {
  return evolution === "flow-rate" || evolution === "steady";
}

/**
 * A way to compute a collision operator. Once in the registry, it is in every command, suite and report.
 * Only `prepare` may be slow.
 */
export interface Method<Options extends object = object, State = unknown> extends Scheme<Options> {
  /** Rising sizes from which studies pick those that they can afford. */
  readonly sizes: readonly number[];
  /** The option that holds the size of a method with no grid, such as "degree". */
  readonly sizeOption?: string;
  /**
   * The suites give it a quarter of a tier's budget, time it only in its default form, and in the quick tier check it
   * only on its first model, with no times. That keeps the tiers short as methods are added.
   */
  readonly isCheckedBriefly?: boolean;
  /** The models that the suites check it on, in place of the standard ones that it supports. */
  readonly models?: readonly ModelCase[];
  readonly outside?: Outside;
  /** What a case gets that names no stepper. Default: rk4. */
  readonly stepper?: Choice;
  /** Default: "rate". */
  readonly evolution?: Evolution;
  /** What a flow gets that names no `space.scheme`. Default: van-leer. */
  readonly transportScheme?: TransportScheme;
  /** True, or the reason why not, worded to follow "the method cannot solve this problem: ". */
  supports(problem: Problem): true | string;
  /** Fills in the defaults, or throws `InputError`. With no size, they give three digits on smooth data. */
  discretise(problem: Problem, request: Request<Options>): Discretisation<Options>;
  promises(problem: Problem, options: Options): Promises;
  estimate(problem: Problem, discretisation: Discretisation<Options>): Estimate;
  /** Does all the set-up. */
  prepare(problem: Problem, discretisation: Discretisation<Options>, context: Context): Operator<State>;
  /** A plain method that gives the same numbers as this one on any state, if there is one. */
  twin?(problem: Problem, discretisation: Discretisation<Options>): Twin<Options> | undefined;
}

export interface Twin<Options = object> {
  readonly method: string;
  readonly options: object;
  /** The options with which the declaring method agrees with its twin, such as a finer quadrature. */
  readonly ownOptions: Partial<Options>;
  /** The largest difference, over the largest value. */
  readonly tolerance: number;
}

/** Advances the state in place. It may keep a history, so each run needs its own. */
export type Advance<State> = ((state: State, timeStep: number) => void) & Reporter<State>;

/** A time integrator, for any operator with the capabilities that it needs. */
export interface Stepper<Options extends object = object> extends Scheme<Options> {
  readonly order: number;
  readonly needs: readonly Capability[];
  /** It is stable on f' = -lambda f for lambda step up to this; Infinity if always. */
  readonly stabilityLimit: number;
  /** It keeps some structure, such as a falling entropy, so the comparison of Boltzmann methods includes it. */
  readonly keepsStructure?: boolean;
  /**
   * What it steps in a flow.
   * - `cell`: the collisions of each cell in turn. One advance serves all, so a step must depend only on its state.
   * - `whole`: the operator of the whole flow, with transport and collisions together. Its `needs` are a cell's.
   * - `never`: nothing, since it remembers the gas from step to step.
   */
  readonly inFlow: "cell" | "whole" | "never";
  /** It calls the operator's `correct` after each stage. Otherwise that is done for it after each step. */
  readonly correctsStages?: boolean;
  prepare<State>(operator: Operator<State>, options: Partial<Options>): Advance<State>;
}

/** Turns an operator into one with more structure, for instance by giving it a projection as its `correct`. */
export interface Correction<Options extends object = object> extends Declaration {
  readonly needs: readonly Capability[];
  /** What holds after a corrected step, whatever the operator. */
  readonly promises?: Partial<Record<"mass" | "momentum" | "energy" | "positivity", "round-off">>;
  wrap<State>(operator: Operator<State>, problem: Problem, options: Partial<Options>): Operator<State>;
}

/** Everything that a case or a suite can name. A plug-in module exports any of these lists. */
export interface Registry {
  readonly methods: readonly Method[];
  readonly steppers: readonly Stepper[];
  readonly corrections: readonly Correction[];
}
