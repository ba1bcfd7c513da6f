import { range } from "../../../core/numerics/arrays.ts";
import { type Arithmetic, products, total } from "./arithmetic.ts";

/** So much mass, on the sphere of this |v|^2. */
export interface Shell<Real> {
  readonly square: Real;
  readonly mass: Real;
}

/**
 * The radial eigenfunctions (2.3), phi_n = sqrt(mu) L_n^(1/2)(|v|^2 / 2) / w_n, for the Maxwellian mu of rho = T = 1.
 * A list of coefficients stands for f = sqrt(mu) sum of c_n phi_n, so c_n is the paper's g_n, but c_0 = 1 + g_0.
 */
export class Basis<Real> {
  /** w_n = sqrt((2n + 1)!) / (2^n n!), by recurrence, since the factorial overflows from n = 85. */
  readonly norms: readonly Real[];

  constructor(
    readonly arithmetic: Arithmetic<Real>,
    readonly degree: number,
  ) {
    const { from, divide, sqrt } = arithmetic;
    this.norms = products(arithmetic, from(1), degree, (n) => divide(from(2 * n + 1), from(2 * n))).map((x) => sqrt(x));
  }

  /** phi_n / sqrt(mu) for each n, by (n + 1) L_(n+1) = (2n + 3/2 - x) L_n - (n + 1/2) L_(n-1). */
  polynomialsAt(square: Real): Real[] {
    const { zero, from, subtract, multiply, divide } = this.arithmetic;
    const x = divide(square, from(2));
    const values = [from(1)];
    for (let n = 0; n < this.degree; n++) {
      const leading = multiply(subtract(from(2 * n + 1.5), x), values[n]);
      values.push(divide(subtract(leading, multiply(from(n + 0.5), values[n - 1] ?? zero)), from(n + 1)));
    }
    return values.map((value, n) => divide(value, this.norms[n]));
  }

  /** mu */
  maxwellianAt(square: Real): Real {
    const { pi, from, multiply, divide, sqrt, exp } = this.arithmetic;
    const turn = multiply(from(2), pi);
    return divide(exp(divide(square, from(-2))), multiply(turn, sqrt(turn)));
  }

  /** f_N, (3.1). A shorter list gives that of a lower degree. */
  densityAt(coefficients: readonly Real[], square: Real): Real {
    const { multiply, toNumber, zero } = this.arithmetic;
    const maxwellian = this.maxwellianAt(square);
    // Where the Maxwellian underflows, the polynomials may overflow.
    if (toNumber(maxwellian) === 0) {
      return zero;
    }
    const polynomials = this.polynomialsAt(square);
    const terms = coefficients.map((coefficient, n) => multiply(coefficient, polynomials[n]));
    return multiply(maxwellian, total(this.arithmetic, terms));
  }

  /** Algorithm 5, for a quadrature rule with the data in its weights. */
  ofShells(shells: Iterable<Shell<Real>>): Real[] {
    const { zero, add, multiply } = this.arithmetic;
    let coefficients = this.norms.map(() => zero);
    for (const { square, mass } of shells) {
      const polynomials = this.polynomialsAt(square);
      coefficients = coefficients.map((value, n) => add(value, multiply(mass, polynomials[n])));
    }
    return coefficients;
  }

  /** c_n = w_n sum of m (1 - T)^n, for Maxwellians at rest. One of temperature 0 is a Dirac mass, as in (C.1). */
  ofMaxwellians(components: readonly { mass: number; temperature: number }[]): Real[] {
    const { arithmetic } = this;
    const { from, subtract, multiply } = arithmetic;
    const series = components.map(({ mass, temperature }) =>
      products(arithmetic, from(mass), this.degree, () => subtract(from(1), from(temperature))),
    );
    const sumAt = (n: number): Real =>
      total(
        arithmetic,
        series.map((terms) => terms[n]),
      );
    return this.norms.map((norm, n) => multiply(norm, sumAt(n)));
  }

  /** c_n = -(n - 1) w_n (1 - K)^n, for the BKW profile. At K = 0 it is the distribution (4.1). */
  ofBkw(k: number): Real[] {
    const { from, subtract, multiply } = this.arithmetic;
    const powers = products(this.arithmetic, from(1), this.degree, () => subtract(from(1), from(k)));
    return range(this.degree + 1).map((n) => multiply(from(1 - n), multiply(this.norms[n], powers[n])));
  }
}
