/**
 * Spitzer's conductivity: the drift of electrons in a weak field, among fixed ions of charge Z. The first harmonic of f is
 * expanded in Sonine polynomials L_k^(3/2). In units of the electrons' collision frequency with the ions, the matrix
 * elements of the two kinds of collision are the coefficients of x^k y^l in
 *
 *   ions:       (1 - x)^(-3/2) (1 - y)^(-3/2) / (1 - x y),
 *   electrons:  (sqrt(2) / Z) x y (1 - s)^(-5/2) (1 - x y)^(-2) [1 - s - x y / 8 + s x y / 2 - 3 (x y)^2 / 8],
 *
 * with s = (x + y) / 2. The drift is the first entry of the inverse of their sum.
 */
import { range, sum } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";

/** The drift has then settled to 1e-6 for Z up to 4. */
const TERMS = 40;

/** The coefficient of x^k y^l in a series. */
type Series = (k: number, l: number) => number;

/** The coefficient of x^n in (1 - x)^-power. */
function binomial(power: number, n: number): number {
  let value = n < 0 ? 0 : 1;
  for (let i = 0; i < n; i++) {
    value *= (power + i) / (i + 1);
  }
  return value;
}

/** (1 - s)^-power */
const ofMean =
  (power: number): Series =>
  (k, l) =>
    k < 0 || l < 0 ? 0 : (binomial(power, k + l) * binomial(k + 1, l)) / 2 ** (k + l);

/** A series over (1 - x y)^power. */
const divided =
  (series: Series, power: number): Series =>
  (k, l) =>
    sum(range(Math.min(k, l) + 1).map((n) => binomial(power, n) * series(k - n, l - n)));

const WITH_IONS = divided((k, l) => binomial(1.5, k) * binomial(1.5, l), 1);

// The bracket is (1 - s) (1 - x y / 2) + 3 x y (1 - x y) / 8.
const WITH_ELECTRONS = divided((k, l) => {
  const [lower, higher] = [ofMean(1.5), ofMean(2.5)];
  return lower(k - 1, l - 1) - lower(k - 2, l - 2) / 2 + (3 / 8) * (higher(k - 2, l - 2) - higher(k - 3, l - 3));
}, 2);

/** The drift for each unit of acceleration, where C = n_e = m = T = 1 and n_i = 1 / Z. */
export function spitzerDrift(charge: number, terms = TERMS): number {
  const lu = new DenseLu(terms);
  for (const k of range(terms)) {
    lu.matrix.set(
      range(terms).map((l) => WITH_IONS(k, l) + (Math.SQRT2 / charge) * WITH_ELECTRONS(k, l)),
      k * terms,
    );
  }
  const response = new Float64Array(terms).fill(1, 0, 1);
  lu.factor();
  lu.solve(response);
  return (lorentzDrift(charge) * response[0] * 3 * Math.PI) / 32;
}

/** The same without collisions between electrons. */
export function lorentzDrift(charge: number): number {
  return (8 * Math.sqrt(2 / Math.PI)) / charge;
}
