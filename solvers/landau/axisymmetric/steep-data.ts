/**
 * What the scheme does where the paper's cannot go on: where f is not positive, or changes by orders of magnitude from
 * ring to ring. A ring drains its neighbours in proportion to its own f, so beside a nearly empty one no explicit step
 * would be short enough. Conservation, the entropy inequality and the steady states hold for any positive masses, and
 * for a difference in r at either end of the one in z, so these are what gives way.
 */

/** Below this part of its peak, f counts as that much. */
const VACUUM = 1e-30;

/** Data that the grid resolves have ratios of neighbouring values far below this. */
const STEEPEST = 1000;

/** In tails, which would set the step and add nothing, the limit falls to f / (TAIL peak), but not below this. */
const STEEPEST_IN_TAIL = 4;
const TAIL = 1e-10;

export function peakOf(state: Float64Array): number {
  let peak = 0;
  for (let node = 0; node < state.length; node++) {
    peak = Math.max(peak, state[node]);
  }
  return peak;
}

/** The least value that the scheme tells from zero. */
export function vacuumOf(peak: number): number {
  return Math.max(VACUUM * peak, Number.MIN_VALUE);
}

/** The ratio of neighbouring values, the lower of which is given, up to which the scheme is the paper's. */
export function steepestRatio(lower: number, peak: number): number {
  return Math.min(STEEPEST, Math.max(STEEPEST_IN_TAIL, lower / (TAIL * peak)));
}

/** A negative value counts as a dip below its neighbours, so that they fill it. */
export function standIn(state: Float64Array, node: number, across: number): number {
  const row = node % across;
  const radial = Math.max(row > 0 ? state[node - 1] : 0, row < across - 1 ? state[node + 1] : 0);
  const axial = Math.max(node < across ? 0 : state[node - across], state[node + across] ?? 0);
  return Math.max(radial, axial) / STEEPEST_IN_TAIL;
}
