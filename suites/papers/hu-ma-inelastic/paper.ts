/** Hu and Ma, "A fast spectral method for the inelastic Boltzmann collision operator and application to heated granular gases". */

import { HU_MA as PAPER } from "../../../references/published/hu-ma-inelastic.ts";
import { because, within } from "../../expectations.ts";
import type { Experiment, Paper } from "../experiment.ts";
import { valueHeld } from "../quantities.ts";
import { BKW_2D, BKW_3D, BUMPS_2D, caseOf, cool, PAPER_STEP, SEPARATE } from "./cases.ts";
import { haffExperiments } from "./haff.ts";
import { planeExperiments } from "./plane.ts";
import { spaceExperiments } from "./space.ts";
import { timingExperiments } from "./timings.ts";

const initialTemperatures: Experiment = {
  id: "initial-temperatures",
  title: "Section 4: the temperatures of the data, on 48 points an axis",
  method: SEPARATE,
  tier: "standard",
  seconds: 1.5,
  run: (options) =>
    Promise.all(
      (
        [
          [49, BKW_2D],
          [50, BUMPS_2D],
          [51, BKW_3D],
        ] as const
      ).map(async ([equation, gas]) => {
        const [first] = await cool(caseOf(gas, { restitution: 0.2, heating: 0 }, 48, SEPARATE), PAPER_STEP, 0, options);
        const expected = because(
          within(5e-4, PAPER.initialTemperatures[equation], PAPER.source),
          "half a unit of the fourth digit",
        );
        return valueHeld(String(equation), `T of (${equation})`, first.temperature, expected);
      }),
    ),
};

export const inelastic: Paper = {
  id: "hu-ma-inelastic",
  experiments: [
    initialTemperatures,
    ...planeExperiments,
    ...spaceExperiments,
    ...haffExperiments,
    ...timingExperiments,
  ],
};
