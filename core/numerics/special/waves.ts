/**
 * The functions in the expansion of a plane wave in two and three dimensions:
 *
 *   exp(i x cos theta) = sum_n multiplicity(n) i^n radial_n(x) zonal_n(cos theta),
 *
 * where radial_n is J_n or the spherical j_n, and zonal_n is Chebyshev's T_n or Legendre's P_n.
 */
import { lazyModule } from "../../lazy.ts";
import { maxAbs, range } from "../arrays.ts";

const stdlibJ0 = lazyModule<(x: number) => number>("@stdlib/math-base-special-besselj0");
const stdlibJ1 = lazyModule<(x: number) => number>("@stdlib/math-base-special-besselj1");

export function besselJ0(x: number): number {
  return stdlibJ0()(x);
}

export function besselJ1(x: number): number {
  return stdlibJ1()(x);
}

export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(x) / x;
}

/** The number of independent harmonics of degree n. */
export function multiplicity(n: number, dimension: number): number {
  return dimension === 3 ? 2 * n + 1 : Math.min(n + 1, 2);
}

/** The degree beyond which radial_n(x) is below round-off. */
export function lastSignificantDegree(x: number): number {
  return Math.ceil(x + 12 * Math.cbrt(x) + 8);
}

/** out[i] = radial_(2i)(x), for x >= 0. radial_0 is the mean of a plane wave over the unit circle or sphere. */
export function evenRadialWaves(x: number, dimension: number, out: Float64Array): void {
  out.fill(0);
  if (x < 1e-9 || (dimension === 3 && out.length === 1)) {
    out[0] = sinc(x);
    return;
  }
  // Miller's downward recurrence, normalised by the expansion at theta = pi/2, whose sum is 1.
  let above = 0;
  let current = 1e-100;
  let total = 0;
  for (let n = 2 * Math.ceil(lastSignificantDegree(x) / 2); n >= 0; n--) {
    if (n % 2 === 0) {
      // |P_(n+2)(0)| = |P_n(0)| (n + 1) / (n + 2), applied as in Horner's rule.
      total = multiplicity(n, dimension) * current + total * (dimension === 3 ? (n + 1) / (n + 2) : 1);
      if (n / 2 < out.length) {
        out[n / 2] = current;
      }
    }
    const below = ((2 * n + dimension - 2) / x) * current - above;
    above = current;
    current = below;
  }
  for (let i = 0; i < out.length; i++) {
    out[i] /= total;
  }
}

/** The sum over i < count of coefficients[start + i] zonal_(2i)(cosine). */
export function evenZonalSum(
  coefficients: Float64Array,
  start: number,
  count: number,
  cosine: number,
  dimension: number,
): number {
  let total = coefficients[start];
  let even = 1;
  let odd = cosine;
  for (let i = 1; i < count; i++) {
    even = nextZonal(2 * i - 1, cosine, odd, even, dimension);
    odd = nextZonal(2 * i, cosine, even, odd, dimension);
    total += coefficients[start + i] * even;
  }
  return total;
}

/**
 * `evenZonalSum` of each row of `count` coefficients, for rows that are summed many times. It leaves out the terms below
 * round-off, and steps over the odd degrees: with x zonal_n = up_n zonal_(n+1) + down_n zonal_(n-1) applied twice,
 * zonal_(n+2) = (slope x^2 - shift) zonal_n - back zonal_(n-2).
 */
export function evenZonalSeries(
  coefficients: Float64Array,
  count: number,
  dimension: number,
): (row: number, cosine: number) => number {
  const down = (n: number): number => (n <= 0 ? 0 : dimension === 3 ? n / (2 * n + 1) : 1 / 2);
  const up = (n: number): number => 1 - down(n);
  const byDegree = (entry: (n: number) => number): Float64Array =>
    Float64Array.from(range(count), (i) => entry(2 * i) / (up(2 * i) * up(2 * i + 1)));
  const slopes = byDegree(() => 1);
  const shifts = byDegree((n) => up(n) * down(n + 1) + down(n) * up(n - 1));
  const backs = byDegree((n) => down(n) * down(n - 1));
  const lasts = Int32Array.from(range(coefficients.length / count), (row) => {
    const own = coefficients.subarray(row * count, (row + 1) * count);
    const roundOff = Number.EPSILON * maxAbs(own);
    return own.findLastIndex((coefficient) => Math.abs(coefficient) > roundOff);
  });
  return (row, cosine) => {
    const start = row * count;
    const square = cosine * cosine;
    let total = coefficients[start];
    let current = 1;
    let previous = 0;
    for (let i = 0, last = lasts[row]; i < last; i++) {
      const next = (slopes[i] * square - shifts[i]) * current - backs[i] * previous;
      previous = current;
      current = next;
      total += coefficients[start + i + 1] * next;
    }
    return total;
  };
}

function nextZonal(n: number, cosine: number, current: number, previous: number, dimension: number): number {
  return cosine * current + (dimension === 3 ? n / (n + 1) : 1) * (cosine * current - previous);
}

/** out[i] = exp(-x) times the modified radial_(2i)(x), for x >= 0: the coefficients of exp(x (cos theta - 1)). */
export function evenGrowingWaves(x: number, dimension: number, out: Float64Array): void {
  out.fill(0);
  if (x < 1e-9) {
    out[0] = Math.exp(-x);
    return;
  }
  // Miller's downward recurrence again, normalised by the expansion at theta = 0. The terms fall like exp(-n^2 / 2x).
  let above = 0;
  let current = 1e-280;
  let total = 0;
  for (let n = Math.ceil(Math.sqrt(80 * x)) + 14; n >= 0; n--) {
    total += multiplicity(n, dimension) * current;
    if (n % 2 === 0 && n / 2 < out.length) {
      out[n / 2] = current;
    }
    const below = ((2 * n + dimension - 2) / x) * current + above;
    above = current;
    current = below;
  }
  for (let i = 0; i < out.length; i++) {
    out[i] /= total;
  }
}

/** zonal_(2i)(cosine), for each i < count. */
export function evenZonals(cosine: number, count: number, dimension: number): number[] {
  const all = [1, cosine];
  for (let n = 1; n < 2 * count; n++) {
    all.push(nextZonal(n, cosine, all[n], all[n - 1], dimension));
  }
  return all.filter((_, n) => n % 2 === 0 && n < 2 * count);
}
