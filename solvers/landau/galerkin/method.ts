/**
 * The Fourier-Galerkin method for the Landau equation, in two and three dimensions and for any gamma > -d - 2.
 * Pareschi, Russo and Toscani, "Fast spectral methods for the Fokker-Planck-Landau collision operator", 2000.
 *
 *   Qh_k = sum over l + m = k of fh_l fh_m [xi_m.A(m) xi_m - xi_l.A(m) xi_l]
 *
 * A is the transform of the kernel, cut off at |g| = R. The weight is derived from the equation, since the one that
 * Filbet (2020, section 3.2) prints for this method lacks the first term. The sum is d (d + 1) / 2 + 1 convolutions,
 * each one fused term on a lattice 3/2 times as fine: O(N^d log N). Mass is kept to round-off.
 */

import type { Discretisation, Method } from "../../../core/contract/method.ts";
import { polarised } from "../../../core/contract/operator.ts";
import { product } from "../../../core/numerics/arrays.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { ModeBox } from "../../fourier/mode-box.ts";
import { cutoffWarnings, discretiseBox, FOURIER_SIZES, truncationSchemas } from "../../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../../fourier/workspace.ts";
import { fourierPromises, fourierStiffness, LANDAU_CUTOFF_RATIO, takesIntegrable } from "../fourier-traits.ts";
import { kernelModes } from "./kernel-modes.ts";
import { convolutionSum, type Kernel, pairSum } from "./sums.ts";

export interface GalerkinOptions {
  readonly cutoff: number;
  readonly summation: "fast" | "direct";
}

const SECONDS_PER_PAIR = 1e-7;

export const landauGalerkin: Method<GalerkinOptions, Float64Array> = {
  id: "landau-galerkin",
  title: "Fourier-Galerkin method for the Landau equation",
  citation: "Pareschi, Russo and Toscani, Fast spectral methods for the Fokker-Planck-Landau collision operator, 2000",
  options: {
    cutoff: truncationSchemas.cutoff,
    summation: {
      enum: ["fast", "direct"],
      description:
        "How the sum over pairs of modes is computed: fast, by Fourier transforms, or direct, pair by pair, as a check. Default: fast.",
    },
  },
  sizes: FOURIER_SIZES,

  supports: (problem) => takesIntegrable(problem, []),

  discretise(problem, request) {
    const { size, grid, options } = discretiseBox(problem, request, LANDAU_CUTOFF_RATIO);
    return { size, grid, options: { cutoff: options.cutoff, summation: request.options.summation ?? "fast" } };
  },

  promises: ({ model: { dimension } }, { summation }) => ({
    ...fourierPromises(dimension),
    ...(summation === "direct" && { cost: { exponent: 2 * dimension } }),
  }),

  estimate(problem, discretisation) {
    const { size, productPoints, grid } = modesOf(discretisation);
    const terms = problem.model.dimension === 2 ? 4 : 7;
    const isFast = discretisation.options.summation === "fast";
    const evaluationSeconds = isFast
      ? (terms + 1) * transformSeconds(product(productPoints))
      : SECONDS_PER_PAIR * size ** 2;
    return {
      evaluationSeconds,
      iterationSeconds: 2 * evaluationSeconds,
      setupSeconds: 0.05 + 1e-6 * terms * size,
      bytes: 16 * terms * size + 64 * product(productPoints),
      stiffness: fourierStiffness(problem, grid),
    };
  },

  prepare(problem, discretisation, { engine, work }) {
    const { cutoff, summation } = discretisation.options;
    const workspace = new Workspace(modesOf(discretisation), engine);
    const { radii, ofMode } = workspace.box.shells();
    const shells = kernelModes(problem.model, cutoff, radii);
    const kernel: Kernel = (mode) => shells[ofMode[mode]];
    const operator = {
      representation: new PeriodicGrid(workspace.box.grid),
      rate: summation === "fast" ? convolutionSum(workspace, kernel) : pairSum(workspace, kernel, work),
    };
    return { ...operator, jacobianProduct: polarised(operator), warnings: cutoffWarnings(problem, discretisation) };
  },

  twin: () => ({ method: "landau-galerkin", options: { summation: "direct" }, ownOptions: {}, tolerance: 1e-10 }),
};

function modesOf({ grid }: Discretisation<GalerkinOptions>): ModeBox {
  return new ModeBox(grid as Grid, "galerkin", "zero");
}
