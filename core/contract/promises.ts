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

/** What a method claims for one problem and set of options. The suites derive their checks from it. */
export interface Promises extends Readonly<Record<Exclude<Property, "pauliBound">, Level>> {
  /** Default: not held. */
  readonly pauliBound?: Level;
  /** The error of Q as the size grows. */
  readonly accuracy: Level;
  /** `accuracy` holds at every velocity (the default), or only in the L2 norm, which takes a closed form to check. */
  readonly accuracyNorm?: "max" | "l2";
  /**
   * For a spectral `accuracy` that reaches order 6 only at sizes that no tier affords. What is checked then is the
   * cause of rising orders: each unit of size divides the error by a factor that does not shrink.
   */
  readonly isGeometric?: boolean;
  /** The error of the rates of the second moments, or of the fourth on isotropic data, where those are what converges. */
  readonly momentAccuracy?: Level;
  /** The most that error is at sizes which a tier affords, if it is known to be above a tenth. */
  readonly momentError?: number;
  /** Its high moments get worse with the size, so its transport coefficients are shown and not judged. */
  readonly hasDivergentMoments?: boolean;
  /** `steadyState` is promised for any Maxwellian (the default), or for the one that the initial data relax to. */
  readonly steadyStateOf?: "any" | "initial";
  /** The size from which `accuracy` shows its order. At half that size it must show half the order. */
  readonly orderFrom?: number;
  /**
   * The size from which spectral properties show order 6, where the equilibria have poles. Their defects then fall like
   * exp(-c sqrt(size)) in the default box, so a smaller size must show 6 sqrt(size / spectralFrom).
   */
  readonly spectralFrom?: number;
  /** The relative error at which convergence may stop. Default: round-off. */
  readonly truncationFloor?: number;
  /** Counted work is size^exponent, times log(size) if `logarithmic`, while the quadratures stay fixed. */
  readonly cost?: {
    readonly exponent: number;
    readonly logarithmic?: boolean;
    /** What takes the place of the size in that law, such as the number of coefficients up to a degree. */
    readonly variable?: { readonly name: string; at(size: number): number };
  };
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
