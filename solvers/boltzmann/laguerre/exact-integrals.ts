/** Algorithm 4-bis: for the power law with s = 1/2, every integral is a fraction plus a fraction of pi. */
import type { BigNumber, Fraction } from "mathjs";
import { mathjs } from "../../../core/formats/expression.ts";
import { decimals, type Sums } from "./arithmetic.ts";

export interface Exact {
  readonly rational: Fraction;
  readonly ofPi: Fraction;
}

export function exactSums(): Sums<Exact> {
  const { fraction } = mathjs();
  return {
    zero: { rational: fraction(0), ofPi: fraction(0) },
    add: (a, b) => ({ rational: a.rational.add(b.rational), ofPi: a.ofPi.add(b.ofPi) }),
    subtract: (a, b) => ({ rational: a.rational.sub(b.rational), ofPi: a.ofPi.sub(b.ofPi) }),
  };
}

/**
 * I_(p, N-p) for p = 1, ..., N. With S and C the sine and the cosine of theta / 2, I_pq is the integral of
 * S^(2p-2) C^2q up to pi/2, and integration by parts gives
 *
 *   2p I_(p+1, 0) = (2p - 1) I_p0 - 2^(1-p),    (2p - 1) I_pq = (2q - 1) I_(p+1, q-1) + 2^(2-p-q).
 */
export function exactIntegrals(degree: number): Exact[] {
  const { fraction } = mathjs();
  const next = ({ rational, ofPi }: Exact, factor: number, term: Fraction, divisor: number): Exact => ({
    rational: rational.mul(factor).add(term).div(divisor),
    ofPi: ofPi.mul(factor).div(divisor),
  });
  const powerOfTwo = (exponent: number): Fraction => fraction(2).pow(exponent);
  let integral: Exact = { rational: fraction(0), ofPi: fraction(1, 2) };
  for (let p = 1; p < degree; p++) {
    integral = next(integral, 2 * p - 1, powerOfTwo(1 - p).neg(), 2 * p);
  }
  const row = [integral];
  for (let q = 1; q < degree; q++) {
    row.unshift(next(row[0], 2 * q - 1, powerOfTwo(2 - degree), 2 * (degree - q) - 1));
  }
  return row;
}

/** Each to at least so many digits. The two parts cancel, by up to a factor 2 for each degree. */
export function exactValues(values: readonly Exact[], degree: number, digits: number): string[] {
  const { pi, from, add, multiply, divide } = decimals(digits + Math.ceil(degree * Math.log10(2)) + 5);
  const decimal = ({ s, n, d }: Fraction): BigNumber => divide(from(String(s * n)), from(String(d)));
  return values.map(({ rational, ofPi }) => String(add(decimal(rational), multiply(decimal(ofPi), pi))));
}
