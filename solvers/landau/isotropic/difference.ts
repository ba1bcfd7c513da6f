/**
 * Finite differences in e = |v|^2 for the isotropic Landau equation: the scheme of Berezin, Khudick and Pekker, as in
 * section 3.1 of Lemou and Mieussens, 2007.
 *
 *   Q_i = (F_i - F_(i-1)) / w_i,   F_i = sum over j of K_ij (f_j (Df)_i - f_i (Df)_j) (e_(j+1) - e_j).
 *
 * It keeps mass and energy to round-off, is of second order, and costs O(N) for gamma = 0 and -3, and O(N^2) otherwise.
 */

import type { Method } from "../../../core/contract/method.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import { choose, InputError } from "../../../core/errors.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { DifferenceMesh, type Mean } from "./difference-mesh.ts";
import { directSum, isSeparable, separatedSum } from "./flux-sums.ts";
import { isotropicOperator } from "./operator.ts";
import * as traits from "./traits.ts";

/** e_i over the largest energy, for i from 0 to size - 1. */
const NODE_SETS = {
  energy: (i: number, size: number): number => i / (size - 1),
  speed: (i: number, size: number): number => (i / (size - 1)) ** 2,
  cubic: (i: number, size: number): number => ((i + 1) / size) ** 3,
};

export interface DifferenceOptions extends traits.IsotropicOptions {
  readonly nodes: keyof typeof NODE_SETS | readonly number[];
  readonly mean: Mean;
}

const SIZES = [32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096];

export const isotropicDifference: Method<DifferenceOptions, Float64Array> = {
  ...traits.COMMON,
  id: "isotropic-difference",
  title: "Conservative finite differences in energy for the isotropic Landau equation",
  options: {
    form: traits.formSchema,
    nodes: {
      type: ["string", "array"],
      items: { type: ["number", "string"], minimum: 0 },
      minItems: 4,
      maxItems: traits.MOST_POINTS,
      description:
        "Where the nodes lie: at equal steps in speed or in energy, or at energies proportional to (i / N)^3 (cubic). A list of rising energies |v|^2 gives the nodes directly, and sets the grid. Default: speed.",
    },
    mean: {
      enum: ["left", "centred"],
      description:
        "Which value of f multiplies a difference between two nodes: that of the left node, as in the paper, or the mean of both, which is geometric in the log form. Default: centred.",
    },
    summation: {
      enum: ["fast", "direct"],
      description:
        "How the sum over pairs of nodes is computed: fast, in O(N) operations, which needs gamma = 0 or -3, or direct, in O(N^2). Default: fast where gamma allows it.",
    },
  },
  sizes: SIZES,
  variants: {
    regular: { nodes: "energy", mean: "left" },
    "regular-log": { nodes: "energy", mean: "left", form: "log" },
    log: { form: "log" },
  },

  discretise(problem, request) {
    const { model } = problem;
    const { form = "non-log", nodes = "speed", mean = "centred" } = request.options;
    const { summation = isSeparable(model) ? "fast" : "direct" } = request.options;
    if (summation === "fast" && !isSeparable(model)) {
      const remedy = 'Give "direct", or take isotropic-multiwavelet, which is fast for any gamma.';
      throw new InputError(`method.summation: "fast" needs model.gamma 0 or -3, not ${model.gamma}. ${remedy}`);
    }
    const options = { form, nodes, mean, summation };
    const { centre, radius } = traits.ballOf(problem, request.grid);
    const asked = traits.requestedSize(request);
    if (typeof nodes !== "string") {
      checkList(nodes, asked);
      return {
        size: nodes.length,
        grid: traits.gridOf(centre, Math.sqrt(nodes[nodes.length - 1]), nodes.length),
        options,
      };
    }
    choose(
      "method.nodes",
      nodes,
      Object.keys(NODE_SETS).map((id) => ({ id })),
    );
    const widths = traits.widthsIn(problem, radius);
    const size = asked ?? traits.sizeFor(nodes === "energy" ? 16 * widths ** 2 : 32 * widths, SIZES);
    return { size, grid: traits.gridOf(centre, radius, size), options };
  },

  promises(problem, { form, nodes, mean, summation }): Promises {
    const isExact = form === "log" || nodes === "energy";
    const order = { order: mean === "centred" ? 2 : 1 };
    const convergesAtCentre =
      (nodes === "speed" || nodes === "energy") && !(form === "log" && traits.isHollow(problem));
    return {
      mass: "round-off",
      momentum: "round-off",
      energy: "round-off",
      positivity: "not-held",
      entropy: isExact ? "round-off" : "not-held",
      steadyState: isExact ? "round-off" : order,
      bilinearity: form === "log" ? "not-held" : "round-off",
      symmetry: "round-off",
      accuracy: convergesAtCentre ? (nodes === "speed" ? order : { order: 1 }) : "not-held",
      cost: { exponent: summation === "fast" ? 1 : 2 },
    };
  },

  estimate(problem, { size, grid, options }) {
    const entries = options.summation === "fast" ? 0 : size * size;
    const seconds = (options.form === "log" ? 6e-8 : 2.5e-8) * size + 4e-9 * entries;
    return {
      ...traits.runEstimate(problem, size, seconds, (grid as Grid).halfWidth[0] / size),
      setupSeconds: 2e-6 * size + 2e-7 * entries,
      bytes: 200 * size + 16 * entries,
    };
  },

  prepare(problem, { size, grid, options: { form, nodes, mean, summation } }, { work }) {
    const { centre, halfWidth } = grid as Grid;
    const energies = new Float64Array(size).map((_, i) =>
      typeof nodes === "string" ? halfWidth[0] ** 2 * NODE_SETS[nodes](i, size) : nodes[i],
    );
    const mesh = new DifferenceMesh(centre, energies, mean);
    const sum = (summation === "fast" ? separatedSum : directSum)(problem.model, mesh.fluxPoints, work);
    return { ...isotropicOperator(mesh, sum, form, work), warnings: traits.formWarnings(problem, form) };
  },

  twin: (_, { options }) => ({
    method: "isotropic-difference",
    options: { ...options, summation: "direct" },
    ownOptions: {},
    tolerance: 1e-11,
  }),
};

function checkList(energies: readonly number[], asked = energies.length): void {
  const fall = energies.findIndex((e, i) => i > 0 && !(e > energies[i - 1]));
  if (fall > 0) {
    throw new InputError(`method.nodes[${fall}]: ${energies[fall]} follows ${energies[fall - 1]}. Energies must rise.`);
  }
  if (asked !== energies.length) {
    throw new InputError(
      `grid.points: it is ${asked}, but method.nodes lists ${energies.length}. Leave one of them out.`,
    );
  }
}
