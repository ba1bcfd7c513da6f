import type { Representation } from "../../../core/contract/representation.ts";
import { InputError } from "../../../core/errors.ts";
import type { LinearSolver } from "../../../core/numerics/linear/krylov.ts";
import { DenseLu } from "../../../core/numerics/linear/lu.ts";

/** Here the matrix has 128 MiB, and each step takes about a minute. */
const MOST_NODES = 4096;

/** Dense LU, O(N^3), on a matrix that is built column by column. The unknowns are in units of `scale`, if given. */
export function directSolver<State>(representation: Representation<State>, scale?: State): LinearSolver<State> {
  const [probe, image] = [representation.create(), representation.create()];
  const [probed, imaged] = [probe, image].map((state) => representation.tabulate(state).values);
  const size = probed.length;
  if (!representation.isNodal || size > MOST_NODES) {
    const found = representation.isNodal ? `this state has ${size}` : "this method stores no values at nodes";
    throw new InputError(`time.stepper.solver: "lu" takes at most ${MOST_NODES} nodes, and ${found}. Give "gmres".`);
  }
  const units = scale === undefined ? new Float64Array(size).fill(1) : representation.tabulate(scale).values;
  const lu = new DenseLu(size);

  function factor(apply: (state: State, out: State) => void): void {
    for (let column = 0; column < size; column++) {
      probed.fill(0)[column] = units[column];
      apply(probe, image);
      for (let row = 0; row < size; row++) {
        lu.matrix[row * size + column] = imaged[row] / units[row];
      }
    }
    lu.factor();
  }

  /** Turns `image` from a right-hand side into its solution. */
  function substitute(): void {
    for (let j = 0; j < size; j++) {
      imaged[j] /= units[j];
    }
    lu.solve(imaged);
    for (let j = 0; j < size; j++) {
      imaged[j] *= units[j];
    }
  }

  return ({ apply, rightSide }, solution) => {
    factor(apply);
    representation.combine(image, [1], [rightSide]);
    substitute();
    representation.combine(solution, [1], [image]);
    // The factors err by round-off times the stiffness, and conserve nothing. One refinement removes that.
    apply(solution, image);
    representation.combine(image, [-1, 1], [image, rightSide]);
    substitute();
    representation.combine(solution, [1, 1], [solution, image]);
    return Number.isFinite(representation.norm(solution));
  };
}
