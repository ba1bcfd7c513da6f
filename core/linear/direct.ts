import type { LinearSolver } from "./krylov.ts";
import { DenseLu } from "./lu.ts";

/**
 * Forms the matrix column by column, and factors it: O(size^3). With weights it solves the symmetric form
 * W^(1/2) A W^(-1/2), whose entries are of one size even where the weights span many decades.
 */
export function directSolver(size: number): LinearSolver {
  const lu = new DenseLu(size);
  const [unit, column] = [0, 1].map(() => new Float64Array(size));
  return ({ apply, weights }, b, x) => {
    const scales = weights?.map(Math.sqrt) ?? unit.map(() => 1);
    for (let j = 0; j < size; j++) {
      unit[j] = 1 / scales[j];
      apply(unit, column);
      unit[j] = 0;
      for (let i = 0; i < size; i++) {
        lu.matrix[i * size + j] = scales[i] * column[i];
      }
    }
    lu.factor();
    x.set(b.map((value, j) => value * scales[j]));
    lu.solve(x);
    x.set(x.map((value, j) => value / scales[j]));
    return { iterations: 0, residual: 0 };
  };
}
