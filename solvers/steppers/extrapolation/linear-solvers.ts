/** Solvers of (I - step J) x = b, for one Jacobian J and several steps. States are plain arrays here. */
import { StepError } from "../../../core/errors.ts";
import { addMultiple, typedDot } from "../../../core/numerics/arrays.ts";
import { DenseLu } from "../../../core/numerics/linear/lu.ts";

type Product = (direction: Float64Array) => Float64Array;

/** Turns b into x. */
export type Solver = (values: Float64Array) => void;

export type SolverFor = (timeStep: number) => Solver;

/** The whole Jacobian, column by column, and its LU. */
export function denseSolvers(product: Product, size: number): SolverFor {
  const columns = Array.from({ length: size }, (_, j) => product(new Float64Array(size).fill(1, j, j + 1)));
  const lu = new DenseLu(size);
  return (timeStep) => {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        lu.matrix[i * size + j] = Number(i === j) - timeStep * columns[j][i];
      }
    }
    lu.factor();
    return (values) => lu.solve(values);
  };
}

const MOST_DIRECTIONS = 400;

/** A residual must also fall by this factor, so that a small change keeps its digits; but not below round-off. */
const LEAST_GAIN = 1e-3;
const ROUND_OFF = 1e-14;

const lengthOf = (values: Float64Array): number => Math.sqrt(typedDot(values, values));

/**
 * Generalised conjugate residuals, with a preconditioner on the left. The directions and their products with J are kept
 * for all steps and right-hand sides, which are much alike, so that the later solves need few new ones. `scale` is the
 * length of the state.
 */
export function recycledSolvers(
  product: Product,
  precondition: SolverFor,
  tolerance: number,
  scale: number,
): SolverFor {
  const [directions, images]: Float64Array[][] = [[], []];
  return (timeStep) => {
    const approximate = precondition(timeStep);
    // The preconditioned matrix takes each of `sources` to one of `targets`, which are orthonormal.
    const [sources, targets]: Float64Array[][] = [[], []];
    const admit = (k: number): void => {
      const [source, target] = [directions[k].slice(), directions[k].slice()];
      addMultiple(target, -timeStep, images[k]);
      approximate(target);
      const length = orthonormalise(target, targets, (i, part) => addMultiple(source, -part, sources[i]));
      sources.push(source.map((value) => value / length));
      targets.push(target);
    };
    const widen = (residual: Float64Array): void => {
      if (directions.length >= MOST_DIRECTIONS) {
        throw new StepError(`The linear solver of the step has not converged in ${MOST_DIRECTIONS} iterations.`);
      }
      const direction = residual.slice();
      orthonormalise(direction, directions);
      directions.push(direction);
      images.push(product(direction));
    };
    return (values) => {
      const residual = values.slice();
      approximate(residual);
      const allowed = Math.max(ROUND_OFF * scale, Math.min(tolerance * scale, LEAST_GAIN * lengthOf(residual)));
      values.fill(0);
      for (let k = 0; lengthOf(residual) > allowed; k++) {
        if (k === directions.length) {
          widen(residual);
        }
        if (k === targets.length) {
          admit(k);
        }
        const part = typedDot(targets[k], residual);
        addMultiple(values, part, sources[k]);
        addMultiple(residual, -part, targets[k]);
      }
      // If the preconditioner keeps an invariant, this makes it exact, whatever the tolerance.
      addMultiple(values, 1, residual);
    };
  };
}

/** By Gram and Schmidt's rule, twice. It tells each part that it takes away, and returns the length that was left. */
function orthonormalise(
  values: Float64Array,
  basis: readonly Float64Array[],
  onPart?: (index: number, part: number) => void,
): number {
  const parts = basis.map(() => 0);
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < basis.length; i++) {
      const part = typedDot(basis[i], values);
      addMultiple(values, -part, basis[i]);
      parts[i] += part;
    }
  }
  for (const [i, part] of parts.entries()) {
    onPart?.(i, part);
  }
  const length = lengthOf(values);
  for (let j = 0; j < values.length; j++) {
    values[j] /= length;
  }
  return length;
}
