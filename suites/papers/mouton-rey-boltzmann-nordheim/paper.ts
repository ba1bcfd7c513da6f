import {
  CARLEMAN,
  carlemanLimits,
  classicalLimit,
  planeTerms,
  spaceTerms,
} from "../hu-ying-quantum-boltzmann/terms.ts";
import { paper } from "../vocabulary.ts";
import { FIXED, gas, PAPER, RESCALED } from "./cases.ts";
import { limits } from "./limits.ts";
import { relaxations } from "./relaxation.ts";
import { residuals } from "./residuals.ts";
import { tripleSum } from "./triple-sum.ts";

const terms = [
  planeTerms({ id: FIXED, directions: 32 }),
  spaceTerms("Gauss-fast", { id: FIXED, cubicTerm: "fast", radialPoints: 32 }, 1e-4),
  spaceTerms("Gauss", { id: FIXED }, 1e-4, "full"),
  carlemanLimits(FIXED),
  classicalLimit({ id: RESCALED, directions: 12, forcedMotion: [0, 0, 0] }, CARLEMAN, gas(2, 0)),
];

export const nordheim = paper("mouton-rey-boltzmann-nordheim", PAPER, [
  limits,
  tripleSum,
  terms,
  residuals,
  relaxations,
]);
