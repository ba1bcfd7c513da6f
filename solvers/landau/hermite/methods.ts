/**
 * The Hermite-Galerkin method for the Landau equation, with exact coefficients for any gamma > -5.
 * Li, Wang and Wang, "Approximation to singular quadratic collision model in Fokker-Planck-Landau equation", 2020.
 *
 *   df_alpha/dt = sum over |lambda|, |kappa| <= M0 of A_alpha^(lambda,kappa) f_lambda f_kappa,   |alpha| <= M0
 *
 * f is a Maxwellian times a polynomial of degree M, with N = (M + 1)(M + 2)(M + 3) / 6 coefficients, so there is no
 * grid and no box. The full system (4.4) has M0 = M, and costs O(N^3). With M0 < M the higher degrees follow a linear
 * model: Fokker-Planck (4.10) in O(N), or the linearised operator (4.11) in O(N^2). Mass, momentum, energy and that
 * Maxwellian are kept to round-off.
 */

import type { Method } from "../../../core/contract/method.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { takes } from "../../../core/physics/problem.ts";
import { countUpTo } from "./indices.ts";
import { hermiteOperator, unitFrequency } from "./operator.ts";
import { DEGREES, discretiseHermite, type HermiteOptions, hermiteSchemas, schemeOf } from "./options.ts";
import { estimatedEntries, type TensorShape } from "./tensor.ts";

const COST_EXPONENTS = { none: 3, linearised: 2, "fokker-planck": 1 };

const landauHermite: Method<HermiteOptions, Float64Array> = {
  id: "landau-hermite",
  title: "Hermite-Galerkin method for the Landau equation",
  equation: String.raw`$\frac{d f_\alpha}{dt} = \sum\limits_{\lambda, \kappa} A_\alpha^{\lambda, \kappa} f_\lambda f_\kappa$, over Hermite indices up to the degree`,
  citation:
    "Li, Wang and Wang, Approximation to singular quadratic collision model in Fokker-Planck-Landau equation, 2020",
  options: hermiteSchemas,
  sizes: DEGREES,
  sizeOption: "degree",
  variants: {
    "fokker-planck-tail": { quadraticDegree: 2, tail: "fokker-planck" },
    "linearised-tail": { quadraticDegree: 4, tail: "linearised" },
    "fokker-planck": { quadraticDegree: 0, tail: "fokker-planck" },
    linearised: { quadraticDegree: 0, tail: "linearised" },
  },

  supports(problem) {
    const { gamma, dimension } = problem.model;
    const verdict = takes(problem, "landau", []);
    if (verdict !== true) {
      return verdict;
    }
    if (dimension !== 3) {
      return `it needs model.dimension 3, not ${dimension}`;
    }
    return gamma > -5 || `its coefficients exist only for model.gamma above -5, not ${gamma}`;
  },

  discretise: discretiseHermite,

  promises(_, options) {
    const { quadratic, tail } = schemeOf(options);
    // The Fokker-Planck model pulls a state towards the drift and the temperature of the initial data.
    const keptFrom = (degree: number): "round-off" | "not-held" =>
      tail !== "fokker-planck" || quadratic.degree >= degree ? "round-off" : "not-held";
    return {
      mass: "round-off",
      momentum: keptFrom(1),
      energy: keptFrom(2),
      positivity: "not-held",
      entropy: "not-held",
      steadyState: { level: "round-off", of: "initial" },
      bilinearity: tail === "none" ? "round-off" : "not-held",
      symmetry: "round-off",
      accuracy: tail === "none" ? "geometric" : "not-held",
      moments: tail === "none" ? "spectral" : undefined,
      cost: { exponent: COST_EXPONENTS[tail], variable: { name: "coefficients", at: countUpTo } },
    };
  },

  estimate({ model, initial }, { options }) {
    const { quadratic, linearised, tail } = schemeOf(options);
    const shapes = linearised === undefined ? [quadratic] : [quadratic, linearised];
    const tailRate = tail === "fokker-planck" ? 2 * options.degree : 0;
    const fastest = Math.max(tailRate, fastestRate(model.gamma, (linearised ?? quadratic).degree));
    return {
      evaluationSeconds: 7e-9 * sum(shapes.map(estimatedEntries)) + 1e-8 * countUpTo(options.degree),
      setupSeconds: 0.05 + sum(shapes.map(buildSeconds)),
      bytes: sum(shapes.map(buildBytes)),
      stiffness: unitFrequency(model, initial.scales()) * fastest,
    };
  },

  prepare: (problem, { options }, context) => hermiteOperator(problem, options, context),
};

export const hermiteMethods: readonly Method[] = [landauHermite];

/** Of the linearised operator: a fit from gamma = -4.9 to 2, about the exact M (M + 3) of gamma = 0. */
function fastestRate(gamma: number, degree: number): number {
  return degree * ((degree + 3) * (2.4 * Math.max(degree, 1)) ** (gamma / 2) + 0.17);
}

/** With an empty cache. An entry is a sum of O(M^3) terms, and the singular integrals take O(M^7) or so. */
function buildSeconds(shape: TensorShape): number {
  const { degree, lambdaDegree } = shape;
  return 1.5e-10 * degree ** 3 * estimatedEntries(shape) + 1e-10 * degree ** 4 * (degree + lambdaDegree) ** 3;
}

/** The entries, and beside them the coefficients of Burnett's polynomials and the table of the relative velocity. */
function buildBytes(shape: TensorShape): number {
  const highest = shape.degree + shape.lambdaDegree;
  return 8 * (estimatedEntries(shape) + (highest + 3) ** 5 / 20 + (countUpTo(shape.degree) * countUpTo(highest)) / 14);
}
