/** About how long the entropic methods take, and how much they hold. */

import type { Discretisation, Estimate } from "../../../core/contract/method.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { directionCount } from "../../fourier/directions.ts";
import { spectralCarleman } from "../spectral-carleman.ts";
import { spectralDirect } from "../spectral-direct/method.ts";
import { spectralGeneral } from "../spectral-general/method.ts";
import { type EntropicOptions, galerkinOf, modesOf, withScheme } from "./options.ts";

export function estimateDirect(problem: Problem, discretisation: Discretisation<EntropicOptions>): Estimate {
  const { form, summation } = discretisation.options;
  if (form === "classical") {
    return spectralDirect.estimate(problem, withScheme(discretisation, "collocation"));
  }
  const { size } = modesOf(discretisation);
  const terms = directionCount(discretisation.options) / (problem.model.dimension === 2 ? 4 : 2);
  const evaluationSeconds = summation === "lattice" ? 3e-8 * size ** 3 : 6e-9 * size ** 2;
  return {
    evaluationSeconds,
    setupSeconds: terms * size * (2e-7 + 6e-10 * size),
    bytes: 2 * size * size + 8 * terms * size,
  };
}

export function estimateFast(problem: Problem, discretisation: Discretisation<EntropicOptions>): Estimate {
  if (discretisation.options.form === "carleman") {
    return spectralCarleman.estimate(problem, withScheme(discretisation, "collocation"));
  }
  const grid = discretisation.grid as Grid;
  const padded = { ...discretisation, grid: { ...grid, points: grid.points.map((count) => 2 * count) } };
  return spectralGeneral.estimate(problem, withScheme(padded, "collocation"));
}

export function estimatePositive(problem: Problem, discretisation: Discretisation<EntropicOptions>): Estimate {
  return galerkinOf(discretisation).estimate(problem, withScheme(discretisation, "galerkin"));
}
