/** Table 1, on a step so long that the plain scheme turns negative, and so every cut acts. */
import { ZHANG_SHEN_HU as PAPER } from "../../../references/published/zhang-shen-hu-sav.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import type { Experiment } from "../experiment.ts";
import { exactly } from "../quantities.ts";
import { bkwCase, drift, largestRise } from "./cases.ts";

/** The operator keeps the energy only spectrally. A cut moves the invariants by more than 1e-3. */
const DRIFT = 1e-5;

export const propertyExperiments = Object.entries<readonly string[]>(PAPER.properties).map(
  ([id, kept]): Experiment => ({
    id: `table-1-${id}`,
    title: "Table 1: Boltzmann, BKW, one step of 10",
    method: id,
    tier: "quick",
    seconds: 0.05,
    async run(options) {
      const { samples } = await solveToEnd(bkwCase("boltzmann", { id, step: 10, end: 10.5 }), options);
      const found = {
        mass: drift(samples, "mass") < DRIFT,
        energy: drift(samples, "energy") < DRIFT,
        decay: largestRise(samples) < 0,
        positivity: samples[1].minimum > -1e-15,
      };
      return Object.entries(found).map(([name, holds]) =>
        exactly(name, `1 if it keeps the ${name}`, Number(holds), Number(kept.includes(name)), PAPER.source),
      );
    },
  }),
);
