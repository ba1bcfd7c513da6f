/** Four ways to give an entropy to a state with negative values. Each is the thesis's s, -int f ln f over the density. */
import { dot, forEachIndex, range, sum } from "../../../../core/numerics/arrays.ts";
import { integrateTable, invariants } from "../../../../core/states/diagnostics.ts";
import { axisNodes, spacing } from "../../../../core/states/grid.ts";
import type { PeriodicGrid } from "../../../../core/states/periodic-grid.ts";

export function entropiesOf(grid: PeriodicGrid, state: Float64Array): Record<string, number> {
  const { density, momentum, energy } = invariants(grid, state, 3);
  const temperature = (2 * energy - dot(momentum, momentum) / density) / (3 * density);
  const entropy = (values: Float64Array, size: (f: number) => number): number =>
    -integrateTable(grid.tabulate(values), (f) => (size(f) > 0 ? f * Math.log(size(f)) : 0)) / density;
  return {
    entropyOfPositive: entropy(state, (f) => f),
    // (3.2.12)
    entropyOfMagnitudes: entropy(state, Math.abs),
    entropySwept: entropy(swept(grid, state), (f) => f),
    // (3.2.16), with the constant that makes it a Maxwellian's.
    entropyOfGibbs: 1.5 * Math.log(2 * Math.PI * Math.E * temperature) - Math.log(density),
  };
}

/**
 * A copy without its negative values, (3.2.13) to (3.2.15). It is rescaled, and the 27 nodes about the mean velocity then
 * restore momentum and energy. The thesis takes those about 0, which is the same for its gas at rest.
 */
export function swept(representation: PeriodicGrid, state: Float64Array): Float64Array {
  const { grid } = representation;
  const [h, before] = [spacing(grid, 0), invariants(representation, state, 3)];
  const positive = state.map((f) => Math.max(0, f));
  const scale = sum(state) / sum(positive);
  const copy = positive.map((f) => scale * f);
  const after = invariants(representation, copy, 3);
  const origin = grid.points.map((count, axis) => {
    const nearest = Math.round((before.momentum[axis] / before.density - axisNodes(grid, axis)[0]) / h);
    return Math.max(1, Math.min(count - 2, nearest));
  });
  const velocity = origin.map((j, axis) => axisNodes(grid, axis)[j]);
  const momentum = range(3).map((axis) => after.momentum[axis] - before.momentum[axis]);
  // About the origin, where a pair of opposite changes carries none. The 26 neighbours lie at a mean square of 27/13.
  const energy = after.energy - before.energy - dot(velocity, momentum);
  const added = (26 * energy) / (27 * h ** 5);
  forEachIndex([3, 3, 3], (index) => {
    const offset = index.map((j) => j - 1);
    const node = origin.reduce((flat, j, axis) => flat * grid.points[axis] + j + offset[axis], 0);
    const square = dot(offset, offset);
    copy[node] += (square === 0 ? added : -added / 26) - (square === 1 ? dot(offset, momentum) / (2 * h ** 4) : 0);
  });
  return copy;
}
