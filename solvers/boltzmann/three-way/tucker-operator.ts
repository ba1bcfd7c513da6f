/** Sections 3.2 and 3.4: Q and the conservative recompression, from a Tucker tensor to a Tucker tensor. */

import type { Context } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import { StepError } from "../../../core/errors.ts";
import { lazy } from "../../../core/lazy.ts";
import { range, typedDot } from "../../../core/numerics/arrays.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { equilibriumCriterion, tuckerFigures } from "./diagnostics.ts";
import { type Tables, TransformedRate, tablesOf } from "./entries.ts";
import { convolved } from "./factor-tables.ts";
import type { Kernel } from "./kernel.ts";
import type { TuckerGrid, TuckerState } from "./representation.ts";
import { AXES, multilinear, pieces, transposed } from "./tensor/array.ts";
import { type Constraint, innerProduct, nearestConstrained } from "./tensor/constrained.ts";
import { crossApproximation, type Source } from "./tensor/cross.ts";
import { mixed, normOf, rankOne, recompress, sumOf, type Tucker } from "./tensor/tucker.ts";

export function tuckerOperator(representation: TuckerGrid, kernel: Kernel, context: Context): Operator<TuckerState> {
  const { tolerance } = representation;
  const tables = tablesOf(kernel);
  const hartley = pieces(tables.hartley, kernel.size);
  let sampledShare = 0;
  return {
    representation,
    rate({ tensor }, out) {
      const cross = crossApproximation(new TransformedRate(tables, tensor, context.work), tolerance, context.seed);
      sampledShare = cross.entries / kernel.size ** 3;
      // Step 4, on the factors.
      const { core, factors } = recompress(cross.tensor, tolerance);
      out.tensor = { core, factors: factors.map((factor) => factor.map((vector) => mixed(hartley, vector))) };
      out.unrounded = undefined;
    },
    lossFrequency({ tensor }, out) {
      out.tensor = crossApproximation(frequencySource(tables, tensor), tolerance, context.seed).tensor;
      out.unrounded = undefined;
    },
    diagnostics: (state) => ({
      ...tuckerFigures(state.tensor),
      sampledShare,
      equilibriumCriterion: equilibriumCriterion(representation, state),
    }),
  };
}

/** nu(v) = sum of weight(|k|^2) f(v - 2 h k), node by node. */
function frequencySource({ kernel: { size }, weights }: Tables, { core, factors }: Tucker): Source {
  const byNode = factors.map((factor) => {
    const terms = weights.basis.map((term) => transposed(factor.map((vector) => convolved(vector, term))));
    return range(size).map((v) => terms.map((term) => term[v]));
  });
  const valueAt = (point: readonly number[]): number => {
    const matrices = point.map((v, axis) => byNode[axis][v]);
    return typedDot(weights.core.values, multilinear(core, matrices).values);
  };
  return { size, cheapestAxis: 0, leastScale: 0, line: (axis, point) => (v) => valueAt(point.with(axis, v)) };
}

/** Replaces a recompressed sum by the nearest tensor of its ranks with the mass, momentum and energy of the data. */
export function conservation(representation: TuckerGrid, { initial }: Problem): (state: TuckerState) => void {
  const constraints = lazy((): Constraint[] => {
    const { tensor } = representation.project(initial);
    return invariantRows(representation, initial.scales()).map((row) => ({ row, value: innerProduct(tensor, row) }));
  });
  return (state) => {
    const nearest = nearestConstrained(state.unrounded ?? state.tensor, state.tensor, constraints());
    if (nearest === undefined) {
      throw new StepError("No tensor of these ranks was found that has the initial mass, momentum and energy.");
    }
    state.tensor = nearest;
    state.unrounded = undefined;
  };
}

/** 1, c and |c|^2 - 3T for c = v - V. About the gas's own velocity, a factor hardly moves the others' momenta. */
function invariantRows(
  { nodes }: TuckerGrid,
  { velocity, temperature }: { velocity: readonly number[]; temperature: number },
): Tucker[] {
  const along = (axis: number, weight: (c: number) => number): Tucker =>
    rankOne(
      1,
      nodes.map((line, each) => line.map((v) => (each === axis ? weight(v - velocity[axis]) : 1))),
    );
  const energies = AXES.map((axis) => along(axis, (c) => c * c - temperature));
  const rows = [along(0, () => 1), ...AXES.map((axis) => along(axis, (c) => c)), sumOf([1, 1, 1], energies, 0)];
  return rows.map((row) => sumOf([1 / normOf(row)], [row], 0));
}
