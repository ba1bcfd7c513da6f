/**
 * Conservative and entropic differences for the axisymmetric Landau operator, and three fast ways to sum them.
 * Lemou, "Numerical algorithms for axisymmetric Fokker-Planck-Landau operators", 2000.
 *
 * With the azimuth integrated out, (2.9) is a sum over pairs of rings V = (z, r) with the masses m = r f dr dz:
 *
 *   sum r Q psi dr dz = -1/2 sum m m' X(psi)^T Omega(V, V') X(ln f),   X = (D_z - D_z', D_r, D_r')
 *
 * Omega is positive semi-definite, with the null vector (z - z', r, r'). So every single pair keeps mass, momentum and
 * energy, lowers the entropy and leaves a Maxwellian alone, and so does any choice of pairs with positive weights.
 */

import type { Method, Twin } from "../../../core/contract/method.ts";
import type { Claim, Level, Promises } from "../../../core/contract/promises.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { hasSymmetry } from "../../../core/physics/initial/symmetry.ts";
import type { Model } from "../../../core/physics/model.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { type AngularIntegrals, exactIntegrals, seriesIntegrals } from "./angular-integrals.ts";
import {
  type CoefficientOptions,
  chooseBox,
  chooseCoefficients,
  chooseSublattices,
  coefficientSchemas,
  type MultigridOptions,
  multigridSchemas,
  onAxis,
  RING_SIZES,
  type SublatticeOptions,
  sublatticeSchemas,
} from "./discretise.ts";
import { latticeCost, multigridCost, multipoleCost, ringEstimate, type SumCost } from "./estimate.ts";
import { multigridSum } from "./multigrid.ts";
import { maxwellSum, multipoleSum } from "./multipole.ts";
import { ringOperator } from "./operator.ts";
import type { PairSum } from "./pairs.ts";
import { RingGrid, type RingLayout, ringLayout } from "./rings.ts";
import { Stencils } from "./stencils.ts";
import { latticeSum, sublatticeSum } from "./sublattice.ts";

/** What sets one of the four methods apart. */
interface Scheme<Options extends CoefficientOptions>
  extends Pick<Method<Options>, "id" | "title" | "options" | "variants" | "twin"> {
  chooseOptions(given: Partial<Options>): Options;
  /** Those that differ from the quadratic scheme's. */
  promises(model: Model, options: Options): Partial<Promises>;
  cost(layout: RingLayout, options: Options, model: Model): SumCost;
  sum(
    stencils: Stencils,
    integrals: AngularIntegrals,
    options: Options,
    setting: { model: Model; seed: number },
  ): PairSum;
  warnings?(layout: RingLayout, options: Options): Warning[];
}

/** Below this, the integral over nearby velocities diverges. */
const SOFTEST = -5;

function supports(problem: Problem): true | string {
  const verdict = takes(problem, "landau", []);
  if (verdict === true && problem.model.gamma <= SOFTEST) {
    return `it needs model.gamma above ${SOFTEST}, not ${problem.model.gamma}`;
  }
  return verdict === true ? hasSymmetry(problem.initial, "axisymmetric") : verdict;
}

function quadraticPromises({ gamma }: Model, { coefficients }: CoefficientOptions): Promises {
  const converges = coefficients === "exact" || gamma === 0;
  // The sum leaves out a ring's collisions with itself, which are of the order step^(gamma + 5).
  const accuracy = converges ? { order: Math.min(1, gamma - SOFTEST) } : "not-held";
  return {
    mass: "round-off",
    momentum: "round-off",
    energy: "round-off",
    // It is the step that keeps f positive, and not Q.
    positivity: "not-held",
    entropy: coefficients === "exact" || gamma <= 2 ? "round-off" : "not-held",
    steadyState: "round-off",
    bilinearity: "not-held",
    // The difference along the axis is one-sided.
    symmetry: { order: 1 },
    accuracy: inL2(accuracy),
    // It is of order 2 only for data that are even along the axis.
    moments: accuracy,
    cost: { exponent: 4 },
  };
}

/** On the innermost ring, the centred difference of r |r| is 5/4 of its derivative, however fine the grid. */
function inL2(level: Level): Claim {
  return { level, norm: "l2" };
}

function ringMethod<Options extends CoefficientOptions>(scheme: Scheme<Options>): Method<Options, Float64Array> {
  const { id, title, options, variants, twin } = scheme;
  return {
    id,
    title,
    citation: "Lemou, Numerical algorithms for axisymmetric Fokker-Planck-Landau operators, 2000",
    options,
    sizes: RING_SIZES,
    stepper: "own-step",
    variants,
    twin,
    supports,

    discretise(problem, request) {
      const grid = chooseBox(problem, request);
      return { size: grid.points[2], grid, options: scheme.chooseOptions(request.options) };
    },

    promises: ({ model }, chosen) => ({ ...quadraticPromises(model, chosen), ...scheme.promises(model, chosen) }),

    estimate(problem, { grid, options: chosen }) {
      const layout = ringLayout(grid as Grid);
      return ringEstimate(problem, layout, scheme.cost(layout, chosen, problem.model));
    },

    prepare(problem, { grid, options: chosen }, { work, seed }) {
      const { model } = problem;
      const rings = new RingGrid(onAxis(problem, grid as Grid));
      const stencils = new Stencils(rings.layout);
      const integrals = chosen.degree === undefined ? exactIntegrals(model) : seriesIntegrals(model, chosen.degree);
      const pairs = scheme.sum(stencils, integrals, chosen, { model, seed });
      return { ...ringOperator(rings, stencils, pairs, work), warnings: scheme.warnings?.(rings.layout, chosen) };
    },
  };
}

const quadratic = ringMethod<CoefficientOptions>({
  id: "axisymmetric-quadratic",
  title: "Conservative, entropic differences on rings, summed over all pairs",
  options: coefficientSchemas,
  variants: { series: { coefficients: "series" } },
  chooseOptions: chooseCoefficients,
  promises: () => ({}),
  cost: (layout) => latticeCost(layout, [1], "mean"),
  sum: (stencils, integrals) => latticeSum(stencils, integrals, 1),
});

/** The quadratic scheme with the same coefficients. The tolerance is round-off, which two differences amplify. */
function quadraticTwin<Options>(
  { coefficients, degree }: CoefficientOptions,
  ownOptions: Partial<Options>,
): Twin<Options> {
  return { method: quadratic.id, options: { coefficients, degree }, ownOptions, tolerance: 1e-11 };
}

const sublattice = ringMethod<SublatticeOptions>({
  id: "axisymmetric-sublattice",
  title: "Conservative, entropic differences on rings, summed over sub-lattices",
  options: sublatticeSchemas,
  variants: { mean: { combination: "mean" } },
  chooseOptions: chooseSublattices,
  // The data and their mirror image meet different sub-lattices if these take turns.
  promises: (_, { combination }) => (combination === "mean" ? {} : { symmetry: "not-held" }),
  cost: (layout, { sublattices, combination }) => latticeCost(layout, sublattices, combination),
  sum: (stencils, integrals, options) => sublatticeSum(stencils, integrals, options.sublattices, options.combination),
  warnings: sublatticeWarnings,
  twin: (_, { options }) => quadraticTwin<SublatticeOptions>(options, { sublattices: [1] }),
});

function sublatticeWarnings({ across }: RingLayout, { sublattices }: SublatticeOptions): Warning[] {
  const largest = Math.max(...sublattices);
  if (largest > across) {
    const message = `The sub-lattice of size ${largest} has hardly any pairs on ${across} radii. Lower method.sublattices, or raise grid.points.`;
    return [{ code: "sublattice-too-coarse", message }];
  }
  const message = `One sub-lattice has steady states that are not Maxwellians. Give two in method.sublattices, such as [${largest}, ${largest + 1}].`;
  return sublattices.length === 1 && largest > 1 ? [{ code: "spurious-steady-states", message }] : [];
}

const multigrid = ringMethod<MultigridOptions>({
  id: "axisymmetric-multigrid",
  title: "Conservative, entropic differences on rings, summed by multigrid Monte Carlo",
  options: multigridSchemas,
  chooseOptions: ({ seed, ...given }) => ({ ...chooseCoefficients(given), ...(seed !== undefined && { seed }) }),
  promises: () => ({
    symmetry: "not-held",
    accuracy: inL2("not-held"),
    cost: { exponent: 2, logarithmic: true },
  }),
  cost: multigridCost,
  sum: (stencils, integrals, options, { seed }) => multigridSum(stencils, integrals, options.seed ?? seed),
});

const multipole = ringMethod<CoefficientOptions>({
  id: "axisymmetric-multipole",
  title: "Conservative, entropic differences on rings, summed by multipoles of order 0",
  options: coefficientSchemas,
  chooseOptions: chooseCoefficients,
  promises: ({ gamma }) => ({
    ...(gamma !== 0 && { symmetry: "not-held", accuracy: inL2("not-held"), moments: "not-held" }),
    cost: { exponent: 2 },
  }),
  cost: (layout, _, { gamma }) => multipoleCost(layout, gamma),
  sum: (stencils, integrals, _, { model }) => (model.gamma === 0 ? maxwellSum : multipoleSum)(stencils, integrals),
  twin: ({ model }, { options }) => (model.gamma === 0 ? quadraticTwin(options, {}) : undefined),
});

export const axisymmetricMethods: readonly Method[] = [quadratic, sublattice, multigrid, multipole];
