/** Li, Wang and Wang, "Approximation to singular quadratic collision model in Fokker-Planck-Landau equation", 2020. */
import type { Paper } from "../experiment.ts";
import { coefficientExperiments } from "./coefficients.ts";
import { fourierExperiments } from "./fourier.ts";
import { maxwellExperiments } from "./maxwell-molecules.ts";
import { projectionExperiments } from "./projections.ts";
import { relaxationExperiments } from "./relaxations.ts";
import { tailExperiments } from "./tails.ts";
import { timingExperiments } from "./timings.ts";

export const hermiteLandau: Paper = {
  id: "li-wang-wang-hermite-landau",
  experiments: [
    ...coefficientExperiments,
    ...maxwellExperiments,
    ...projectionExperiments,
    ...relaxationExperiments,
    ...tailExperiments,
    ...fourierExperiments,
    ...timingExperiments,
  ],
};
