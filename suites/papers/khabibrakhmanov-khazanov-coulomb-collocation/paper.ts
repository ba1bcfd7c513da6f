import { paper } from "../vocabulary.ts";
import { baselineExperiments } from "./baseline.ts";
import { beamExperiments } from "./beams.ts";
import { PAPER } from "./common.ts";
import { fieldLineExperiments } from "./field-line.ts";
import { heatingExperiments } from "./heating.ts";
import { maxwellianExperiments } from "./maxwellian.ts";
import { misprint } from "./misprint.ts";
import { relaxationExperiments } from "./relaxation.ts";
import { shellExperiments } from "./shell.ts";
import { speciesExperiments } from "./species.ts";

export const coulombCollocation = paper("khabibrakhmanov-khazanov-coulomb-collocation", PAPER, [
  [maxwellianExperiments, misprint, beamExperiments],
  [shellExperiments, relaxationExperiments, baselineExperiments],
  [heatingExperiments, speciesExperiments, fieldLineExperiments],
]);
