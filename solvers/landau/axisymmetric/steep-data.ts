/**
 * What the scheme does where the paper's cannot go on: where f is not positive, or changes by orders of magnitude from
 * ring to ring. A ring drains its neighbours in proportion to its own f, so beside a nearly empty one no explicit step
 * would be short enough. Conservation, the entropy inequality and the steady states hold for any positive masses, so
 * the masses are what gives way.
 */

/** Below this part of its peak, f counts as that much. */
const VACUUM = 1e-30;

/** The ratio of neighbouring values up to which the scheme is the paper's. Resolved data stay far below it. */
const STEEPEST = 1000;

/** In tails, which would set the step and add nothing, that ratio falls to f / (TAIL peak), but not below this. */
const STEEPEST_IN_TAIL = 4;
const TAIL = 1e-8;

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

/**
 * The f in a ring's mass, given the least and the greatest f of its neighbours: its own, but at most a limiting ratio
 * times the least. At the foot of a cliff that ratio falls to 1, or else the steep slope would empty the rings beside
 * it, through the mixed coefficient B, faster than the cliff fills them.
 */
export function collidingValue(own: number, least: number, most: number, peak: number): number {
  const limit = Math.min(STEEPEST, Math.max(STEEPEST_IN_TAIL, own / (TAIL * peak)));
  const rise = most / own;
  return Math.min(own, least * (rise <= limit ? limit : Math.max(1, (limit * limit) / rise)));
}

/** A negative value counts as a dip below its neighbours, so that they fill it. */
export function standIn(state: Float64Array, node: number, across: number): number {
  const row = node % across;
  const radial = Math.max(row > 0 ? state[node - 1] : 0, row < across - 1 ? state[node + 1] : 0);
  const axial = Math.max(node < across ? 0 : state[node - across], state[node + across] ?? 0);
  return Math.max(radial, axial) / STEEPEST_IN_TAIL;
}
