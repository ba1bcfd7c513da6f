/** Hu and Ma, "A fast spectral method for the inelastic Boltzmann collision operator and application to heated granular gases". */
import type { Paper } from "../experiment.ts";
import { haffExperiments } from "./haff.ts";
import { planeExperiments } from "./plane.ts";
import { spaceExperiments } from "./space.ts";
import { timingExperiments } from "./timings.ts";

export const inelastic: Paper = {
  id: "hu-ma-inelastic",
  experiments: [...planeExperiments, ...spaceExperiments, ...haffExperiments, ...timingExperiments],
};
