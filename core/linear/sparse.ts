/** One entry of a row. */
export type SparseEntry = readonly [column: number, value: number];

/** Compressed rows: row i has the columns and values from starts[i] up to starts[i + 1]. */
export class SparseMatrix {
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;

  constructor(rows: readonly (readonly SparseEntry[])[]) {
    const entries = rows.flat();
    this.starts = new Int32Array(rows.length + 1);
    for (const [i, row] of rows.entries()) {
      this.starts[i + 1] = this.starts[i] + row.length;
    }
    this.columns = Int32Array.from(entries, ([column]) => column);
    this.values = Float64Array.from(entries, ([, value]) => value);
  }

  get entries(): number {
    return this.values.length;
  }

  /** out = A x */
  apply(x: Float64Array, out: Float64Array): void {
    const { starts, columns, values } = this;
    for (let i = 0; i + 1 < starts.length; i++) {
      let total = 0;
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        total += values[k] * x[columns[k]];
      }
      out[i] = total;
    }
  }

  /** out = A^T x */
  applyTransposed(x: Float64Array, out: Float64Array): void {
    const { starts, columns, values } = this;
    out.fill(0);
    for (let i = 0; i + 1 < starts.length; i++) {
      const factor = x[i];
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        out[columns[k]] += values[k] * factor;
      }
    }
  }
}
