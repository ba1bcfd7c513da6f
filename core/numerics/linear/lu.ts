/** Dense LU with partial pivoting, for hot loops: its memory is allocated once, and refilled for each system. */
export class DenseLu {
  /** Row-major. Fill it, then call `factor`, which overwrites it. */
  readonly matrix: Float64Array;
  private readonly pivots: Int32Array;

  constructor(readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  /**
   * In Crout's order: column k of L, then row k of U. Each entry is then one running sum, which is stored once.
   * A singular matrix gives solutions that are not finite.
   */
  factor(): void {
    const { matrix, pivots, size } = this;
    for (let k = 0; k < size; k++) {
      const top = k * size;
      this.reduceColumn(k);
      pivots[k] = this.pivotRow(k);
      for (let j = 0, other = pivots[k] * size; j < size && other !== top; j++) {
        const entry = matrix[top + j];
        matrix[top + j] = matrix[other + j];
        matrix[other + j] = entry;
      }
      for (let i = k + 1; i < size; i++) {
        matrix[i * size + k] /= matrix[top + k];
      }
      this.reduceRow(k);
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

  /** a_ik -= sum over j < k of a_ij a_jk, for i >= k. Four rows share each load; those past the end repeat the last. */
  private reduceColumn(k: number): void {
    const { matrix, size } = this;
    const last = (size - 1) * size;
    for (let row0 = k * size; row0 <= last; row0 += 4 * size) {
      const row1 = Math.min(row0 + size, last);
      const row2 = Math.min(row1 + size, last);
      const row3 = Math.min(row2 + size, last);
      let total0 = matrix[row0 + k];
      let total1 = matrix[row1 + k];
      let total2 = matrix[row2 + k];
      let total3 = matrix[row3 + k];
      for (let j = 0, entry = k; j < k; j++, entry += size) {
        const factor = matrix[entry];
        total0 -= matrix[row0 + j] * factor;
        total1 -= matrix[row1 + j] * factor;
        total2 -= matrix[row2 + j] * factor;
        total3 -= matrix[row3 + j] * factor;
      }
      matrix[row0 + k] = total0;
      matrix[row1 + k] = total1;
      matrix[row2 + k] = total2;
      matrix[row3 + k] = total3;
    }
  }

  /** a_ki -= sum over j < k of a_kj a_ji, for i > k, in the same way. */
  private reduceRow(k: number): void {
    const { matrix, size } = this;
    const top = k * size;
    for (let column0 = k + 1; column0 < size; column0 += 4) {
      const column1 = Math.min(column0 + 1, size - 1);
      const column2 = Math.min(column0 + 2, size - 1);
      const column3 = Math.min(column0 + 3, size - 1);
      let total0 = matrix[top + column0];
      let total1 = matrix[top + column1];
      let total2 = matrix[top + column2];
      let total3 = matrix[top + column3];
      for (let j = 0, row = 0; j < k; j++, row += size) {
        const factor = matrix[top + j];
        total0 -= factor * matrix[row + column0];
        total1 -= factor * matrix[row + column1];
        total2 -= factor * matrix[row + column2];
        total3 -= factor * matrix[row + column3];
      }
      matrix[top + column0] = total0;
      matrix[top + column1] = total1;
      matrix[top + column2] = total2;
      matrix[top + column3] = total3;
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
