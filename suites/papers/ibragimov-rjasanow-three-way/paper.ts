/** Ibragimov and Rjasanow, "Three way decomposition for the Boltzmann equation", 2008. */
import type { Paper } from "../experiment.ts";
import { costExperiments } from "./costs.ts";
import { rankExperiments } from "./ranks.ts";
import { rateExperiments } from "./rates.ts";
import { relaxationExperiments } from "./relaxation.ts";

export const threeWay: Paper = {
  id: "ibragimov-rjasanow-three-way",
  experiments: [...rateExperiments, ...relaxationExperiments, ...rankExperiments, ...costExperiments],
};
