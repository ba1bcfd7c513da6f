/**
 * Krylov solvers that start from zero and have no preconditioner. Every iterate is then a combination of b, A b, ...,
 * so it keeps each linear invariant that b and A - I annihilate, however early it is stopped.
 */
import { addMultiple, typedDot } from "../arrays.ts";

export interface LinearSystem {
  /** out = A x */
  apply(x: Float64Array, out: Float64Array): void;
  /** Of an inner product in which A is symmetric and positive. Conjugate gradients need them. */
  readonly weights?: Float64Array;
}

export interface Stopping {
  /** Of the residual, relative to b. */
  readonly tolerance: number;
  readonly iterations: number;
}

export interface Progress {
  readonly iterations: number;
  /** Relative to b. */
  readonly residual: number;
}

/** Writes the solution of A x = b into `x`. A solver keeps its memory between calls. */
export type LinearSolver = (system: LinearSystem, b: Float64Array, x: Float64Array) => Progress;

export function weightedDot(weights: Float64Array, left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let j = 0; j < weights.length; j++) {
    total += weights[j] * left[j] * right[j];
  }
  return total;
}

export function conjugateGradients(size: number, stopping: Stopping): LinearSolver {
  const [residual, direction, image] = [0, 1, 2].map(() => new Float64Array(size));
  return (system, b, x) => {
    const weights = system.weights as Float64Array;
    x.fill(0);
    residual.set(b);
    direction.set(b);
    const first = weightedDot(weights, b, b);
    let [square, iterations] = [first, 0];
    for (; square > stopping.tolerance ** 2 * first && iterations < stopping.iterations; iterations++) {
      system.apply(direction, image);
      const length = square / weightedDot(weights, direction, image);
      addMultiple(x, length, direction);
      addMultiple(residual, -length, image);
      const next = weightedDot(weights, residual, residual);
      for (let j = 0; j < size; j++) {
        direction[j] = residual[j] + (next / square) * direction[j];
      }
      square = next;
    }
    return { iterations, residual: first === 0 ? 0 : Math.sqrt(square / first) };
  };
}

/** GMRES restarts after so many vectors, or when they would hold more than so many numbers. */
const LONGEST_CYCLE = 300;
const MOST_NUMBERS = 2 ** 25;

export function gmres(size: number, stopping: Stopping): LinearSolver {
  const cycle = Math.min(size, LONGEST_CYCLE, Math.max(10, Math.floor(MOST_NUMBERS / size)));
  const basis = [new Float64Array(size)];
  return (system, b, x) => {
    const first = Math.sqrt(typedDot(b, b));
    let [norm, iterations] = [first, 0];
    x.fill(0);
    basis[0].set(b);
    while (norm > stopping.tolerance * first && iterations < stopping.iterations) {
      const steps = Math.min(cycle, stopping.iterations - iterations);
      const progress = arnoldiCycle(system, basis, steps, stopping.tolerance * first, x);
      [norm, iterations] = [progress.residual, iterations + progress.iterations];
      if (norm > stopping.tolerance * first) {
        system.apply(x, basis[0]);
        basis[0].set(b.map((value, j) => value - basis[0][j]));
      }
    }
    return { iterations, residual: first === 0 ? 0 : norm / first };
  };
}

/** Adds to x the best correction in the Krylov space of the residual basis[0]. Gives the norm of the new residual. */
function arnoldiCycle(
  system: LinearSystem,
  basis: Float64Array[],
  steps: number,
  goal: number,
  x: Float64Array,
): Progress {
  // Givens rotations keep the Hessenberg matrix triangular, and turn the right-hand side with it.
  const columns: number[][] = [];
  const rotations: [cos: number, sin: number][] = [];
  const right = [normalise(basis[0])];
  for (let k = 0; k < steps && Math.abs(right[k]) > goal; k++) {
    basis[k + 1] ??= new Float64Array(x.length);
    system.apply(basis[k], basis[k + 1]);
    const column = orthogonalise(basis, k + 1);
    for (const [i, [cos, sin]] of rotations.entries()) {
      const upper = cos * column[i] + sin * column[i + 1];
      column[i + 1] = cos * column[i + 1] - sin * column[i];
      column[i] = upper;
    }
    const length = Math.hypot(column[k], column[k + 1]);
    const [cos, sin] = [column[k] / length, column[k + 1] / length];
    rotations.push([cos, sin]);
    columns.push(column.with(k, length));
    right.push(-sin * right[k]);
    right[k] *= cos;
  }
  for (let k = columns.length - 1; k >= 0; k--) {
    const coefficient = right[k] / columns[k][k];
    addMultiple(x, coefficient, basis[k]);
    for (let i = 0; i < k; i++) {
      right[i] -= coefficient * columns[k][i];
    }
  }
  return { iterations: Math.max(1, columns.length), residual: Math.abs(right[columns.length]) };
}

/** Modified Gram-Schmidt on basis[last]. Gives its components along the earlier vectors, and then its own norm. */
function orthogonalise(basis: readonly Float64Array[], last: number): number[] {
  const components: number[] = [];
  for (let i = 0; i < last; i++) {
    components.push(typedDot(basis[i], basis[last]));
    addMultiple(basis[last], -components[i], basis[i]);
  }
  return [...components, normalise(basis[last])];
}

function normalise(vector: Float64Array): number {
  const norm = Math.sqrt(typedDot(vector, vector));
  for (let j = 0; j < vector.length && norm > 0; j++) {
    vector[j] /= norm;
  }
  return norm;
}
