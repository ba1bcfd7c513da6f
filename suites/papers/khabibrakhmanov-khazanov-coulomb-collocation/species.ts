/** Equation (10): two Maxwellians of different masses exchange energy. */
import { COULOMB } from "../../landau-problems.ts";
import { type Case, check, experiment, is, run } from "../vocabulary.ts";
import { figure, KNOWN, METHOD } from "./common.ts";

const NAMES = ["light", "heavy"];

const MIXTURE: Case = {
  model: { ...COULOMB, constant: 0.5, species: NAMES.map((name, a) => ({ name, mass: [1, 2][a] })) },
  initial: { kind: "maxwellians", components: NAMES.map((species, a) => ({ species, temperature: [1, 0.5][a] })) },
  grid: { points: 49, halfWidth: 8 },
  method: METHOD,
};

const exchange = experiment("species-rate", {
  title: "Two species at t = 0, N = 48",
  tier: "quick",
  runs: run.evaluate(MIXTURE),
  checks: ({ rates: { species = [] } }) =>
    NAMES.map((name, a) => {
      const expected = is.within(1e-6, [1, -1][a] * KNOWN.exchangeRate, "the closed form");
      return check.value(name, `dT/dt of the ${name} gas`, species[a].energy / 1.5, expected);
    }),
});

/** Frozen coefficients let the energy drift by up to half the step times the first rate. */
const SETTLED = is.within(1e-3, 0.75, "conservation of energy");

const equilibration = experiment("species-equilibrium", {
  title: "Two species to t = 40, N = 48",
  runs: run.solve(MIXTURE, { step: 0.02, end: 40, samples: [1, 2, 3, 4, 6, 8, 12, 16, 24] }),
  checks: (solved) =>
    NAMES.map((name, a) => [
      check.value(name, `Final T of the ${name} gas`, solved.last.species?.[a].temperature, SETTLED),
      figure("two species", "t", "T").history(name, solved, ({ species }) => species?.[a].temperature),
    ]),
});

export const speciesExperiments = [exchange, equilibration];
