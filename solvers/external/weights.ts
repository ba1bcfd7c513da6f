/** The quadrature under which an outside solver conserves. */

import type { Table } from "../../core/contract/representation.ts";
import { InputError, suggest } from "../../core/errors.ts";
import type { SolverGrid } from "../../core/formats/types.generated.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import { axisNodes, type Grid, spacing } from "../../core/states/grid.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";

export type Weights = NonNullable<SolverGrid["weights"]>;

const END_WEIGHTS = new Map([
  ["uniform", []],
  ["trapezoid", [0.5]],
]);

/** The weight of each node on an axis, in units of the spacing. */
export function axisRule(weights: Weights, count: number): number[] {
  if (weights === "simpson") {
    if (count % 2 === 0) {
      throw new InputError(`grid.weights: Simpson's rule needs an odd number of points, not ${count}.`);
    }
    return range(count).map((j) => (j === 0 || j === count - 1 ? 1 : 2 + 2 * (j % 2)) / 3);
  }
  const ends = Array.isArray(weights) ? weights.map(Number) : END_WEIGHTS.get(weights);
  if (ends === undefined) {
    const choices = suggest(String(weights), [...END_WEIGHTS.keys(), "simpson"]);
    throw new InputError(`grid.weights: "${weights}" is no rule, and no list of weights. ${choices}`);
  }
  if (2 * ends.length > count && ends.length !== count) {
    const remedy = "List only the first weights: the other end mirrors them, and those between are 1.";
    throw new InputError(`grid.weights: ${ends.length} weights do not fit ${count} points. ${remedy}`);
  }
  const rule = range(count).map((j) => ends[j] ?? ends[count - 1 - j] ?? 1);
  // Any consistent rule covers the box, which is count or count - 1 spacings long.
  if (![count, count - 1].some((length) => Math.abs(sum(rule) - length) < 1e-9 * count)) {
    const remedy = "Give them in units of the spacing and to full precision, such as [5 / 12, 13 / 12].";
    throw new InputError(
      `grid.weights: on ${count} points they add up to ${sum(rule)}, and do not cover the box. ${remedy}`,
    );
  }
  return rule;
}

/** Values on a grid whose integrals take the solver's own weights. */
export class WeightedGrid extends PeriodicGrid {
  private readonly rules: readonly number[][];
  private weights?: Float64Array;

  constructor(grid: Grid, weights: Weights) {
    super(grid);
    this.rules = grid.points.map((count, axis) => axisRule(weights, count).map((share) => share * spacing(grid, axis)));
  }

  override tabulate(state: Float64Array): Table {
    this.weights ??= Float64Array.from(this.rules.reduce((all, rule) => all.flatMap((a) => rule.map((b) => a * b))));
    return { ...super.tabulate(state), weights: this.weights };
  }

  protected override axisWeights(axis: number, power: number): Float64Array {
    return axisNodes(this.grid, axis).map((v, j) => this.rules[axis][j] * v ** power);
  }
}
