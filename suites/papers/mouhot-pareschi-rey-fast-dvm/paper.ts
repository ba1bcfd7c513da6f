/**
 * Mouhot, Pareschi and Rey, "Convolutive decomposition and fast summation methods for discrete-velocity approximations
 * of the Boltzmann equation", 2013.
 */
import type { Paper } from "../experiment.ts";
import { accuracyExperiments } from "./accuracy.ts";
import { structureExperiments } from "./structure.ts";
import { timingExperiments } from "./timings.ts";

export const fastDvm: Paper = {
  id: "mouhot-pareschi-rey-fast-dvm",
  experiments: [...structureExperiments, ...accuracyExperiments, ...timingExperiments],
};
