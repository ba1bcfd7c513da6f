/** LU of a band matrix, with scaled rows and partial pivoting. Its memory is allocated once. */
export class BandedLu {
  /** Entry (i, j) is at `rowStart(i) + j`. A row has room for what pivoting adds to it. Fill it, then call `factor`. */
  readonly entries: Float64Array;
  private readonly pivots: Int32Array;
  private readonly scales: Float64Array;
  /** The last column that each row uses. */
  private readonly reaches: Int32Array;

  /** Entries with |i - j| > `band` are zero. */
  constructor(
    readonly size: number,
    private readonly band: number,
  ) {
    this.entries = new Float64Array(size * (3 * band + 1));
    [this.pivots, this.reaches] = [new Int32Array(size), new Int32Array(size)];
    this.scales = new Float64Array(size);
  }

  rowStart(row: number): number {
    return 3 * this.band * row + this.band;
  }

  /** A singular matrix gives solutions that are not finite. */
  factor(): void {
    const { entries, size, band, reaches } = this;
    this.scaleRows();
    for (let k = 0; k < size; k++) {
      const last = Math.min(size - 1, k + band);
      this.pivot(k, last);
      const top = this.rowStart(k);
      const reach = reaches[k];
      for (let i = k + 1; i <= last; i++) {
        const row = this.rowStart(i);
        const factor = entries[row + k] / entries[top + k];
        entries[row + k] = factor;
        if (factor !== 0) {
          reaches[i] = Math.max(reaches[i], reach);
          for (let j = k + 1; j <= reach; j++) {
            entries[row + j] -= factor * entries[top + j];
          }
        }
      }
    }
  }

  /** Turns a right-hand side into the solution. */
  solve(values: Float64Array): void {
    const { entries, size, band, pivots, reaches, scales } = this;
    for (let i = 0; i < size; i++) {
      values[i] *= scales[i];
    }
    for (let k = 0; k < size; k++) {
      const value = values[pivots[k]];
      values[pivots[k]] = values[k];
      values[k] = value;
      for (let i = k + 1; i <= Math.min(size - 1, k + band); i++) {
        values[i] -= entries[this.rowStart(i) + k] * value;
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = this.rowStart(i);
      let total = values[i];
      for (let j = i + 1; j <= reaches[i]; j++) {
        total -= entries[row + j] * values[j];
      }
      values[i] = total / entries[row + i];
    }
  }

  private scaleRows(): void {
    const { entries, size, band, reaches, scales } = this;
    for (let i = 0; i < size; i++) {
      reaches[i] = Math.min(size - 1, i + band);
      const [first, last] = [this.rowStart(i) + Math.max(0, i - band), this.rowStart(i) + reaches[i]];
      let largest = 0;
      for (let at = first; at <= last; at++) {
        largest = Math.max(largest, Math.abs(entries[at]));
      }
      scales[i] = 1 / largest;
      for (let at = first; at <= last; at++) {
        entries[at] *= scales[i];
      }
    }
  }

  /** Exchanges row k with the one whose entry in column k is largest, from that column on. */
  private pivot(k: number, last: number): void {
    const { entries, reaches } = this;
    let best = k;
    for (let i = k + 1; i <= last; i++) {
      best = Math.abs(entries[this.rowStart(i) + k]) > Math.abs(entries[this.rowStart(best) + k]) ? i : best;
    }
    this.pivots[k] = best;
    const [top, other] = [this.rowStart(k), this.rowStart(best)];
    for (let j = k; best !== k && j <= Math.max(reaches[k], reaches[best]); j++) {
      const entry = entries[top + j];
      entries[top + j] = entries[other + j];
      entries[other + j] = entry;
    }
    [reaches[k], reaches[best]] = [reaches[best], reaches[k]];
  }
}
