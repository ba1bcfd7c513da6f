import { paper } from "../vocabulary.ts";
import { QUOTED } from "./cases.ts";
import { costExperiments } from "./costs.ts";
import { gridExperiments } from "./grids.ts";
import { maxwellExperiments } from "./maxwell.ts";
import { multiwaveletExperiments } from "./multiwavelets.ts";
import { stepperExperiments } from "./steppers.ts";

const experiments = [maxwellExperiments, stepperExperiments, gridExperiments, multiwaveletExperiments, costExperiments];

export const implicitLandau = paper("lemou-mieussens-implicit-landau", QUOTED, experiments);
