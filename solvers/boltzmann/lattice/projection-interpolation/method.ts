/**
 * Tcheremissine's projection-interpolation method, on stretched velocity grids. Rogozin, "Slow nonisothermal flows:
 * numerical and asymptotic analysis of the Boltzmann equation".
 *
 * Each point of a Korobov lattice is a collision between two nodes. Its outcomes are shared among nodes so that mass,
 * momentum and energy are kept exactly, and the inverse collision is interpolated by the same shares as powers, so that
 * every discrete Maxwellian is steady and entropy falls. The cost is O(N) for N points, and the error O(h^2).
 */

import type { Method } from "../../../../core/contract/method.ts";
import { formatNumber } from "../../../../core/formats/numbers.ts";
import type { Warning } from "../../../../core/formats/types.generated.ts";
import { sum, typedDot } from "../../../../core/numerics/arrays.ts";
import { korobovRule } from "../../../../core/numerics/quadrature/korobov.ts";
import { RandomStream } from "../../../../core/numerics/random.ts";
import { type Grid, perAxis } from "../../../../core/states/grid.ts";
import { CONSERVATIVE, meanFrequencyOf, takesIsotropic } from "../isotropic-scattering.ts";
import { Collisions } from "./collisions.ts";
import { Cubature } from "./cubature.ts";
import { discretiseSphere, type InterpolationOptions, interpolationSchemas, storedNodes } from "./options.ts";
import { StretchedGrid } from "./stretched-grid.ts";

/** An eps_J above this share of the collision frequency gives a warning. */
const MOST_SKIPPED = 2e-3;

function skippingWarnings(share: number): Warning[] {
  const problem = `To keep f positive, a step skips ${formatNumber(share, 2)} of the collision integral`;
  const message = `${problem}. Raise method.cubaturePoints, or lower time.step.`;
  return share > MOST_SKIPPED ? [{ code: "collisions-skipped", message }] : [];
}

export const projectionInterpolation: Method<InterpolationOptions, Float64Array> = {
  id: "projection-interpolation",
  title: "Conservative projection with power-law interpolation, on stretched grids",
  citation: "Rogozin, Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann equation",
  options: interpolationSchemas,
  sizes: [12, 16, 20, 24, 32, 48],
  stepper: "own-step",
  supports: (problem) => takesIsotropic(problem),
  discretise: discretiseSphere,

  promises: () => ({
    ...CONSERVATIVE,
    positivity: "round-off",
    entropy: "round-off",
    steadyState: "round-off",
    cost: { exponent: 3 },
    sampling: {
      option: "cubaturePoints",
      values: [4000, 16_000, 64_000].map((points) => korobovRule(points).points),
      bias: 0.05,
    },
  }),

  estimate({ flow }, { grid, options: { cubaturePoints, stencil, folded } }) {
    const nodes = storedNodes(grid as Grid, folded);
    // The cells of a flow share the cubature.
    const each = 1e-8 * (2 + stencil) + 3e-7 / (flow?.cells.length ?? 1);
    return {
      evaluationSeconds: each * cubaturePoints + 2e-8 * nodes,
      // A step also takes its collisions in random order, and renews the logarithms after each.
      ownStep: { seconds: (each + 5e-7) * cubaturePoints },
      setupSeconds: 4e-6 * nodes,
      bytes: (36 + 24 * stencil) * cubaturePoints + (300 + 8 * (flow?.cells.length ?? 1)) * nodes,
      stateBytes: 8 * nodes,
    };
  },

  prepare(problem, { grid, options }, { seed, work }) {
    const representation = StretchedGrid.of(grid as Grid, perAxis("", options.leastWidth, 3), options.folded);
    const cubature = new Cubature(representation, problem.model, options.stencil, options);
    const [collisions, random] = [new Collisions(cubature, representation.weights), new RandomStream(seed)];
    let [wanted, drawn]: (number | undefined)[] = [];
    const draw = (): void => {
      work.operations += options.cubaturePoints;
      if (wanted === undefined || wanted !== drawn) {
        if (wanted !== undefined) {
          random.select(wanted, 0);
        }
        cubature.redraw(random);
        drawn = wanted;
      }
    };
    return {
      representation,
      meanFrequency: () => meanFrequencyOf(problem),
      // Every cell of a step has the same shift.
      stream(step) {
        wanted = step;
      },
      rate(state, out) {
        draw();
        collisions.rate(state, out);
      },
      step(state, timeStep) {
        draw();
        collisions.step(state, timeStep);
      },
      tryStep(trials) {
        draw();
        const skipped = sum(trials.map(({ state, timeStep }) => collisions.step(state.slice(), timeStep)));
        const epsilon = skipped / sum(trials.map(({ state }) => typedDot(representation.weights, state)));
        return { diagnostics: { skipped: epsilon }, warnings: skippingWarnings(epsilon / meanFrequencyOf(problem)) };
      },
    };
  },
};
