/** Squared distances up to this are tabulated. */
const TABULATED = 2 ** 14;

/** |g|^gamma between two nodes of a lattice, from their squared distance in spacings. A node does not meet itself. */
export class SpeedPowers {
  private readonly table: Float64Array;

  constructor(
    private readonly spacing: number,
    private readonly gamma: number,
  ) {
    this.table = new Float64Array(TABULATED).map((_, square) => (square === 0 ? 0 : this.compute(square)));
  }

  at(square: number): number {
    return square < TABULATED ? this.table[square] : this.compute(square);
  }

  private compute(square: number): number {
    return (this.spacing * Math.sqrt(square)) ** this.gamma;
  }
}
