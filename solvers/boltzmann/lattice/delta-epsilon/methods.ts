/**
 * The Delta-epsilon method: discrete velocities on an unbounded lattice, of which only those with |f| above a threshold
 * are stored. Tan and Varghese, "The Delta-epsilon method for the Boltzmann equation", 1994.
 *
 *   I = 4 pi C h^6 / 2 sum over i, j of f_i f_j |g|^gamma (the mean over lattice outcomes of gain - loss)     (12)
 *
 * Each collision conserves exactly; truncation then removes a little, which a ledger records. Few outcomes lie on the
 * lattice, so the gas relaxes too slowly by about a sixth of the spacing over sqrt(T).
 */

import type { Discretisation, Method, Request } from "../../../../core/contract/method.ts";
import type { Operator } from "../../../../core/contract/operator.ts";
import type { Schema } from "../../../../core/formats/validate.ts";
import { RandomStream } from "../../../../core/numerics/random.ts";
import { reach } from "../../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../../core/physics/problem.ts";
import { type Grid, spacing } from "../../../../core/states/grid.ts";
import { periodicBox } from "../../../fourier/truncation.ts";
import { CONSERVATIVE, meanFrequencyOf, requireOneSpacing, takesIsotropic } from "../isotropic-scattering.ts";
import { expectedNodes } from "./estimates.ts";
import { ExactSum } from "./exact-sum.ts";
import type { Frame } from "./frame.ts";
import { SparseLattice } from "./lattice.ts";
import { SampledSum } from "./sampled-sum.ts";
import { FrameTransport } from "./transport.ts";

export interface FrameOptions {
  readonly threshold: number;
  /** Only the sampled sum has these. */
  readonly pairs?: number;
  readonly leastDraws?: number;
}

const threshold: Schema = {
  type: ["number", "string"],
  exclusiveMinimum: 0,
  description:
    "The threshold epsilon: a node is dropped if the magnitude of f there is no larger. Default: 1e-6 of density / T^1.5.",
};

/** The default box, whose only use is to set the spacing, holds the data to so many deviations. */
const DEVIATIONS = 5;

/** The default spacing is at most this share of the data's finest scale. */
const DEFAULT_SPACING = 0.8;

function discretiseFrame(problem: Problem, request: Request<FrameOptions>): Discretisation<FrameOptions> {
  const scales = problem.initial.scales();
  const box = periodicBox(problem, request, (centre) => reach(scales, centre, DEVIATIONS));
  const isFree = request.size === undefined && request.grid?.points === undefined && !problem.initial.sampled;
  const points = box.halfWidth.map((width) => 2 * Math.ceil(width / (DEFAULT_SPACING * scales.finest)));
  const grid = requireOneSpacing(isFree ? { ...box, points } : box);
  const usual = Number(((1e-6 * scales.density) / scales.temperature ** 1.5).toPrecision(1));
  return { size: Math.max(...grid.points), grid, options: { threshold: request.options.threshold ?? usual } };
}

function nodeCount({ initial }: Problem, { grid, options }: Discretisation<FrameOptions>): number {
  return expectedNodes(initial.scales(), spacing(grid as Grid, 0), options.threshold);
}

interface Sum {
  readonly gain: Frame;
  readonly loss: Frame;
  collide(state: Frame): void;
}

function frameOperator(problem: Problem, lattice: SparseLattice, sum: Sum): Operator<Frame> {
  return {
    representation: lattice,
    rate(state, out) {
      sum.collide(state);
      out.merge(1, sum.gain, -1, sum.loss);
    },
    correct: (state) => lattice.truncate(state),
    meanFrequency: () => meanFrequencyOf(problem),
    transport: (flow) => new FrameTransport(lattice, flow),
    diagnostics: ({ count, ledger: [removedMass, x, y, z, removedEnergy] }) => ({
      nodes: count,
      removedMass,
      removedMomentumX: x,
      removedMomentumY: y,
      removedMomentumZ: z,
      removedEnergy,
    }),
  };
}

const COMMON = {
  citation: "Tan and Varghese, The Delta-epsilon method for the Boltzmann equation, 1994",
  stepper: "euler",
  transportScheme: "fourth-order",
  supports: (problem: Problem) => takesIsotropic(problem),
} as const;

const sampled: Method<FrameOptions, Frame> = {
  ...COMMON,
  id: "delta-epsilon",
  title: "Sparse unbounded lattice, with sampled collisions",
  options: {
    threshold,
    pairs: {
      type: "integer",
      minimum: 1,
      description: "The number of collisions that are sampled in each evaluation of Q. Default: 16 for each node.",
    },
    leastDraws: {
      type: "number",
      minimum: 0,
      description:
        "The approximate number of times that the nodes with the smallest f are drawn in one evaluation. Default: 0 as in the paper, but 1 in a flow.",
    },
  },
  sizes: [8, 12, 16, 24, 32],
  variants: { weighted: { leastDraws: 1 } },
  discretise(problem, request) {
    const frame = discretiseFrame(problem, request);
    const pairs = request.options.pairs ?? Number((16 * nodeCount(problem, frame) + 100).toPrecision(2));
    const leastDraws = request.options.leastDraws ?? (problem.flow === undefined ? 0 : 1);
    return { ...frame, options: { ...frame.options, pairs, leastDraws } };
  },
  promises: () => ({
    ...CONSERVATIVE,
    cost: { exponent: 3 },
    sampling: { option: "pairs", values: [2000, 8000, 32_000], bias: 0.17 },
  }),
  estimate(problem, discretisation) {
    const nodes = nodeCount(problem, discretisation);
    const evaluationSeconds = 1.2e-7 * Number(discretisation.options.pairs) + 2e-7 * nodes;
    return { evaluationSeconds, setupSeconds: 0.01 + 2e-6 * nodes, bytes: 2e6 + 600 * nodes, stateBytes: 32 * nodes };
  },
  prepare(problem, { grid, options }, { seed, work }) {
    const lattice = new SparseLattice(grid as Grid, options.threshold);
    const [{ constant, gamma }, { pairs = 1, leastDraws = 0 }] = [problem.model, options];
    const random = new RandomStream(seed);
    const sum = new SampledSum(lattice, 4 * Math.PI * constant, gamma, pairs, leastDraws, random, work);
    return { ...frameOperator(problem, lattice, sum), stream: (step, cell) => random.select(step, cell) };
  },
};

/** So far below the peak, what is dropped is round-off. */
const NO_THRESHOLD = 1e-18;

const exact: Method<FrameOptions, Frame> = {
  ...COMMON,
  id: "delta-epsilon-exact",
  title: "Sparse unbounded lattice, with the sum over all pairs and outcomes",
  options: { threshold },
  sizes: [6, 8, 12, 16, 24, 32],
  variants: { untruncated: { threshold: NO_THRESHOLD } },
  discretise: discretiseFrame,
  promises(_, options) {
    const ifWhole = options.threshold <= NO_THRESHOLD ? "round-off" : "not-held";
    return {
      ...CONSERVATIVE,
      entropy: ifWhole,
      steadyState: ifWhole,
      bilinearity: "round-off",
      symmetry: "round-off",
      moments: { level: { order: 1 }, atMost: 0.22 },
      cost: { exponent: 6 },
    };
  },
  estimate(problem, discretisation) {
    const nodes = nodeCount(problem, discretisation);
    return {
      evaluationSeconds: 3e-8 * nodes ** 2,
      setupSeconds: 0.02,
      bytes: 2e6 + 1000 * nodes,
      stateBytes: 32 * nodes,
    };
  },
  prepare(problem, { grid, options }, { work }) {
    const lattice = new SparseLattice(grid as Grid, options.threshold);
    return frameOperator(
      problem,
      lattice,
      new ExactSum(lattice, 4 * Math.PI * problem.model.constant, problem.model.gamma, work),
    );
  },
};

export const deltaEpsilonMethods: readonly Method[] = [sampled, exact];
