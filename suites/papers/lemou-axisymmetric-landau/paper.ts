import { paper } from "../vocabulary.ts";
import { beamRateExperiments } from "./beam-rates.ts";
import { beamRelaxationExperiments } from "./beam-relaxation.ts";
import { costExperiments } from "./costs.ts";
import { maxwellExperiments } from "./maxwell-molecules.ts";
import { PAPER } from "./settings.ts";
import { shellExperiments } from "./shell.ts";
import { structureExperiments } from "./structure.ts";

export const axisymmetricLandau = paper("lemou-axisymmetric-landau", PAPER, [
  [structureExperiments, maxwellExperiments],
  [beamRateExperiments, beamRelaxationExperiments],
  [shellExperiments, costExperiments],
]);
