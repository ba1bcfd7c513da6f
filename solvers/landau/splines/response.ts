import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { DenseLu } from "../../../core/numerics/linear/lu.ts";
import type { GasBasis } from "./representation.ts";

/**
 * The steady change that a weak field makes to the Maxwellian of one gas among fixed ions. It lies in the harmonic 1, and
 * takes one solve with that block of the Jacobian. The operator must be one of `coulomb-splines`.
 */
export function linearResponse(operator: Operator<Float64Array>, maxwellian: Float64Array): Float64Array {
  const { representation } = operator;
  const { count } = (representation as GasBasis).splines;
  // The harmonic 1 has no first spline.
  const [first, size] = [count + 1, count - 1];
  const [lu, column, response] = [new DenseLu(size), representation.create(), representation.create()];
  for (const j of range(size)) {
    operator.jacobianProduct?.(maxwellian, representation.create().fill(1, first + j, first + j + 1), column);
    for (const i of range(size)) {
      lu.matrix[i * size + j] = -column[first + i];
    }
  }
  response.set(rateOf(operator, maxwellian).subarray(first, first + size), first);
  lu.factor();
  lu.solve(response.subarray(first, first + size));
  return response;
}
