/**
 * The fast spectral method for mixtures with isotropic scattering, after Jaiswal, Alexeenko and Hu, Computer Methods in
 * Applied Mechanics and Engineering 352, 2019. With r_a = m_a / (m_a + m_b),
 *
 *   gain_k of Q_ab = sum_rho W wave(r_b rho |k|) FFT[sum_s w_s f_a(v + r_b rho s) f_b(v - r_a rho s)]_k,
 *
 * where W = |S| C_ab w_rho rho^(d - 1 + gamma), and wave is sin(x) / x, or Bessel's J_0 in 2D. The same sum with r_a in
 * the wave is the gain of Q_ba, so S species cost S (S + 1) / 2 sets of terms. All species share one grid.
 */
import type { Method } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { kernelsOf } from "../../../core/physics/model.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import { type Grid, spacing } from "../../../core/states/grid.ts";
import { directionCount, directionQuadrature } from "../../fourier/directions.ts";
import { discretiseFast, fastSchemas } from "../../fourier/fast-options.ts";
import { cutoffPhase, cutoffWarnings, FOURIER_SIZES, modeBoxOf } from "../../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../../fourier/workspace.ts";
import { CLASSICAL_CUTOFF_RATIO } from "../classical-kernel.ts";
import { RADIAL_QUADRATURE, radialPointsSchema } from "../spectral-general/method.ts";
import type { GeneralOptions } from "../spectral-general/operator.ts";
import { SPECTRAL_PROMISES } from "../spectral-promises.ts";
import { conservation } from "./conservation.ts";
import { mixtureOperator } from "./operator.ts";

const { scheme: _, ...sharedSchemas } = fastSchemas;

/** A spacing of more thermal speeds than this does not even hold the density of a gas to a percent. */
const WIDEST_SPACING = 2.1;

/** A grid that fails at a smaller ratio of the masses is simply too coarse, and gets the usual warning. */
const NOTABLE_RATIO = 3;

/**
 * By the largest phase of a mode. Those of a uniform gas are the rules of spectral-general. Coarser ones serve a flow: its
 * cells lie near an equilibrium, whose products do not depend on the direction, and are asked only for their moments.
 */
const RULES = {
  alone: { degree: (phase: number) => 0.25 * phase + 3, radialPoints: (phase: number) => 0.3 * phase + 4 },
  inFlow: { degree: (phase: number) => 0.17 * phase, radialPoints: (phase: number) => 0.25 * phase + 0.5 },
};

/**
 * A flow needs the low moments of Q. They weigh the fast collisions that a box drops or wraps round, and hardly feel the
 * highest modes. So there the modes are cut at only this share of the deviations of the data, which widens the box.
 */
const MODE_MARGIN_IN_FLOW = 0.85;

export function massRatioOf({ model: { species } }: Problem): number {
  const masses = species?.map(({ mass }) => mass) ?? [1];
  return Math.max(...masses) / Math.min(...masses);
}

type MixtureOptions = GeneralOptions & { readonly conservative: boolean };

export const spectralMixture: Method<MixtureOptions, Float64Array> = {
  id: "spectral-mixture",
  title: "Fast Fourier spectral method for mixtures",
  equation: String.raw`$\hat Q^+_{ab}(k) = \sum\limits_\rho W(\rho) \, \mathrm{sinc}(r_b \rho |k|) \, \mathrm{FFT}[\sum\limits_s w(s) f_a(v + r_b \rho s) f_b(v - r_a \rho s)](k)$, with $r_a = \frac{m_a}{m_a + m_b}$`,
  citation: "Jaiswal, Alexeenko and Hu, Computer Methods in Applied Mechanics and Engineering 352, 56-84, 2019",
  options: {
    ...sharedSchemas,
    scheme: {
      enum: ["collocation"],
      description:
        "How products of Fourier modes beyond the grid are treated. This method has only collocation, which lets them alias.",
    },
    radialPoints: radialPointsSchema,
    conservative: {
      type: "boolean",
      description:
        "Whether to make the smallest change of Q, weighted by f, that conserves each mass, the momentum and the energy. Default: true in a flow.",
    },
  },
  sizes: FOURIER_SIZES,
  // On one gas it only repeats spectral-general, so it is checked on mixtures alone.
  models: [],

  supports(problem) {
    const verdict = takes(problem, "boltzmann", ["species", "pairs"]);
    const least = -problem.model.dimension - 2;
    const exists = kernelsOf(problem.model).every(({ gamma }) => gamma > least);
    return verdict !== true || exists ? verdict : `the operator exists only for gamma above ${least}`;
  },

  discretise(problem, request) {
    const isFlow = problem.flow !== undefined;
    const rules = isFlow ? RULES.inFlow : RULES.alone;
    const modeMargin = isFlow ? MODE_MARGIN_IN_FLOW : undefined;
    const fast = discretiseFast(problem, request, CLASSICAL_CUTOFF_RATIO, rules.degree, modeMargin);
    requireRoomForHeaviest(problem, fast.grid as Grid);
    const { radialPoints = Math.ceil(rules.radialPoints(cutoffPhase(fast))), conservative = isFlow } = request.options;
    return { ...fast, options: { ...fast.options, radialPoints, conservative } };
  },

  promises: ({ model: { dimension } }, { conservative }) => ({
    ...SPECTRAL_PROMISES,
    mass: "spectral",
    ...(conservative && { mass: "round-off", momentum: "round-off", energy: "round-off", bilinearity: "not-held" }),
    symmetry: dimension === 2 ? "round-off" : "spectral",
    cost: { exponent: dimension, logarithmic: true },
    quadratures: [directionQuadrature(dimension), RADIAL_QUADRATURE],
  }),

  estimate({ model }, { grid, options }) {
    const [count, nodes] = [model.species?.length ?? 1, product((grid as Grid).points)];
    const tables = count ** 2 * (options.radialPoints / 2 + 1);
    const terms = (count ** 2 * options.radialPoints * directionCount(options)) / 2;
    return {
      evaluationSeconds: (terms + tables + 3 * count) * transformSeconds(nodes),
      setupSeconds: 1e-7 * tables * nodes,
      bytes: (16 * tables + 128 * count) * nodes,
      stateBytes: 8 * count * nodes,
    };
  },

  prepare(problem, discretisation, { engine }) {
    const operator = mixtureOperator(problem, discretisation.options, new Workspace(modeBoxOf(discretisation), engine));
    const conserve = discretisation.options.conservative
      ? conservation(operator.representation, discretisation.grid as Grid)
      : undefined;
    const rate: typeof operator.rate = (state, out) => {
      operator.rate(state, out);
      conserve?.(state, out);
    };
    return { ...operator, rate, warnings: cutoffWarnings(problem, discretisation) };
  },
};

/** The lightest gas sets the box, and the heaviest the spacing. */
function requireRoomForHeaviest(problem: Problem, grid: Grid): void {
  const [ratio, { finest }] = [massRatioOf(problem), problem.initial.scales()];
  const step = Math.max(...grid.points.map((_, axis) => spacing(grid, axis)));
  if (ratio > NOTABLE_RATIO && step > WIDEST_SPACING * finest) {
    const size = Math.max(...grid.points);
    const found = `at the mass ratio ${formatNumber(ratio)}, the heaviest gas is only ${formatNumber(finest / step, 2)} steps wide on ${size} points`;
    const needed = 2 * Math.ceil((size * step) / finest / 2);
    throw new InputError(
      `grid.points: ${found}, since all species share one grid. It takes about ${needed} points. Use the method dsmc, which needs no grid.`,
    );
  }
}
