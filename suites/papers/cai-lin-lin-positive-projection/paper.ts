/** Cai, Lin and Lin, "A positive and moment-preserving Fourier spectral method". */
import type { Paper } from "../experiment.ts";
import { boltzmannExperiments } from "./boltzmann.ts";
import { projectionExperiments } from "./projection-errors.ts";

export const positiveProjection: Paper = {
  id: "cai-lin-lin-positive-projection",
  experiments: [...projectionExperiments, ...boltzmannExperiments],
};
