/**
 * Tcheremissine's conservative projection for a mixture, on one axisymmetric grid of momenta.
 * Raines, "Study of a shock wave structure in gas mixtures on the basis of the Boltzmann equation", 2002.
 *
 * Each point of a Korobov lattice is a collision between two nodes. Its outcome is shared between two pairs of nodes so
 * that each mass, the momentum and the energy are kept exactly. The cost is O(N) for N points, and the error O(h^2).
 */

import type { Method } from "../../../../core/contract/method.ts";
import { range, sum } from "../../../../core/numerics/arrays.ts";
import { korobovRule } from "../../../../core/numerics/quadrature/korobov.ts";
import { RandomStream } from "../../../../core/numerics/random.ts";
import { hasSymmetry } from "../../../../core/physics/initial/symmetry.ts";
import type { Grid } from "../../../../core/states/grid.ts";
import { SpeciesStack } from "../../../../core/states/stacks.ts";
import { type CubatureOptions, cubatureOf, cubatureSchemas } from "../cubature.ts";
import { CONSERVATIVE, meanFrequencyOf, takesIsotropic } from "../isotropic-scattering.ts";
import { type Algorithm, PairGeometry } from "./geometry.ts";
import { momentumBox, momentumGridOf, SpeciesRings, speciesOf } from "./momentum-grid.ts";

export interface ProjectionOptions extends CubatureOptions {
  readonly algorithm: Algorithm;
}

/** The default number of points, for each node of the grid. */
const POINTS_EACH = 36;

/** It stands for the logarithm of a value that is not positive. */
const LEAST_LOGARITHM = -700;

export const mixtureProjection: Method<ProjectionOptions, Float64Array> = {
  id: "mixture-projection",
  title: "Conservative projection for mixtures, on an axisymmetric grid of momenta",
  citation: "Raines, Study of a shock wave structure in gas mixtures on the basis of the Boltzmann equation, 2002",
  options: {
    ...cubatureSchemas,
    algorithm: {
      enum: ["direct", "linear", "logarithmic"],
      description:
        "Which collisions are summed: only the direct ones, or also the inverse ones, with linear or logarithmic interpolation. The last keeps Maxwellians and the H-theorem. Default: linear.",
    },
  },
  sizes: [16, 24, 32, 48, 64, 96],
  stepper: "euler",
  transportScheme: "shasta",
  variants: { direct: { algorithm: "direct" }, logarithmic: { algorithm: "logarithmic" } },

  supports(problem) {
    const verdict = takesIsotropic(problem, ["species", "pairs"]);
    return verdict === true ? hasSymmetry(problem.initial, "axisymmetric") : verdict;
  },

  discretise(problem, request) {
    const grid = momentumBox(problem, request);
    const cubature = cubatureOf(request.options, (POINTS_EACH * grid.points[0] * grid.points[2]) / 2);
    return { size: grid.points[2], grid, options: { ...cubature, algorithm: request.options.algorithm ?? "linear" } };
  },

  promises(_, { algorithm }) {
    const ifLogarithmic = algorithm === "logarithmic" ? "round-off" : "not-held";
    const values = [4000, 16_000, 64_000].map((points) => korobovRule(points).points);
    return {
      ...CONSERVATIVE,
      entropy: ifLogarithmic,
      steadyState: ifLogarithmic,
      cost: { exponent: 2 },
      sampling: { option: "cubaturePoints", values, bias: 0.06 },
    };
  },

  estimate({ model, flow }, { grid, options }) {
    const { length } = speciesOf(model);
    const [points, nodes] = [
      (options.cubaturePoints * length * (length + 1)) / 2,
      (length * (grid as Grid).points[0] * (grid as Grid).points[2]) / 2,
    ];
    // The cells of a flow share the geometry.
    const each = (options.algorithm === "logarithmic" ? 1.4e-8 : 4e-9) + 2.06e-7 / (flow?.cells.length ?? 1);
    return {
      evaluationSeconds: each * points,
      setupSeconds: 1e-6 * nodes,
      bytes: 80 * points + 400 * nodes,
      stateBytes: 8 * nodes,
    };
  },

  prepare(problem, { grid: box, options: { cubaturePoints, generator, algorithm } }, { engine, seed, work }) {
    const { model, initial } = problem;
    const [grid, species, random] = [momentumGridOf(box as Grid), speciesOf(model), new RandomStream(seed)];
    const parts = species.map(({ mass }) => new SpeciesRings(grid, mass));
    const representation = model.species === undefined ? parts[0] : new SpeciesStack(parts, model.species, initial);
    const { weights } = representation.tabulate(representation.create());
    const pairs = species.flatMap((_, a) => range(a + 1).map((b) => [b, a]));
    const drift = initial.scales().velocity[2];
    const geometries = pairs.map(
      (pair) => new PairGeometry(grid, model, species, pair, cubaturePoints, generator, drift, engine),
    );
    const logarithms = algorithm === "logarithmic" ? representation.create() : undefined;
    let [wanted, drawn]: (number | undefined)[] = [];
    return {
      representation,
      meanFrequency: () => meanFrequencyOf(problem),
      // Every cell of a step has the same shift.
      stream(step) {
        wanted = step;
      },
      diagnostics: () => ({
        unbracketed: sum(geometries.map(({ unbracketed }) => unbracketed)) / (pairs.length * cubaturePoints),
      }),
      rate(state, out) {
        if (wanted === undefined || wanted !== drawn) {
          if (wanted !== undefined) {
            random.select(wanted, 0);
          }
          for (const geometry of geometries) {
            geometry.redraw(random);
          }
          drawn = wanted;
        }
        for (let j = 0; logarithms !== undefined && j < state.length; j++) {
          logarithms[j] = state[j] > 0 ? Math.log(state[j]) : LEAST_LOGARITHM;
        }
        out.fill(0);
        for (const geometry of geometries) {
          geometry.addCollisions(algorithm, state, out, logarithms);
          work.operations += cubaturePoints;
        }
        // (13) and (17) leave this division out.
        for (let j = 0; j < out.length; j++) {
          out[j] /= weights[j];
        }
      },
    };
  },
};
