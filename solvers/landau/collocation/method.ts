/**
 * Spectral collocation for the Coulomb Landau operator.
 * Filbet, "A spectral collocation method for the Landau equation in plasma physics", 2020.
 *
 *   Q = div(Hess g grad f - f grad Lap g),   g = C |.| * f
 *
 * For gamma = -3 the kernel is the Hessian of |z|, so one convolution gives every coefficient. It is taken on a box
 * twice as wide, in which no periodic image is felt, and the rest is pointwise: O(N^3 log N). Mass is kept to round-off.
 */

import type { Method } from "../../../core/contract/method.ts";
import { type Operator, polarised, rateOf } from "../../../core/contract/operator.ts";
import { InputError } from "../../../core/errors.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { reach } from "../../../core/physics/initial/distribution.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { FOURIER_SIZES, periodicBox } from "../../fourier/truncation.ts";
import { transformSeconds } from "../../fourier/workspace.ts";
import { fourierPromises, fourierStiffness } from "../fourier-traits.ts";
import { collocationRate, type RateOptions } from "./operator.ts";

export interface CollocationOptions extends RateOptions {
  readonly kernel: "exact" | "sampled";
  readonly steadyState: boolean;
}

const PAPER_SAMPLES = 1024;

/** With K samples the relative error of Q stops at about this over K^4, in a box of 10 standard deviations. */
const SAMPLING_ERROR = 1e7;

export const landauCollocation: Method<CollocationOptions, Float64Array> = {
  id: "landau-collocation",
  title: "Fourier collocation with the Rosenbluth potential, for Coulomb collisions",
  equation: String.raw`$Q = \nabla \cdot (\mathrm{Hess} \, g \, \nabla f - f \nabla \Delta g)$, with $g = C |v| * f$`,
  citation: "Filbet, A spectral collocation method for the Landau equation in plasma physics, 2020",
  options: {
    kernel: {
      enum: ["exact", "sampled"],
      description:
        "How the Fourier coefficients of the kernel |z| are computed: exact, to round-off, or sampled, by the trapezoid rule as in the paper. Default: exact.",
    },
    kernelSamples: {
      type: "integer",
      minimum: 8,
      maximum: 16384,
      description:
        "The number K of samples on each axis for a sampled kernel. The error falls like K^-4, and is about 1e-6 of Q at the paper's 1024. Default: 1024, if the kernel is sampled.",
    },
    nyquist: {
      enum: ["keep", "zero"],
      description:
        "How the Fourier mode -N/2 is treated for an even N: keep lets it diffuse, and zero gives it no weight in any derivative, so that it is not damped. Try keep if the grid barely resolves the initial data. Default: zero.",
    },
    steadyState: {
      type: "boolean",
      description:
        "Whether to subtract Q(M), which makes M steady to round-off. M is the Maxwellian with the discrete moments of the initial data. Default: false.",
    },
  },
  sizes: FOURIER_SIZES,
  variants: { "steady-state": { steadyState: true }, "sampled-kernel": { kernel: "sampled" } },

  supports(problem) {
    const { gamma, dimension } = problem.model;
    const verdict = takes(problem, "landau", []);
    if (verdict === true && (dimension !== 3 || gamma !== -3)) {
      return `it needs model.dimension 3 and model.gamma -3, not ${dimension} and ${gamma}`;
    }
    return verdict;
  },

  discretise(problem, request) {
    const grid = periodicBox(problem, request, (centre, z) => reach(problem.initial.scales(), centre, z));
    const size = Math.max(...grid.points);
    const { nyquist = "zero", steadyState = false } = request.options;
    return { size, grid, options: { ...kernelOptions(request.options, size), nyquist, steadyState } };
  },

  promises: (_, { kernelSamples, steadyState }) => ({
    ...fourierPromises(3),
    ...(steadyState && {
      steadyState: { level: "round-off", of: "initial" },
      bilinearity: "not-held",
      symmetry: "spectral",
    }),
    ...(kernelSamples !== undefined && { accuracy: { level: "spectral", floor: SAMPLING_ERROR / kernelSamples ** 4 } }),
  }),

  estimate(problem, { grid }) {
    const padded = 8 * product((grid as Grid).points);
    return {
      evaluationSeconds: 5 * transformSeconds(padded),
      iterationSeconds: 10 * transformSeconds(padded),
      setupSeconds: 0.1 + 8e-7 * padded,
      bytes: 140 * padded,
      stiffness: fourierStiffness(problem, grid as Grid),
    };
  },

  prepare(problem, { grid, options }, { engine }) {
    const plain = {
      representation: new PeriodicGrid(grid as Grid),
      rate: collocationRate(grid as Grid, problem.model.constant, options, engine),
    };
    return { ...(options.steadyState ? keepingEquilibrium(plain, problem) : plain), jacobianProduct: polarised(plain) };
  },
};

function kernelOptions(
  given: Partial<CollocationOptions>,
  size: number,
): Pick<CollocationOptions, "kernel" | "kernelSamples"> {
  const { kernel = given.kernelSamples === undefined ? "exact" : "sampled", kernelSamples = PAPER_SAMPLES } = given;
  if (kernel === "exact" && given.kernelSamples !== undefined) {
    throw new InputError(`method.kernelSamples: an exact kernel has no samples. Leave it out, or set kernel: sampled.`);
  }
  if (kernel === "sampled" && (kernelSamples % 2 !== 0 || kernelSamples < 2 * size)) {
    const limit = `It must be even, and at least ${2 * size}, twice grid.points.`;
    throw new InputError(`method.kernelSamples: ${kernelSamples} is out of range. ${limit}`);
  }
  return kernel === "exact" ? { kernel } : { kernel, kernelSamples };
}

/** Section 3.3: Q(f) - Q(M), where the sampled Maxwellian M has the discrete moments of the initial data. */
function keepingEquilibrium(plain: Operator<Float64Array>, { initial }: Problem): Operator<Float64Array> {
  const { representation } = plain;
  const residual = rateOf(plain, discreteEquilibrium(representation, representation.project(initial), 3));
  return {
    representation,
    rate(state, out) {
      plain.rate(state, out);
      for (let j = 0; j < out.length; j++) {
        out[j] -= residual[j];
      }
    },
  };
}
