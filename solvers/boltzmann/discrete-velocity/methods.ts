/**
 * Discrete-velocity methods in Carleman's variables: one lattice operator, summed in three ways.
 * Mouhot, Pareschi and Rey, "Convolutive decomposition and fast summation methods for discrete-velocity approximations
 * of the Boltzmann equation", 2013.
 *
 * Its weights are positive and its collisions exact, so it keeps mass, positivity and the H-theorem on any grid, and
 * momentum, energy and Maxwellians unless a collision wraps round the box. The price is a low order, and in 2D none.
 */

import type { Context, Discretisation, Method, Twin } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { type Grid, spacing } from "../../../core/states/grid.ts";
import { transformSeconds } from "../../fourier/workspace.ts";
import { collisionLines, type Line } from "./collisions.ts";
import { directOperator } from "./direct.ts";
import { approximateDirectionCount } from "./directions.ts";
import { fastOperator } from "./fast.ts";
import { cyclicWorkspace } from "./kernel-modes.ts";
import {
  boundarySchema,
  collisionSchemas,
  discretiseLattice,
  type LatticeOptions,
  latticeWarnings,
  unaliasedOffset,
} from "./options.ts";
import { pseudospectralOperator } from "./pseudospectral.ts";

type LatticeMethod = Method<LatticeOptions, Float64Array>;

/** The default `maxOffset` is rounded down. At these sizes that costs little, so errors and work follow smooth laws. */
const SIZES = [9, 18, 24, 50, 64];

const COMMON = {
  equation: String.raw`$Q_i = \sum\limits_{k \cdot l = 0} \Gamma_{k, l} \, (f_{i + k} f_{i + l} - f_i f_{i + k + l})$, over lattice vectors $k$ and $l$`,
  citation:
    "Mouhot, Pareschi and Rey, Convolutive decomposition and fast summation methods for discrete-velocity approximations of the Boltzmann equation, 2013",
  options: collisionSchemas,
  sizes: SIZES,
  discretise: discretiseLattice,
  supports(problem: Problem): true | string {
    const { gamma, dimension } = problem.model;
    const verdict = takes(problem, "boltzmann", []);
    return verdict !== true || gamma === dimension - 2
      ? verdict
      : `in ${dimension}D its lattice weights are for model.gamma = ${dimension - 2}, not ${gamma}`;
  },
};

function latticePromises({ model }: Problem, options: LatticeOptions, cost: Promises["cost"]): Promises {
  // Only the tails wrap round, and the default box grows with the size.
  const unlessWrapped = options.boundary === "truncated" ? "round-off" : "spectral";
  return {
    mass: "round-off",
    momentum: unlessWrapped,
    energy: unlessWrapped,
    steadyState: unlessWrapped,
    positivity: "round-off",
    entropy: "round-off",
    bilinearity: "round-off",
    symmetry: "round-off",
    // Theorem 2.4 gives the order k / (k + 3) for C^k data, in 3D only.
    accuracy: model.dimension === 3 && options.fareyOrder === options.maxOffset ? { order: 1 } : "not-held",
    cost,
  };
}

type Summation = (grid: Grid, lines: Line[], context: Context, options: LatticeOptions) => Operator<Float64Array>;

function summedBy(summation: Summation): LatticeMethod["prepare"] {
  return (problem, { grid, options }, context) => {
    const h = spacing(grid as Grid, 0);
    const operator = summation(grid as Grid, collisionLines(problem.model, h, options), context, options);
    return { ...operator, warnings: latticeWarnings(problem, h, options) };
  };
}

function directTwin(_: Problem, { options }: Discretisation<LatticeOptions>): Twin<LatticeOptions> {
  // Round-off, in sums of some thousands of terms.
  return { method: carleman.id, options, ownOptions: {}, tolerance: 1e-12 };
}

function nodeCount({ grid }: Discretisation): number {
  return product((grid as Grid).points);
}

const carleman: LatticeMethod = {
  ...COMMON,
  id: "dvm-carleman",
  title: "Discrete-velocity method in Carleman's variables, by the direct sum",
  options: { ...collisionSchemas, boundary: boundarySchema },
  variants: { truncated: { boundary: "truncated" } },
  discretise: (problem, request) =>
    discretiseLattice(problem, {
      ...request,
      options: { ...request.options, boundary: request.options.boundary ?? "periodic" },
    }),
  promises(problem, options) {
    // The orthogonal pairs are listed in advance. There are N^2 log N in 2D, and N^4 in 3D.
    const { dimension } = problem.model;
    return latticePromises(problem, options, { exponent: 3 * dimension - 2, logarithmic: dimension === 2 });
  },
  estimate({ model: { dimension } }, discretisation) {
    const { maxOffset, fareyOrder, boundary } = discretisation.options;
    const pairs = dimension === 2 ? 8 * maxOffset ** 2 * Math.log(2 + fareyOrder) : 60 * maxOffset ** 3 * fareyOrder;
    const shareInBox = boundary === "truncated" ? 3 ** -dimension : 1;
    return {
      evaluationSeconds: 4e-9 * pairs * shareInBox * nodeCount(discretisation),
      setupSeconds: 2.5e-6 * pairs,
      bytes: 200 * pairs + 100 * nodeCount(discretisation),
    };
  },
  prepare: summedBy((grid, lines, { work }, { boundary, maxOffset }) =>
    directOperator(grid, lines, boundary === "truncated" ? 0 : 2 * maxOffset, work),
  ),
};

const pseudospectral: LatticeMethod = {
  ...COMMON,
  id: "dvm-pseudospectral",
  title: "Discrete-velocity method by its stored kernel modes",
  sizes: [9, 18, 32, 50],
  promises: (problem, options) => latticePromises(problem, options, { exponent: 2 * problem.model.dimension }),
  estimate(_, discretisation) {
    const entries = nodeCount(discretisation) ** 2;
    return { evaluationSeconds: 6e-9 * entries, setupSeconds: 1e-7 * entries, bytes: 8 * entries };
  },
  prepare: summedBy((grid, lines, { engine, work }) =>
    pseudospectralOperator(cyclicWorkspace(grid, engine), lines, work),
  ),
  twin: directTwin,
};

const fast: LatticeMethod = {
  ...COMMON,
  id: "dvm-fast",
  title: "Fast discrete-velocity method on Farey directions",
  promises(problem, options) {
    // A fixed set of directions costs N^d log N. All of them are a fixed share of the (2 maxOffset + 1)^d offsets.
    const variable =
      options.fareyOrder < options.maxOffset
        ? undefined
        : { name: "(N (2 maxOffset + 1))", at: (size: number) => size * (2 * unaliasedOffset(size) + 1) };
    return latticePromises(problem, options, { exponent: problem.model.dimension, logarithmic: true, variable });
  },
  estimate({ model }, discretisation) {
    const terms = approximateDirectionCount(model.dimension, discretisation.options.fareyOrder) + 2;
    const nodes = nodeCount(discretisation);
    const evaluationSeconds = terms * transformSeconds(nodes);
    return {
      evaluationSeconds,
      setupSeconds: 2 * evaluationSeconds + 1.2e-7 * terms * nodes,
      bytes: 16 * (terms + 4) * nodes,
    };
  },
  prepare: summedBy((grid, lines, { engine }) => fastOperator(cyclicWorkspace(grid, engine), lines)),
  twin: directTwin,
};

export const discreteVelocityMethods: readonly Method[] = [carleman, pseudospectral, fast];
