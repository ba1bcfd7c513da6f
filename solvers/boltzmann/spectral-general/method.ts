/**
 * The fast spectral method for any cutoff kernel.
 * Gamba, Haack, Hauck and Hu, "A fast spectral method for the Boltzmann collision operator with general collision
 * kernels", 2017.
 *
 *   gain_k = sum_{r, s} w_r w_s F(k, r, s) FFT[f(v + r s/2) f(v - r s/2)]_k,
 *   F(k, r, s) = r^(d-1) int B(r, s.e) exp(-i r xi_k.e/2) de,
 *
 * with a Gauss rule for the relative speed r in [0, R] and a sphere rule for s: O(M Nr N^d log N).
 * The loss needs no sphere rule, so mass is kept only as well as that rule integrates the gain.
 */

import type { Method } from "../../../core/contract/method.ts";
import type { Quadrature } from "../../../core/contract/promises.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { chooseDirections, directionCount, directionQuadrature, halfRule } from "../../fourier/directions.ts";
import { discretiseFast, fastSchemas } from "../../fourier/fast-options.ts";
import { givenSymmetry, symmetricOperator, useSymmetrySchema } from "../../fourier/symmetric-operator.ts";
import { cutoffPhase, cutoffWarnings, FOURIER_SIZES, modeBoxOf } from "../../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../../fourier/workspace.ts";
import { CLASSICAL_CUTOFF_RATIO, supportsCutoffKernel } from "../classical-kernel.ts";
import { SPECTRAL_PROMISES } from "../spectral-promises.ts";
import { type GeneralOptions, generalOperator, MOST_TABLE_BYTES } from "./operator.ts";

export const radialPointsSchema: Schema = {
  type: "integer",
  minimum: 1,
  maximum: 1024,
  description: "The number of Gauss points in the quadrature over the relative speed.",
};

export const RADIAL_QUADRATURE: Quadrature = {
  option: "radialPoints",
  values: [3, 4, 6, 8, 12, 16, 24, 40],
  dimension: 1,
  accuracy: "spectral",
};

export const spectralGeneral: Method<GeneralOptions, Float64Array> = {
  id: "spectral-general",
  title: "Fast Fourier spectral method for general kernels",
  equation: String.raw`$\hat Q^+_k = \sum\limits_{r, s} w(r, s) F(k, r, s) \, \mathrm{FFT}[f(v + r s / 2) f(v - r s / 2)]_k$, over relative speeds $r$ and directions $s$`,
  citation:
    "Gamba, Haack, Hauck and Hu, A fast spectral method for the Boltzmann collision operator with general collision kernels, 2017",
  options: {
    ...fastSchemas,
    radialPoints: radialPointsSchema,
    useSymmetry: useSymmetrySchema,
  },
  sizes: FOURIER_SIZES,
  variants: { galerkin: { scheme: "galerkin" } },
  supports: supportsCutoffKernel,

  discretise(problem, request) {
    // The least rules whose errors are below the grid's, as measured on two-beam data.
    const angularDegree = (phase: number): number => (problem.model.angular === undefined ? 0.25 : 0.34) * phase + 3;
    const fast = discretiseFast(problem, request, CLASSICAL_CUTOFF_RATIO, angularDegree);
    const radialPoints = request.options.radialPoints ?? Math.ceil(0.3 * cutoffPhase(fast)) + 4;
    return { ...fast, options: { ...fast.options, radialPoints, ...givenSymmetry(request.options) } };
  },

  promises: ({ model: { dimension } }) => ({
    ...SPECTRAL_PROMISES,
    mass: "spectral",
    // A spherical design does not have the symmetries of the grid.
    symmetry: dimension === 2 ? "round-off" : "spectral",
    cost: { exponent: dimension, logarithmic: true },
    quadratures: [directionQuadrature(dimension), RADIAL_QUADRATURE],
  }),

  estimate({ model }, discretisation) {
    const { options } = discretisation;
    const { size, productPoints } = modeBoxOf(discretisation);
    const terms = (options.radialPoints * directionCount(options)) / 2;
    const tables = model.angular === undefined ? options.radialPoints : terms;
    const tableSeconds = 1e-7 * tables * size;
    const isStored = 8 * tables * size <= MOST_TABLE_BYTES;
    return {
      evaluationSeconds:
        (terms + tables / 2 + 3) * transformSeconds(product(productPoints)) + (isStored ? 0 : tableSeconds),
      setupSeconds: tableSeconds,
      bytes: (isStored ? 8 * tables * size : 0) + 128 * product(productPoints),
    };
  },

  prepare(problem, discretisation, { engine }) {
    const { options } = discretisation;
    const workspace = new Workspace(modeBoxOf(discretisation), engine);
    const whole = halfRule(options, problem.model.dimension);
    const operator = symmetricOperator(problem, discretisation, {
      rule: whole,
      estimate: spectralGeneral.estimate(problem, discretisation),
      build(rule) {
        // A reduced sum keeps no tables where the whole one would keep none.
        const tableBytes = (MOST_TABLE_BYTES * rule.weights.length) / whole.weights.length;
        return generalOperator(problem.model, options, workspace, tableBytes, rule);
      },
    });
    return { ...operator, warnings: cutoffWarnings(problem, discretisation) };
  },

  /**
   * The Galerkin forms agree once the rules resolve every mode. The collocation forms do not: this one takes F at the
   * wrapped k, and the direct one at l + m.
   */
  twin(problem, discretisation) {
    const { cutoff } = discretisation.options;
    const phase = Math.ceil(cutoff * modeBoxOf(discretisation).radius);
    const degree = phase + 20;
    return {
      method: "spectral-direct",
      options: { cutoff, scheme: "galerkin" },
      ownOptions: {
        cutoff,
        scheme: "galerkin",
        radialPoints: Math.ceil(phase / 2) + 8,
        ...chooseDirections({}, problem.model.dimension, degree),
      },
      tolerance: 1e-9,
    };
  },
};
