/** Cai, Fan and Ying, "An entropic Fourier method for the Boltzmann equation", 2018. */
import type { Paper } from "../experiment.ts";
import { transformShare } from "../transform-share.ts";
import { FAST, maxwellCase } from "./cases.ts";
import { structureExperiments } from "./coefficients.ts";
import { runExperiments } from "./runs.ts";
import { tableExperiments } from "./tables.ts";

export const entropicFourier: Paper = {
  id: "cai-fan-ying-entropic-fourier",
  experiments: [
    ...tableExperiments,
    ...structureExperiments,
    ...runExperiments,
    transformShare(FAST, maxwellCase(2, 128, FAST, { angles: 8 })),
  ],
};
