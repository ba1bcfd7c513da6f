/** Tan and Varghese, "The Delta-epsilon method for the Boltzmann equation", 1994. */
import type { Paper } from "../experiment.ts";
import { cylinderExperiments } from "./cylinder.ts";
import { frameExperiments } from "./frame.ts";
import { relaxationExperiments } from "./relaxation.ts";
import { slabExperiments } from "./slabs.ts";

export const deltaEpsilon: Paper = {
  id: "tan-varghese-delta-epsilon",
  experiments: [...frameExperiments, ...relaxationExperiments, ...slabExperiments, ...cylinderExperiments],
};
