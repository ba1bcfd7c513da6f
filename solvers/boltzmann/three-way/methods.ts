/**
 * A Fourier scheme for variable hard spheres on a uniform grid, on full arrays and in Tucker form.
 * Ibragimov and Rjasanow, "Three way decomposition for the Boltzmann equation", 2008.
 *
 *   Q = F[y -> v] int T(u, y) F^-1[z -> y] (f(z - u) f(z + u)) du,   T = 2^(5+gamma) pi C |u|^gamma (sinc(|u||y|) - exp(-i y.u))
 *
 * All three integrals are sums over the grid, with f = 0 outside the box. On full arrays that is O(N^6). In Tucker form
 * only the sum over u does not separate, and cross approximation samples it: O(N^4) at fixed ranks.
 */

import type { Method, Request } from "../../../core/contract/method.ts";
import type { Level, Promises } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { reach } from "../../../core/physics/initial/distribution.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { resolutionError } from "../../../core/states/grid-assessment.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { FOURIER_SIZES, periodicBox } from "../../fourier/truncation.ts";
import { SPECTRAL_PROMISES } from "../spectral-promises.ts";
import { DenseScheme } from "./dense.ts";
import { equilibriumCriterion, rankFigures } from "./diagnostics.ts";
import { Kernel, kernelBytes } from "./kernel.ts";
import { TuckerGrid, type TuckerState } from "./representation.ts";
import { conservation, tuckerOperator } from "./tucker-operator.ts";

export interface DenseOptions {
  readonly rankTolerance?: number;
}

export interface TuckerOptions {
  readonly tolerance: number;
  readonly conservative: boolean;
}

const TOLERANCE: Schema = { type: ["number", "string"], minimum: 1e-12, maximum: 1e-2 };

/** The default tolerance follows the grid's own error between these. The paper finds 1e-4 too loose. */
const DEFAULT_TOLERANCES = { tightest: 1e-10, loosest: 1e-6 };

/** Errors of Q, relative to its largest value, stay within so many tolerances. */
const FLOOR_FACTOR = 30;

/** Of a state that has evolved. The estimates take it, whatever the data. */
const USUAL_RANK = 8;

/**
 * N^6 / 16 products, and 0.22 N^2 transforms of 3 N^3 log2 N. The transforms are the larger part at every size in use, so
 * the exponent is taken in the sixth root of the sum, which tends to N.
 */
const DENSE_COST = {
  exponent: 6,
  variable: { name: "N", at: (size: number): number => size * (1 + (11 * Math.log2(size)) / size) ** (1 / 6) },
};

const SHARED = {
  citation: "Ibragimov and Rjasanow, Three way decomposition for the Boltzmann equation, 2008",
  sizes: FOURIER_SIZES,
  supports(problem: Problem): true | string {
    const { dimension, gamma } = problem.model;
    const verdict = takes(problem, "boltzmann", []);
    if (verdict === true && dimension !== 3) {
      return "it needs model.dimension 3";
    }
    return verdict === true && gamma <= -3 ? `it needs a model.gamma above -3, not ${gamma}` : verdict;
  },
};

/** Nothing but the data has to fit the box: there is no cutoff, and no periodic image. */
function cubeOf(id: string, problem: Problem, request: Request): Grid {
  const grid = periodicBox(problem, request, (centre, deviations) =>
    reach(problem.initial.scales(), centre, deviations),
  );
  if (new Set(grid.points).size > 1 || new Set(grid.halfWidth).size > 1) {
    throw new InputError(`grid: ${id} needs a cube. Give one grid.points and one grid.halfWidth for all axes.`);
  }
  return grid;
}

/**
 * |u|^gamma is smooth only for even gamma. The sum over u then errs like h^(7 + gamma), since the terms in u^2 cancel on a
 * cubic lattice, and the default box has h^2 proportional to 1 / N.
 */
function denseAccuracy({ model: { gamma } }: Problem): Level {
  return gamma >= 0 && gamma % 2 === 0 ? "spectral" : { order: (7 + gamma) / 2 };
}

function densePromises(problem: Problem): Promises {
  const accuracy = denseAccuracy(problem);
  return { ...SPECTRAL_PROMISES, accuracy, steadyState: accuracy };
}

const dense: Method<DenseOptions, Float64Array> = {
  ...SHARED,
  id: "three-way-dense",
  title: "Fourier scheme on a uniform grid, in the centre of mass",
  options: {
    rankTolerance: {
      ...TOLERANCE,
      description:
        "The relative error for which each sample reports its Tucker and three-way ranks. The three-way rank takes seconds. Default: no ranks are reported.",
    },
  },

  discretise(problem, request) {
    const grid = cubeOf(dense.id, problem, request);
    return { size: grid.points[0], grid, options: request.options };
  },

  promises: (problem) => ({ ...densePromises(problem), cost: DENSE_COST }),

  estimate: (_, { size }) => ({
    evaluationSeconds: 1.5e-10 * size ** 6 + 3e-9 * size ** 5,
    setupSeconds: 5e-7 * size ** 3,
    bytes: 120 * size ** 3 + kernelBytes(size),
  }),

  prepare({ model }, { grid, options: { rankTolerance } }, context) {
    const representation = new PeriodicGrid(grid as Grid);
    const scheme = new DenseScheme(new Kernel(model, representation.grid), context);
    return {
      representation,
      rate: (state, out) => scheme.rate(state, out),
      lossFrequency: (state, out) => scheme.lossFrequency(state, out),
      diagnostics: (values) => ({
        ...(rankTolerance && rankFigures({ shape: representation.grid.points, values }, rankTolerance)),
        equilibriumCriterion: equilibriumCriterion(representation, values),
      }),
    };
  },
};

const tucker: Method<TuckerOptions, TuckerState> = {
  ...SHARED,
  id: "three-way-tucker",
  title: "Fourier scheme in Tucker form, by cross approximation",
  options: {
    tolerance: {
      ...TOLERANCE,
      description:
        "The relative error that each compression may make, in the Frobenius norm. Default: 1e-6, or down to 1e-10 on a more accurate grid.",
    },
    conservative: {
      type: "boolean",
      description:
        "Whether each compression restores the initial mass, momentum and energy to round-off. Default: true.",
    },
  },

  discretise(problem, request) {
    const grid = cubeOf(tucker.id, problem, request);
    const { tightest, loosest } = DEFAULT_TOLERANCES;
    const gridError = resolutionError(grid, problem.initial.scales()) ** 1.5;
    const matching = Number(Math.max(tightest, Math.min(loosest, gridError)).toPrecision(1));
    const { tolerance = matching, conservative = true } = request.options;
    return { size: grid.points[0], grid, options: { tolerance, conservative } };
  },

  // These are of Q, which the conservative recompression does not touch. The work depends on the ranks of the data.
  promises: (problem, { tolerance }) => ({
    ...densePromises(problem),
    mass: "spectral",
    bilinearity: "spectral",
    symmetry: "spectral",
    accuracy: { level: denseAccuracy(problem), floor: FLOOR_FACTOR * tolerance },
  }),

  estimate: (_, { size }) => ({
    evaluationSeconds: 1e-9 * size ** 2 * USUAL_RANK ** 6 + 2e-9 * size ** 4 * USUAL_RANK ** 2,
    setupSeconds: 2e-7 * size ** 3,
    // Samples of a run are tabulated in full, with their nodes and weights.
    bytes: 64 * size ** 3 + 100 * (size * USUAL_RANK) ** 2 + kernelBytes(size),
    stateBytes: 8 * (USUAL_RANK ** 3 + 3 * size * USUAL_RANK),
  }),

  prepare(problem, { grid, options }, context) {
    const representation = new TuckerGrid(grid as Grid, options.tolerance);
    return {
      ...tuckerOperator(representation, new Kernel(problem.model, representation.grid), context),
      correct: options.conservative ? conservation(representation, problem) : undefined,
    };
  },
};

export const threeWayMethods: readonly Method[] = [dense, tucker];
