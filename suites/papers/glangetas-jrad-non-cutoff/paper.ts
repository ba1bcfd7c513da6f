/** Glangetas and Jrad, "Numerical computation for the non cutoff radially symmetric homogeneous Boltzmann equation", 2018. */

import type { Paper } from "../experiment.ts";
import { bkwExperiments } from "./bkw.ts";
import { diracExperiments } from "./dirac.ts";
import { eigenvalueExperiments } from "./eigenvalues.ts";
import { fastSpectral } from "./fast-spectral.ts";
import { termExperiments } from "./terms.ts";

export const nonCutoff: Paper = {
  id: "glangetas-jrad-non-cutoff",
  experiments: [...eigenvalueExperiments, ...termExperiments, ...bkwExperiments, fastSpectral, ...diracExperiments],
};
