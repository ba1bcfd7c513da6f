import { bgk } from "./bgk.ts";
import type { Laws } from "./laws.ts";

/** That of Maxwell molecules. Below it, the covariance of G is not positive for every f. */
const monatomic = (dimension: number): number => (dimension - 1) / dimension;

export const esBgk: Laws = {
  ...bgk,
  name: "ES-BGK",
  formula: String.raw`$Q = \nu (G - f)$, with the Gaussian $G$ of covariance $\frac{T}{\mathrm{Pr}} I + \left( 1 - \frac{1}{\mathrm{Pr}} \right) \frac{P}{\rho}$`,
  asModel: {
    hasOneDimension: false,
    stressOverFrequency: (prandtl) => 1 / prandtl,
    usualPrandtl: monatomic,
    leastPrandtl: monatomic,
  },
};
