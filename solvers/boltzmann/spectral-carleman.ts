/**
 * The fast spectral method in Carleman's variables.
 * Mouhot and Pareschi, "Fast algorithms for computing the Boltzmann collision operator", 2006.
 *
 *   Q = int int_{|y|, |z| <= R} Bt delta(y.z) [f(v + y) f(v + z) - f(v) f(v + y + z)] dy dz
 *
 * Bt = 2^(d-1) B |g|^(2-d) is constant only for Maxwell molecules in 2D and hard spheres in 3D. The kernel modes are
 * then sums over directions e of a(xi_l.e) b(xi_m, e), and each direction is one fused term: O(M N^d log N).
 * The loss uses the same directions, which keeps mass to round-off.
 */

import type { Method } from "../../core/contract/method.ts";
import { product } from "../../core/numerics/arrays.ts";
import { takes } from "../../core/physics/problem.ts";
import { directionCount, directionQuadrature } from "../fourier/directions.ts";
import { discretiseFast, type FastOptions, fastSchemas } from "../fourier/fast-options.ts";
import {
  givenSymmetry,
  type SymmetryOptions,
  symmetricOperator,
  useSymmetrySchema,
} from "../fourier/symmetric-operator.ts";
import { cutoffWarnings, FOURIER_SIZES, modeBoxOf } from "../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../fourier/workspace.ts";
import { CARLEMAN_CUTOFF_RATIO, carlemanRule, carlemanTerms, separatedOperator } from "./carleman-kernel.ts";
import { SPECTRAL_PROMISES } from "./spectral-promises.ts";

export type CarlemanOptions = FastOptions & SymmetryOptions;

/** The least degree of the angular rule whose error is below the grid's, as measured on two-beam data. */
const angularDegree = (phase: number): number => 0.43 * phase + 2;

export const spectralCarleman: Method<CarlemanOptions, Float64Array> = {
  id: "spectral-carleman",
  title: "Fast Fourier spectral method in Carleman's variables",
  equation: String.raw`$Q = \iint \tilde B \, \delta(y \cdot z) \, [f(v + y) f(v + z) - f(v) f(v + y + z)] \, dy \, dz$, over $|y|, |z| \le R$`,
  citation: "Mouhot and Pareschi, Fast algorithms for computing the Boltzmann collision operator, 2006",
  options: { ...fastSchemas, useSymmetry: useSymmetrySchema },
  sizes: FOURIER_SIZES,
  variants: { galerkin: { scheme: "galerkin" } },

  supports(problem) {
    const { gamma, dimension } = problem.model;
    const verdict = takes(problem, "boltzmann", []);
    if (verdict === true && gamma !== dimension - 2) {
      return `in ${dimension}D its kernel separates only for model.gamma = ${dimension - 2}, not ${gamma}`;
    }
    return verdict;
  },

  discretise(problem, request) {
    const fast = discretiseFast(problem, request, CARLEMAN_CUTOFF_RATIO, angularDegree);
    return { ...fast, options: { ...fast.options, ...givenSymmetry(request.options) } };
  },

  promises: ({ model: { dimension } }) => ({
    ...SPECTRAL_PROMISES,
    // A spherical design does not have the symmetries of the grid.
    symmetry: dimension === 2 ? "round-off" : "spectral",
    cost: { exponent: dimension, logarithmic: true },
    quadratures: [directionQuadrature(dimension)],
  }),

  estimate({ model }, discretisation) {
    const { size, productPoints } = modeBoxOf(discretisation);
    const terms = directionCount(discretisation.options) / (model.dimension === 2 ? 4 : 2) + 3;
    return {
      evaluationSeconds: terms * transformSeconds(product(productPoints)),
      setupSeconds: 5e-7 * terms * size,
      bytes: 16 * terms * size + 64 * product(productPoints),
    };
  },

  prepare(problem, discretisation, { engine }) {
    const { options } = discretisation;
    const workspace = new Workspace(modeBoxOf(discretisation), engine);
    const operator = symmetricOperator(problem, discretisation, {
      rule: carlemanRule(options, problem.model.dimension),
      estimate: spectralCarleman.estimate(problem, discretisation),
      build: (rule) => separatedOperator(workspace, carlemanTerms(problem.model, options, rule)),
    });
    return { ...operator, warnings: cutoffWarnings(problem, discretisation) };
  },
};
