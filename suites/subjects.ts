/** The problems on which every method is checked, and the sizes that a tier can afford. */
import type { InitialCase, ModelCase, Tier } from "../core/formats/types.generated.ts";
import type { Discretisation, Method } from "../core/method.ts";
import type { Operator } from "../core/operator.ts";
import type { Problem } from "../core/problem.ts";
import type { Promises } from "../core/promises.ts";
import { buildProblem, type Configuration, prepare } from "./studies/setup.ts";
import { type Job, reaches, type Scope } from "./suite.ts";

export interface StandardModel {
  readonly id: string;
  readonly title: string;
  /** The least tier that uses it. The standard tier checks only the convergence of its own; the full one does all. */
  readonly tier: Tier;
  readonly model: ModelCase;
}

const boltzmann = (dimension: 2 | 3, gamma: number, angular?: string): ModelCase => ({
  equation: "boltzmann",
  dimension,
  gamma,
  angular,
});

/** Each has collision frequencies of order 1 on data of unit density and temperature. */
export const MODELS: readonly StandardModel[] = [
  { id: "maxwell-2d", title: "2D Maxwell molecules", tier: "quick", model: boltzmann(2, 0) },
  { id: "hard-spheres-3d", title: "3D hard spheres", tier: "quick", model: boltzmann(3, 1) },
  { id: "maxwell-3d", title: "3D Maxwell molecules", tier: "standard", model: boltzmann(3, 0) },
  {
    id: "soft-angular-2d",
    title: "2D soft, angle-dependent",
    tier: "standard",
    model: boltzmann(2, -0.5, "exp(cos(theta))"),
  },
  { id: "angular-3d", title: "3D angle-dependent", tier: "standard", model: boltzmann(3, 0.5, "1 + cos(theta)^2") },
];

export interface StandardData {
  readonly id: string;
  readonly title: string;
  initial(dimension: number): InitialCase;
}

export const BKW: StandardData = { id: "bkw", title: "BKW", initial: () => ({ kind: "bkw" }) };

/** Anisotropic and drifting, with no symmetry that a wrong axis order or a coarse angular rule could hide behind. */
export const MIXTURE: StandardData = {
  id: "mixture",
  title: "two Maxwellians",
  initial: (dimension) => ({
    kind: "maxwellians",
    components: [
      { density: 0.6, velocity: [0.8, -0.1, 0.3].slice(0, dimension), temperature: [1, 0.8, 0.9].slice(0, dimension) },
      {
        density: 0.4,
        velocity: [-0.7, 0.4, -0.2].slice(0, dimension),
        temperature: [0.75, 1, 0.85].slice(0, dimension),
      },
    ],
  }),
};

/** The estimated seconds that one job may take, and the largest size worth taking it to in each dimension. */
const BUDGETS: Record<Tier, { seconds: number; largestSize: Record<number, number> }> = {
  quick: { seconds: 1, largestSize: { 2: 64, 3: 32 } },
  standard: { seconds: 12, largestSize: { 2: 64, 3: 32 } },
  full: { seconds: 30, largestSize: { 2: 128, 3: 64 } },
};

/** One scheme of one method, on one problem. */
export class Subject {
  readonly problem: Problem;

  constructor(
    readonly scope: Scope,
    readonly method: Method,
    readonly model: StandardModel,
    readonly data: StandardData,
    readonly variant?: string,
  ) {
    this.problem = buildProblem({ model: model.model, initial: data.initial(model.model.dimension) });
  }

  /** The method, and its variant if it is one. */
  get label(): string {
    return this.variant === undefined ? this.method.id : `${this.method.id} (${this.variant})`;
  }

  /** Whether the tier also checks properties and quadratures here, and not only the convergence of Q. */
  get isThorough(): boolean {
    return this.model.tier === "quick" || this.scope.tier === "full" || this.isFirst;
  }

  /** Whether this is the first model that the method supports, which every tier checks. */
  get isFirst(): boolean {
    return this.model === MODELS.find((model) => supports(this.scope, this.method, model, this.data));
  }

  get promises(): Promises {
    return this.method.promises(this.problem, this.discretise().options);
  }

  /** The least size at which orders mean something: three quarters of the way to the method's default. */
  get resolvedSize(): number {
    const { sizes } = this.method;
    const wanted = 0.75 * this.discretise().size;
    return sizes.find((size) => size >= wanted) ?? sizes[sizes.length - 1];
  }

  /** With no size, the method's default, which resolves the data to three digits. */
  discretise(size?: number, options: object = {}): Discretisation {
    const fixed = this.variant === undefined ? {} : this.method.variants?.[this.variant];
    return this.method.discretise(this.problem, { size, options: { ...fixed, ...options } });
  }

  configure(size?: number, options: object = {}): Configuration {
    return { problem: this.problem, method: this.method, discretisation: this.discretise(size, options) };
  }

  prepare(size: number, options: object = {}): Operator {
    return prepare(this.configure(size, options), this.scope);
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
    const { seconds, largestSize } = BUDGETS[this.scope.tier];
    const all = this.method.sizes;
    const least = this.resolvedSize;
    const isAffordable = (size: number): boolean =>
      size <= largestSize[this.problem.model.dimension] && this.seconds(size, evaluations) <= seconds;
    return this.isFirst || isAffordable(least) ? all.filter((size) => size <= least || isAffordable(size)) : [];
  }

  /** The fields of a job that say what it is about. */
  job(suite: string, ...check: string[]): Pick<Job, "id" | "subject" | "setting"> {
    const scheme = this.variant === undefined ? this.method.id : `${this.method.id}+${this.variant}`;
    return {
      id: [suite, scheme, this.model.id, ...check].join("/"),
      subject: this.method.id,
      setting: this.variant === undefined ? this.model.title : `${this.model.title}, ${this.variant}`,
    };
  }
}

function supports(scope: Scope, method: Method, model: StandardModel, data: StandardData): boolean {
  return method.supports(new Subject(scope, method, model, data).problem) === true;
}

/** Every selected method and variant, on each model of the tier that it supports with these data. */
export function subjectsOf(scope: Scope, data: StandardData): Subject[] {
  return scope.methods.flatMap((method) => {
    const models = MODELS.filter((model) => supports(scope, method, model, data));
    const inTier = models.filter((model, i) => i === 0 || reaches(scope.tier, model.tier));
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
