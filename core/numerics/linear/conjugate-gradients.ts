import type { InnerProduct, LinearSolver, VectorSpace } from "./krylov.ts";

/**
 * The true residual may exceed that of the recurrence by this factor. It does so by far more where components that
 * `weighted` hardly sees grow on the way, and leave their round-off behind.
 */
const RESIDUAL_SLACK = 100;

/** Conjugate gradients, for a matrix that is self-adjoint and positive in the product `weighted`. */
export function conjugateGradients<Vector>(
  space: VectorSpace<Vector>,
  weighted: InnerProduct<Vector>,
): LinearSolver<Vector> {
  const [residual, direction, image] = [space.create(), space.create(), space.create()];
  return ({ apply, rightSide, dot, largestResidual, mostIterations }, solution) => {
    const isSmall = (slack = 1): boolean => Math.sqrt(dot(residual, residual)) <= slack * largestResidual;
    space.combine(solution, [0], [rightSide]);
    space.combine(residual, [1], [rightSide]);
    space.combine(direction, [1], [rightSide]);
    let square = weighted(residual, residual);
    for (let iteration = 0; iteration < mostIterations && !isSmall(); iteration++) {
      apply(direction, image);
      const length = square / weighted(direction, image);
      if (!(length > 0)) {
        return false;
      }
      space.combine(solution, [1, length], [solution, direction]);
      space.combine(residual, [1, -length], [residual, image]);
      const previous = square;
      square = weighted(residual, residual);
      space.combine(direction, [square / previous, 1], [direction, residual]);
    }
    if (!isSmall()) {
      return false;
    }
    apply(solution, residual);
    space.combine(residual, [-1, 1], [residual, rightSide]);
    return isSmall(RESIDUAL_SLACK);
  };
}
