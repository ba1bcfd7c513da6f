import type { Warning } from "../../formats/types.generated.ts";
import type { Grid } from "../../states/grid.ts";

/** A Maxwellian with one temperature for each axis. That is its variance: for a species, the physical one over the mass. */
export interface Maxwellian {
  readonly density: number;
  readonly velocity: readonly number[];
  readonly temperature: readonly number[];
  readonly species?: string;
}

/** The profile of Krook and Wu. Both are physical temperatures over the mass, and the gas has their sum. */
export interface KrookWu {
  readonly density: number;
  readonly variance: number;
  readonly excess: number;
}

/** A part of the data that decays at least like exp(-|v - centre|^2 / (2 width^2)). */
export interface Bump {
  readonly centre: readonly number[];
  readonly width: number;
}

/** The sizes from which default grids are derived. They are estimates for an expression or a file. */
export interface Scales {
  readonly density: number;
  readonly velocity: readonly number[];
  /** Of a species, whose `velocity` is that of the mixture: its own mean velocity. */
  readonly ownVelocity?: readonly number[];
  readonly temperature: number;
  /** The Fourier transform decays like exp(-(finest xi)^2 / 2). Zero for a Dirac mass. */
  readonly finest: number;
  readonly bumps: readonly Bump[];
}

/** A density in velocity. The optional fields expose structure that a representation or a reference may use. */
export interface Distribution {
  valueAt(velocity: ArrayLike<number>): number;
  scales(): Scales;
  /** It is the sum of these. */
  readonly maxwellians?: readonly Maxwellian[];
  /** It is the Bobylev-Krook-Wu profile with this K. */
  readonly bkw?: number;
  readonly krookWu?: KrookWu;
  /** It is the equilibrium of the model's statistics. */
  readonly isEquilibrium?: boolean;
  /** It is known only at the nodes of this grid. With `isPlaced`, the grid comes from the file's own coordinates. */
  readonly sampled?: { readonly grid: Grid; readonly values: Float64Array; readonly isPlaced?: boolean };
  /** What is doubtful about the file that it comes from. */
  readonly warnings?: readonly Warning[];
  /** The number density of each gas of a mixture, in the model's order. It is their sum. */
  readonly species?: readonly Distribution[];
  /**
   * The data at a position, for a problem with space. The other members then describe a blend of all that the space
   * holds and lets in, which serves to choose a velocity grid and to test for a symmetry.
   */
  at?(position: readonly number[]): Distribution;
}

/** How far from `centre`, along any axis, the data and their equilibrium have fallen to exp(-deviations^2 / 2). */
export function reach({ bumps, velocity, temperature }: Scales, centre: readonly number[], deviations: number): number {
  const reachOf = (mean: readonly number[], width: number): number =>
    mean.reduce((most, v, axis) => Math.max(most, Math.abs(v - centre[axis])), 0) + deviations * width;
  const equilibrium = reachOf(velocity, Math.sqrt(temperature));
  return bumps.reduce((most, bump) => Math.max(most, reachOf(bump.centre, bump.width)), equilibrium);
}

/** The relative speed |g| at which f(v) f(v - g) has fallen to exp(-deviations^2 / 2). */
export function relativeReach({ bumps, temperature }: Scales, deviations: number): number {
  let most = deviations * Math.sqrt(2 * temperature);
  for (const [i, a] of bumps.entries()) {
    for (const b of bumps.slice(i)) {
      const distance = a === b ? 0 : Math.hypot(...a.centre.map((v, axis) => v - b.centre[axis]));
      most = Math.max(most, distance + deviations * Math.hypot(a.width, b.width));
    }
  }
  return most;
}
