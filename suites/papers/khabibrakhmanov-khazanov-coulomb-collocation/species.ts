/** Equation (10): two Maxwellians of different masses exchange energy. */
import type { Case } from "../../../core/formats/types.generated.ts";
import { KHABIBRAKHMANOV_INDEPENDENT as KNOWN } from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { within } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Experiment } from "../experiment.ts";
import { valueHeld } from "../quantities.ts";
import { completeRun, history, METHOD } from "./common.ts";

const MIXTURE: Case = {
  model: {
    ...COULOMB,
    constant: 0.5,
    species: [
      { name: "light", mass: 1 },
      { name: "heavy", mass: 2 },
    ],
  },
  initial: {
    kind: "maxwellians",
    components: [
      { species: "light", temperature: 1 },
      { species: "heavy", temperature: 0.5 },
    ],
  },
  grid: { points: 49, halfWidth: 8 },
  method: METHOD,
};

const exchange: Experiment = {
  id: "species-rate",
  title: "Two species at t = 0, N = 48",
  method: METHOD,
  tier: "quick",
  seconds: 0.1,
  async run(options) {
    const { species = [] } = (await evaluate(MIXTURE, options)).rates;
    return [1, -1].map((sign, a) => {
      const { name, energy } = species[a];
      return valueHeld(
        name,
        `dT/dt of the ${name} gas`,
        energy / 1.5,
        within(1e-6, sign * KNOWN.exchangeRate, "the closed form"),
      );
    });
  },
};

const equilibration: Experiment = {
  id: "species-equilibrium",
  title: "Two species to t = 40, N = 48",
  method: METHOD,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const run = await completeRun(
      { ...MIXTURE, time: { step: 0.02, end: 40, samples: [1, 2, 3, 4, 6, 8, 12, 16, 24] } },
      options,
    );
    const gases = run.last.species ?? [];
    // Frozen coefficients let the energy drift by up to half the step times the first rate.
    const expected = within(1e-3, 0.75, "conservation of energy");
    return {
      quantities: [0, 1].map((a) =>
        valueHeld(gases[a].name, `Final T of the ${gases[a].name} gas`, gases[a].temperature, expected),
      ),
      curves: gases.map(({ name }, a) =>
        history("two species", name, run, "T", ({ species = [] }) => species[a].temperature),
      ),
    };
  },
};

export const speciesExperiments = [exchange, equilibration];
