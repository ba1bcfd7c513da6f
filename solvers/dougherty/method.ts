/**
 * Fourier collocation of Dougherty's operator, which is also named after Lenard and Bernstein, with 1, 2 or 3 components of
 * the velocity. It conserves to round-off on any grid, and is spectrally accurate. Positivity and the H-theorem are not held.
 */
import type { Method } from "../../core/contract/method.ts";
import { product, sum } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { reach } from "../../core/physics/initial/distribution.ts";
import { frequencyLaw } from "../../core/physics/model-equations.ts";
import { takes } from "../../core/physics/problem.ts";
import type { Grid } from "../../core/states/grid.ts";
import { FOURIER_SIZES, periodicBox } from "../fourier/truncation.ts";
import { doughertyOperator, fastestMode } from "./operator.ts";

/** With one velocity, more points cost next to nothing. */
const LEAST_POINTS_1D = 64;

export const doughertyCollocation: Method<object, Float64Array> = {
  id: "dougherty-collocation",
  title: "Conservative Fourier collocation of Dougherty's operator",
  equation: LAWS.dougherty.formula,
  sizes: FOURIER_SIZES,
  models: [
    { equation: "dougherty", dimension: 2 },
    { equation: "dougherty", dimension: 3 },
  ],
  supports: (problem) => takes(problem, "dougherty", ["angular", "nonCutoff"]),

  discretise(problem, request) {
    const scales = problem.initial.scales();
    const boxAt = (size?: number): Grid =>
      periodicBox(problem, { ...request, size }, (centre, deviations) => reach(scales, centre, deviations));
    const usual = boxAt(request.size);
    const isOpen = (request.size ?? request.grid?.points ?? problem.initial.sampled) === undefined;
    const grid = isOpen && usual.points.length === 1 ? boxAt(Math.max(LEAST_POINTS_1D, usual.points[0])) : usual;
    return { size: Math.max(...grid.points), grid, options: {} };
  },

  promises: ({ model }) => ({
    mass: "round-off",
    momentum: "round-off",
    energy: "round-off",
    steadyState: "spectral",
    positivity: "not-held",
    entropy: "not-held",
    bilinearity: "not-held",
    symmetry: "round-off",
    // Two derivatives multiply the round-off of f by N^2, and near equilibrium Q is small beside its terms.
    accuracy: { level: "spectral", floor: 1e-10 },
    cost: { exponent: model.dimension + 1 },
  }),

  estimate({ model, initial }, { grid: box }) {
    const [grid, { density, temperature }] = [box as Grid, initial.scales()];
    const count = product(grid.points);
    return {
      evaluationSeconds: 5e-6 + count * (6e-8 + 4e-9 * sum(grid.points)),
      setupSeconds: 3e-7 * count,
      bytes: 160 * count,
      stiffness: frequencyLaw(model)(density, temperature) * fastestMode(grid, temperature),
    };
  },

  prepare: ({ model }, { grid }, { work }) => doughertyOperator(model, grid as Grid, work),
};
