/** Dense LU with partial pivoting, for hot loops: its memory is allocated once, and refilled for each system. */
export class DenseLu {
  /** Row-major. Fill it, then call `factor`, which overwrites it. */
  readonly matrix: Float64Array;
  private readonly pivots: Int32Array;

  constructor(readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  /** A singular matrix gives solutions that are not finite. */
  factor(): void {
    const { matrix, pivots, size } = this;
    for (let k = 0; k < size; k++) {
      pivots[k] = this.pivotRow(k);
      const top = k * size;
      for (let j = 0, other = pivots[k] * size; j < size && other !== top; j++) {
        const entry = matrix[top + j];
        matrix[top + j] = matrix[other + j];
        matrix[other + j] = entry;
      }
      for (let row = top + size; row < matrix.length; row += size) {
        const factor = matrix[row + k] / matrix[top + k];
        matrix[row + k] = factor;
        for (let j = k + 1; j < size; j++) {
          matrix[row + j] -= factor * matrix[top + j];
        }
      }
    }
  }

  /** Turns a right-hand side into the solution. */
  solve(values: Float64Array): void {
    const { matrix, pivots, size } = this;
    for (let i = 0; i < size; i++) {
      let total = values[pivots[i]];
      values[pivots[i]] = values[i];
      for (let j = 0; j < i; j++) {
        total -= matrix[i * size + j] * values[j];
      }
      values[i] = total;
    }
    for (let i = size - 1; i >= 0; i--) {
      let total = values[i];
      for (let j = i + 1; j < size; j++) {
        total -= matrix[i * size + j] * values[j];
      }
      values[i] = total / matrix[i * size + i];
    }
  }

  private pivotRow(column: number): number {
    const { matrix, size } = this;
    let best = column;
    for (let i = column + 1; i < size; i++) {
      best = Math.abs(matrix[i * size + column]) > Math.abs(matrix[best * size + column]) ? i : best;
    }
    return best;
  }
}
