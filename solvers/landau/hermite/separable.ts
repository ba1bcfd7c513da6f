/** A matrix, as its rows. */
export type Rows = readonly Float64Array[];

/**
 * out[i, j, k] = sum over a, b, c of X[i][a] Y[j][b] Z[k][c] values[a, b, c], one axis at a time.
 * Both arrays are row-major.
 */
export function applyAlongAxes(matrices: readonly Rows[], values: Float64Array): Float64Array {
  return matrices.reduceRight(applyToLastAxis, values);
}

/** The new axis comes first, so three of these restore the order. */
function applyToLastAxis(values: Float64Array, rows: Rows): Float64Array {
  const width = rows[0].length;
  const lines = values.length / width;
  const out = new Float64Array(rows.length * lines);
  for (let line = 0; line < lines; line++) {
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      let total = 0;
      for (let j = 0; j < width; j++) {
        total += row[j] * values[line * width + j];
      }
      out[i * lines + line] = total;
    }
  }
  return out;
}
