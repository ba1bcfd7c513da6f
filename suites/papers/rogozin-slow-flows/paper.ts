/** Rogozin, "Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann equation". */
import type { Paper } from "../experiment.ts";
import { collisionExperiments } from "./collisions.ts";
import { ellipseExperiments } from "./ellipses.ts";
import { fluidExperiments } from "./fluid.ts";
import { freeExperiments } from "./free-flight.ts";
import { midPlaneExperiments } from "./mid-plane.ts";
import { plateExperiments } from "./plates.ts";

export const slowFlows: Paper = {
  id: "rogozin-slow-flows",
  experiments: [
    ...collisionExperiments,
    ...fluidExperiments,
    ...freeExperiments,
    ...plateExperiments,
    ...midPlaneExperiments,
    ...ellipseExperiments,
  ],
};
