/** Theorem 1, term by term. It is the plain twin of `symmetricCoefficients`, from which the tables are built. */

import { remember } from "../../../../core/lazy.ts";
import { forEachIndex, product, range } from "../../../../core/numerics/arrays.ts";
import { AXES, degreeOf, type MultiIndex, shifted } from "../indices.ts";
import { burnettCoefficients } from "./burnett.ts";
import { pairExpansion } from "./pair-expansion.ts";
import { SingularIntegrals } from "./singular-integrals.ts";

/** The coefficient of the product of those of `lambda` and `kappa`, in the rate of that of `alpha`. */
export type Coefficients = (alpha: MultiIndex, lambda: MultiIndex, kappa: MultiIndex) => number;

/** sqrt(alpha!), the norm of the paper's monic H^alpha. Its f_alpha is the orthonormal coefficient over this. */
export function monicNorm(alpha: MultiIndex): number {
  return Math.sqrt(product(alpha.flatMap((n) => range(n).map((i) => i + 1))));
}

/** A of (3.5) for orthonormal polynomials, with Lambda = 1, for indices up to a degree. */
export function theoremCoefficients(gamma: number, degree: number): Coefficients {
  const burnett = burnettCoefficients(2 * degree + 1);
  const blocks = new Map<string, SingularIntegrals>();
  const integrals = (...degrees: [number, number]): SingularIntegrals =>
    remember(blocks, String(degrees), () => new SingularIntegrals(gamma, burnett, ...degrees));
  const pairs = range(degree + 2).map((first) => range(degree + 2).map((second) => pairExpansion(first, second)));
  const a = (first: MultiIndex, second: MultiIndex, p: MultiIndex): number =>
    product(AXES.map((i) => pairs[first[i]][second[i]][p[i]]));

  return (alpha, lambda, kappa) => {
    let total = 0;
    forEachIndex([3, 3], ([s, t]) => {
      const [lowered, raised] = [shifted(alpha, s, -1), shifted(kappa, t, 1)];
      const counts = AXES.map((i) => Math.min(lowered[i], lambda[i] + raised[i]) + 1);
      forEachIndex(counts, (p) => {
        const q = AXES.map((i) => lowered[i] - p[i]);
        const r = AXES.map((i) => lambda[i] + raised[i] - p[i]);
        const weight = a(lowered, [0, 0, 0], p) * (a(raised, lambda, p) - a(lambda, raised, p));
        total += Math.sqrt(alpha[s] * raised[t]) * weight * integrals(degreeOf(r), degreeOf(q)).kernelAt(s, t, r, q);
      });
    });
    return 2 ** (gamma / 2 + 1) * total;
  };
}
