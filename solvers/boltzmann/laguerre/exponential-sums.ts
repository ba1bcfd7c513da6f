/**
 * Proposition 2.2 and Algorithm 6: the solution of the triangular system (2.11),
 *
 *   g_n' + lambda_n g_n = sum over p + q = n, with p, q >= 2, of mu_pq g_p g_q,
 *
 * as a sum of exponentials, with one term for each partition of n into parts of at least 2.
 */
import { range, sum } from "../../../core/numerics/arrays.ts";
import { type Arithmetic, total } from "./arithmetic.ts";
import { coupling, type Spectrum } from "./spectrum.ts";

/** coefficient exp(-rate t), where the rate is the sum of lambda over the parts. */
export interface Term<Real> {
  /** In no order. */
  readonly parts: readonly number[];
  /**
   * The product of one prime for each part, which names the partition exactly. Rounded rates do not: equal ones may
   * differ, and different ones may agree. It stays below 2^53 up to n = 88.
   */
  readonly key: number;
  coefficient: Real;
}

const PRIMES = range(460).filter((n) => n > 1 && range(n).every((d) => d < 2 || n % d !== 0));

/** Of each n up to `degree`: the number of partitions into parts of at least 2. */
export function termCounts(degree: number): number[] {
  const counts = range(degree + 1).map((n) => Number(n === 0));
  for (let part = 2; part <= degree; part++) {
    for (let n = part; n <= degree; n++) {
      counts[n] += counts[n - part];
    }
  }
  return counts;
}

/** Of each n: the products of two terms that make g_n, if no coefficient is 0. */
export function productCounts(degree: number): number[] {
  const counts = termCounts(degree);
  return counts.map((_, n) => sum(range(Math.floor(n / 2) + 1).map((p) => (p < 2 ? 0 : counts[p] * counts[n - p]))));
}

export class ExponentialSums<Real> {
  /** Those of g_n. A term whose coefficient is 0 is left out, and g_0 and g_1 have none. */
  readonly terms: Term<Real>[][] = [[], []];

  /** `initial` holds G_n from n = 0. G_0 and G_1 are taken to be 0, whatever stands there. */
  constructor(
    private readonly arithmetic: Arithmetic<Real>,
    private readonly spectrum: Spectrum<Real>,
    private readonly initial: readonly Real[],
    onDegree?: (n: number) => void,
  ) {
    for (let n = 2; n < initial.length; n++) {
      this.terms.push(this.integrated(n, this.source(n)));
      onDegree?.(n);
    }
  }

  /** g_n(t), with g_0 and g_1 as they were given. */
  at(time: Real): Real[] {
    const nonlinear = this.nonlinearAt(time);
    return this.linearAt(time).map((linear, n) => this.arithmetic.add(linear, nonlinear[n]));
  }

  /** G_n exp(-lambda_n t), (3.6). */
  linearAt(time: Real): Real[] {
    const decays = this.decaysAt(time);
    return this.initial.map((value, n) => this.arithmetic.multiply(value, decays[n]));
  }

  /** h_n(t) exp(-lambda_n t), (3.9). */
  nonlinearAt(time: Real): Real[] {
    const { subtract, multiply } = this.arithmetic;
    const decays = this.decaysAt(time);
    const decayOf = (parts: readonly number[]): Real =>
      parts.map((part) => decays[part]).reduce((a, b) => multiply(a, b));
    return this.terms.map((terms, n) => {
      const changes = terms.map(({ parts, coefficient }) => multiply(coefficient, subtract(decayOf(parts), decays[n])));
      return total(this.arithmetic, changes);
    });
  }

  /** The limit of h_n(t) as t grows. */
  limit(n: number): Real {
    const { zero, subtract } = this.arithmetic;
    return this.terms[n].reduce(
      (rest, { parts, coefficient }) => (parts.length > 1 ? subtract(rest, coefficient) : rest),
      zero,
    );
  }

  /** lambda_n less the rate of a term. For several parts it is negative, by Lemma 2.1. */
  gap(n: number, parts: readonly number[]): Real {
    const { linear } = this.spectrum;
    return parts.reduce((rest, part) => this.arithmetic.subtract(rest, linear[part]), linear[n]);
  }

  /** About the round-off in any g_n. The terms can be far larger than their sum. */
  get roundOff(): number {
    const { roundOff, toNumber } = this.arithmetic;
    const sizes = this.terms.map((terms) => sum(terms.map(({ coefficient }) => Math.abs(toNumber(coefficient)))));
    return roundOff * Math.max(...sizes);
  }

  private decaysAt(time: Real): Real[] {
    const { zero, subtract, multiply, exp } = this.arithmetic;
    return this.initial.map((_, n) => exp(subtract(zero, multiply(this.spectrum.linear[n], time))));
  }

  /** The right-hand side of (2.11). */
  private source(n: number): Term<Real>[] {
    const { toNumber, add, multiply } = this.arithmetic;
    const merged = new Map<number, Term<Real>>();
    for (let p = 2; 2 * p <= n; p++) {
      const strength = coupling(this.arithmetic, this.spectrum, p, n - p);
      for (const left of toNumber(strength) === 0 ? [] : this.terms[p]) {
        const factor = multiply(strength, left.coefficient);
        for (const right of this.terms[n - p]) {
          const key = left.key * right.key;
          const coefficient = multiply(factor, right.coefficient);
          const known = merged.get(key);
          if (known === undefined) {
            merged.set(key, { parts: left.parts.concat(right.parts), key, coefficient });
          } else {
            known.coefficient = add(known.coefficient, coefficient);
          }
        }
      }
    }
    return [...merged.values()];
  }

  /** Each term of the source enters g_n over its gap, and the term of the rate lambda_n sets g_n(0). */
  private integrated(n: number, terms: Term<Real>[]): Term<Real>[] {
    const { toNumber, subtract, divide } = this.arithmetic;
    let own = this.initial[n];
    for (const term of terms) {
      term.coefficient = divide(term.coefficient, this.gap(n, term.parts));
      own = subtract(own, term.coefficient);
    }
    return toNumber(own) === 0 ? terms : [...terms, { parts: [n], key: PRIMES[n - 2], coefficient: own }];
  }
}
