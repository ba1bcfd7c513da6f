/** Lemou, "Numerical algorithms for axisymmetric Fokker-Planck-Landau operators", 2000. */
import type { Paper } from "../experiment.ts";
import { beamRateExperiments } from "./beam-rates.ts";
import { beamRelaxationExperiments } from "./beam-relaxation.ts";
import { costExperiments } from "./costs.ts";
import { maxwellExperiments } from "./maxwell-molecules.ts";
import { shellExperiments } from "./shell.ts";
import { structureExperiments } from "./structure.ts";

export const axisymmetricLandau: Paper = {
  id: "lemou-axisymmetric-landau",
  experiments: [
    ...structureExperiments,
    ...maxwellExperiments,
    ...beamRateExperiments,
    ...beamRelaxationExperiments,
    ...shellExperiments,
    ...costExperiments,
  ],
};
