/**
 * Discrete velocities with continuous scattering: each outcome goes back to the grid through a conservative stencil.
 * Morris, "Investigation of a Discrete Velocity Monte Carlo Boltzmann Equation Solver", 2009.
 *
 * Each collision conserves exactly, even if it ends outside the box. The stencil has negative weights, so f is not
 * positive, and its steady state has too small a fourth moment. The thesis has gamma = 0; any other weights each partner.
 */

import type { Context, Discretisation, Method, Request } from "../../../../core/contract/method.ts";
import type { Operator } from "../../../../core/contract/operator.ts";
import { InputError } from "../../../../core/errors.ts";
import type { Schema } from "../../../../core/formats/validate.ts";
import { product } from "../../../../core/numerics/arrays.ts";
import { reach } from "../../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../../core/physics/problem.ts";
import { type Grid, spacing } from "../../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../../core/states/periodic-grid.ts";
import { periodicBox } from "../../../fourier/truncation.ts";
import { CONSERVATIVE, meanFrequencyOf, requireOneSpacing, takesIsotropic } from "../isotropic-scattering.ts";
import { Collider, type Selector } from "./collisions.ts";
import { entropiesOf } from "./entropies.ts";

interface PairOptions {
  readonly outcomes: number;
}

export interface PartnerOptions extends PairOptions {
  readonly depletingFraction: number | readonly number[];
  readonly selector: Selector;
}

const outcomes: Schema = {
  type: "integer",
  minimum: 1,
  description:
    "The number of random directions that are drawn for each collision. Default: 1 for interpolated-pairs, and 2 for interpolated-monte-carlo.",
};
const fraction: Schema = { type: ["number", "string"], exclusiveMinimum: 0, maximum: 1 };

/** The default box cuts the data here, and the default spacing is at most this share of their finest scale. */
const DEVIATIONS = 4.3;
const DEFAULT_SPACING = 0.8;

/** For a pair of outcomes. */
const OUTCOME_SECONDS = 8e-8;

function cubeOf(problem: Problem, request: Request): { size: number; grid: Grid } {
  const scales = problem.initial.scales();
  const given = { centring: problem.initial.sampled?.grid.centring ?? "closed", ...request.grid };
  const box = periodicBox(problem, { ...request, grid: given }, (centre) => reach(scales, centre, DEVIATIONS));
  const isFree = request.size === undefined && given.points === undefined && !problem.initial.sampled;
  const points = box.halfWidth.map((width) => 2 * Math.ceil(width / (DEFAULT_SPACING * scales.finest)) + 1);
  const grid = requireOneSpacing(isFree ? { ...box, points } : box);
  return { size: Math.max(...grid.points), grid };
}

function partsOf(
  problem: Problem,
  { grid, options }: Discretisation<PairOptions>,
  context: Context,
): { common: Omit<Operator<Float64Array>, "rate">; collider: Collider } {
  const representation = new PeriodicGrid(grid as Grid);
  const collider = new Collider(grid as Grid, problem.model, options.outcomes, context);
  const common: Omit<Operator<Float64Array>, "rate"> = {
    representation,
    meanFrequency: () => meanFrequencyOf(problem),
    stream: (step, cell) => collider.random.select(step, cell),
    diagnostics: (state) => entropiesOf(representation, state),
  };
  return { common, collider };
}

const COMMON = {
  citation: "Morris, Investigation of a Discrete Velocity Monte Carlo Boltzmann Equation Solver, 2009",
  stepper: "euler",
  transportScheme: "upwind",
  supports: (problem: Problem) => takesIsotropic(problem),
} as const;

const pairs: Method<PairOptions, Float64Array> = {
  ...COMMON,
  id: "interpolated-pairs",
  title: "All pairs of nodes, with random directions and a conservative stencil",
  options: { outcomes },
  sizes: [5, 7, 9, 11, 13, 15, 19, 25],
  discretise: (problem, request) => ({
    ...cubeOf(problem, request),
    options: { outcomes: request.options.outcomes ?? 1 },
  }),
  promises: () => ({
    ...CONSERVATIVE,
    cost: { exponent: 6 },
    sampling: { option: "outcomes", values: [1, 4, 16], bias: 0.03 },
  }),
  estimate(_, { grid, options }) {
    const nodes = product((grid as Grid).points);
    return {
      evaluationSeconds: OUTCOME_SECONDS * nodes ** 2 * options.outcomes,
      setupSeconds: 0.002,
      bytes: 2e5 + 130 * nodes,
    };
  },
  prepare(problem, discretisation, context) {
    const { common, collider } = partsOf(problem, discretisation, context);
    return {
      ...common,
      rate: (state, out) => collider.allPairs(state, out),
      lossFrequency: (state, out) => collider.frequency(state, out),
    };
  },
};

function fractionsOf({ depletingFraction }: PartnerOptions): [number, number] {
  const [least, most = least] = [depletingFraction].flat();
  return [least, most];
}

const monteCarlo: Method<PartnerOptions, Float64Array> = {
  ...COMMON,
  id: "interpolated-monte-carlo",
  title: "Sampled partners for each node, with random directions and a conservative stencil",
  options: {
    outcomes,
    depletingFraction: {
      ...fraction,
      type: ["number", "string", "array"],
      items: fraction,
      minItems: 2,
      maxItems: 2,
      description:
        "The fraction of the mass that the sampled partners of a node hold together. Two numbers give it for a node with f = 0 and for the peak of f. Default: [0.1, 0.75], or [0.01, 0.1] in a flow.",
    },
    selector: {
      enum: ["cumulative", "rejection"],
      description:
        "How collision partners are drawn: from the cumulative distribution, or by rejection. Default: cumulative.",
    },
  },
  sizes: [7, 9, 11, 13, 15, 19, 25],
  variants: { rejection: { selector: "rejection" } },
  discretise(problem, request) {
    const usual = problem.flow === undefined ? [0.1, 0.75] : [0.01, 0.1];
    const { outcomes = 2, depletingFraction = usual, selector = "cumulative" } = request.options;
    const options = { outcomes, depletingFraction, selector };
    if (fractionsOf(options)[0] > fractionsOf(options)[1]) {
      throw new InputError(
        `method.depletingFraction: [${fractionsOf(options).join(", ")}] falls. Give the lower one first.`,
      );
    }
    return { ...cubeOf(problem, request), options };
  },
  promises: () => ({
    ...CONSERVATIVE,
    cost: { exponent: 6 },
    sampling: { option: "depletingFraction", values: [0.05, 0.2, 0.8], bias: 0.03 },
  }),
  estimate({ initial }, { grid, options }) {
    const nodes = product((grid as Grid).points);
    // A partner holds int f^2 h^3 / rho^2 of the mass, on average.
    const held = (spacing(grid as Grid, 0) / Math.sqrt(4 * Math.PI * initial.scales().temperature)) ** 3;
    const draw = options.selector === "cumulative" ? 5e-8 : 3e-8 * nodes * held;
    const evaluationSeconds =
      nodes * (0.8 + fractionsOf(options)[0] / held) * (draw + OUTCOME_SECONDS * options.outcomes);
    return { evaluationSeconds, setupSeconds: 0.002, bytes: 2e5 + 150 * nodes, stateBytes: 8 * nodes };
  },
  prepare(problem, discretisation, context) {
    const { common, collider } = partsOf(problem, discretisation, context);
    const { options } = discretisation;
    return {
      ...common,
      rate: (state, out) => collider.sampled(state, out, options.selector, fractionsOf(options)),
      diagnostics: (state) => ({ ...common.diagnostics?.(state), partners: collider.meanPartners }),
    };
  },
};

export const interpolatedMethods: readonly Method[] = [pairs, monteCarlo];
