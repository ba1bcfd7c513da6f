/**
 * The Laguerre expansion for isotropic Maxwell molecules, with or without a cutoff. Glangetas and Jrad, "Numerical
 * computation for the non cutoff radially symmetric homogeneous Boltzmann equation", 2018. In the eigenfunctions of the
 * linearised operator the equation is triangular, (2.11):
 *
 *   g_n' + lambda_n g_n = sum over p + q = n of mu_pq g_p g_q
 *
 * So no g_n depends on the degree N, and each is a finite sum of exponentials. `laguerre-exact` builds those sums, whose
 * number of terms grows like exp(sqrt N); `laguerre-ode` leaves the system to a stepper. An evaluation costs O(N^2).
 * Mass, energy and every Maxwellian are kept to round-off.
 */

import type { Discretisation, Estimate, Method, Request } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { hasSymmetry } from "../../../core/physics/initial/symmetry.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { takesMaxwellMolecules } from "../maxwell-molecules.ts";
import { lastTerms } from "./convergence.ts";
import { productCounts, termCounts } from "./exponential-sums.ts";
import { hasFiniteTransfer } from "./kernel-integrals.ts";
import { type LaguerreOptions, laguerreOperator, systemOf, withExactStep } from "./operator.ts";
import { coefficientsOf, frameOf } from "./projection.ts";
import { hasExactEigenvalues } from "./spectrum.ts";

type LaguerreMethod = Method<LaguerreOptions, Float64Array>;

const EXACT_DEGREES = [8, 12, 16, 20, 24, 32, 40, 48];
const ODE_DEGREES = [...EXACT_DEGREES, 64, 96, 128];

/** The paper's highest. A default is higher only if that leaves terms above `NEGLIGIBLE`, and a higher one does better. */
const USUAL_DEGREE = 40;
const NEGLIGIBLE = 1e-4;

function schemas(mostDegree: number): Record<string, Schema> {
  return {
    degree: {
      type: "integer",
      minimum: 2,
      maximum: mostDegree,
      description:
        "The highest degree N of the Laguerre polynomials in the expansion of f. Default: 40, or more if the data need it.",
    },
    eigenvalues: {
      enum: ["exact", "numerical"],
      description:
        "How the eigenvalues of the operator are computed: exact, which needs a constant kernel or the power law with s = 1/2, or numerical, for any kernel. Default: exact for a constant kernel, and for s = 1/2 if digits is given.",
    },
    linear: {
      type: "boolean",
      description: "Whether to solve the linearised equation in place of the full one. Default: false.",
    },
  };
}

const shared = {
  citation:
    "Glangetas and Jrad, Numerical computation for the non cutoff radially symmetric homogeneous Boltzmann equation, 2018",
  sizeOption: "degree",
  models: [
    { equation: "boltzmann", dimension: 3 },
    { equation: "boltzmann", dimension: 3, angular: "sin(theta / 2)^-2.5 / 4" },
  ],

  supports(problem) {
    const { model, initial } = problem;
    const verdict = takesMaxwellMolecules(problem, ["angular", "nonCutoff", "diracMass"]);
    if (verdict !== true) {
      return verdict;
    }
    if (initial.scales().temperature === 0) {
      return "it needs a gas with a temperature, and a Dirac mass alone is an equilibrium with none";
    }
    const transfer = model.angular === undefined || hasFiniteTransfer(model.angular);
    return transfer === true ? hasSymmetry(initial, "isotropic") : transfer;
  },

  promises: (_, { linear }) => ({
    mass: "round-off",
    momentum: "round-off",
    energy: "round-off",
    positivity: "not-held",
    entropy: "not-held",
    steadyState: linear ? { level: "round-off", of: "initial" } : "round-off",
    bilinearity: "round-off",
    symmetry: "round-off",
    accuracy: linear ? "not-held" : "spectral",
    cost: { exponent: 2 },
  }),
} satisfies Partial<LaguerreMethod>;

const laguerreOde: LaguerreMethod = {
  ...shared,
  id: "laguerre-ode",
  title: "Laguerre expansion for isotropic Maxwell molecules, stepped in time",
  options: schemas(256),
  sizes: ODE_DEGREES,
  discretise: (problem, request) => discretise(problem, request, ODE_DEGREES),
  estimate: (_, { size }) => systemEstimate(size),
  prepare: (problem, { options }, { work }) => laguerreOperator(problem, systemOf(problem, options), work),
};

const laguerreExact: LaguerreMethod = {
  ...shared,
  id: "laguerre-exact",
  title: "Laguerre expansion for isotropic Maxwell molecules, as exact sums of exponentials",
  options: {
    // At degree 60 the sums have a million terms.
    ...schemas(60),
    digits: {
      type: "integer",
      minimum: 3,
      maximum: 200,
      description:
        "The number of decimal digits with which the eigenvalues and the sums are computed. Default: double precision.",
    },
  },
  sizes: EXACT_DEGREES,
  stepper: "own-step",
  evolution: "exact",
  discretise: (problem, request) => discretise(problem, request, EXACT_DEGREES),

  estimate(_, { size, options: { digits } }) {
    const estimate = systemEstimate(size);
    const [productSeconds, termBytes] = digits === undefined ? [6e-8, 300] : [7e-7 * (1 + digits / 10), 500 + digits];
    return {
      ...estimate,
      setupSeconds: estimate.setupSeconds + productSeconds * sum(productCounts(size)),
      bytes: estimate.bytes + termBytes * sum(termCounts(size)),
      secondsPerUnitTime: 0,
    };
  },

  prepare(problem, { options }, { work }) {
    const system = systemOf(problem, options);
    return withExactStep(laguerreOperator(problem, system, work), system);
  },
};

export const laguerreMethods: readonly Method[] = [laguerreExact, laguerreOde];

function systemEstimate(degree: number): Estimate {
  return {
    evaluationSeconds: 1e-7 + 1e-9 * degree ** 2,
    setupSeconds: 0.01 + 1e-6 * degree ** 2,
    bytes: 100 * degree ** 2,
  };
}

function discretise(
  problem: Problem,
  { size, options }: Request<LaguerreOptions>,
  degrees: readonly number[],
): Discretisation<LaguerreOptions> {
  const { angular } = problem.model;
  const { digits, linear = false } = options;
  // In doubles the series is as good as the fractions, and spares loading them.
  const isExact = angular === undefined || (hasExactEigenvalues(angular) && digits !== undefined);
  const { eigenvalues = isExact ? "exact" : "numerical" } = options;
  if (eigenvalues === "exact" && !hasExactEigenvalues(angular)) {
    const known = "a constant kernel, and for model.angular { kind: power, s: 0.5 }";
    throw new InputError(`method.eigenvalues: they are "exact" only for ${known}. Give "numerical".`);
  }
  const degree = size ?? options.degree ?? defaultDegree(problem, degrees);
  return { size: degree, options: { degree, eigenvalues, linear, ...(digits !== undefined && { digits }) } };
}

function defaultDegree({ initial }: Problem, degrees: readonly number[]): number {
  const candidates = degrees.filter((degree) => degree >= USUAL_DEGREE);
  const coefficients = coefficientsOf(initial, frameOf(initial), Math.max(...candidates));
  const levels = candidates.map((degree) => Math.max(NEGLIGIBLE, lastTerms(coefficients, degree)));
  return candidates[levels.indexOf(Math.min(...levels))] ?? USUAL_DEGREE;
}
