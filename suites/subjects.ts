/** A method on a standard problem, and the sizes that a tier can afford. */

import type { Discretisation, Method } from "../core/contract/method.ts";
import type { Operator } from "../core/contract/operator.ts";
import { type Claims, claimsOf } from "../core/contract/promises.ts";
import type { Tier } from "../core/formats/types.generated.ts";
import { remember } from "../core/lazy.ts";
import type { Symmetry } from "../core/physics/initial/symmetry.ts";
import type { Problem } from "../core/physics/problem.ts";
import type { Configuration } from "../driver/configuration.ts";
import { bytesOf } from "../driver/memory.ts";
import { buildProblem } from "../driver/problem.ts";
import { prepare } from "../driver/setup.ts";
import { ROUND_OFF_FLOOR } from "../studies/orders.ts";
import { type Treatment, treatmentOf } from "./outside/treatment.ts";
import { MIXTURE, modelsOf, type StandardData, type StandardModel } from "./standard-problems.ts";
import { type About, reaches, type Scope } from "./suite.ts";

/** The estimated seconds that one job may take, and the largest size worth taking it to if it stores every axis. */
const BUDGETS: Record<Tier, { seconds: number; largestSize: Record<number, number> }> = {
  quick: { seconds: 1, largestSize: { 2: 64, 3: 32 } },
  standard: { seconds: 12, largestSize: { 2: 64, 3: 32 } },
  full: { seconds: 30, largestSize: { 2: 128, 3: 64 } },
};

/** Rather than leave a study out, the full tier takes it towards the method's default size, for up to so many estimated seconds. */
const LONGEST_FULL_JOB = 600;

const BRIEF_SHARE = 0.25;

const LOW_ORDER_SIZE = 16;

/** An outside solver with one size shows no order. A relative error must then be below this instead. */
export const ONE_SIZE_ERROR = 1e-2;

const SYMMETRIES: readonly Symmetry[] = ["axisymmetric", "isotropic"];

const problems = new Map<string, Problem>();

/** Planning a tier asks for the same few problems thousands of times. */
function problemOn({ model }: StandardModel, data: StandardData, symmetry?: Symmetry): Problem {
  const input = { model, initial: data.initial(model.dimension, symmetry) };
  return remember(problems, JSON.stringify(input), () => buildProblem(input));
}

/** One scheme of one method, on one problem. */
export class Subject {
  /** Of the data. Default: the least with which the method takes the model. */
  readonly symmetry?: Symmetry;
  private readonly needsSymmetry: boolean;
  readonly problem: Problem;

  constructor(
    readonly scope: Scope,
    readonly method: Method,
    readonly model: StandardModel,
    readonly data: StandardData,
    readonly variant?: string,
    symmetry?: Symmetry,
  ) {
    const takes = (form?: Symmetry): boolean => method.supports(problemOn(model, MIXTURE, form)) === true;
    // The data of a mixture have a symmetry already.
    this.needsSymmetry = model.model.dimension === 3 && model.model.species === undefined && !takes();
    this.symmetry = symmetry ?? (this.needsSymmetry ? SYMMETRIES.find(takes) : undefined);
    this.problem = problemOn(model, data, this.symmetry);
  }

  get isSupported(): boolean {
    return this.method.supports(this.problem) === true;
  }

  /** The model, and the symmetry of the data. Subjects with the same one have the same problem, and share figures. */
  get setting(): string {
    return this.symmetry === undefined ? this.model.title : `${this.model.title}, ${this.symmetry}`;
  }

  /** The method, and its variant if it is one. */
  get label(): string {
    return this.variant === undefined ? this.method.id : `${this.method.id} (${this.variant})`;
  }

  /** Whether the tier also checks properties and quadratures here, and not only the convergence of Q. */
  get isThorough(): boolean {
    return this.model.tier === "quick" || this.scope.tier === "full" || this.isFirst;
  }

  /** Whether this is the first model that the method supports, which every tier checks, as it does a method's mixtures. */
  get isFirst(): boolean {
    return (
      this.model.model.species !== undefined ||
      this.model === modelsOf(this.method).find((model) => supports(this.scope, this.method, model, this.data))
    );
  }

  get treatment(): Treatment {
    return treatmentOf(this.method);
  }

  /** The options that make the variant. */
  get fixedOptions(): object {
    return (this.variant !== undefined && this.method.variants?.[this.variant]) || {};
  }

  get promises(): Claims {
    return claimsOf(this.method.promises(this.problem, this.discretise().options));
  }

  /** The least size at which orders mean something: three quarters of the way to the method's default, or a coarse one if that is out of reach. */
  get resolvedSize(): number {
    const { sizes } = this.method;
    const wanted = this.promises.accuracy.from === undefined ? 0.75 * this.discretise().size : LOW_ORDER_SIZE;
    return sizes.find((size) => size >= wanted) ?? sizes[sizes.length - 1];
  }

  /** Whether Q is promised to be near the truth at this size. */
  isAccurateAt(size: number): boolean {
    const { level, from = 0 } = this.promises.accuracy;
    return level !== "not-held" && size >= from;
  }

  /** With no size, the method's default, which resolves the data to three digits. */
  discretise(size?: number, options: object = {}): Discretisation {
    return this.method.discretise(this.problem, { size, options: { ...this.fixedOptions, ...options } });
  }

  configure(size?: number, options: object = {}): Configuration {
    return { problem: this.problem, method: this.method, discretisation: this.discretise(size, options) };
  }

  prepare(size: number, options: object = {}): Operator {
    return prepare(this.configure(size, options), this.scope);
  }

  /** A value of Q carries the round-off of f times the rate of the fastest mode. This is that factor, at least 1. */
  amplification(size: number): number {
    return Math.max(1, this.method.estimate(this.problem, this.discretise(size)).stiffness ?? 1);
  }

  /** The relative error at which convergence may stop, if round-off leaves `noise` in f at this size. */
  floorAt(size: number, noise: number): number {
    const { level, floor } = this.promises.accuracy;
    return floor ?? Math.max(ROUND_OFF_FLOOR, level === "spectral" ? noise * this.amplification(size) : 0);
  }

  /** Estimated, for the set-up and so many evaluations. */
  seconds(size: number, evaluations: number): number {
    const { setupSeconds, evaluationSeconds } = this.method.estimate(this.problem, this.discretise(size));
    return setupSeconds + evaluations * evaluationSeconds;
  }

  /**
   * The sizes at which the tier can afford so many evaluations. There are none if they do not get as far as resolving
   * the data, except on the method's first model: every tier touches every method.
   */
  sizes(evaluations: number): number[] {
    if (this.treatment.hasGivenSizes) {
      return [...this.method.sizes];
    }
    const { largestSize } = BUDGETS[this.scope.tier];
    const seconds = BUDGETS[this.scope.tier].seconds * (this.method.isCheckedBriefly ? BRIEF_SHARE : 1);
    const all = this.method.sizes;
    const least = this.resolvedSize;
    const most =
      this.needsSymmetry || this.method.sizeOption !== undefined
        ? Number.POSITIVE_INFINITY
        : largestSize[this.problem.model.dimension];
    const isAffordable = (size: number): boolean => size <= most && this.seconds(size, evaluations) <= seconds;
    if (this.isFirst || isAffordable(least)) {
      return all.filter((size) => size <= least || isAffordable(size));
    }
    const isBearable = (size: number): boolean =>
      size <= this.discretise().size && this.seconds(size, evaluations) <= LONGEST_FULL_JOB;
    return this.scope.tier === "full" && this.seconds(least, evaluations) <= LONGEST_FULL_JOB
      ? all.filter((size) => size <= least || isBearable(size))
      : [];
  }

  job(suite: string, ...check: string[]): About {
    const scheme = this.variant === undefined ? this.method.id : `${this.method.id}+${this.variant}`;
    return {
      id: [suite, scheme, this.model.id, ...check].join("/"),
      subject: this.method.id,
      bytes: () => bytesOf(this.configure(this.sizes(1).at(-1))),
      setting: this.variant === undefined ? this.model.title : `${this.model.title}, ${this.variant}`,
    };
  }
}

function supports(scope: Scope, method: Method, model: StandardModel, data: StandardData): boolean {
  return new Subject(scope, method, model, data).isSupported;
}

/** Every selected method and variant, on each model of the tier that it supports with these data. */
export function subjectsOf(scope: Scope, data: StandardData): Subject[] {
  return scope.methods.flatMap((method) => {
    const models = modelsOf(method).filter((model) => supports(scope, method, model, data));
    const inTier = models.filter(
      (model, i) =>
        i === 0 || (reaches(scope.tier, model.tier) && !(method.isCheckedBriefly && scope.tier === "quick")),
    );
    return inTier.flatMap((model, i) => {
      const hasVariants = scope.tier === "full" || (scope.tier === "standard" && i === 0);
      const variants = [undefined, ...Object.keys(hasVariants ? (method.variants ?? {}) : {})];
      return variants.map((variant) => new Subject(scope, method, model, data, variant));
    });
  });
}

/** The largest of `sizes` that is well below the last: orders between neighbours are too noisy to judge by. */
export function coarseIndex(sizes: readonly number[]): number {
  return Math.max(
    0,
    sizes.findLastIndex((size) => 1.45 * size <= sizes[sizes.length - 1]),
  );
}

/** The two sizes between which an order or an exponent is taken. */
export function coarseAndFine(sizes: readonly number[]): [number, number] {
  return [sizes[coarseIndex(sizes)], sizes[sizes.length - 1]];
}
