/** Lemou and Mieussens, "Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation", 2007. */
import type { Paper } from "../experiment.ts";
import { costExperiments } from "./costs.ts";
import { gridExperiments } from "./grids.ts";
import { maxwellExperiments } from "./maxwell.ts";
import { multiwaveletExperiments } from "./multiwavelets.ts";
import { stepperExperiments } from "./steppers.ts";

export const implicitLandau: Paper = {
  id: "lemou-mieussens-implicit-landau",
  experiments: [
    ...maxwellExperiments,
    ...stepperExperiments,
    ...gridExperiments,
    ...multiwaveletExperiments,
    ...costExperiments,
  ],
};
