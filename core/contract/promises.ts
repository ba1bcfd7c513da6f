/**
 * How well a property holds.
 * - `round-off`: on any state, however rough.
 * - `spectral`: on resolved data, observed orders rise above 6, or the defect reaches the truncation floor.
 * - `{ order }`: the defect falls like size^-order.
 */
export type Level = "round-off" | "spectral" | "not-held" | { readonly order: number };

export type Property =
  | "mass"
  | "momentum"
  | "energy"
  | "positivity"
  | "entropy"
  | "steadyState"
  /** Q(f + g) + Q(f - g) = 2 Q(f) + 2 Q(g), and Q(a f) = a^2 Q(f), apart from the linear term of a heated gas. */
  | "bilinearity"
  /** Q follows the data when two axes are exchanged; for axisymmetric data, when the axis is reversed. */
  | "symmetry"
  /** Fermions stay below 1 / |model.quantum|. */
  | "pauliBound";

/** An option that sets the size of a quadrature rule. */
export interface Quadrature {
  readonly option: string;
  /** Valid values, rising to one whose error is negligible. */
  readonly values: readonly number[];
  /** Of the domain of integration: the mesh width goes like value^(-1/dimension). */
  readonly dimension: number;
  readonly accuracy: Level;
}

/** Counted work is size^exponent, times log(size) if `logarithmic`, while the quadratures stay fixed. */
export interface CostLaw {
  readonly exponent: number;
  readonly logarithmic?: boolean;
  /** What takes the place of the size in that law, such as the number of coefficients up to a degree. */
  readonly variable?: { readonly name: string; at(size: number): number };
}

/** A level, and the terms on which it holds. */
export type Claim =
  | AccuracyLevel
  | {
      readonly level: AccuracyLevel;
      /** The size from which the error shows its order. At half that size it must show half the order. */
      readonly from?: number;
      /** The relative error at which convergence may stop, that of the properties too. Default: round-off. */
      readonly floor?: number;
      /** At every velocity (the default), or only in the L2 norm, which takes a closed form to check. */
      readonly norm?: "max" | "l2";
    };

/**
 * `geometric` is spectral, but reaches order 6 only at sizes that no tier affords. What is checked then is the cause of
 * rising orders: each unit of size divides the error by a factor that does not shrink.
 */
type AccuracyLevel = Level | "geometric";

/**
 * Where the equilibria have poles, a spectral defect falls like exp(-c sqrt(size)) in the default box. It then shows
 * order 6 only `from` some size, and must show 6 sqrt(size / from) below it.
 */
export type PropertyClaim = Level | { readonly level: "spectral"; readonly from: number };

/** What a method claims for one problem and set of options. The suites derive their checks from it. */
export interface Promises extends Readonly<Record<Exclude<Property, "pauliBound" | "steadyState">, PropertyClaim>> {
  /** Of any Maxwellian, or only `of` the one that the initial data relax to. */
  readonly steadyState: PropertyClaim | { readonly level: PropertyClaim; readonly of: "initial" };
  /** Default: not held. */
  readonly pauliBound?: PropertyClaim;
  /** The error of Q as the size grows. */
  readonly accuracy: Claim;
  /**
   * The error of the rates of the second moments, or of the fourth on isotropic data, where those are what converges.
   * At sizes which a tier affords it is below a tenth, or else `atMost` so much.
   */
  readonly moments?: Level | { readonly level: Level; readonly atMost: number };
  /** The same for the higher moments, which set the transport coefficients. Default: `moments`, or else `accuracy`. */
  readonly highMoments?: Level;
  readonly cost?: CostLaw;
  /** Q is a random estimate. The suites then judge ensembles of it, and not `accuracy`. */
  readonly sampling?: {
    /** The option that buys less noise, and rising values of it that span a factor of at least ten in work. */
    readonly option: string;
    readonly values: readonly number[];
    /** The most by which the mean rate of the stress is off, as a share of it, at the default size. */
    readonly bias: number;
  };
  readonly quadratures?: readonly Quadrature[];
}

export function describeLevel(level: Level): string {
  return typeof level === "string" ? level.replace("not-held", "not held") : `order ${level.order}`;
}

/** Any claim in full. A term that it does not state is undefined. */
export interface Terms {
  readonly level: Level;
  readonly isGeometric: boolean;
  readonly from: number | undefined;
  readonly floor: number | undefined;
  readonly norm: "max" | "l2" | undefined;
  readonly atMost: number | undefined;
  readonly of: "initial" | undefined;
}

/** Promises as they are read: every claim in full. */
export interface Claims
  extends Readonly<Record<Property | "accuracy" | "highMoments", Terms>>,
    Pick<Promises, "cost" | "sampling" | "quadratures"> {
  readonly moments: Terms | undefined;
}

export const PROPERTIES: readonly Property[] = [
  "mass",
  "momentum",
  "energy",
  "positivity",
  "entropy",
  "steadyState",
  "bilinearity",
  "symmetry",
  "pauliBound",
];

const UNSTATED = { from: undefined, floor: undefined, norm: undefined, atMost: undefined, of: undefined };

export function termsOf(claim: Promises[Property | "accuracy" | "moments"] = "not-held"): Terms {
  if (typeof claim === "object" && "level" in claim) {
    const { level, ...stated } = claim;
    return { ...termsOf(level), ...stated };
  }
  return { ...UNSTATED, level: claim === "geometric" ? "spectral" : claim, isGeometric: claim === "geometric" };
}

export function claimsOf(promises: Promises): Claims {
  const { accuracy, moments, highMoments, cost, sampling, quadratures } = promises;
  const properties = Object.fromEntries(PROPERTIES.map((property) => [property, termsOf(promises[property])]));
  return {
    ...(properties as Record<Property, Terms>),
    accuracy: termsOf(accuracy),
    moments: moments && termsOf(moments),
    highMoments: termsOf(highMoments ?? moments ?? accuracy),
    cost,
    sampling,
    quadratures,
  };
}
