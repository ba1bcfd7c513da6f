/**
 * The multiwavelet scheme for the isotropic Landau equation: Lemou and Mieussens, 2007, section 3.2.
 *
 *   sqrt(e) Q = -D* (Df T f - f T Df),   on 2^n cells of M + 1 Gauss points each.
 *
 * It keeps mass and energy to round-off. The kernel matrix T is compressed, so the cost is O(N) for any gamma.
 */

import type { Discretisation, Method } from "../../../core/contract/method.ts";
import type { Level, Promises } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { directSum } from "./flux-sums.ts";
import { MultiwaveletMesh } from "./multiwavelet-mesh.ts";
import { isotropicOperator } from "./operator.ts";
import * as traits from "./traits.ts";
import { CompressedKernel } from "./wavelet-sum.ts";

/** e is this power of the variable in which the cells are equal. It must be a polynomial of the basis. */
const POWERS = { energy: 1, speed: 2 };

/** What they drop is far below the error of the grid. Cells in speed are the more accurate. */
const THRESHOLDS = { energy: 1e-12, speed: 1e-14 };

/** The transforms spread round-off of the size of the whole kernel to the nodes near the centre, where K is tiny. */
const COMPRESSION_FLOOR = 1e-7;

export interface MultiwaveletOptions extends traits.IsotropicOptions {
  readonly degree: number;
  readonly nodes: keyof typeof POWERS;
  readonly threshold: number;
}

export const isotropicMultiwavelet: Method<MultiwaveletOptions, Float64Array> = {
  ...traits.COMMON,
  id: "isotropic-multiwavelet",
  title: "Conservative multiwavelet scheme for the isotropic Landau equation",
  options: {
    form: traits.formSchema,
    degree: {
      type: "integer",
      minimum: 1,
      maximum: 9,
      description: "The degree M of the polynomials on each cell. Default: 7.",
    },
    nodes: {
      enum: Object.keys(POWERS),
      description:
        "Whether the cells have equal widths in speed, which needs a degree of at least 2, or in energy, as in the paper. Default: speed from degree 3 on, and energy below.",
    },
    summation: {
      enum: ["fast", "direct"],
      description:
        "How the kernel is applied: fast, compressed in the non-standard wavelet form in O(N) operations, or direct, as a dense matrix. Default: fast.",
    },
    threshold: {
      type: ["number", "string"],
      minimum: 0,
      exclusiveMaximum: 1,
      description:
        "The size up to which wavelet entries of the kernel are dropped, as a fraction of its Frobenius norm. Default: 1e-14, or 1e-12 with nodes in energy.",
    },
  },
  sizes: [32, 64, 128, 256, 512, 1024],
  variants: { energy: { nodes: "energy", degree: 3 }, log: { form: "log" } },

  discretise(problem, request) {
    const { form = "non-log", degree = 7, summation = "fast" } = request.options;
    const { nodes = degree < 3 ? "energy" : "speed", threshold = THRESHOLDS[nodes] } = request.options;
    if (degree < POWERS[nodes]) {
      const remedy = 'Raise it to 2, or give method.nodes "energy".';
      throw new InputError(`method.degree: ${degree} is too low to conserve energy on cells in speed. ${remedy}`);
    }
    const { centre, radius } = traits.ballOf(problem, request.grid);
    const widths = traits.widthsIn(problem, radius);
    const wanted = traits.requestedSize(request) ?? (nodes === "energy" ? 4 * widths ** 2 : (80 * widths) / degree);
    const sizes = range(12)
      .map((level) => (degree + 1) * 2 ** level)
      .filter((size) => size <= traits.MOST_POINTS);
    const size = traits.sizeFor(wanted, sizes);
    return { size, grid: traits.gridOf(centre, radius, size), options: { form, degree, nodes, summation, threshold } };
  },

  promises(problem, { form, degree, nodes, summation }): Promises {
    // The centre limits the order: an even degree gains nothing there, and in energy Q does not converge there at all.
    const order = nodes === "speed" && degree > 2 ? 2 * Math.floor((degree - 1) / 2) : undefined;
    const level = (most: number): Level => (order === undefined ? "not-held" : { order: Math.min(order, most) });
    return {
      mass: "round-off",
      momentum: "round-off",
      energy: "round-off",
      positivity: "not-held",
      entropy: form === "log" && summation === "direct" ? "round-off" : "not-held",
      steadyState: form === "log" ? "round-off" : level(Number.POSITIVE_INFINITY),
      bilinearity: form === "log" ? "not-held" : "round-off",
      symmetry: "round-off",
      accuracy: {
        level: form === "log" && traits.isHollow(problem) ? "not-held" : level(quadratureOrder(problem.model.gamma)),
        floor: summation === "fast" ? COMPRESSION_FLOOR : undefined,
      },
      cost: { exponent: summation === "fast" ? 1 : 2 },
    };
  },

  estimate(problem, { size, grid, options: { degree, nodes, summation } }) {
    const seconds = size * (summation === "fast" ? 3e-7 + 4e-8 * degree : 4e-9 * size);
    const spacing = (POWERS[nodes] * (grid as Grid).halfWidth[0]) / (size * (degree + 1));
    return {
      ...traits.runEstimate(problem, size, seconds, spacing),
      setupSeconds: 2e-7 * size * size,
      bytes: 16 * size * size,
    };
  },

  prepare(problem, discretisation, { work }) {
    const { form, summation, threshold } = discretisation.options;
    const mesh = multiwaveletMesh(discretisation);
    const sum =
      summation === "fast"
        ? new CompressedKernel(problem.model, mesh, threshold).fluxSum(work)
        : directSum(problem.model, mesh.fluxPoints, work);
    return { ...isotropicOperator(mesh, sum, form, work), warnings: traits.formWarnings(problem, form) };
  },

  twin: (_, { options }) => ({
    method: "isotropic-multiwavelet",
    options: { ...options, summation: "direct" },
    ownOptions: { threshold: THRESHOLDS.speed },
    tolerance: 1e-9,
  }),
};

function multiwaveletMesh({
  size,
  grid,
  options: { degree, nodes },
}: Discretisation<MultiwaveletOptions>): MultiwaveletMesh {
  const { centre, halfWidth } = grid as Grid;
  const cells = { count: size / (degree + 1), degree, largestEnergy: halfWidth[0] ** 2, power: POWERS[nodes] };
  return new MultiwaveletMesh(centre, cells);
}

/** K has a term |a - b|^(gamma + 4) in the speeds, which the Gauss rule (42) misses unless it is a polynomial. */
function quadratureOrder(gamma: number): number {
  return gamma >= 0 && gamma % 2 === 0 ? Number.POSITIVE_INFINITY : gamma + 5;
}
