/** The contract of core/contract/representation.ts, on the states of a method. */

import { rateOf } from "../../core/contract/operator.ts";
import { layoutOf } from "../../core/contract/released.ts";
import { pack, unpack } from "../../core/contract/representation.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import { integrateTable, invariants } from "../../core/states/diagnostics.ts";
import type { Setup } from "../../driver/configuration.ts";
import { atMost } from "../expectations.ts";
import { AMPLIFIED_ROUND_OFF, agree } from "./relation.ts";

const TABLE_RULE = atMost(1e-3, "three digits, where a table has a quadrature of its own; it is exact on a grid");

export function representationRows({
  operator,
  state,
  problem,
}: Pick<Setup, "operator" | "state" | "problem">): Measurement[] {
  const [{ representation }, { dimension }] = [operator, problem.model];
  const weight = [0.7, -0.3, 0.2].map((coefficient, k) => ({
    coefficient,
    powers: Array(dimension)
      .fill(0)
      .with(-1, 2 * k),
  }));
  const integral = (each: unknown): number => representation.integrate(each, weight);
  const terms = weight.map(
    ({ coefficient, powers }) => coefficient * representation.integrate(state, [{ coefficient: 1, powers }]),
  );
  const rate = rateOf(operator, state);
  const [one, three, copy] = range(3).map(() => representation.create());
  representation.combine(one, [-1.5], [state]);
  representation.combine(three, [0.4, 2.5, 0.7], [state, rate, one]);
  unpack(representation, pack(representation, three), copy);
  const f = terms[0] + terms[1] + terms[2];
  const valuesOf = (each: unknown): Float64Array => representation.tabulate(each).values;
  const table = representation.tabulate(state);
  const { values, nodes } = table;
  const rows = [agree("packing", "Change of a state that is packed and unpacked", valuesOf(copy), valuesOf(three))];
  // The entropy, the negative mass and the error norms take the table's weights, and moments do not.
  // Only the mass must agree: the table of particles is a histogram, which moves each to the centre of its bin.
  const { density } = invariants(representation, state, dimension);
  rows.push(
    agree(
      "table",
      "The mass in the table of values",
      integrateTable(table, (value) => value),
      density,
      TABLE_RULE,
    ),
  );
  // A state that moves holds its frame, of which f is no linear function.
  if (layoutOf(table) !== "moving-box") {
    const [found, wanted] = [[one, three].map(integral), [-1.5 * f, 2.5 * integral(rate) - 0.65 * f]];
    rows.push(
      agree(
        "norm",
        "The norm of a multiple",
        representation.norm(one),
        1.5 * representation.norm(state),
        AMPLIFIED_ROUND_OFF,
      ),
      agree(
        "sums",
        "Integrals of sums of states against the sums of their integrals",
        found,
        wanted,
        AMPLIFIED_ROUND_OFF,
      ),
    );
  }
  if (representation.isNodal || layoutOf(table) === "changing-list") {
    const peak = values.indexOf(maxAbs(values));
    const value = representation.valueAt(state, [...nodes.subarray(peak * dimension, (peak + 1) * dimension)]);
    rows.push(agree("node", "The value at a node against the table", value, values[peak], AMPLIFIED_ROUND_OFF));
  }
  return rows;
}
