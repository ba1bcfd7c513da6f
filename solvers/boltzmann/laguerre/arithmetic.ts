/** The working precision: doubles, or mathjs's big numbers with any number of digits. */
import type { BigNumber } from "mathjs";
import { mathjs } from "../../../core/formats/expression.ts";

export interface Sums<Real> {
  readonly zero: Real;
  add(a: Real, b: Real): Real;
  subtract(a: Real, b: Real): Real;
}

export interface Arithmetic<Real> extends Sums<Real> {
  /** Significant decimal digits. Doubles have none stated. */
  readonly digits?: number;
  /** The relative error of one operation. */
  readonly roundOff: number;
  readonly pi: Real;
  /** Rounded to the precision. String(x) of a number of any arithmetic is read in full. */
  from(value: number | string): Real;
  toNumber(a: Real): number;
  multiply(a: Real, b: Real): Real;
  divide(a: Real, b: Real): Real;
  power(a: Real, b: Real): Real;
  sqrt(a: Real): Real;
  exp(a: Real): Real;
}

export const DOUBLES: Arithmetic<number> = {
  roundOff: Number.EPSILON / 2,
  zero: 0,
  pi: Math.PI,
  from: Number,
  toNumber: (a) => a,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power: (a, b) => a ** b,
  sqrt: Math.sqrt,
  exp: Math.exp,
};

interface BigNumberClass {
  new (value: number | string): BigNumber;
  clone(config: { precision: number }): BigNumberClass;
}

export function decimals(digits: number): Arithmetic<BigNumber> {
  const Big = (mathjs().bignumber(0).constructor as BigNumberClass).clone({ precision: digits });
  return {
    digits,
    roundOff: 5 * 10 ** -digits,
    zero: new Big(0),
    pi: new Big(-1).acos(),
    from: (value) => new Big(value).toSignificantDigits(digits),
    toNumber: (a) => a.toNumber(),
    add: (a, b) => a.plus(b),
    subtract: (a, b) => a.minus(b),
    multiply: (a, b) => a.times(b),
    divide: (a, b) => a.dividedBy(b),
    power: (a, b) => a.pow(b),
    sqrt: (a) => a.sqrt(),
    exp: (a) => a.exp(),
  };
}

/** For code that does not care what the numbers are. With no digits, doubles. */
export function arithmeticOf(digits?: number): Arithmetic<unknown> {
  return digits === undefined ? DOUBLES : decimals(digits);
}

export function total<Real>({ zero, add }: Sums<Real>, values: readonly Real[]): Real {
  return values.reduce((sum, value) => add(sum, value), zero);
}

/** first, first factor(1), first factor(1) factor(2), ..., up to factor(last). */
export function products<Real>(
  { multiply }: Arithmetic<Real>,
  first: Real,
  last: number,
  factor: (n: number) => Real,
): Real[] {
  const values = [first];
  for (let n = 1; n <= last; n++) {
    values.push(multiply(values[n - 1], factor(n)));
  }
  return values;
}

/** n choose 0, ..., n choose n. */
export function binomials<Real>(arithmetic: Arithmetic<Real>, n: number): Real[] {
  const { from, divide } = arithmetic;
  return products(arithmetic, from(1), n, (k) => divide(from(n + 1 - k), from(k)));
}
