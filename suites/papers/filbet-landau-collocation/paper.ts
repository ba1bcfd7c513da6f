/** Filbet, "A spectral collocation method for the Landau equation in plasma physics", 2020, and its Galerkin baseline. */
import type { Paper } from "../experiment.ts";
import { exactRateExperiments } from "./exact-rates.ts";
import { maxwellianExperiments } from "./maxwellian.ts";
import { shellExperiments } from "./shell.ts";
import { timingExperiments } from "./timings.ts";
import { twoGaussianExperiments } from "./two-gaussians.ts";

export const landauCollocation: Paper = {
  id: "filbet-landau-collocation",
  experiments: [
    ...exactRateExperiments,
    ...maxwellianExperiments,
    ...shellExperiments,
    ...twoGaussianExperiments,
    ...timingExperiments,
  ],
};
