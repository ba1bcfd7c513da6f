/** Morris, "Investigation of a Discrete Velocity Monte Carlo Boltzmann Equation Solver", 2009. */
import type { Paper } from "../experiment.ts";
import { partExperiments } from "./parts.ts";
import { relaxationExperiments } from "./relaxation.ts";
import { shockExperiments } from "./shocks.ts";

export const interpolatedMonteCarlo: Paper = {
  id: "morris-dv-monte-carlo",
  experiments: [...partExperiments, ...relaxationExperiments, ...shockExperiments],
};
