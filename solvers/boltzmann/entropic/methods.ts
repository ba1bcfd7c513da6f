/**
 * The entropic Fourier method.
 * Cai, Fan and Ying, "An entropic Fourier method for the Boltzmann equation", 2018.
 *
 *   Qh_k = sum over l + m = k mod N of [Bh(l, m) s(l) s(m) - Bh(m, m) s(m)^2] fh_l fh_m     (2.5)
 *
 * With Jackson's filter s, collocation is a discrete-velocity model with positive, symmetric coefficients. It keeps mass
 * and positivity, and has an H-theorem. The price is order 2, and a gas that heats at O(N^-2).
 */

import type { Discretisation, Method } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import type { Model } from "../../../core/physics/model.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { directionQuadrature } from "../../fourier/directions.ts";
import { cutoffWarnings } from "../../fourier/truncation.ts";
import { Workspace } from "../../fourier/workspace.ts";
import { carlemanTerms, separatedOperator } from "../carleman-kernel.ts";
import { RADIAL_QUADRATURE } from "../spectral-general/method.ts";
import { estimateDirect, estimateFast, estimatePositive } from "./costs.ts";
import { carlemanGain, classicalGain, paddedGain } from "./gains.ts";
import { MollifiedGrid } from "./grids.ts";
import { latticeRate } from "./lattice-form.ts";
import { fejerOperator, filteredRates, filteredTerms, type Rates } from "./operators.ts";
import {
  DIRECT_ID,
  directSchemas,
  directTwin,
  discretiseDirect,
  discretiseFast,
  discretisePositive,
  type EntropicOptions,
  FAST_ID,
  fastSchemas,
  galerkinOf,
  modesOf,
  positiveSchemas,
  withScheme,
} from "./options.ts";

const COMMON = {
  equation: String.raw`$\hat Q_k = \sum\limits_{l + m = k} [\hat B(l, m) s_l s_m - \hat B(m, m) s_m^2] \, \hat f_l \hat f_m$, with indices modulo $N$ and a filter $s$`,
  citation: "Cai, Fan and Ying, An entropic Fourier method for the Boltzmann equation, 2018",
  sizes: [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256],
  stepper: "ssp-rk3",
  supports(problem: Problem): true | string {
    const verdict = takes(problem, "boltzmann", ["angular"]);
    const { gamma, dimension } = problem.model;
    return verdict === true && gamma <= -dimension ? `it needs model.gamma above ${-dimension}, not ${gamma}` : verdict;
  },
} as const;

/** The size from which the error of a filter shows its order. */
const ORDER_FROM = 128;

const ENTROPIC: Omit<Promises, "cost"> = {
  mass: "round-off",
  momentum: "not-held",
  energy: "not-held",
  positivity: "round-off",
  entropy: "round-off",
  steadyState: "not-held",
  bilinearity: "round-off",
  symmetry: "round-off",
  accuracy: { level: { order: 2 }, from: ORDER_FROM },
};

function fastPromises(
  { dimension }: Model,
  { form }: EntropicOptions,
): Pick<Promises, "cost" | "symmetry" | "quadratures"> & Partial<Promises> {
  return {
    // A rule for one of two spheres is not symmetric in the two. A spherical design lacks the symmetries of the grid.
    ...(form === "classical" && { mass: "not-held", entropy: "not-held" }),
    symmetry: dimension === 2 ? "round-off" : "not-held",
    cost: { exponent: dimension, logarithmic: true },
    quadratures: [directionQuadrature(dimension), ...(form === "classical" ? [RADIAL_QUADRATURE] : [])],
  };
}

function assemble(
  problem: Problem,
  discretisation: Discretisation<EntropicOptions>,
  rates: Rates,
): Operator<Float64Array> {
  return {
    ...rates,
    representation: new MollifiedGrid(discretisation.grid as Grid),
    warnings: cutoffWarnings(problem, discretisation),
  };
}

/** (2.5) as it stands, in O(N^2d). Or the same sum over the nodes, with the coefficients (3.16), in O(N^3d). */
const direct: Method<EntropicOptions, Float64Array> = {
  ...COMMON,
  id: DIRECT_ID,
  title: "Entropic Fourier method, summed pair by pair",
  options: directSchemas,
  variants: { classical: { form: "classical" } },
  discretise: discretiseDirect,
  estimate: estimateDirect,

  promises: ({ model }, { summation }) => ({
    ...ENTROPIC,
    cost: { exponent: (summation === "lattice" ? 3 : 2) * model.dimension },
  }),

  prepare(problem, discretisation, { engine, work }) {
    const { options } = discretisation;
    const box = modesOf(discretisation);
    if (options.summation === "lattice") {
      return assemble(problem, discretisation, {
        rate: latticeRate(filteredTerms(carlemanTerms(problem.model, options), box), box, work),
      });
    }
    const gain =
      options.form === "classical"
        ? classicalGain(problem.model, options.cutoff, box, { engine, work })
        : carlemanGain(carlemanTerms(problem.model, options), box, work);
    return assemble(problem, discretisation, filteredRates(new Workspace(box, engine), gain));
  },
};

/** With Bh(l, m) as a sum of products a(l) b(m), the filter goes into each factor, (4.2), and each term is a convolution. */
const fast: Method<EntropicOptions, Float64Array> = {
  ...COMMON,
  id: FAST_ID,
  title: "Entropic Fourier method, by convolutions",
  options: fastSchemas,
  discretise: discretiseFast,
  estimate: estimateFast,
  twin: directTwin,
  promises: ({ model }, options) => ({ ...ENTROPIC, ...fastPromises(model, options) }),

  prepare(problem, discretisation, { engine }) {
    const { options } = withScheme(discretisation, "collocation");
    const workspace = new Workspace(modesOf(discretisation), engine);
    const rates =
      discretisation.options.form === "carleman"
        ? separatedOperator(workspace, filteredTerms(carlemanTerms(problem.model, options), workspace.box))
        : filteredRates(workspace, paddedGain(problem.model, options, workspace.box, engine));
    return assemble(problem, discretisation, rates);
  },
};

/**
 * f' = S[Q(f) + mu f] - mu f, where Q is the Galerkin operator and S is Fejer's filter. The paper compares with this
 * positive method of Pareschi and Russo, and says of it only that it uses that filter.
 */
const positive: Method<EntropicOptions, Float64Array> = {
  ...COMMON,
  id: "fejer-positive-spectral",
  title: "Positivity-preserving spectral method with Fejer's filter; a reconstruction",
  options: positiveSchemas,
  discretise: discretisePositive,
  estimate: estimatePositive,

  supports(problem) {
    const verdict = COMMON.supports(problem);
    return verdict === true && problem.model.gamma < 0
      ? "it needs a bounded kernel, and so model.gamma of at least 0"
      : verdict;
  },

  promises: ({ model }, options) => ({
    ...ENTROPIC,
    ...fastPromises(model, options),
    entropy: "not-held",
    bilinearity: "not-held",
    accuracy: { level: { order: 1 }, from: ORDER_FROM },
  }),

  prepare(problem, discretisation, context) {
    const galerkin = galerkinOf(discretisation).prepare(problem, withScheme(discretisation, "galerkin"), context);
    return fejerOperator(
      galerkin,
      new Workspace(modesOf(discretisation), context.engine),
      Number(discretisation.options.relaxation),
    );
  },
};

export const entropicMethods: readonly Method[] = [direct, fast, positive];
