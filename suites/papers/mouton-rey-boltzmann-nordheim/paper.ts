/** Mouton and Rey, "On deterministic numerical methods for the quantum Boltzmann-Nordheim equation. I", 2023. */
import type { Paper } from "../experiment.ts";
import { carlemanLimits, classicalLimit, planeTerms, spaceTerms } from "../hu-ying-quantum-boltzmann/terms.ts";
import { FIXED, gas, RESCALED } from "./cases.ts";
import { limits } from "./limits.ts";
import { relaxationExperiments } from "./relaxation.ts";
import { residualExperiments } from "./residuals.ts";
import { tripleSum } from "./triple-sum.ts";

export const nordheim: Paper = {
  id: "mouton-rey-boltzmann-nordheim",
  experiments: [
    limits,
    tripleSum,
    planeTerms({ id: FIXED, directions: 32 }, 4),
    spaceTerms("Gauss-fast", { id: FIXED, cubicTerm: "fast", radialPoints: 32 }, 1e-4, "standard", 4),
    spaceTerms("Gauss", { id: FIXED }, 1e-4, "full", 1500),
    ...carlemanLimits({ id: FIXED }),
    classicalLimit(
      { id: RESCALED, directions: 12, forcedMotion: [0, 0, 0] },
      { id: "spectral-carleman", directions: 12 },
      gas(2, 0),
    ),
    ...residualExperiments,
    ...relaxationExperiments,
  ],
};
