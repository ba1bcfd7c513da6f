/**
 * Makes a rate keep each mass, the momentum and the energy. It takes |f_a| (c_a + m_a b . v + m_a e |v|^2) from Q_a, which
 * is the least change that does so, in the norm with the weight 1 / |f|. So the empty corners of the box stay as they are.
 */

import type { Representation } from "../../../core/contract/representation.ts";
import { addMultiple, range, typedDot, weightedDot } from "../../../core/numerics/arrays.ts";
import { DenseLu } from "../../../core/numerics/linear/lu.ts";
import type { Grid } from "../../../core/states/grid.ts";

export function conservation(
  representation: Representation<Float64Array>,
  { centre, halfWidth }: Grid,
): (state: Float64Array, rate: Float64Array) => void {
  const { nodes, values } = representation.tabulate(representation.create());
  const masses = representation.species?.map(({ mass }) => mass) ?? [1];
  const speciesAt = (j: number): number => Math.floor((j * masses.length) / values.length);
  const shareAt = (j: number): number => masses[speciesAt(j)] / Math.max(...masses);
  const offsets = centre.map((u, axis) => values.map((_, j) => (nodes[j * centre.length + axis] - u) / halfWidth[0]));
  const invariants = [
    ...masses.map((_, a) => values.map((_, j) => Number(speciesAt(j) === a))),
    ...offsets.map((offset) => offset.map((x, j) => shareAt(j) * x)),
    values.map((_, j) => shareAt(j) * offsets.reduce((total, offset) => total + offset[j] ** 2, 0)),
  ];
  const { length } = invariants;
  const [lu, multipliers, weights, change] = [
    new DenseLu(length),
    new Float64Array(length),
    values.slice(),
    values.slice(),
  ];
  return (state, rate) => {
    for (let j = 0; j < state.length; j++) {
      weights[j] = Math.abs(state[j]);
    }
    for (const i of range(length)) {
      for (const k of range(i + 1)) {
        const entry = weightedDot(weights, invariants[i], invariants[k]);
        // A species that is absent from a cell has no equation.
        lu.matrix[i * length + k] = i === k && entry === 0 ? 1 : entry;
        lu.matrix[k * length + i] = lu.matrix[i * length + k];
      }
      multipliers[i] = typedDot(invariants[i], rate);
    }
    lu.factor();
    lu.solve(multipliers);
    change.fill(0);
    for (const i of range(length)) {
      addMultiple(change, multipliers[i], invariants[i]);
    }
    for (let j = 0; j < rate.length; j++) {
      rate[j] -= weights[j] * change[j];
    }
  };
}
