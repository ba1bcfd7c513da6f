import { DenseLu } from "../../../core/numerics/linear/lu.ts";
import type { LobattoPoints } from "../../../core/numerics/quadrature/lobatto.ts";

/** The implicit equation on one line of nodes, I - D, where D f = rowFactor (diffusion f' + friction f)' + drift f'. */
export class LineSystem {
  /** Fill these, one entry for each node; then `assemble`, and factor `lu`. */
  readonly rowFactor: Float64Array;
  readonly diffusion: Float64Array;
  readonly friction: Float64Array;
  readonly drift: Float64Array;
  readonly lu: DenseLu;
  private readonly derivative: Float64Array;
  /** 1 / (x_i - x_j), and 0 on the diagonal. */
  private readonly inverseGaps: Float64Array;
  private readonly sums: Float64Array;

  constructor(points: LobattoPoints) {
    const { count, nodes } = points;
    this.rowFactor = new Float64Array(count);
    this.diffusion = new Float64Array(count);
    this.friction = new Float64Array(count);
    this.drift = new Float64Array(count);
    this.sums = new Float64Array(count);
    this.lu = new DenseLu(count);
    this.derivative = points.derivativeMatrix();
    this.inverseGaps = Float64Array.from(nodes.flatMap((x) => nodes.map((y) => (x === y ? 0 : 1 / (x - y)))));
  }

  /**
   * The paper's sum over k of d_ik a_k d_kj takes O(N^2) in all, and not O(N^3). Off the diagonal, d_ij is
   * (b_j / b_i) / (x_i - x_j), so partial fractions turn it into
   *
   *   d_ij (S_i - S_j - (a_i + a_j) / (x_i - x_j) + d_ii a_i + d_jj a_j),   S_i = sum over k != i of a_k / (x_i - x_k).
   *
   * The diagonal makes each row vanish on constants.
   */
  assemble(): void {
    const { rowFactor, diffusion, friction, drift, derivative, inverseGaps, sums } = this;
    const { matrix, size } = this.lu;
    for (let i = 0, entry = 0; i < size; i++) {
      let total = 0;
      for (let k = 0; k < size; k++, entry++) {
        total += diffusion[k] * inverseGaps[entry];
      }
      sums[i] = total;
    }
    for (let i = 0, entry = 0; i < size; i++) {
      const diagonal = i * size + i;
      const own = sums[i] + derivative[diagonal] * diffusion[i];
      let total = 0;
      for (let j = 0; j < size; j++, entry++) {
        const other = derivative[j * size + j] * diffusion[j] - sums[j];
        const second = j === i ? 0 : own + other - (diffusion[i] + diffusion[j]) * inverseGaps[entry];
        total += derivative[entry] * second;
        matrix[entry] = -derivative[entry] * (rowFactor[i] * (second + friction[j]) + drift[i]);
      }
      matrix[diagonal] += 1 + rowFactor[i] * total;
    }
  }

  /** Multiplications in `assemble`, the factoring and so many solutions. */
  operations(solutions: number): number {
    const { size } = this.lu;
    return size ** 3 / 3 + (2 + solutions) * size ** 2;
  }
}
