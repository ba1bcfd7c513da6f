/** Small dense matrices, all row-major. */

/**
 * out = left right, where `left` has `inner` columns and `right` has `columns`. Four rows go together, so that each
 * entry of `right` is loaded once for four products.
 */
export function multiply(
  out: Float64Array,
  left: Float64Array,
  right: Float64Array,
  inner: number,
  columns: number,
): void {
  const last = left.length / inner - 1;
  for (let i = 0; i <= last; i += 4) {
    // Rows past the end repeat the last one.
    const i1 = Math.min(i + 1, last) | 0;
    const i2 = Math.min(i + 2, last) | 0;
    const i3 = Math.min(i + 3, last) | 0;
    const row0 = i * inner;
    const row1 = i1 * inner;
    const row2 = i2 * inner;
    const row3 = i3 * inner;
    for (let j = 0; j < columns; j++) {
      let total0 = 0;
      let total1 = 0;
      let total2 = 0;
      let total3 = 0;
      for (let k = 0, entry = j; k < inner; k++, entry += columns) {
        const factor = right[entry];
        total0 += left[row0 + k] * factor;
        total1 += left[row1 + k] * factor;
        total2 += left[row2 + k] * factor;
        total3 += left[row3 + k] * factor;
      }
      out[i * columns + j] = total0;
      out[i1 * columns + j] = total1;
      out[i2 * columns + j] = total2;
      out[i3 * columns + j] = total3;
    }
  }
}

export function transposed(square: Float64Array, size: number): Float64Array {
  return square.map((_, entry) => square[(entry % size) * size + Math.floor(entry / size)]);
}

/** line[k] = values[start + k stride] */
export function gather(line: Float64Array, values: Float64Array, start: number, stride: number): void {
  for (let k = 0; k < line.length; k++) {
    line[k] = values[start + k * stride];
  }
}

/** values[start + k stride] = line[k] */
export function scatter(line: Float64Array, values: Float64Array, start: number, stride: number): void {
  for (let k = 0; k < line.length; k++) {
    values[start + k * stride] = line[k];
  }
}

/** Row `index` of a square matrix becomes that of the identity. */
export function replaceByIdentityRow(matrix: Float64Array, size: number, index: number): void {
  matrix.fill(0, index * size, (index + 1) * size);
  matrix[index * size + index] = 1;
}
