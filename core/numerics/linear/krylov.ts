/**
 * What the Krylov solvers have in common. They start from zero and have no preconditioner, so every iterate is a
 * combination of b, A b, A^2 b, ... A moment m with m A = m and m b = 0 is then zero in each, converged or not.
 */

export type InnerProduct<Vector> = (left: Vector, right: Vector) => number;

export interface VectorSpace<Vector> {
  /** A new vector of zeros. */
  create(): Vector;
  /** out = sum of coefficients[i] vectors[i]. `out` may be vectors[0], but none of the others. */
  combine(out: Vector, coefficients: ArrayLike<number>, vectors: readonly Vector[]): void;
}

/** A x = b, and when to stop. */
export interface LinearSystem<Vector> {
  /** out = A vector */
  apply(vector: Vector, out: Vector): void;
  readonly rightSide: Vector;
  /** It measures the residual b - A x. */
  readonly dot: InnerProduct<Vector>;
  readonly largestResidual: number;
  readonly mostIterations: number;
}

/** Puts x, or the last iterate, into `solution`, and says if the residual is small enough. It keeps its work space. */
export type LinearSolver<Vector> = (system: LinearSystem<Vector>, solution: Vector) => boolean;
