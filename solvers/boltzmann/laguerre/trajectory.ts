/** The exact solution from any state, in any precision. */

import { formatSeconds } from "../../../core/formats/numbers.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { type Arithmetic, binomials, products, total } from "./arithmetic.ts";
import { Basis } from "./basis.ts";
import { ExponentialSums, productCounts } from "./exponential-sums.ts";
import type { Spectrum } from "./spectrum.ts";

/** A g_1 below this is the round-off of the projection. */
const NEGLIGIBLE = 1e-14;

/** The sums need c_0 = 1 and c_1 = 0. Times are in the units of the spectrum, for a state of that mass. */
export class Trajectory<Real> {
  private readonly basis: Basis<Real>;
  private readonly mass: number;
  /** By how much the state is colder than mu. */
  private readonly deficit: number;
  readonly sums: ExponentialSums<Real>;

  /** The mass must be positive. The linear problem is not the same about another temperature, and is left about mu. */
  constructor(
    private readonly arithmetic: Arithmetic<Real>,
    spectrum: Spectrum<Real>,
    state: Float64Array,
    isLinear: boolean,
  ) {
    const degree = state.length - 1;
    this.basis = new Basis(arithmetic, degree);
    this.mass = state[0];
    const deficit = state[1] / this.mass / arithmetic.toNumber(this.basis.norms[1]);
    this.deficit = isLinear || Math.abs(deficit) < NEGLIGIBLE ? 0 : deficit;
    const scaled = Array.from(state, (value) => arithmetic.from(value / this.mass));
    this.sums = new ExponentialSums(arithmetic, spectrum, this.cooled(scaled, -this.deficit), progressOf(degree));
  }

  at(time: number): number[] {
    const { from, toNumber } = this.arithmetic;
    return this.cooled(this.sums.at(from(this.mass * time)), this.deficit).map((value) => this.mass * toNumber(value));
  }

  /** R_N (3.10), the norm of the nonlinear part over that of the linear one; its estimate (3.11); and the terms. */
  diagnostics(time: number): Record<string, number> {
    const { from, toNumber } = this.arithmetic;
    const { sums } = this;
    const own = from(this.mass * time);
    const [linear, nonlinear] = [sums.linearAt(own), sums.nonlinearAt(own)].map((part) => part.map(toNumber));
    const norm = (values: readonly number[]): number => Math.hypot(...values.slice(2));
    const ratio = (part: number, whole: number): number => (whole === 0 ? 0 : Math.abs(part / whole));
    return {
      nonlinearRatio: ratio(norm(nonlinear), norm(linear)),
      nonlinearRatioEstimate: ratio(nonlinear[4] ?? 0, linear[2]),
      terms: sum(sums.terms.map(({ length }) => length)),
    };
  }

  /**
   * Taking a Gaussian of variance `by` out of f, as a convolution, maps solutions to solutions: it multiplies the Fourier
   * transform by exp(by |xi|^2 / 2). On a_n = c_n / w_n that is a_n -> sum over k of (n choose k) by^(n-k) a_k.
   */
  private cooled(coefficients: readonly Real[], by: number): readonly Real[] {
    if (by === 0) {
      return coefficients;
    }
    const { arithmetic } = this;
    const { from, multiply, divide } = arithmetic;
    const { norms, degree } = this.basis;
    const powers = products(arithmetic, from(1), degree, () => from(by));
    const plain = coefficients.map((value, n) => divide(value, norms[n]));
    return norms.map((norm, n) => {
      const terms = binomials(arithmetic, n).map((choice, k) => multiply(choice, multiply(powers[n - k], plain[k])));
      return multiply(norm, total(arithmetic, terms));
    });
  }
}

const QUIET_SECONDS = 1;

/** Says on standard error how far the sums have got, once they have taken a while. */
function progressOf(degree: number): (n: number) => void {
  const work = productCounts(degree);
  const start = performance.now();
  let last = start;
  return (n) => {
    const now = performance.now();
    if (now - last >= 1000 * QUIET_SECONDS) {
      last = now;
      const percent = ((100 * sum(work.slice(0, n + 1))) / (sum(work) || 1)).toFixed(0).padStart(3);
      console.error(
        `${percent}% sums of exponentials, degree ${n} of ${degree}, ${formatSeconds((now - start) / 1000)}`,
      );
    }
  };
}
