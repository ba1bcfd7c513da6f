/** Raines, "Study of a shock wave structure in gas mixtures on the basis of the Boltzmann equation", 2002. */
import type { Paper } from "../experiment.ts";
import { collisionExperiments } from "./collisions.ts";
import { shockExperiments } from "./shocks.ts";

export const mixtureShock: Paper = {
  id: "raines-mixture-shock",
  experiments: [...collisionExperiments, ...shockExperiments],
};
