import type { LinearSolver, LinearSystem, VectorSpace } from "./krylov.ts";

/** A cycle that leaves more than this share of the residual is followed by one twice as long. */
const SLOW = 0.5;

/** A cycle of the greatest length that leaves more than this share has stalled, and so would the next. */
const STALLED = 0.99;

/** Restarted GMRES, with cycles of so many iterations. Its basis grows as it is needed, to one vector more. */
export function gmres<Vector>(
  space: VectorSpace<Vector>,
  firstCycle: number,
  longestCycle: number,
): LinearSolver<Vector> {
  const basis = [space.create()];
  return (system, solution) => {
    const { apply, rightSide, dot, largestResidual, mostIterations } = system;
    const [residual] = basis;
    space.combine(solution, [0], [rightSide]);
    space.combine(residual, [1], [rightSide]);
    let cycle = Math.min(firstCycle, longestCycle);
    for (let left = mostIterations; ; ) {
      const size = Math.sqrt(dot(residual, residual));
      const fit = new HessenbergFit(size);
      space.combine(residual, [1 / (size || 1)], [residual]);
      for (let k = 0; k < cycle && left > 0 && fit.residual > largestResidual; k++, left--) {
        fit.addColumn(extendBasis(space, system, basis, k));
      }
      const coefficients = fit.solution();
      space.combine(solution, [1, ...coefficients], [solution, ...basis.slice(0, coefficients.length)]);
      const share = fit.residual / size;
      if (!(fit.residual > largestResidual) || left === 0 || (cycle === longestCycle && share > STALLED)) {
        return fit.residual <= largestResidual;
      }
      cycle = share > SLOW ? Math.min(2 * cycle, longestCycle) : cycle;
      apply(solution, residual);
      space.combine(residual, [-1, 1], [residual, rightSide]);
    }
  };
}

/** Arnoldi's step, by modified Gram-Schmidt: it makes basis[k + 1], and returns A basis[k] in the basis. */
function extendBasis<Vector>(
  space: VectorSpace<Vector>,
  { apply, dot }: LinearSystem<Vector>,
  basis: Vector[],
  k: number,
): number[] {
  basis[k + 1] ??= space.create();
  const next = basis[k + 1];
  apply(basis[k], next);
  const column: number[] = [];
  for (let j = 0; j <= k; j++) {
    column.push(dot(next, basis[j]));
    space.combine(next, [1, -column[j]], [next, basis[j]]);
  }
  const length = Math.sqrt(dot(next, next));
  space.combine(next, [1 / (length || 1)], [next]);
  return [...column, length];
}

/** The y that minimises |size e_1 - H y|, for a Hessenberg matrix H that Givens rotations keep triangular. */
class HessenbergFit {
  private readonly columns: number[][] = [];
  private readonly rotations: { cos: number; sin: number }[] = [];
  private readonly target: number[];

  constructor(size: number) {
    this.target = [size];
  }

  get residual(): number {
    return Math.abs(this.target[this.columns.length]);
  }

  addColumn(column: number[]): void {
    const k = this.columns.length;
    for (let j = 0; j < k; j++) {
      const { cos, sin } = this.rotations[j];
      const upper = column[j];
      column[j] = cos * upper + sin * column[j + 1];
      column[j + 1] = cos * column[j + 1] - sin * upper;
    }
    const length = Math.hypot(column[k], column[k + 1]);
    const [cos, sin] = [column[k] / length, column[k + 1] / length];
    column[k] = length;
    this.target.push(-sin * this.target[k]);
    this.target[k] *= cos;
    this.rotations.push({ cos, sin });
    this.columns.push(column);
  }

  solution(): number[] {
    const y = this.target.slice(0, -1);
    for (let k = y.length - 1; k >= 0; k--) {
      const column = this.columns[k];
      y[k] /= column[k];
      for (let j = 0; j < k; j++) {
        y[j] -= column[j] * y[k];
      }
    }
    return y;
  }
}
