import { check, experiment, paper } from "../vocabulary.ts";
import { bkw, PAPER } from "./cases.ts";
import { cutExperiments } from "./cuts.ts";
import { entropyExperiments } from "./entropies.ts";
import { identityExperiments } from "./identities.ts";
import { orderExperiments } from "./orders.ts";
import { energy, mass, modified } from "./readings.ts";
import { stabiliserExperiments } from "./stabiliser.ts";
import { twoMaxwellianExperiments } from "./two-maxwellians.ts";

/** The operator keeps the energy only spectrally. A cut moves the invariants by more than 1e-3. */
const DRIFT = 1e-5;

/** On a step so long that the plain scheme turns negative, and so every cut acts. */
const table1 = Object.entries<readonly string[]>(PAPER.properties).map(([id, kept]) =>
  experiment(`table-1-${id}`, {
    title: "Table 1: Boltzmann, BKW, one step of 10",
    method: id,
    tier: "quick",
    tables: [PAPER.tables.table1],
    runs: bkw("boltzmann", { id, step: 10, end: 10.5 }),
    checks({ drift, rise, last }) {
      const conserved = { mass: drift(mass) < DRIFT, energy: drift(energy) < DRIFT };
      const found = { ...conserved, decay: rise(modified) < 0, positivity: last.minimum > -1e-15 };
      return Object.entries(found).map(([name, holds]) =>
        check.exactly(name, `1 if it keeps the ${name}`, Number(holds), Number(kept.includes(name)), PAPER),
      );
    },
  }),
);

export const sav = paper("zhang-shen-hu-sav", PAPER, [
  [table1, orderExperiments, identityExperiments, entropyExperiments],
  [stabiliserExperiments, cutExperiments, twoMaxwellianExperiments],
]);
